#include "side/side.hpp"

#include <array>
#include <utility>

namespace polyclone {

Gates Side::gates() {
  return {variables_,
          [this](std::span<const int> clause) { add_clause(clause, std::abs(clause[0])); }};
}

void Side::add(std::vector<Addend> sum, Interval within) {
  add_at_least(sum, within.least, 0);
  for (Addend& addend : sum) addend.factor = -addend.factor;
  add_at_least(std::move(sum), -within.most, 0);
}

void Side::add_clause(std::span<const int> clause, int gate) {
  std::vector<Addend> sum;
  sum.reserve(clause.size());
  for (const int literal : clause) sum.push_back({1, literal});
  add_at_least(std::move(sum), 1, gate);
}

void Side::add_at_least(std::vector<Addend> sum, Weight least, int gate) {
  const auto negate = [&](Addend& addend) {
    least -= addend.factor;
    addend = {-addend.factor, -addend.literal};
  };
  for (Addend& addend : sum) {
    if (addend.literal < 0) negate(addend);
    if (addend.literal == true_literal) least -= std::exchange(addend.factor, 0);
  }
  std::ranges::sort(sum, {}, &Addend::literal);
  for (std::size_t at = 0; at < sum.size(); ++at) {
    if (at + 1 < sum.size() && sum[at + 1].literal == sum[at].literal)
      sum[at + 1].factor += std::exchange(sum[at].factor, 0);
    if (sum[at].factor < 0) negate(sum[at]);
  }
  if (least <= 0) return;
  std::erase_if(sum, [](Addend addend) { return addend.factor == 0; });
  Weight unit = 0;
  for (Addend& addend : sum) unit = std::gcd(unit, addend.factor = std::min(addend.factor, least));
  for (Addend& addend : sum) addend.factor /= unit;
  std::ranges::sort(sum, {}, [](Addend a) { return std::pair(-a.factor, std::abs(a.literal)); });
  sums_.add_list(sum);
  least_.push_back(sum.empty() ? 1 : (least - 1) / unit + 1);
  gates_.push_back(gate);
}

Side Side::renamed(std::span<const int> literals, std::size_t width) const {
  Side other(width);
  other.variables_ += variables_ - width_;
  const auto shift = static_cast<std::ptrdiff_t>(width - width_);
  for (std::size_t number = 0; number < size(); ++number) {
    std::vector<Addend> addends;
    for (const auto [factor, literal] : sum(number)) {
      const std::size_t variable = std::abs(literal);
      addends.push_back({factor, variable > width_ ? shifted_past(literal, width_, shift)
                                 : literal > 0     ? literals[variable - 1]
                                                   : -literals[variable - 1]});
    }
    other.add_at_least(std::move(addends), least(number),
                       shifted_past(gate(number), width_, shift));
  }
  return other;
}

std::size_t Side::write(std::size_t variables, const ClauseSink& clauses,
                        const SumSink& sums) const {
  const auto shift = static_cast<std::ptrdiff_t>(variables - width_);
  variables += variables_ - width_;
  Gates counters(variables, clauses);
  std::vector<Addend> addends;
  std::vector<int> clause;
  for (std::size_t number = 0; number < size(); ++number) {
    addends.clear();
    clause.clear();
    for (const auto [factor, literal] : sum(number)) {
      addends.push_back({factor, shifted_past(literal, width_, shift)});
      if (factor == least(number)) clause.push_back(addends.back().literal);
    }
    if (clause.size() < addends.size() && sums) {
      sums(addends, least(number));
      continue;
    }
    if (clause.size() < addends.size()) clause = {counters.at_least(addends, least(number))};
    std::erase(clause, false_literal);
    if (clause.empty()) {
      // Not every solver reads an empty clause.
      variables = std::max<std::size_t>(variables, 1);
      clauses(std::array{-1});
      clause = {1};
    }
    clauses(clause);
  }
  return variables;
}

}  // namespace polyclone
