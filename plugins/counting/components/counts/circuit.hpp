// The record of a count, as sums and products: a decision-DNNF, in Darwiche's terms. A node stands
// for a component and is the sum of its branches. A branch is the product of earlier nodes, of free
// variables, and of marked variables, which have the value that is looked for. One pass forwards
// evaluates it in any ring, and one backwards gives the part of each variable.
#pragma once

#include "../effort.hpp"
#include "bits/flat_lists.hpp"
#include "grading.hpp"

namespace polyclone::components {

class Circuit {
 public:
  /// Thrown by `end_node` when the circuit has outgrown its room.
  struct Full {};

  /// The low bits of an item say what the rest is.
  enum Kind : Index { child, free, marked, end };
  static constexpr Index kind_bits = 2;

  Circuit(bool value, std::size_t most_bytes)
      : value_(value),
        most_items_(std::min<std::size_t>(most_bytes / sizeof(Index), no_index >> kind_bits)) {}

  /// The value of the marked variables.
  bool marks() const { return value_; }
  std::size_t room() const { return most_items_ - std::min(most_items_, nodes_.items().size()); }

  // Items wait on a stack until their node ends. A branch takes its children first, then its free
  // variables, then its marked ones.
  std::size_t pending() const { return pending_.size(); }
  void drop_from(std::size_t start) { pending_.resize(start); }
  void add_free(Index variable) { add(free, variable); }
  void add_marked(Index variable) { add(marked, variable); }
  void end_branch(bool subtracted = false) { add(end, subtracted ? 1 : 0); }
  void end_branch(std::span<const Index> its_free, std::span<const Index> its_marked,
                  bool subtracted = false) {
    for (const Index variable : its_free) add_free(variable);
    for (const Index variable : its_marked) add_marked(variable);
    end_branch(subtracted);
  }

  /// Makes a node of the branches from `start` on, adds it as a child, and returns its number.
  Index end_node(std::size_t start) {
    if (pending_.size() - start >= room()) throw Full{};
    nodes_.add_list(std::span(pending_).subspan(start));
    drop_from(start);
    add(child, nodes_.size() - 1);
    return nodes_.size() - 1;
  }

  /// A cached value is a count and then its node. Adds the node, and returns the count.
  ConstBits add_cached(ConstBits value) {
    add(child, value.back());
    return value.first(value.size() - 1);
  }

  /// Evaluates the branch that is pending, which has so many `models`.
  Tally tally(const Breakdown& wanted, std::size_t width, const Big& models, Effort& effort) &&;

 private:
  void add(Kind kind, Index what) { pending_.push_back(what << kind_bits | kind); }

  bool value_;
  std::size_t most_items_;
  FlatLists<Index> nodes_;
  std::vector<Index> pending_;
};

}  // namespace polyclone::components
