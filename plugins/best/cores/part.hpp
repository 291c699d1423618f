#pragma once

#include <optional>

#include "bits/flat_lists.hpp"
#include "solver/sink.hpp"
#include "targets/assignment.hpp"

namespace polyclone::cores {

/// Clauses on variables of their own, of which the cheapest model is wanted.
struct Part {
  /// By variable: what a 1 costs, which is 0 or more, and what it means in the whole formula.
  std::vector<Weight> costs;
  std::vector<Literal> meanings;
  /// None names a variable twice.
  FlatLists<Literal> clauses;

  std::size_t size() const { return costs.size(); }
  Weight cost_of(ConstBits model) const;
};

/// By literal code, the clauses that hold it.
FlatLists<Index> occurrences_in(const FlatLists<Literal>& clauses, std::size_t variables,
                                Sink& sink);

/// Up to this size a plain search is through before a SAT solver is set up.
inline constexpr std::size_t tiny_size = 16;
/// The cheapest model of a tiny part, if it has any.
std::optional<BitRow> search_tiny(const Part& part, Sink& sink);

/// Makes models cheaper by dropping ones that no clause needs.
class Thinner {
 public:
  Thinner(const Part& part, Sink& sink);
  /// False if it was given no model.
  bool thin(Bits model, Sink& sink) const;

 private:
  const Part& part_;
  FlatLists<Index> occurrences_;
  std::vector<Index> dearest_first_;  // by cost per clause
};

}  // namespace polyclone::cores
