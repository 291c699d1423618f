// The record of a count, as sums and products: a decision-DNNF, in Darwiche's terms. A node is the
// sum of its branches, which share no model. A branch is the product of earlier nodes, of free
// variables and of literals, which share no variable. The branches of a node cover the same
// variables, and the last node is the root.
#pragma once

#include <optional>
#include <utility>

#include "bits/flat_lists.hpp"
#include "solver/sink.hpp"
#include "targets/assignment.hpp"

namespace polyclone {
namespace nnf {

/// The low bits of an item say what the rest is.
enum Kind : Index { child, free, literal, end };
inline constexpr Index kind_bits = 2;

/// Items of one kind, as they lie in a circuit.
using Items = std::span<const Index>;

inline Index subject_of(Index item) { return item >> kind_bits; }
inline Literal literal_of(Index item) { return Literal::from_code(subject_of(item)); }

struct Factors {
  Items children, free, literals;
  bool subtracted = false;
};

/// Takes the next branch off a node.
inline Factors take_branch(Items& node) {
  const auto take = [&](Kind kind) {
    std::size_t size = 0;
    while ((node[size] & low_bits(kind_bits)) == kind) ++size;
    return std::exchange(node, node.subspan(size)).first(size);
  };
  Factors branch{take(child), take(free), take(literal)};
  branch.subtracted = subject_of(node[0]) != 0;
  node = node.subspan(1);
  return branch;
}

template <class Visit>
void for_each_branch(Items node, Visit visit) {
  while (!node.empty()) visit(take_branch(node));
}

}  // namespace nnf

class Circuit {
 public:
  /// Thrown by `end_node` when the circuit has outgrown its room.
  struct Full {};

  /// A record for one tally needs the literals of one value only, and may subtract branches. It is
  /// far smaller, and serves nothing else.
  explicit Circuit(std::size_t most_bytes = SIZE_MAX, std::optional<bool> tallied_value = {})
      : tallied_value_(tallied_value),
        most_items_(std::min<std::size_t>(most_bytes / sizeof(Index), no_index >> nnf::kind_bits)) {
  }

  bool records(bool value) const { return tallied_value_.value_or(value) == value; }
  bool may_subtract() const { return tallied_value_.has_value(); }
  std::size_t room() const { return most_items_ - std::min(most_items_, nodes_.items().size()); }

  std::size_t size() const { return nodes_.size(); }
  Index root() const { return nodes_.size() - 1; }
  nnf::Items operator[](Index node) const { return nodes_[node]; }

  // Items wait on a stack until their node ends. A branch takes its children first, then its free
  // variables, then its literals.
  std::size_t pending() const { return pending_.size(); }
  void drop_from(std::size_t start) { pending_.resize(start); }
  void add_child(Index node) { add(nnf::child, node); }
  void add_free(Index variable) { add(nnf::free, variable); }
  void add_literal(Literal literal) {
    if (records(literal.value())) add(nnf::literal, literal.code());
  }
  void end_branch(bool subtracted = false) { add(nnf::end, subtracted ? 1 : 0); }
  void end_branch(std::span<const Index> free, std::span<const Literal> literals) {
    for (const Index variable : free) add_free(variable);
    for (const Literal literal : literals) add_literal(literal);
    end_branch();
  }

  /// Makes a node of the branches from `start` on, and returns its number.
  Index end_node(std::size_t start) {
    if (pending_.size() - start >= room()) throw Full{};
    nodes_.add_list(std::span(pending_).subspan(start));
    drop_from(start);
    return root();
  }
  /// The same, and adds it as a child.
  Index end_child(std::size_t start) {
    add_child(end_node(start));
    return root();
  }
  /// A cached value is a count and then its node. Adds the node, and returns the count.
  ConstBits add_cached(ConstBits value) {
    add_child(value.back());
    return value.first(value.size() - 1);
  }

  /// Adds, as a child, the models of another circuit that agree with `fixed`, on its first `width`
  /// variables. It leaves out all that has no model, and cuts long products into short ones. False,
  /// with nothing added, if there is no such model.
  bool add_restricted(const Circuit& other, const Assignment& fixed, std::size_t width, Sink& sink);
  /// The same as a circuit of its own, whose root has no branch if there is no model.
  Circuit restricted(const Assignment& fixed, std::size_t width, Sink& sink) const;

  /// For a restricted circuit.
  bool has_model() const { return !nodes_[root()].empty(); }
  /// Likewise: the values that all its models have.
  Assignment forced(std::size_t width) const;

 private:
  void add(nnf::Kind kind, Index what) { pending_.push_back(what << nnf::kind_bits | kind); }
  void add_product(std::vector<Index>& children);

  std::optional<bool> tallied_value_;
  std::size_t most_items_;
  FlatLists<Index> nodes_;
  std::vector<Index> pending_;
};

}  // namespace polyclone
