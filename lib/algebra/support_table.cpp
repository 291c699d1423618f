#include "algebra/support_table.hpp"

#include <utility>

#include "polyclone/error.hpp"

namespace polyclone {
namespace {

void require_room(std::size_t choices, unsigned scope, const Budget& budget) {
  double sets = 0, of_one_size = 1;
  for (unsigned size = 0; size < scope; ++size) {
    sets += of_one_size;
    of_one_size *= static_cast<double>(choices - size) / (size + 1);
  }
  try {
    budget.require(sets * BitMatrix::bytes_for(choices, 1), "the constraint network");
  } catch (const Stopped& stop) {
    throw Stopped(stop.ending(), stop.cause(),
                  "keep fewer columns, allow more memory, or name the solver 'saturate'");
  }
}

}  // namespace

SupportTable::SupportTable(std::size_t choices, unsigned scope, const Budget& budget)
    : scope_(scope) {
  require_room(choices, scope, budget);
  std::size_t sets = 1;
  std::vector<std::size_t> binomials(choices + 1, 1);
  for (unsigned size = 1; size < scope; ++size) {
    // Each place also skips the sets that end before it.
    std::vector<std::size_t>& terms = terms_.emplace_back(choices);
    const std::size_t shorter_sets = binomials[choices];
    std::size_t sum = 0;
    for (std::size_t& binomial : binomials) sum += std::exchange(binomial, sum);
    for (Index choice = 0; choice < choices; ++choice) {
      terms[choice] = shorter_sets + binomials[choice];
    }
    sets += binomials[choices];
  }
  rows_ = BitMatrix(choices, sets);
}

}  // namespace polyclone
