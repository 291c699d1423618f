// The way out: picks the formatter for a format, and writes whole tables.
#include <fmt/format.h>

#include "formats/text/quoting.hpp"
#include "formats/write/writers.hpp"
#include "polyclone/error.hpp"

namespace polyclone {
namespace {

bool has_every_value(Format format) {
  return format == Format::matrix || format == Format::csv || format == Format::jsonl;
}

[[noreturn]] void fail_to_hold(Format format, std::string_view what) {
  throw InputError(fmt::format("the format {} cannot hold {}", name_of(format), what),
                   "give --to matrix, csv or jsonl");
}

template <class Append>
void write_rows(const Table& table, const Suffixes& suffixes, std::string text, const TextSink& out,
                Append append) {
  constexpr std::size_t piece_size = 1 << 16;
  for (std::size_t index = 0; index < table.size(); ++index) {
    const std::size_t start = text.size();
    append(table.row(index), text);
    if (!suffixes.empty()) suffixes.show_row(index, start, text);
    if (text.size() < piece_size) continue;
    out(text);
    text.clear();
  }
  if (!text.empty()) out(text);
}

void write_with(const Suffixes& suffixes, const Table& table, Format format, const TextSink& out,
                unsigned domain) {
  bool stars = false;
  for (std::size_t index = 0; index < table.size(); ++index) {
    for (const Cell cell : table.row(index)) {
      stars |= cell.value == Cell::star;
      if (cell.value != Cell::star) domain = std::max(domain, cell.value + 1U);
    }
  }
  if (has_every_value(format)) {
    const ValueFormatter formatter(format, table.names(), domain, suffixes);
    write_rows(table, suffixes, formatter.header(), out,
               [&](std::span<const Cell> row, std::string& text) { formatter.append(row, text); });
    return;
  }
  if (format != Format::sets) {
    throw InputError(fmt::format("rows cannot be written as {}", name_of(format)),
                     "give --to matrix, sets, csv or jsonl");
  }
  if (stars || domain > 2) fail_to_hold(format, stars ? "a star" : "values above 1");
  std::vector<std::string> items;
  items.reserve(table.width());
  for (const std::string& name : table.names()) items.push_back(set_item(name) + ' ');
  write_rows(table, suffixes, {}, out, [&](std::span<const Cell> row, std::string& text) {
    for (const Cell cell : row) text += items[cell.column];
    if (row.empty()) text += "{} ";
    text.back() = '\n';
  });
}

}  // namespace

std::unique_ptr<Formatter> make_formatter(Format format, std::span<const std::string> names,
                                          unsigned domain, const Suffixes& suffixes) {
  if (has_every_value(format))
    return std::make_unique<ValueFormatter>(format, names, domain, suffixes);
  if (format != Format::sets && format != Format::dimacs && format != Format::items) {
    throw InputError(fmt::format("vectors cannot be listed as {}", name_of(format)),
                     "give --to matrix, sets, csv, jsonl, items, dimacs or, for results, dot");
  }
  if (domain > 2) fail_to_hold(format, "values above 1");
  return make_piece_formatter(format, names, suffixes);
}

void write_table(const Table& table, Format format, const TextSink& out, unsigned domain) {
  write_with({}, table, format, out, domain);
}

void write_labelled_table(const Table& table, Format format, const TextSink& out, unsigned domain) {
  write_with({format, {.rows = true}, &table}, table, format, out, domain);
}

}  // namespace polyclone
