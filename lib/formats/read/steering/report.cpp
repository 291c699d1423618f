// What `inspect` shows.
#include <fmt/format.h>

#include <algorithm>

#include "core/words.hpp"
#include "formats/read/steering/advice.hpp"
#include "formats/text/quoting.hpp"

namespace polyclone {
namespace {

constexpr std::size_t reported_items = 10;

std::string first_of(std::size_t count, const std::function<std::string(std::size_t)>& item) {
  std::string text;
  for (std::size_t at = 0; at < std::min(count, reported_items); ++at)
    text += (at == 0 ? "" : " ") + item(at);
  return count == 0 ? "{}" : count > reported_items ? text + " ..." : text;
}

std::string report_line(std::string_view key, std::string_view value) {
  return fmt::format("  {:<10}{}\n", key, value);
}

std::string described(const Input& input, std::size_t most_rows) {
  const Table* table = std::get_if<Table>(&input.content);
  const Formula* formula = std::get_if<Formula>(&input.content);
  const std::vector<std::string>& names = table != nullptr ? table->names() : formula->names;
  std::string size;
  if (table == nullptr) {
    size = fmt::format("{} and {} hidden, {}, {}", counted(names.size(), "column"), formula->hidden,
                       counted(std::ranges::count(formula->clauses, 0), "clause"),
                       counted(std::ranges::count(formula->equations, 0), "equation"));
  } else {
    size = fmt::format("{}, {}{}", counted(table->size(), "row"), counted(names.size(), "column"),
                       input.kind == InputKind::graph ? ": a row for each edge and vertex" : "");
  }
  std::string text =
      report_line("format", name_of(input.format)) + report_line("size", size) +
      report_line("columns", first_of(names.size(), [&](auto at) { return set_item(names[at]); }));
  for (std::size_t row = 0; table != nullptr && row < std::min(most_rows, table->size()); ++row) {
    const std::span<const Cell> cells = table->row(row);
    const std::string items = first_of(cells.size(), [&](std::size_t at) {
      const auto [column, value] = cells[at];
      return set_item(names[column]) + (value == 1            ? ""
                                        : value == Cell::star ? "=*"
                                                              : fmt::format("={}", value));
    });
    text += report_line(fmt::format("row {}", row + 1),
                        table->has_labels() ? set_item(table->label(row)) + ": " + items : items);
  }
  for (const std::string& note : input.notes) text += report_line("note", note);
  return text;
}

/// Adds each option that leaves the reading as it is, so that less of it is a guess.
ReadOptions pinned(const Document& document, ReadOptions options, const Input& input) {
  const auto keep_if_alike = [&](auto field, auto value) {
    ReadOptions changed = options;
    changed.*field = value;
    const std::optional<Input> read = try_reading(document, changed);
    if (!read || !are_alike(*read, input)) return false;
    options = std::move(changed);
    return true;
  };
  keep_if_alike(&ReadOptions::format, input.format);
  const Format format = input.format;
  const bool labelled = format == Format::csv || format == Format::baskets;
  if (!options.header && (labelled || format == Format::pairs || format == Format::edges) &&
      !keep_if_alike(&ReadOptions::header, false))
    keep_if_alike(&ReadOptions::header, true);
  if (options.labels.empty() && (labelled || format == Format::sets)) {
    const bool has_labels = std::get<Table>(input.content).has_labels();
    keep_if_alike(&ReadOptions::labels, has_labels ? "1" : "none");
  }
  return options;
}

}  // namespace

std::string report_on(const Document& document, const ReadOptions& options,
                      std::span<const std::string> notes) {
  constexpr std::size_t own_rows = 5, rival_rows_shown = 2;
  std::optional<Input> input;
  std::string text;
  try {
    input = read_steered(document, options);
  } catch (const InputError& error) {
    text = "The file is refused:\n" + report_line("cause", error.cause());
    if (error.line() != 0) text += report_line("line", std::to_string(error.line()));
  }
  const Input* const own = input ? &*input : nullptr;
  const std::vector<FittingRival> rivals =
      fitting_rivals(document, suggest_rivals(document, options, own), own);
  if (!input && rivals.empty()) read_steered(document, options);  // throws its error again
  if (input) {
    input->notes.insert(input->notes.begin(), notes.begin(), notes.end());
    text = "The file is read as:\n" + described(*input, own_rows) +
           report_line("options", spelled_options(pinned(document, options, *input)));
  }
  for (const auto& [rival, other] : rivals) {
    text += fmt::format("\nIf {}:\n", rival.condition) + described(other, rival_rows_shown) +
            report_line("options", spelled_options(rival.options));
  }
  return text;
}

}  // namespace polyclone
