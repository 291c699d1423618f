// The search over components of any size. A component's count is the sum over the two values of
// one variable, and a branch's count is the product over its components. Ranks follow the same
// tree: the models with the variable at 1 come first, and a rank in a product is a number with one
// digit per factor. The cache and the closed forms only supply counts, so they cannot change it.
#pragma once

#include <map>

#include "../packed/packed.hpp"
#include "cache.hpp"
#include "chooser.hpp"
#include "core/big.hpp"
#include "splitter.hpp"

namespace polyclone::components {

class ComponentSearch {
 public:
  /// With a circuit, `count` records itself there, and the cache must belong to that circuit.
  ComponentSearch(const Formula& formula, Cache& cache, Effort& effort, Circuit* circuit = nullptr)
      : formula_(formula),
        cache_(cache),
        effort_(effort),
        circuit_(circuit),
        splitter_(formula,
                  {circuit != nullptr && circuit->records(false),
                   circuit == nullptr || circuit->records(true)},
                  effort),
        places_(formula.width) {}

  /// `fixed` is consistent and includes the formula's units.
  Big count(const Assignment& fixed);
  /// The variable on which the largest component is cut first, if a counted one is left.
  std::optional<Index> first_choice(const Assignment& fixed);
  /// The models with these ranks, which are below the count.
  BitMatrix select(const Assignment& fixed, std::span<const Big> ranks);

 private:
  /// A model being filled in, and its rank in the part at hand.
  struct Pick {
    Big rank;
    Bits model;
  };
  using Picks = std::vector<Pick>;

  struct LargestFirst {
    bool operator()(const Component& a, const Component& b) const {
      return a.variables.size() != b.variables.size() ? a.variables.size() > b.variables.size()
                                                      : a < b;
    }
  };

  std::optional<Branch> root(const Assignment& fixed);
  std::optional<Branch> assume(const Component& component, Literal literal);

  bool is_hidden(const Component& component) const {
    return component.variables.front() >= formula_.counted;
  }

  /// Each model found stands for at least `scale` models of the whole.
  Big count_branch(std::optional<Branch> branch, double scale);
  Big count_component(Component component, double scale);
  Big count_by_branching(Component component, double scale);
  Big count_packed(const Component& component, double scale);

  void select_branch(Branch branch, Picks picks);
  void select_product(std::span<Component> components, std::span<const Big> counts, Picks picks);
  void select_component(const Component& component, Picks picks);
  void select_packed(const Component& component, const Picks& picks);

  const Formula& formula_;
  Cache& cache_;
  Effort& effort_;
  Circuit* circuit_;
  Chooser chooser_{formula_, effort_};
  Splitter splitter_;
  std::vector<std::uint8_t> places_;
  Arena arena_;
  /// A component waits until all ranks that lead to it have arrived, and is taken apart once.
  std::map<Component, Picks, LargestFirst> waiting_;
};

}  // namespace polyclone::components
