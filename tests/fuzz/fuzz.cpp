// Feeds libFuzzer's bytes to the parser that POLYCLONE_PARSER names. A parser may refuse them with
// one of the library's errors. What it accepts must be well-formed, and must survive being written
// and read again.
#include <sys/mman.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cstdio>
#include <cstdlib>
#include <tuple>

#include "polyclone/closure.hpp"

namespace {

using namespace polyclone;

void require(bool holds, const char* claim) {
  if (holds) return;
  std::fprintf(stderr, "not true: %s\n", claim);
  std::abort();
}

void check_round_trip(const Table& table, Format format, unsigned domain) {
  std::string text;
  write_table(table, format, [&](std::string_view piece) { text += piece; });
  try {
    const auto back =
        std::get<Table>(read_bytes(text, {.format = format, .domain = domain}).content);
    require(back.size() == table.size() && back.width() == table.width(), "the shape reads back");
    for (std::size_t row = 0; row < table.size(); ++row) {
      require(std::ranges::equal(back.row(row), table.row(row)), "the rows read back");
    }
  } catch (const InputError& error) {
    require(false, error.what());
  }
}

void check(const Table& table, unsigned domain) {
  for (std::size_t row = 0; row < table.size(); ++row) {
    Column least = 0;
    for (const auto [column, value] : table.row(row)) {
      require(column >= least && column < table.width(), "columns rise within the width");
      require(value != 0 && (value < domain || value == Cell::star), "values are in the domain");
      least = column + 1;
    }
  }
  if (table.size() == 0 || table.size() * table.width() > 1000) return;
  check_round_trip(table, Format::jsonl, domain);
  const auto is_printable = [](const std::string& name) {
    return name.find_first_not_of(' ') != std::string::npos &&
           std::ranges::all_of(name, [](char c) { return c >= ' ' && c <= '~'; });
  };
  if (std::ranges::all_of(table.names(), is_printable))
    check_round_trip(table, Format::csv, domain);
}

void check(const Formula& formula, unsigned) {
  for (const std::vector<int>* literals : {&formula.clauses, &formula.equations}) {
    require(literals->empty() || literals->back() == 0, "each list ends");
    for (const int literal : *literals) {
      const std::size_t variable = std::abs(literal);
      require(variable <= formula.names.size() + formula.hidden, "variables are declared");
    }
  }
}

/// The options vary with the length, so that any ordinary file serves as a seed.
void fuzz_reader(std::optional<Format> format, std::string_view bytes) {
  const std::size_t choice = bytes.size();
  ReadOptions options{.format = format, .limits = {.seconds = 1, .bytes = 1 << 23}};
  if (choice % 5 == 0) options.domain = 12;
  if (choice % 7 == 0) options.drop = "1";
  if (choice % 11 == 0) options.project = "2,1";
  if (choice % 13 == 0) options.header = choice % 2 == 0;
  options.blank_is_empty_set = choice % 4 == 0;
  if (choice % 17 < 3 && !format) options.kind = InputKind::graph;
  if (choice % 17 == 3) options.kind = InputKind::hypergraph;
  if (choice % 19 < 4) options.scale = choice % 2 == 0 ? Scale::nominal : Scale::ordinal;
  if (choice % 23 == 0) std::tie(options.id, options.item) = std::pair("2", "1");
  if (choice % 29 < 4)
    options.code_rows = choice % 2 == 0 ? CodeRows::checks : CodeRows::generators;
  options.transpose = choice % 31 < 4;
  options.names = choice % 3 == 0;
  const char* name =
      std::array{"input", "input.txt", "input.dat", "input.csv", "input.graph"}[choice / 2 % 5];
  std::visit([&](const auto& content) { check(content, options.domain); },
             read_bytes(bytes, options, name).content);
}

void fuzz_lists(std::string_view list) {
  const std::vector<std::string> names{"1", "2", "10", "eggs", "a,b", "x-1", "k=v", "\""};
  if (list.size() % 2 == 0) {
    for (const Column column : find_columns(names, list))
      require(column < names.size(), "it exists");
  } else {
    for (const Cell cell : find_cells(names, list)) {
      require(cell.column < names.size() && cell.value < Cell::star, "it is a cell");
    }
  }
}

/// A path that holds them.
std::string stored(std::string_view bytes) {
  static const int file = memfd_create("fuzzed", 0);
  require(
      ftruncate(file, 0) == 0 && pwrite(file, bytes.data(), bytes.size(), 0) == std::ssize(bytes),
      "the input is stored");
  return "/proc/self/fd/" + std::to_string(file);
}

/// What the search counts must be what passes the test of single vectors.
void fuzz_constraint(std::string_view bytes, bool is_file) {
  Table rows(std::vector<std::string>{"1", "2", "tea", "whole milk"});
  rows.add_row("****");
  Input input{std::move(rows)};
  const Options options{.limits = {.seconds = 1}};
  const Constraint constraint =
      is_file ? read_constraint(stored(bytes), input) : Constraint{std::string(bytes)};
  const Closure closure(std::move(input), {.where = {constraint}});
  unsigned members = 0;
  for (unsigned bits = 0; bits < 16; ++bits) {
    Vector vector;
    for (unsigned at = 0; at < 4; ++at) vector.push_back(bits >> at & 1);
    members += closure.contains(vector, options) ? 1 : 0;
  }
  require(closure.count(options) == members, "the count is that of the members");
}

void fuzz_algebra(std::string_view bytes) {
  const Rules rules = read_algebra(stored(bytes));
  for (const Operation& operation : rules.operations) {
    require(operation.domain() == rules.domain, "operations share the domain");
  }
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  static const char* const setting = std::getenv("POLYCLONE_PARSER");
  static const std::string parser = setting == nullptr ? "any" : setting;
  const std::string_view bytes(reinterpret_cast<const char*>(data), size);
  const bool is_format = parser != "any" && parser != "columns" && parser != "operation" &&
                         parser != "algebra" && !parser.starts_with("where");
  const auto format = is_format ? std::optional(parse_format(parser)) : std::nullopt;
  try {
    if (parser == "columns") {
      fuzz_lists(bytes);
    } else if (parser == "operation") {
      Operation::parse(bytes, size % 4 == 0 ? 3 : 2);
    } else if (parser.starts_with("where")) {
      fuzz_constraint(bytes, parser == "where-file");
    } else if (parser == "algebra") {
      fuzz_algebra(bytes);
    } else {
      fuzz_reader(format, bytes);
    }
  } catch (const Error& error) {
    require(!error.cause().empty(), "an error names its cause");
  }
  return 0;
}
