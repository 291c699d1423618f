#include "formats/read/steering/advice.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

namespace polyclone {
namespace {

/// In a shell's quotes, unless it is a number.
std::string as_shell_word(const std::string& text) {
  if (text.find_first_not_of("0123456789") == std::string::npos) return text;
  std::string word = "'";
  for (const char letter : text) word += letter == '\'' ? "'\\''" : std::string(1, letter);
  return word + "'";
}

/// Whether the message gives just these options, and not as part of others.
bool names_options(std::string_view message, const std::string& options) {
  const std::size_t at = message.find(options);
  return at != std::string_view::npos && !message.substr(at + options.size()).starts_with(" --");
}

[[noreturn]] void refuse_with_rivals(const InputError& error, const Document& document,
                                     const ReadOptions& options) {
  // A header that names an id and an item leaves no doubt.
  if (error.remedy().starts_with("give --from pairs --id")) throw InputError(error);
  const std::vector<FittingRival> fitting =
      fitting_rivals(document, suggest_rivals(document, options, nullptr), nullptr);
  const std::string& own = error.remedy();
  std::vector<std::string> remedies;
  bool lists = false, pairs = false;
  for (const auto& [rival, input] : fitting) {
    const std::string spelled = spelled_options(rival.options, options);
    (input.format == Format::pairs ? pairs : lists) |= rival.likely && input.format != Format::csv;
    if (names_options(own, spelled)) continue;
    remedies.push_back(fmt::format("give {} if {}", spelled, rival.condition));
  }
  // Nearly any sheet can be scaled, so that advice yields to a reading of which there are signs.
  const bool yields = own.starts_with("give --scale") && !remedies.empty() && (lists || pairs);
  if (yields && !lists) remedies.emplace_back("give --scale nominal if each line is a whole row");
  if (!yields && !own.empty()) remedies.insert(remedies.begin(), own);
  const std::string remedy = fmt::format("{}", fmt::join(remedies, "; or "));
  throw InputError(error.cause(), remedy, {}, error.line());
}

void note_rivals(Input& input, const Document& document, const ReadOptions& options) {
  std::vector<Rival> rivals = suggest_rivals(document, options, &input);
  std::erase_if(rivals, [&](const Rival& rival) {
    return !rival.likely || std::ranges::any_of(input.notes, [&](const std::string& note) {
      return names_options(note, spelled_options(rival.options, options));
    });
  });
  // A note must not double the time that a large file takes.
  constexpr std::size_t tried_bytes = 1 << 18;
  const std::size_t end = std::min(document.text.size(), document.text.find('\n', tried_bytes));
  const Document start{document.text.substr(0, end + 1), document.name, document.budget};
  for (const auto& [rival, other] : fitting_rivals(start, std::move(rivals), &input)) {
    input.notes.push_back(
        fmt::format("if {}, give {}", rival.condition, spelled_options(rival.options, options)));
  }
}

}  // namespace

Input read_with_advice(const Document& document, const ReadOptions& options) {
  Input input;
  try {
    input = read_steered(document, options);
  } catch (const InputError& error) {
    refuse_with_rivals(error, document, options);
  }
  note_rivals(input, document, options);
  return input;
}

std::optional<Input> try_reading(const Document& document, const ReadOptions& options) {
  try {
    return read_steered(document, options);
  } catch (const InputError&) {
    return {};
  }
}

bool are_alike(const Input& first, const Input& second) {
  if (first.content.index() != second.content.index()) return false;
  if (const Formula* formula = std::get_if<Formula>(&first.content)) {
    const auto& other = std::get<Formula>(second.content);
    return formula->names == other.names && formula->clauses == other.clauses &&
           formula->equations == other.equations;
  }
  const auto &table = std::get<Table>(first.content), &other = std::get<Table>(second.content);
  if (table.names() != other.names() || table.size() != other.size()) return false;
  for (std::size_t row = 0; row < table.size(); ++row) {
    if (!std::ranges::equal(table.row(row), other.row(row)) || table.label(row) != other.label(row))
      return false;
  }
  return true;
}

std::vector<FittingRival> fitting_rivals(const Document& document, std::vector<Rival> rivals,
                                         const Input* input) {
  std::vector<FittingRival> fitting;
  for (Rival& rival : rivals) {
    std::optional<Input> read = try_reading(document, rival.options);
    const auto is_same = [&](const FittingRival& other) { return are_alike(*read, other.input); };
    if (read && (input == nullptr || !are_alike(*read, *input)) &&
        std::ranges::none_of(fitting, is_same))
      fitting.push_back({std::move(rival), std::move(*read)});
  }
  return fitting;
}

std::string spelled_options(const ReadOptions& options, const ReadOptions& base) {
  std::string words;
  const auto add = [&](auto field, std::string_view option, std::string_view value = {}) {
    if (options.*field != base.*field)
      words += fmt::format(" --{}{}{}", option, value.empty() ? "" : " ", value);
  };
  const auto add_text = [&](std::string ReadOptions::*field, std::string_view option) {
    add(field, option, as_shell_word(options.*field));
  };
  add(&ReadOptions::format, "from", options.format ? name_of(*options.format) : "");
  add(&ReadOptions::domain, "domain", std::to_string(options.domain));
  add(&ReadOptions::skip, "skip", std::to_string(options.skip));
  add(&ReadOptions::header, options.header == true ? "header" : "no-header");
  add(&ReadOptions::blank_is_empty_set, "blank-is-empty");
  add(&ReadOptions::transpose, "transpose");
  add(&ReadOptions::scale, "scale", options.scale == Scale::nominal ? "nominal" : "ordinal");
  add(&ReadOptions::code_rows, options.code_rows == CodeRows::checks ? "checks" : "generators");
  add(&ReadOptions::names, "names");
  add_text(&ReadOptions::encoding, "encoding");
  add_text(&ReadOptions::id, "id");
  add_text(&ReadOptions::item, "item");
  add_text(&ReadOptions::labels, "labels");
  add_text(&ReadOptions::missing, "missing");
  add_text(&ReadOptions::project, "project");
  add_text(&ReadOptions::drop, "drop");
  return words.empty() ? words : words.substr(1);
}

}  // namespace polyclone
