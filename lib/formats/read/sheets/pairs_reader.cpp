// Reads the long format: an id and one item on each line. The lines of an id, wherever they stand,
// make one row.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <numeric>

#include "formats/read/building/items.hpp"
#include "formats/read/building/selection.hpp"
#include "formats/read/readers.hpp"
#include "formats/read/sheets/categories.hpp"
#include "formats/read/sheets/layout.hpp"

namespace polyclone {

Fit fits_pairs(const Clues& clues) {
  const ReadOptions& options = clues.reading.options;
  return when(!options.id.empty() || !options.item.empty(), Fit::certain);
}

Table read_pairs(const Reading& reading) {
  Sheet sheet(reading, Body::categories);
  const Record& head = sheet.head();
  if (head.empty()) return scaled({}, reading);
  if (extent(head) < 2)
    throw InputError("a line of pairs needs an id and an item",
                     "give --from baskets if each line lists items");
  if (extent(head) > 2 && (reading.options.id + reading.options.item).empty()) {
    std::vector<std::string> names;
    for (std::size_t at = 0; at < std::min<std::size_t>(extent(head), 12); ++at)
      names.push_back(excerpt(head[at].text));
    throw InputError(fmt::format("there are more than two columns: {}", fmt::join(names, ", ")),
                     "give --id and --item, each with a column's name or number");
  }
  const auto named =
      (reading.options.id + reading.options.item).empty() && reading.options.header != false
          ? SheetLayout(reading).named_pair()
          : std::nullopt;
  const auto [id, item] = named ? *named : chosen_pair(sheet, reading.options);
  const Categories table = read_categories(std::move(sheet), reading);
  if (std::max(id, item) >= table.attributes.size()) throw InputError("a chosen column is empty");

  // The lines are sorted by id with one count, so each basket is a stretch of `sorted`.
  Lines pace(reading);
  const Attribute &ids = table.attributes[id], &names = table.attributes[item];
  std::vector<std::size_t> next(ids.uses.size());
  std::exclusive_scan(ids.uses.begin(), ids.uses.end(), next.begin(), std::size_t{0});
  std::vector<Column> sorted;
  make_room(sorted, table.size(), reading.budget);
  sorted.resize(table.size(), Categories::missing);
  Items items(reading);
  std::vector<Column> column_of(names.uses.size());
  for (Column value = 0; value < column_of.size(); ++value) {
    if (names.uses[value] > 0) column_of[value] = items.of_name(names.values.words()[value], pace);
  }
  for (std::size_t line = 0; line < table.size(); ++line) {
    const auto entries = table.row(line);
    const auto basket = std::ranges::find(entries, id, &Categories::Entry::attribute);
    const auto found = std::ranges::find(entries, item, &Categories::Entry::attribute);
    if (basket == entries.end())
      throw InputError(fmt::format("pair {} has no id", line + 1),
                       "fill the cell, or remove the line");
    sorted[next[basket->value]++] =
        found == entries.end() ? Categories::missing : column_of[found->value];
    pace.spend(16);
  }

  TableBuilder rows(reading.budget);
  for (Column basket = 0; basket < next.size(); ++basket) {
    if (ids.uses[basket] == 0) continue;
    for (std::size_t at = next[basket] - ids.uses[basket]; at < next[basket]; ++at) {
      if (sorted[at] != Categories::missing) rows.add(sorted[at]);
    }
    rows.end_row(pace);
    rows.label_row(ids.values.words()[basket]);
  }
  return narrowed(items.finish(rows), reading);
}

}  // namespace polyclone
