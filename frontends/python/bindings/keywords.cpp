#include "keywords.hpp"

#include <algorithm>
#include <cctype>
#include <map>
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

/// Takes an option off `rest`, with its value if one follows, and gives Python's spelling.
std::string take_keyword(std::string_view& rest) {
  static const std::map<std::string_view, std::string> others{
      {"--no-header", "header=False"},
      {"--show", "with_support() or with_rows()"},
      {"--to", "the format"}};
  const std::string_view flag =
      rest.substr(0, rest.find_first_not_of("-abcdefghijklmnopqrstuvwxyz"));
  rest.remove_prefix(flag.size());
  if (others.contains(flag)) return others.at(flag);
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
  const std::string word(rest.substr(1, rest.find_first_of(" ,;?", 1) - 1));
  if (is_value(*option, word)) {
    rest.remove_prefix(1 + word.size());
    return keyword + (option->kind == Kind::number ? word : "'" + word + "'");
  }
  // A name that follows may look like an option. Without its space, it is not taken for one.
  if (word.find_first_of("-'\"") == 0) rest.remove_prefix(1);
  return keyword;
}

}  // namespace

std::string with_keywords(std::string_view message) {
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
