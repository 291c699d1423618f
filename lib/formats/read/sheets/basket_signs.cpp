#include "formats/read/sheets/basket_signs.hpp"

#include <algorithm>
#include <set>

namespace polyclone {
namespace {

/// A lone word above a column of lists may be a basket of one item, unless it is such a word as
/// "Products", or stands bare while all other cells are quoted.
bool heads_baskets(const Field& first, const std::vector<Record>& records) {
  const std::string word = lower_case(first.text);
  for (const std::string_view stem :
       {"item", "product", "basket", "transaction", "purchase", "tags"}) {
    if (word.find(stem) != std::string::npos) return true;
  }
  const auto quotes_one_item = [](const Record& record) {
    return record[0].quoted && record[0].text.find(',') == std::string_view::npos;
  };
  return !first.quoted && std::ranges::any_of(records, quotes_one_item);
}

/// Whether the first row is such as "Items" or "TID,Items", above rows with an id of their own.
bool has_list_heading(const std::vector<Record>& records) {
  const std::size_t width = records.size() < 2 ? 0 : extent(records[0]);
  if (width != 1 && width != 2) return false;
  const std::string_view heading = records[0][width - 1].text;
  const std::string word = lower_case(heading);
  if (word != "items" && word != "products" && word != "itemset") return false;
  std::vector<std::string_view> firsts;
  for (const Record& record : std::span(records).subspan(1)) {
    if (std::ranges::count(record, heading, &Field::text) != 0) return false;
    firsts.push_back(record[0].text);
  }
  return width == 1 || are_distinct(firsts);
}

/// "T" and 100, of "T100".
std::pair<std::string_view, std::optional<std::uint64_t>> stem_and_number(std::string_view text) {
  const std::size_t stem = text.find_last_not_of("0123456789") + 1;
  return {text.substr(0, stem), parse_digits(text.substr(stem))};
}

/// Whether the rows start with T1, T2 and so on, or count up beside words, as no items do.
bool starts_with_ids(std::span<const Record> records) {
  const auto [stem, first] = stem_and_number(records[0][0].text);
  if (records.size() < 3 || !first || !(stem.empty() ? *first <= 1 : lower_case(stem) == "t"))
    return false;
  std::uint64_t least = *first;
  for (const Record& record : records) {
    const auto [own, number] = stem_and_number(record[0].text);
    if (own != stem || number < least || (stem.empty() && number != least)) return false;
    least = *number + 1;
    for (const Field& field : std::span(record).subspan(1)) {
      if (const auto item = stem_and_number(field.text); item.first == stem && item.second)
        return false;
    }
  }
  return true;
}

/// The one column whose cells are lists, in a sheet whose other columns are few. Unless baskets
/// are `expected`, its items must recur, since a name may have a comma too.
std::optional<Packing> packing_of(const std::vector<Record>& records, bool expected) {
  constexpr std::size_t most_columns = 4;
  const std::size_t width = usual_width(records);
  if (width > most_columns || std::ranges::any_of(records, [&](const Record& record) {
        return extent(record) > width || record.size() < width;
      }))
    return {};
  std::optional<Packing> found;
  for (std::size_t column = 0; column < width; ++column) {
    for (const char mark : {',', ';', '|', ' '}) {
      if (mark == ' ' && (found || column != 1 || width != 2 || !has_list_heading(records))) break;
      std::multiset<std::string_view> items;
      std::size_t lists = 0, count = 0;
      for (const Record& record : records) {
        const std::string_view cell = record[column].text;
        lists += cell.find(mark) != std::string_view::npos && (width == 1 || !parse_decimal(cell));
        for_each_packed(cell, mark, [&](std::string_view item) {
          count += items.contains(item);
          items.insert(item);
        });
      }
      if (lists == 0 || (width > 1 && (3 * lists < records.size() || (count == 0 && !expected))))
        continue;
      if (found) return {};
      const Field& first = records[0][column];
      const bool headed = records.size() > 1 && items.count(first.text) == 1 && first.is_text() &&
                          (width > 1 || heads_baskets(first, records));
      found = {column, width, mark, headed};
      break;
    }
  }
  return found;
}

/// How many first cells stand before such a series as "Item 1, Item 2" or "0, 1, 2".
std::optional<std::size_t> before_series(const Record& head) {
  for (std::size_t start = 0; start < 4 && start + 1 < extent(head); ++start) {
    const auto [stem, first] = stem_and_number(head[start].text);
    bool counts = first && *first <= 1 && (start < 2 || !stem.empty());
    for (std::size_t at = start; counts && at < extent(head); ++at)
      counts =
          stem_and_number(head[at].text) == std::pair(stem, std::optional(*first + at - start));
    if (counts) return start;
  }
  return {};
}

bool has_digit(std::string_view text) { return std::ranges::any_of(text, is_digit); }

/// Compares the first row and the first column with the cells that are surely items.
BasketSigns signs_beside_items(const SheetLayout& layout, std::optional<bool> header) {
  const std::vector<Record>& records = layout.records();
  const Record& head = records[0];
  std::set<std::string_view> firsts, items;
  bool widest = true, numbered = true, worded = true;
  for (const Record& record : std::span(records).subspan(1)) {
    widest &= extent(record) <= extent(head);
    firsts.insert(record[0].text);
    numbered &= has_digit(record[0].text);
    for (std::size_t at = 1; at < extent(record); ++at) {
      items.insert(record[at].text);
      worded &= !parse_decimal(record[at].text);
    }
  }
  const auto is_item = [&](std::string_view text) { return !text.empty() && items.contains(text); };
  const bool recurs = std::ranges::any_of(head, [&](const Field& field) {
    // A data frame numbers its rows as it does its columns.
    return is_item(field.text) || (firsts.contains(field.text) && !head[0].empty());
  });

  BasketSigns signs;
  const auto series = before_series(head);
  if (series && header.value_or(widest && !recurs && records.size() > 1 &&
                                (worded || !is_digits(head[*series].text)))) {
    const auto is_heading = [](std::string_view text) {
      return lower_case(text).starts_with("item");
    };
    signs.series = series;
    signs.evident = is_heading(head[*series].text) && std::ranges::none_of(items, is_heading);
  }
  // Ids are all different, or numbers beside words, and never stand among the items.
  const bool apart = records.size() > 2 && !items.empty() && std::ranges::none_of(firsts, is_item);
  const bool different = firsts.size() + 1 == records.size() && numbered &&
                         (worded || records.size() > 8) && items.size() < 4 * firsts.size() &&
                         !std::ranges::all_of(items, has_digit);
  signs.ids = (apart && (different || (worded && std::ranges::all_of(firsts, is_digits)))) ||
              (!recurs && records.size() > 1 && starts_with_ids(std::span(records).subspan(1)));
  signs.heads_ids = signs.ids && !recurs && !has_digit(head[0].text);
  signs.stands_out = widest && layout.head_stands_out() && records.size() > 8;
  return signs;
}

}  // namespace

BasketSigns basket_signs(const SheetLayout& layout, const ReadOptions& options) {
  const std::vector<Record>& records = layout.records();
  if (records.empty()) return {};
  BasketSigns signs{.packing = packing_of(records, options.format.has_value()),
                    .list_heading = has_list_heading(records) && options.header != false,
                    .ids = starts_with_ids(records)};
  signs.evident = signs.list_heading || signs.ids;
  if (!signs.packing && !signs.evident) return signs_beside_items(layout, options.header);
  signs.stands_out =
      signs.packing && !records[0][signs.packing->column].quoted && layout.head_stands_out();
  return signs;
}

}  // namespace polyclone
