#include "circuit.hpp"

#include "rings.hpp"

namespace polyclone::components {
namespace {

struct Factors {
  Items children, free, marked;
  bool subtracted = false;
};

template <class Visit>
void for_each_branch(Items node, Visit visit) {
  const Index* next = node.data();
  const auto take = [&](Circuit::Kind kind) {
    const Index* const first = next;
    while ((*next & low_bits(Circuit::kind_bits)) == kind) ++next;
    return Items(first, next);
  };
  while (next != node.data() + node.size()) {
    Factors branch{take(Circuit::child), take(Circuit::free), take(Circuit::marked)};
    branch.subtracted = subject_of(*next++) != 0;
    visit(branch);
  }
}

/// The last node is the root.
template <class Ring>
class Evaluation {
 public:
  Evaluation(const FlatLists<Index>& nodes, Ring ring, const Grading& grading, Effort& effort)
      : nodes_(nodes),
        ring_(std::move(ring)),
        grading_(grading),
        effort_(effort),
        values_(nodes.size()) {}

  Tally tally(std::size_t width) && {
    forwards();
    Tally tally{grading_.by_size(ring_.result(values_.back()))};
    if (!grading_.wanted().by_variable) return tally;
    for (const Number& part : backwards(width)) {
      tally.by_variable.push_back(grading_.within_bounds(ring_.result(part)));
      effort_.spend(8 + tally.by_size.size());
    }
    return tally;
  }

 private:
  using Number = typename Ring::Number;

  void forwards() {
    // Unless the way back needs them, values are let go after their last use.
    std::vector<Index> last_user(grading_.wanted().by_variable ? 0 : nodes_.size());
    const auto for_each_child = [&](Index node, auto visit) {
      for_each_branch(nodes_[node], [&](const Factors& branch) {
        for (const Index item : branch.children) visit(subject_of(item));
      });
    };
    for (Index node = 0; node < last_user.size(); ++node) {
      for_each_child(node, [&](Index child) { last_user[child] = node; });
      effort_.spend(2);
    }
    for (Index node = 0; node < nodes_.size(); ++node) {
      for_each_branch(nodes_[node], [&](const Factors& branch) {
        const Number value = ring_.with_marked(
            ring_.with_free(product_of(branch.children), branch.free), branch.marked);
        branch.subtracted ? values_[node] -= value : values_[node] += value;
        effort_.spend(2);
      });
      if (last_user.empty()) continue;
      for_each_child(node, [&](Index child) {
        if (last_user[child] == node) std::exchange(values_[child], 0);
      });
    }
  }

  /// A node's context is what its value is multiplied by on all ways up to the root.
  std::vector<Number> backwards(std::size_t width) {
    std::vector<Number> parts(width);
    const auto give = [&](Index item, const Number& part) {
      if (subject_of(item) < width) parts[subject_of(item)] += part;
    };
    contexts_.resize(nodes_.size());
    contexts_.back() = 1;
    for (Index node = nodes_.size(); node-- > 0;) {
      const Number context = std::exchange(contexts_[node], 0);
      if (context == 0) continue;
      for_each_branch(nodes_[node], [&](const Factors& branch) {
        const Number outer =
            ring_.with_marked(branch.subtracted ? 0 - context : context, branch.marked);
        if (!branch.children.empty())
          pass_down(ring_.with_free(outer, branch.free), branch.children);
        effort_.spend(2 + (branch.free.size() + branch.marked.size()) / 4);
        if (branch.free.empty() && branch.marked.empty()) return;
        const Number unfree = ring_.times(outer, product_of(branch.children));
        if (!branch.free.empty()) ring_.share(unfree, branch.free, give);
        if (branch.marked.empty()) return;
        const Number whole = ring_.with_free(unfree, branch.free);
        for (const Index item : branch.marked) give(item, whole);
      });
    }
    return parts;
  }

  Number product_of(Items children) {
    if (children.size() <= 1)
      return children.empty() ? Number(1) : values_[subject_of(children[0])];
    const std::size_t half = children.size() / 2;
    return ring_.times(product_of(children.first(half)), product_of(children.subspan(half)));
  }

  /// Each child gets the context times the other children.
  void pass_down(const Number& context, Items children) {
    if (children.size() == 1) {
      contexts_[subject_of(children[0])] += context;
      return;
    }
    const Items low = children.first(children.size() / 2), high = children.subspan(low.size());
    pass_down(ring_.times(context, product_of(high)), low);
    pass_down(ring_.times(context, product_of(low)), high);
  }

  const FlatLists<Index>& nodes_;
  Ring ring_;
  const Grading& grading_;
  Effort& effort_;
  std::vector<Number> values_, contexts_;
};

}  // namespace

Tally Circuit::tally(const Breakdown& wanted, std::size_t width, const Big& models,
                     Effort& effort) && {
  nodes_.add_list(pending_);
  const Grading grading(wanted, width, models, effort.budget());
  const auto in = [&](auto ring) {
    return Evaluation(nodes_, std::move(ring), grading, effort).tally(width);
  };
  if (grading.has_sizes()) return in(Polynomials(grading, effort));
  if (models >> word_bits == 0) return in(Counts<Word>(effort));
  return models >> 2 * word_bits == 0 ? in(Counts<DoubleWord>(effort)) : in(Counts<Big>(effort));
}

}  // namespace polyclone::components
