#include "formats/read/sheets/layout.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <map>
#include <set>

#include "formats/read/building/items.hpp"
#include "formats/read/building/selection.hpp"
#include "formats/text/quoting.hpp"

namespace polyclone {
namespace {

constexpr std::size_t glanced_records = 256;

/// A name as a column list takes it, inside a shell's quotes where it needs them.
std::string as_argument(const Field& field) {
  const std::string name = field.name();
  return name.find(' ') == std::string::npos ? name : "'" + name + "'";
}

}  // namespace

std::vector<std::string> words_in(std::string_view heading) {
  std::vector<std::string> words(1);
  for (std::size_t at = 0; at < heading.size(); ++at) {
    const auto is_lower = [](char c) { return c >= 'a' && c <= 'z'; };
    const char c = heading[at], lower = lower_case({&c, 1})[0];
    const bool starts = !is_lower(lower) || (c != lower && at > 0 && is_lower(heading[at - 1]));
    if (starts && !words.back().empty()) words.emplace_back();
    if (is_lower(lower)) words.back() += lower;
  }
  if (words.size() > 1 && words.back().empty()) words.pop_back();
  return words;
}

std::string item_name(const Field& field) {
  const std::string name = field.name();
  // NumPy and R write whole numbers with exponents too.
  if (name.find('+', 2) != std::string::npos) {
    if (const auto whole = parse_whole(name); whole && *whole != UINT64_MAX)
      return std::to_string(*whole);
  }
  return std::string(without_zero_fraction(trimmed(name)));
}

bool is_missing(std::string_view text) {
  constexpr std::array<std::string_view, 9> marks{"",     "?",   "NA",  "N/A", "n/a",
                                                  "#N/A", "nan", "NaN", "NULL"};
  return text.size() <= 4 && std::ranges::count(marks, text) != 0;
}

std::pair<std::size_t, std::size_t> chosen_pair(Sheet& sheet, const ReadOptions& options) {
  const Record& head = sheet.head();
  const std::optional<bool>& header = sheet.frame().header.taken;
  std::vector<std::string> names;
  for (const Field& field : head) names.push_back(field.name());
  const auto find = [&](const std::string& list, std::size_t other) -> std::size_t {
    if (list.empty() && extent(head) == 2) return other == 0 ? 1 : 0;
    if (list.empty())
      throw InputError("there are more than two columns", "give both --id and --item");
    const auto number = parse_digits(list);
    if (number && *number >= 1 && *number <= head.size() &&
        (header != true || std::ranges::count(names, list) == 0))
      return *number - 1;
    if (header == false)
      throw InputError("without a header the columns go by their numbers, from 1");
    const std::vector<Column> found = find_columns(names, list);
    if (found.size() != 1) throw InputError("--id and --item take one column each");
    sheet.take_header("an option names one of its cells");
    return found[0];
  };
  const std::size_t item = find(options.item, options.id.empty() ? 0 : find(options.id, 0));
  const std::size_t id = find(options.id, item);
  if (id == item) throw InputError("--id and --item name the same column");
  return {id, item};
}

SheetLayout::SheetLayout(const Reading& reading, Body body) {
  succeeds(reading, [&](const Reading& trial) {
    records_ = sample(Sheet(trial, body).from_head(), glanced_records);
    return true;
  });
  if (records_.empty()) return;
  const Record& head = records_[0];
  std::map<std::string_view, std::size_t> column_of;
  std::set<std::pair<std::size_t, std::string_view>> cells;
  std::set<std::vector<std::string_view>> rows;
  std::set<std::size_t> lengths;
  std::size_t recurring = 0;
  for (const Record& record : records_) {
    std::vector<std::string_view> words;
    bool recurs = false;
    for (std::size_t column = 0; column < record.size(); ++column) {
      const std::string_view word = record[column].text;
      if (is_missing(word)) continue;
      gaps_ |= words.size() < column && &record != &head;
      words.push_back(word);
      wanders_ |= column_of.emplace(word, column).first->second != column;
      if (&record == &head) continue;
      numeric_ &= parse_decimal(word).has_value();
      distinct_.resize(std::max(distinct_.size(), column + 1));
      const bool fresh = cells.emplace(column, word).second;
      distinct_[column] += fresh;
      recurs |= !fresh;
    }
    ragged_ |= record.size() != head.size();
    lengths.insert(words.size());
    recurring += recurs;
    repeating_ += !are_distinct(words);
    repeated_ += !rows.insert(std::move(words)).second;
  }
  padded_ = lengths.size() > 1;
  distinct_.resize(std::max(distinct_.size(), head.size()));
  head_stands_out_ =
      3 * recurring >= records_.size() && std::ranges::none_of(head, [&](const Field& field) {
        const auto is_it = [&](const auto& cell) { return cell.second == field.text; };
        return parse_decimal(field.text) ||
               (head.size() <= glanced_records && std::ranges::any_of(cells, is_it));
      });
}

bool SheetLayout::has_categories() const {
  constexpr std::size_t least_rows = 6;
  if (ragged_ || records_.size() < least_rows || records_[0].size() < 2) return false;
  return 2 * repeating_ > records_.size() ||
         (head_stands_out_ && (!wanders_ || 4 * repeating_ > records_.size()));
}

bool SheetLayout::has_baskets() const {
  return padded_ && !gaps_ && 8 * repeating_ <= records_.size() + 4 && (ragged_ || wanders_);
}

/// The first column with one of these words in its heading, or else past the last.
std::size_t SheetLayout::column_named(std::initializer_list<std::string_view> stems,
                                      std::size_t other) const {
  const Record& head = records_[0];
  for (const std::string_view stem : stems) {
    for (std::size_t column = 0; column < head.size(); ++column) {
      const std::vector<std::string> words = words_in(head[column].text);
      if (column != other && words[0] == stem && words.back() != "date") return column;
    }
  }
  return head.size();
}

std::optional<std::pair<std::size_t, std::size_t>> SheetLayout::named_pair() const {
  if (records_.empty()) return {};
  const std::size_t item =
      column_named({"item", "product", "article", "description", "sku", "stock"}, SIZE_MAX);
  const std::size_t id = column_named({"order", "transaction", "tid", "invoice", "basket",
                                       "receipt", "bill", "customer", "member", "user", "id"},
                                      item);
  if (std::max(id, item) == records_[0].size() || distinct_[id] + 1 == records_.size()) return {};
  // A column of 0 and 1 is itself an item.
  const auto has_item = [&](const Record& record) {
    return item < record.size() && !record[item].cell().fits(2);
  };
  if (std::none_of(records_.begin() + 1, records_.end(), has_item)) return {};
  return std::pair(id, item);
}

std::string SheetLayout::advice() const {
  const std::string scale = numeric_ ? "--scale nominal for categories, --scale ordinal for "
                                       "measurements, or --domain for more values"
                                     : "--scale nominal if each column is a category";
  const std::string baskets = "--from baskets if each line lists items";
  const std::string pairs = "--from pairs if each line is an id and one item";
  if (records_.empty() || records_[0].size() < 2)
    return fmt::format("give {}, or {}", baskets, scale);
  const Record& head = records_[0];
  const std::size_t rows = records_.size() - 1;
  const bool may_list = !head_stands_out_ && repeating_ == 0;
  if (may_list && wanders_ && !numeric_) return "give " + baskets;
  if (const auto pair = named_pair()) {
    if (head.size() == 2 && pair->first == 0) return "give " + pairs;
    return fmt::format("give --from pairs --id {} --item {}", as_argument(head[pair->first]),
                       as_argument(head[pair->second]));
  }
  if (head.size() == 2 && 10 * repeated_ <= rows && distinct_[0] < rows) {
    if (!may_list && wanders_ && !numeric_)
      return "give --from edges if each line is an edge, or " + pairs;
    if (!may_list) return "give " + pairs;
    return fmt::format("give {}, or {}", pairs, baskets);
  }
  if (may_list && (wanders_ || rows < 5)) return fmt::format("give {}, or {}", baskets, scale);
  const auto is_varied = [&](std::size_t count) { return count > 12 && count < rows; };
  if (std::ranges::count_if(distinct_, is_varied) < 2 || numeric_) return "give " + scale;
  return fmt::format(
      "give {}, or --from pairs with --id and --item if each line is one item of a basket", scale);
}

}  // namespace polyclone
