#include "closed_forms.hpp"

#include <array>

#include "../formula/subset.hpp"

namespace polyclone::components {
namespace {

/// Inclusion and exclusion takes a table over all sets of terms.
constexpr std::size_t most_terms = 22, most_sets_per_variable = 4096;

Big power_of_two(std::size_t exponent) { return Big(1) << exponent; }

bool has_links(const Formula& formula, const Component& component, Subset& open, Effort& effort) {
  return std::ranges::any_of(component.variables, [&](Index variable) {
    effort.spend(Subset::work_for(formula.linked[variable]));
    return open.meets(formula.linked[variable]);
  });
}

using OpenCube = std::vector<Literal>;

/// A component of one edge or clause, as terms of one literal each.
std::vector<OpenCube> ways_to_meet(const Formula& formula, const Component& component,
                                   const Subset& open) {
  std::vector<OpenCube> cubes;
  if (component.clauses.empty()) {
    for (const Index variable : component.variables) cubes.push_back({{variable, false}});
    return cubes;
  }
  for (const Literal literal : formula.clauses[component.clauses[0]]) {
    if (open.contains(literal.variable())) cubes.push_back({literal});
  }
  return cubes;
}

/// The open parts of the terms, if no two share a variable.
std::optional<std::vector<OpenCube>> disjoint_terms(const Formula& formula,
                                                    const Component& component, Subset& open) {
  std::vector<OpenCube> cubes;
  std::size_t literals = 0;
  for (const Index term : component.terms) {
    OpenCube& cube = cubes.emplace_back();
    for (const bool value : {false, true})
      open.for_each_in(formula.demanded(term, value),
                       [&](Index at) { cube.emplace_back(at, value); });
    literals += cube.size();
    if (literals > open.size()) return std::nullopt;
  }
  return cubes;
}

/// One decision for each literal. Once a term holds, all later variables are free. Once it fails,
/// its own are, and a later term must hold. The nodes are made from the last literal to the first.
void record_in_turn(std::span<const OpenCube> cubes, Circuit& circuit) {
  const std::size_t start = circuit.pending();
  const auto add_branch = [&](Index child, std::span<const Index> free,
                              std::span<const Literal> literals) {
    circuit.add_child(child);
    circuit.end_branch(free, literals);
  };
  Index some_term = circuit.end_node(start);
  circuit.end_branch();
  Index anything = circuit.end_node(start);
  for (const OpenCube& cube : cubes) {
    Index still_true = anything, failed = some_term;
    for (const Literal literal : cube) {
      add_branch(still_true, {}, std::array{literal});
      add_branch(failed, {}, std::array{~literal});
      still_true = circuit.end_node(start);
      for (Index* node : {&failed, &anything}) {
        add_branch(*node, std::array{literal.variable()}, {});
        *node = circuit.end_node(start);
      }
    }
    some_term = still_true;
  }
  add_branch(some_term, {}, {});
}

/// All models less those in which each term fails. By size, that takes far fewer long sums.
void record_by_failures(std::span<const OpenCube> cubes, const Component& component,
                        Circuit& circuit) {
  for (const OpenCube& cube : cubes) {
    const std::size_t start = circuit.pending();
    for (const Literal literal : cube) circuit.add_free(literal.variable());
    circuit.end_branch();
    for (const Literal literal : cube) circuit.add_literal(literal);
    circuit.end_branch(true);
    circuit.end_child(start);
  }
  circuit.end_branch(true);
  circuit.end_branch(component.variables, {});
}

/// Terms that share no variable fail independently.
Big count_disjoint(std::span<const OpenCube> cubes, const Component& component, Circuit* circuit,
                   Effort& effort) {
  Big failing = 1;
  for (const OpenCube& cube : cubes) {
    if (cube.size() > 1) failing = (failing << cube.size()) - failing;
    effort.spend(1 + failing.backend().size() / 4);
  }
  if (circuit != nullptr) {
    circuit->may_subtract() ? record_by_failures(cubes, component, *circuit)
                            : record_in_turn(cubes, *circuit);
  }
  return power_of_two(component.variables.size()) - failing;
}

/// One signed branch for each set of terms that hold together. The sets that leave no variable free
/// and mark none are the same branch, and mostly cancel.
class InclusionRecorder {
 public:
  InclusionRecorder(const Formula& formula, const Component& component, Subset& open,
                    std::span<const Word> clashes, Circuit& circuit, Effort& effort)
      : clashes_(clashes), circuit_(circuit), effort_(effort), width_(formula.width) {
    for (const Index term : component.terms) {
      for (const bool value : {false, true}) {
        BitRow& row = demanded_[value].emplace_back(copy_of(open.bits()));
        formula.demanded(term, value).intersect_into(row);
      }
    }
  }

  void record(ConstBits open) && {
    start_ = circuit_.pending();
    extend(copy_of(open), empty_row(width_), low_bits(clashes_.size()), false);
    for (auto left = std::abs(bare_); left > 0; --left) circuit_.end_branch(bare_ < 0);
  }

 private:
  void extend(const BitRow& free, const BitRow& marked, Word candidates, bool subtracted) {
    BitRow fewer, more;
    for (const Index at : ones(candidates)) {
      fewer = free;
      more = marked;
      for (const auto& rows : demanded_) subtract(fewer, rows[at]);
      unite(more, demanded_[circuit_.records(true)][at]);
      const std::size_t before = circuit_.pending();
      for (const Index variable : ones(fewer)) circuit_.add_free(variable);
      for (const Index variable : ones(more))
        circuit_.add_literal({variable, circuit_.records(true)});
      effort_.spend(4 + (words_for(width_) + circuit_.pending() - before) / 4);
      if (circuit_.pending() - start_ > circuit_.room()) throw Circuit::Full{};
      if (circuit_.pending() == before) {
        bare_ += subtracted ? -1 : 1;
      } else {
        circuit_.end_branch(subtracted);
      }
      extend(fewer, more, candidates & low_bits(at) & ~clashes_[at], !subtracted);
    }
  }

  std::span<const Word> clashes_;
  Circuit& circuit_;
  Effort& effort_;
  std::size_t width_, start_ = 0;
  /// By value and term.
  std::array<std::vector<BitRow>, 2> demanded_;
  std::int64_t bare_ = 0;
};

/// A set of terms that do not clash holds in 2^k models, k being the variables that none names.
Big include_and_exclude(const Formula& formula, const Component& component, Subset& open,
                        Circuit* circuit, Effort& effort) {
  const std::size_t terms = component.terms.size(), sets = bit(terms);
  effort.budget().require(static_cast<double>(sets * sizeof(Index)), "counting");
  // By set of terms: first the variables named by exactly these, then by none but these.
  std::vector<Index> named_within(sets);
  std::vector<Word> clashes(terms);
  for (const Index variable : component.variables) {
    Word at_zero = 0, at_one = 0;
    for (std::size_t at = 0; at < terms; ++at) {
      if (formula.demanded(component.terms[at], false).contains(variable)) at_zero |= bit(at);
      if (formula.demanded(component.terms[at], true).contains(variable)) at_one |= bit(at);
    }
    ++named_within[at_zero | at_one];
    for (const Index at : ones(at_one)) clashes[at] |= at_zero;
    for (const Index at : ones(at_one == 0 ? 0 : at_zero)) clashes[at] |= at_one;
    effort.spend(terms);
  }
  if (circuit != nullptr)
    InclusionRecorder(formula, component, open, clashes, *circuit, effort).record(open.bits());
  for (std::size_t half = 1; half < sets; half *= 2) {
    for (std::size_t low = 0; low < sets; low += 2 * half) {
      for (std::size_t at = low; at < low + half; ++at) named_within[at + half] += named_within[at];
    }
    effort.spend(sets / 32);
  }

  std::vector<std::int64_t> coefficients(open.size() + 1);
  const auto extend = [&](const auto& self, Word chosen, Word candidates, int sign) -> void {
    for (const Index at : ones(candidates)) {
      const Word larger = chosen | bit(at), below = candidates & low_bits(at) & ~clashes[at];
      coefficients[named_within[sets - 1 - larger]] += sign;
      if (below != 0) self(self, larger, below, -sign);
    }
    effort.spend(1);
  };
  extend(extend, 0, sets - 1, 1);

  Big count = 0;
  std::int64_t carry = 0;
  for (std::size_t exponent = 0; exponent < coefficients.size(); ++exponent) {
    carry += coefficients[exponent];
    if ((carry & 1) != 0) bit_set(count, exponent);
    carry >>= 1;
  }
  return count;
}

}  // namespace

std::optional<Big> closed_form(const Formula& formula, const Component& component, Circuit* circuit,
                               Effort& effort) {
  if (component.edges.size() + component.clauses.size() + component.disjunctions.size() != 1 ||
      component.variables.back() >= formula.counted)
    return std::nullopt;
  Subset open(formula.width);
  open.insert_all(component.variables);
  if (has_links(formula, component, open, effort)) return std::nullopt;
  if (component.disjunctions.empty()) {
    if (circuit == nullptr) return power_of_two(open.size()) - 1;
    return count_disjoint(ways_to_meet(formula, component, open), component, circuit, effort);
  }
  if (const auto cubes = disjoint_terms(formula, component, open))
    return count_disjoint(*cubes, component, circuit, effort);
  if (circuit != nullptr && !circuit->may_subtract()) return std::nullopt;
  const std::size_t terms = component.terms.size();
  if (terms > most_terms || bit(terms) > most_sets_per_variable * open.size()) return std::nullopt;
  return include_and_exclude(formula, component, open, circuit, effort);
}

}  // namespace polyclone::components
