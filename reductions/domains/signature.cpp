#include "domains/signature.hpp"

#include "algebra/laws.hpp"
#include "algebra/meter.hpp"
#include "polyclone/error.hpp"

namespace polyclone {

Signature::Signature(const Rules& rules) : domain(rules.domain) {
  for (const Operation& operation : rules.operations) {
    const auto same = [&](const Operation& other) { return other.table() == operation.table(); };
    if (is_constant(operation)) {
      constants.push_back(operation.table().front());
    } else if (!is_projection(operation) && std::ranges::none_of(operations, same)) {
      operations.push_back(operation);
    }
  }
}

std::vector<Vector> Signature::with_constants(std::vector<Vector> vectors) const {
  const std::size_t width = vectors.front().size();
  for (const Value constant : constants) vectors.emplace_back(width, constant);
  return vectors;
}

std::vector<Vector> vectors_of(const Table& table, const Budget& budget) {
  // The solver will make a copy of its own.
  budget.require(2.0 * static_cast<double>(table.size()) *
                     static_cast<double>(stride_for(table.width()) + sizeof(Vector)),
                 "a table of the rows");
  Meter meter(budget);
  std::vector<Vector> vectors;
  vectors.reserve(table.size());
  for (std::size_t row = 0; row < table.size(); ++row) {
    Vector& vector = vectors.emplace_back(table.width());
    for (const Cell cell : table.row(row)) vector[cell.column] = cell.value;
    meter.poll_vectors(1, table.width());
  }
  return vectors;
}

}  // namespace polyclone
