#include <doctest/doctest.h>

#include <algorithm>
#include <cstring>
#include <random>
#include <set>

#include "formats/text/quoting.hpp"
#include "formats/write/formatter.hpp"
#include "reading.hpp"
#include "support/models.hpp"

using namespace polyclone;
using namespace polyclone::testing;

namespace {

using Layout = Block::Layout;
using Names = std::vector<std::string>;

/// The rows through a formatter, from a block in this layout.
std::string formatted(const Formatter& formatter, const std::vector<Vector>& rows,
                      std::size_t width, Layout layout, bool complemented = false) {
  const std::size_t stride = words_for(layout == Layout::values ? 8 * width : width);
  std::vector<Word> words(rows.size() * stride);
  std::vector<Index> items, starts{0};
  for (std::size_t row = 0; row < rows.size(); ++row) {
    for (Index column = 0; column < width; ++column) {
      if (layout == Layout::values) {
        reinterpret_cast<std::uint8_t*>(&words[row * stride])[column] = rows[row][column];
      } else if ((rows[row][column] != 0) != complemented) {
        set(Bits(words).subspan(row * stride), column);
        items.push_back(column);
      }
    }
    starts.push_back(items.size());
  }
  std::vector<char> buffer;
  const Block block{layout,       width,        rows.size(),  complemented,
                    words.data(), items.data(), starts.data()};
  return formatter.header() + std::string(formatter.format(block, buffer));
}

std::string plain_line(Format format, const Vector& row, const Names& names) {
  Names words;
  for (std::size_t column = 0; column < row.size(); ++column) {
    const std::string value = std::to_string(row[column]);
    if (format == Format::matrix || format == Format::csv) words.push_back(value);
    if (format == Format::jsonl) words.push_back('"' + names[column] + "\":" + value);
    if (format == Format::sets && row[column] != 0) words.push_back(names[column]);
    if (format == Format::dimacs) {
      words.push_back((row[column] != 0 ? " " : " -") + std::to_string(column + 1));
    }
  }
  if (format == Format::dimacs) return "v" + joined(words, "") + " 0\n";
  if (format == Format::jsonl || words.empty()) return "{" + joined(words, ",") + "}\n";
  return joined(words, format == Format::csv ? "," : format == Format::sets ? " " : "") + "\n";
}

std::string written(const Table& table, Format format, unsigned domain = 2) {
  std::string text;
  write_table(
      table, format, [&](std::string_view piece) { text += piece; }, domain);
  return text;
}

/// Each row as the set of its names.
std::vector<std::set<std::string>> named_rows(const Table& table) {
  std::vector<std::set<std::string>> rows(table.size());
  for (std::size_t index = 0; index < table.size(); ++index) {
    for (const Cell cell : table.row(index)) rows[index].insert(table.names()[cell.column]);
  }
  return rows;
}

Names awkward_names(std::size_t width, std::mt19937& random) {
  const Names parts{"0", "1",  "2", "a",  "x", "yes", " ",  "\"", "#",  "%", "```",
                    "(", ")",  "@", "=",  "+", "-",   "{}", "{",  "]",  "[", ",",
                    ";", "\t", "'", "\\", "é", ".0",  "*",  "|",  "\n", ":", "sep="};
  Names names;
  while (names.size() < width) {
    std::string name;
    for (auto count = 1 + random() % 3; count > 0; --count) name += parts[random() % parts.size()];
    const bool blank = name.find_first_not_of(" \t\n") == std::string::npos;
    if (!blank && std::ranges::find(names, name) == names.end()) names.push_back(name);
  }
  return names;
}

}  // namespace

TEST_CASE("every layout gives the plain text") {
  std::mt19937 random(1);
  for (const std::size_t width : {0, 1, 7, 8, 63, 64, 65, 128, 129, 257}) {
    for (const std::string prefix : {"", "item", "a_rather_long_name_"}) {
      Names names;
      while (names.size() < width) names.push_back(prefix + std::to_string(names.size() + 1));
      std::vector<Vector> rows{Vector(width, 0), Vector(width, 1), Vector(width), Vector(width)};
      for (auto& value : rows[2]) value = random() % 2;
      for (auto& value : rows[3]) value = random() % 20 == 0;
      for (const Format format :
           {Format::matrix, Format::sets, Format::csv, Format::jsonl, Format::dimacs}) {
        const auto formatter = make_formatter(format, names, 2);
        std::string expected = formatter->header();
        for (const Vector& row : rows) expected += plain_line(format, row, names);
        CHECK(formatted(*formatter, rows, width, Layout::values) == expected);
        for (const bool complemented : {false, true}) {
          CHECK(formatted(*formatter, rows, width, Layout::lists, complemented) == expected);
          at_each_simd_level([&] {
            CHECK(formatted(*formatter, rows, width, Layout::bits, complemented) == expected);
          });
        }
      }
    }
  }
}

TEST_CASE("a block of sparse rows gives the plain text") {
  std::mt19937 random(3);
  for (const std::size_t width : {70, 128, 600}) {
    Names names;
    while (names.size() < width) names.push_back(std::to_string(names.size() + 1));
    if (width == 128) names[5] = "longer_than_one_step";
    const auto formatter = make_formatter(Format::sets, names, 2);
    std::vector<Vector> rows(400, Vector(width));
    std::string expected;
    for (Vector& row : rows) {
      for (auto count = 1 + random() % 5; count > 0; --count) row[random() % width] = 1;
      expected += plain_line(Format::sets, row, names);
    }
    for (const bool complemented : {false, true}) {
      for (const Layout layout : {Layout::lists, Layout::bits})
        CHECK(formatted(*formatter, rows, width, layout, complemented) == expected);
    }
  }
}

TEST_CASE("what is written reads back to the same rows") {
  std::mt19937 random(2);
  for (int round = 0; round < 1500; ++round) {
    const std::size_t width = random() % 5;
    const unsigned domain = std::array{2U, 2U, 2U, 3U, 11U, 256U}[random() % 6];
    Table table = round % 4 == 0 ? Table(width) : Table(awkward_names(width, random));
    std::vector<Vector> rows(1 + random() % 3, Vector(width));
    for (Vector& row : rows) {
      for (auto& value : row) value = random() % domain;
      table.add_row(row);
    }
    for (const Format format : {Format::matrix, Format::sets, Format::csv, Format::jsonl}) {
      if (format == Format::sets && domain > 2) continue;
      const std::string text =
          formatted(*make_formatter(format, table.names(), domain), rows, width, Layout::values);
      CAPTURE(text);
      const auto back =
          std::get<Table>(read_bytes(text, {.format = format, .domain = domain}).content);
      if (format == Format::sets) {
        CHECK(named_rows(back) == named_rows(table));
      } else if (format == Format::matrix) {
        Table unnamed(width);
        for (const Vector& row : rows) unnamed.add_row(row);
        CHECK(shown(back) == shown(unnamed));
      } else {
        CHECK(shown(back) == shown(table));
      }
      CHECK(written(table, format, domain) == text);
    }
  }
}

TEST_CASE("a table with stars is written where stars can be") {
  const Table table{"0*1", "100"};
  for (const Format format : {Format::matrix, Format::csv, Format::jsonl}) {
    CHECK(read("-", written(table, format)) == shown(table));
  }
  CHECK(read("t.csv", written(Table(1), Format::csv)) == "1:");
  CHECK_THROWS_AS(written(table, Format::sets), InputError);
  CHECK_THROWS_AS(written(table, Format::cxt), InputError);
  CHECK_THROWS_AS(make_formatter(Format::sets, table.names(), 3), InputError);
  CHECK_THROWS_AS(make_formatter(Format::dot, table.names(), 2), InputError);
}

TEST_CASE("a name stays text") {
  const Names names{"=1+1", "-a", "1", "eggs", "a\"b"};
  CHECK(make_formatter(Format::csv, names, 2)->header() ==
        "\"'=1+1\",\"'-a\",\"1\",eggs,\"a\"\"b\"\n");
  CHECK(dot_string("a\"\\N&lt;") == R"("a\"\\N&amp;lt;")");
  CHECK(set_item("{}") == "\"{}\"");
  CHECK(column_comment(2, "a\np cnf") == "c column 2 \"a\\np cnf\"\n");
  std::mt19937 random(3);
  const Names awkward = awkward_names(200, random);
  const std::string comments = make_formatter(Format::dimacs, awkward, 2)->header();
  CHECK(std::get<Formula>(read_bytes(comments + "p cnf 200 0\n").content).names == awkward);
}
