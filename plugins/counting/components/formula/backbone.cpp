// The search learns nothing from a dead end, so it would refute such a value again in each branch.
#include "backbone.hpp"

#include "sat/sat.hpp"

namespace polyclone::components {
namespace {

constexpr int most_conflicts = 4000;
/// Where models come without conflicts, probing has left little to find.
constexpr std::size_t idle_calls = 4, most_calls = 1000;

}  // namespace

void add_backbone(ProjectedCnf& cnf, Effort& effort) {
  Sat sat(false);
  std::vector<int> numbers;
  BitRow used = empty_row(cnf.width);
  for (std::size_t at = 0; at < cnf.clauses.size(); ++at) {
    numbers.clear();
    for (const Literal literal : cnf.clauses[at]) {
      numbers.push_back(literal.dimacs());
      set(used, literal.variable());
    }
    sat.add(numbers);
    effort.spend(8 * numbers.size());
  }
  const auto solve = [&](std::span<const int> assumptions) {
    effort.spend(cnf.width);
    return sat.solve_within(most_conflicts / 2, assumptions, [&] { effort.spend(1024); });
  };
  const std::optional<bool> has_models = solve({});
  if (has_models == false) cnf.clauses.close();
  if (has_models != true) return;

  std::vector<Literal> candidates;
  for (const Index variable : ones(used))
    candidates.emplace_back(variable, sat.value(Literal(variable, true).dimacs()));
  for (std::size_t models = 0; !candidates.empty() && sat.learnt() < most_conflicts &&
                               models < std::min(most_calls, idle_calls + sat.learnt());) {
    const Literal candidate = candidates.back();
    candidates.pop_back();
    const std::optional<bool> may_differ = solve(std::array{-candidate.dimacs()});
    if (may_differ == false) {
      cnf.clauses.add_list({&candidate, 1});
      sat.add(std::array{candidate.dimacs()});
    } else if (may_differ == true) {
      ++models;
      std::erase_if(candidates, [&](Literal other) {
        return sat.value(std::abs(other.dimacs())) != other.value();
      });
    }
  }
}

}  // namespace polyclone::components
