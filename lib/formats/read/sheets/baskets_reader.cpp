// Reads a sheet in which each row lists items: one in each cell, or all in one cell. The rows may
// be padded, and may have a header and a first column that names them.
#include <fmt/format.h>

#include <algorithm>
#include <set>
#include <utility>

#include "formats/read/building/items.hpp"
#include "formats/read/building/selection.hpp"
#include "formats/read/readers.hpp"
#include "formats/read/sheets/layout.hpp"

namespace polyclone {
namespace {

/// Calls `visit` with each item of a cell such as "a, b", "{a,b}" or "['a', 'b']".
template <class Visit>
void for_each_packed(std::string_view cell, char mark, Visit visit) {
  cell = trimmed(cell);
  const auto strip = [](std::string_view& text, char opening, char closing) {
    if (text.size() > 1 && text.front() == opening && text.back() == closing)
      text = text.substr(1, text.size() - 2);
  };
  strip(cell, '{', '}');
  strip(cell, '[', ']');
  while (!cell.empty()) {
    std::string_view item = take_field(cell, mark);
    strip(item, '\'', '\'');
    strip(item, '"', '"');
    if (!item.empty()) visit(item);
  }
}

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

struct Packing {
  std::size_t column, width;
  char mark;
  bool header;
};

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
      const bool header = records.size() > 1 && items.count(first.text) == 1 && first.is_text() &&
                          (width > 1 || heads_baskets(first, records));
      found = {column, width, mark, header};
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

/// What stands around the items.
struct Frame {
  Frame(const SheetLayout& layout, const ReadOptions& options)
      : packing(packing_of(layout.records(), options.format.has_value())) {
    const std::optional<bool> stated = options.header;
    const std::vector<Record>& records = layout.records();
    if (records.empty()) return;
    const bool headed = has_list_heading(records) && stated != false;
    evident = headed || starts_with_ids(records);
    if (packing) {
      header = stated.value_or(headed || packing->header);
      labels = packing->column > 0 ? 1 : 0;
      doubtful = !header && !stated && !records[0][packing->column].quoted && layout.has_header();
      return;
    }
    const Record& head = records[0];
    if (evident) {
      header = stated.value_or(headed);
      labels = headed ? extent(head) - 1 : 1;
      return;
    }
    const auto series = before_series(head);
    std::set<std::string_view> firsts, items;
    bool widest = true, numbered = true, worded = true;
    for (const Record& record : std::span(records).subspan(1)) {
      widest &= extent(record) <= extent(head);
      firsts.insert(record[0].text);
      numbered &= record[0].text.find_first_of("0123456789") != std::string_view::npos;
      for (std::size_t at = 1; at < extent(record); ++at) {
        items.insert(record[at].text);
        worded &= !parse_decimal(record[at].text);
      }
    }
    const auto is_item = [&](std::string_view text) {
      return !text.empty() && items.contains(text);
    };
    const bool recurs = std::ranges::any_of(head, [&](const Field& field) {
      // A data frame numbers its rows as it does its columns.
      return is_item(field.text) || (firsts.contains(field.text) && !head[0].empty());
    });
    const bool numbers = series && is_digits(head[*series].text);
    header =
        stated.value_or(series && widest && !recurs && records.size() > 1 && (!numbers || worded));
    // Ids are all different, or numbers beside words, and never stand among the items.
    const bool apart =
        records.size() > 2 && !items.empty() && std::ranges::none_of(firsts, is_item);
    const bool ids = firsts.size() + 1 == records.size() && numbered &&
                     (worded || records.size() > 8) && items.size() < 4 * firsts.size() &&
                     std::ranges::any_of(items, [](std::string_view item) {
                       return item.find_first_of("0123456789") == std::string_view::npos;
                     });
    labels = header ? series.value_or(0) : 0;
    if (labels == 0 &&
        ((apart && (ids || (worded && std::ranges::all_of(firsts, is_digits)))) ||
         (!recurs && records.size() > 1 && starts_with_ids(std::span(records).subspan(1)))))
      labels = 1;
    const auto is_heading = [](std::string_view text) {
      return lower_case(text).starts_with("item");
    };
    evident = header && series && is_heading(head[*series].text) &&
              std::ranges::none_of(items, is_heading);
    // The heading of a column of ids is no id.
    if (labels > 0 && !stated && !recurs &&
        head[0].text.find_first_of("0123456789") == std::string_view::npos)
      header = true;
    doubtful = !header && !stated && widest && layout.has_header() && records.size() > 8;
  }

  std::optional<Packing> packing;
  std::size_t labels = 0;  ///< the columns before the items
  bool header = false, doubtful = false;
  bool evident = false;  ///< the header or the ids cannot be items, so the lines are no plain sets
};

bool is_cut_from_list(std::string_view item) {
  const auto lacks = [&](char mark) { return item.find(mark) == std::string_view::npos; };
  return lacks('{') != lacks('}') || (item.starts_with('[') && lacks(']'));
}

/// Whether the sheet is a table in which some cell holds.
bool reads_as_table(const Reading& reading) {
  return succeeds(reading, [](const Reading& trial) {
    const ReadOptions whole{.domain = trial.options.domain, .header = trial.options.header};
    const Table table = read_csv({trial.text, whole, trial.budget, trial.notes, trial.input});
    for (std::size_t row = 0; row < table.size(); ++row) {
      if (!table.row(row).empty()) return true;
    }
    return false;
  });
}

/// Whether the rows below the first are mostly values, or have a column of them beside a label.
bool has_values(const std::vector<Record>& records, unsigned domain) {
  std::vector<std::size_t> values(usual_width(records));
  std::size_t filled = 0, fitting = 0;
  for (const Record& record : std::span(records).subspan(1)) {
    for (std::size_t column = 0; column < record.size(); ++column) {
      if (record[column].empty()) continue;
      ++filled;
      if (!record[column].cell().fits(domain)) continue;
      ++fitting;
      if (column > 0 && column < values.size()) ++values[column];
    }
  }
  return 2 * fitting > filled || std::ranges::count(values, records.size() - 1) != 0;
}

}  // namespace

Fit fits_baskets(const Clues& clues) {
  const ReadOptions& options = clues.reading.options;
  const bool is_sheet = clues.has_extension(".csv .tsv");
  const bool quoted = clues.mostly([](std::string_view line) {
    return line.ends_with('"') && line.find(',') != std::string_view::npos &&
           line.find("\" ") == std::string_view::npos;
  });
  if (options.scale != Scale::none || !(options.id + options.item).empty() || clues.is_dat() ||
      !(is_sheet || quoted || clues.seen.worded > 0) || fits_edges(clues) != Fit::no)
    return Fit::no;
  const SheetLayout layout(clues.reading, false);
  const std::vector<Record>& records = layout.records();
  if (records.size() < 2 || has_values(records, options.domain)) return Fit::no;
  // Without a mark, words that keep their places are more likely the parts of names.
  if (!layout.wanders() && clues.opening.find_first_of("\t;,|") == std::string::npos)
    return Fit::no;
  const Frame frame(layout, options);
  const bool uniform_edges =
      options.kind == InputKind::hypergraph && !layout.has_header() && layout.wanders();
  const bool lists = (frame.packing && (is_sheet || quoted)) ||
                     (frame.evident && (frame.packing || layout.has_baskets() ||
                                        (layout.wanders() && !layout.has_categories()))) ||
                     (is_sheet && (layout.has_baskets() || uniform_edges ||
                                   (frame.header && layout.wanders() && !layout.has_categories())));
  return when(lists && !reads_as_table(clues.reading), is_sheet ? Fit::certain : Fit::hinted);
}

Table read_baskets(const Reading& reading) {
  const Frame frame(SheetLayout(reading, false), reading.options);
  Records records = open_sheet(reading, false, false);
  if (frame.header && records.next_filled() && !reading.options.header)
    reading.notes.emplace_back(
        "the first row was read as a header; --no-header reads it as a basket");
  if (frame.doubtful)
    reading.notes.emplace_back("the first row was read as a basket; --header leaves it out");
  if (frame.labels > 0)
    note_labels(frame.labels == 1 ? "column 1" : fmt::format("columns 1 to {}", frame.labels),
                reading);

  Items items(reading);
  TableBuilder rows(reading.budget);
  std::size_t blanks = 0;
  std::string padding;
  while (records.next()) {
    const Record& record = records.record();
    const Lines& lines = records.lines();
    if (const std::string_view id = record[0].text; !record[0].quoted &&
                                                    id.find(": ") != std::string_view::npos &&
                                                    frame.labels > 0 && !frame.header)
      lines.fail(fmt::format("{} may be an id and an item", excerpt(id)),
                 "put the separator in place of the colon");
    bool is_first = true;
    const auto add = [&](std::string_view name) {
      if (std::exchange(is_first, false) && is_cut_from_list(name)) {
        lines.fail(fmt::format("{} is a piece of a list in brackets", excerpt(name)),
                   "remove the brackets, or give --from sets if each line is one such list");
      }
      rows.add(items.of_name(without_zero_fraction(name), lines));
    };
    std::size_t end = extent(record);
    if (end == 0 && !reading.options.blank_is_empty_set) {
      ++blanks;
      continue;
    }
    if (frame.packing) {
      const std::size_t column = frame.packing->column;
      if (end > 0 && (column >= record.size() || end > frame.packing->width))
        lines.fail("this row has another number of cells than the first rows");
      if (end > 0) for_each_packed(record[column].name(), frame.packing->mark, add);
    } else {
      for (; end > 0 && is_missing(record[end - 1].text); --end) {
        if (padding.empty()) padding = record[end - 1].text;
      }
      for (std::size_t at = frame.labels; at < end; ++at) {
        if (!record[at].empty()) add(item_name(record[at]));
      }
    }
    rows.end_row(lines);
    if (frame.labels > 0) rows.label_row(record[0].name());
  }
  if (!padding.empty())
    reading.notes.push_back(excerpt(padding) + " at the end of a row was read as padding");
  note_blank_lines(blanks, reading);
  note_comment(records.doubtful_comment(), reading);
  return narrowed(items.finish(rows), reading);
}

}  // namespace polyclone
