#include "support/instances.hpp"

#include <algorithm>

namespace polyclone::testing {
namespace {

Instance random_instance(const NamedClone& clone, int round, std::mt19937& random) {
  const std::size_t width = 1 + (round + random() % 2) % (clone.name.ends_with("^4") ? 5 : 6);
  const bool starred = round % 3 == 1, widened = round % 4 == 2;
  Instance instance{
      random_rows(random, 1 + random() % 6, width, 0.25 * (1 + random() % 3), starred ? 0.15 : 0),
      width,
      {.clone = clone.name}};
  for (Column column = 0; widened && column < width; ++column) {
    if (random() % 5 == 0) instance.rules.up.push_back(column);
    if (random() % 5 == 0) instance.rules.down.push_back(column);
  }
  instance.members = saturate(instance.rows, clone.base, instance.rules.up, instance.rules.down);
  return instance;
}

}  // namespace

Table table_of(const Rows& rows, std::size_t width) {
  Table table(width);
  for (const std::string& row : rows) table.add_row(row);
  return table;
}

Vector vector_of(const std::string& digits) {
  Vector vector;
  for (const char digit : digits) vector.push_back(digit - '0');
  return vector;
}

std::string digits_of(const Vector& vector) {
  std::string digits;
  for (const auto value : vector) digits += static_cast<char>('0' + value);
  return digits;
}

Rows in_order(Results results) {
  Rows rows;
  for (const Row row : results) rows.push_back(digits_of(row.values()));
  return rows;
}

Rows listed(const Closure& closure, Options options) {
  Rows rows = in_order(closure.enumerate(std::move(options)));
  std::sort(rows.begin(), rows.end());
  return rows;
}

std::string reduced(const Closure& closure, Format format, const Options& options) {
  std::string text;
  closure.reduce(
      format, [&](std::string_view lines) { text += lines; }, options);
  return text;
}

Rows agreeing(Rows rows, const std::vector<Cell>& cells) {
  for (const Cell cell : cells) {
    std::erase_if(rows,
                  [&](const std::string& row) { return row[cell.column] != '0' + cell.value; });
  }
  return rows;
}

std::vector<Cell> random_cells(std::mt19937& random, std::size_t width) {
  std::vector<Cell> cells(1 + random() % 3);
  for (Cell& cell : cells)
    cell = {static_cast<Column>(random() % width), static_cast<std::uint16_t>(random() % 2)};
  return cells;
}

std::string Instance::description() const {
  std::string text = rules.clone;
  for (const std::string& row : rows) text += " " + row;
  for (const Column column : rules.up) text += " up " + std::to_string(column);
  for (const Column column : rules.down) text += " down " + std::to_string(column);
  return text;
}

int rounds(int usual) {
  const char* setting = std::getenv("POLYCLONE_TEST_ROUNDS");
  return setting != nullptr ? (usual * std::stoi(setting) + 11) / 12 : usual;
}

const std::vector<Instance>& small_instances() {
  static const std::vector<Instance> instances = [] {
    std::mt19937 random(2019);
    std::vector<Instance> made;
    for (const NamedClone& clone : all_clones()) {
      made.push_back({{}, 2, {.clone = clone.name}, {}});
      for (int round = 0; round < rounds(12); ++round)
        made.push_back(random_instance(clone, round, random));
    }
    return made;
  }();
  return instances;
}

std::vector<std::string> solvers_for(const std::string& target, const std::string& question) {
  std::vector<std::string> names;
  for (const SolverInfo& solver : solvers()) {
    if (std::ranges::count(solver.targets, target) != 0 &&
        std::ranges::count(solver.questions, question) != 0) {
      names.push_back(solver.name);
    }
  }
  return names;
}

}  // namespace polyclone::testing
