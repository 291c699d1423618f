#include "keywords.hpp"

#include <algorithm>
#include <array>
#include <cctype>
#include <polyclone/settings.hpp>

namespace polyclone::python {
namespace {

using Kind = SettingInfo::Kind;
constexpr std::size_t nowhere = std::string_view::npos;

/// The places of the first quote that is no apostrophe, and of the last quote.
std::pair<std::size_t, std::size_t> quoted_part(std::string_view message) {
  std::size_t first = message.find_first_of("'\"");
  while (first != nowhere && first > 0 &&
         std::isalnum(static_cast<unsigned char>(message[first - 1])) != 0)
    first = message.find_first_of("'\"", first + 1);
  return {first, message.find_last_of("'\"")};
}

/// Whether the word after an option is its value, and not the rest of the sentence.
bool is_value(const SettingInfo& option, std::string_view word) {
  if (word.empty()) return false;
  if (word.find_first_not_of("0123456789") == nowhere) return true;
  if (option.name == "weights") return word == "input";
  if (option.kind != Kind::word) return option.kind == Kind::list && word == "all";
  try {
    Settings().set(option.name, word);
    return true;
  } catch (const InputError&) {
    return false;
  }
}

/// What Python says in another way than by a keyword of the same name. The first that fits counts.
constexpr auto phrases = std::to_array<std::pair<std::string_view, std::string_view>>({
    {"--no-header", "header=False"},
    {"--show support", "with_support()"},
    {"--show rows", "with_rows()"},
    {"--show weight", "with_weight()"},
    {"--show", "with_support() or with_rows()"},
    {"--to graphml", "format='graphml'"},
    {"--to", "the format"},
    {"--where and --where-file", "where="},
    {"--where-file", "where="},
});

std::string word_at(std::string_view text, std::size_t at) {
  return std::string(text.substr(at, text.find_first_of(" ,;?", at) - at));
}

/// Takes the rest of a choice such as "support, lift or leverage" off `rest`, and quotes its words.
std::string take_further_values(const SettingInfo& option, std::string_view& rest) {
  std::string values;
  while (option.kind == Kind::word && (rest.starts_with(", ") || rest.starts_with(" or "))) {
    const std::string_view joint = rest.starts_with(',') ? ", " : " or ";
    const std::string word = word_at(rest, joint.size());
    if (word == "or" || !is_value(option, word)) break;
    values.append(joint).append("'" + word + "'");
    rest.remove_prefix(joint.size() + word.size());
  }
  return values;
}

/// Takes an option off `rest`, with its value if one follows, and gives Python's spelling.
std::string take_keyword(std::string_view& rest) {
  constexpr std::string_view letters = "-abcdefghijklmnopqrstuvwxyz";
  for (const auto& [phrase, spelled] : phrases) {
    if (!rest.starts_with(phrase) || rest.find_first_of(letters, phrase.size()) == phrase.size())
      continue;
    rest.remove_prefix(phrase.size());
    return std::string(spelled);
  }
  const std::string_view flag = rest.substr(0, rest.find_first_not_of(letters));
  rest.remove_prefix(flag.size());
  const SettingInfo* option = nullptr;
  try {
    option = &find_setting(flag.substr(2));
  } catch (const InputError&) {
    return std::string(flag);
  }
  std::string keyword = option->name == "from" ? "format=" : std::string(option->name) + "=";
  std::ranges::replace(keyword, '-', '_');
  if (option->kind == Kind::flag) return keyword + "True";
  if (!rest.starts_with(' ')) return keyword;
  const std::string word = word_at(rest, 1);
  if (is_value(*option, word)) {
    rest.remove_prefix(1 + word.size());
    return keyword + (option->kind == Kind::number ? word : "'" + word + "'") +
           take_further_values(*option, rest);
  }
  // A name that follows may look like an option. Without its space, it is not taken for one.
  if (word.find_first_of("-'\"") == 0) rest.remove_prefix(1);
  return keyword;
}

}  // namespace

std::string with_keywords(std::string_view message) {
  constexpr std::string_view drawing = "'enumerate --to dot'";
  if (message.ends_with(drawing))
    return with_keywords(message.substr(0, message.size() - drawing.size())) + "draw()";
  const auto [first_quote, last_quote] = quoted_part(message);
  std::string spelled;
  for (std::string_view rest = message; !rest.empty();) {
    const std::size_t at = message.size() - rest.size();
    if (rest.starts_with("--") && (spelled.empty() || spelled.back() == ' ') &&
        (at < first_quote || at > last_quote)) {
      spelled += take_keyword(rest);
    } else {
      spelled += rest.front();
      rest.remove_prefix(1);
    }
  }
  return spelled;
}

}  // namespace polyclone::python
