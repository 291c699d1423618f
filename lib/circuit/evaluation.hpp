#pragma once

#include "circuit/circuit.hpp"

namespace polyclone::nnf {

/// A circuit in any semiring. One pass forwards gives its value, and one backwards the part of each
/// variable. The ring has a `Number` with `+=`, and:
///
///   one(), times(a, b)
///   with_literals(number, items), with_free(number, items)   multiply by what those contribute
///   share(number, items, give)   gives each free variable its part of `with_free` at one value
template <class Ring>
class Evaluation {
 public:
  using Number = typename Ring::Number;

  /// Unless it `keeps` them, values are let go after their last use.
  Evaluation(const Circuit& circuit, Ring& ring, bool keeps, Sink& sink)
      : circuit_(circuit), ring_(ring), sink_(sink), values_(circuit.size()) {
    std::vector<Index> last_user(keeps ? 0 : circuit.size());
    for (Index node = 0; node < last_user.size(); ++node)
      for_each_child(node, [&](Index child) { last_user[child] = node; });
    for (Index node = 0; node < circuit.size(); ++node) {
      for_each_branch(circuit[node], [&](const Factors& branch) {
        add(values_[node], value_of(branch), branch.subtracted);
      });
      if (keeps) continue;
      for_each_child(node, [&](Index child) {
        if (last_user[child] == node) std::exchange(values_[child], Number());
      });
    }
  }

  const Number& root() const { return values_.back(); }
  // These need the values to be kept.
  std::vector<Number> values() && { return std::move(values_); }
  const Number& operator[](Index node) const { return values_[node]; }
  Number value_of(const Factors& branch) const {
    sink_.poll(2 + branch.literals.size() / 4);
    return ring_.with_literals(ring_.with_free(product_of(branch.children), branch.free),
                               branch.literals);
  }

  /// For each of the first variables, the part of the root's value in which it has `value`. A
  /// node's context is what its value is multiplied by on all ways up to the root.
  std::vector<Number> parts(std::size_t width, bool value) {
    std::vector<Number> by_variable(width);
    const auto give = [&](Index variable, const Number& part) {
      if (variable < width) by_variable[variable] += part;
    };
    contexts_.assign(circuit_.size(), Number());
    contexts_.back() = ring_.one();
    for (Index node = circuit_.size(); node-- > 0;) {
      const Number context = std::exchange(contexts_[node], Number());
      if (context == Number()) continue;
      for_each_branch(circuit_[node], [&](const Factors& branch) {
        Number outer{};
        add(outer, ring_.with_literals(context, branch.literals), branch.subtracted);
        if (!branch.children.empty())
          pass_down(ring_.with_free(outer, branch.free), branch.children);
        sink_.poll(2 + (branch.free.size() + branch.literals.size()) / 4);
        if (branch.free.empty() && branch.literals.empty()) return;
        const Number unfree = ring_.times(outer, product_of(branch.children));
        if (!branch.free.empty()) ring_.share(unfree, branch.free, give);
        if (branch.literals.empty()) return;
        const Number whole = ring_.with_free(unfree, branch.free);
        for (const Index item : branch.literals) {
          if (literal_of(item).value() == value) give(literal_of(item).variable(), whole);
        }
      });
    }
    return by_variable;
  }

 private:
  static void add(Number& sum, const Number& term, bool subtracted) {
    if constexpr (requires { sum -= term; }) {
      if (subtracted) return void(sum -= term);
    }
    sum += term;
  }

  template <class Visit>
  void for_each_child(Index node, Visit visit) const {
    sink_.poll(2);
    for_each_branch(circuit_[node], [&](const Factors& branch) {
      for (const Index item : branch.children) visit(subject_of(item));
    });
  }

  Number product_of(Items children) const {
    if (children.size() <= 1)
      return children.empty() ? ring_.one() : values_[subject_of(children[0])];
    const std::size_t half = children.size() / 2;
    return ring_.times(product_of(children.first(half)), product_of(children.subspan(half)));
  }

  /// Each child gets the context times the other children.
  void pass_down(const Number& context, Items children) {
    if (children.size() == 1) return void(contexts_[subject_of(children[0])] += context);
    const Items low = children.first(children.size() / 2), high = children.subspan(low.size());
    pass_down(ring_.times(context, product_of(high)), low);
    pass_down(ring_.times(context, product_of(low)), high);
  }

  const Circuit& circuit_;
  Ring& ring_;
  Sink& sink_;
  std::vector<Number> values_, contexts_;
};

}  // namespace polyclone::nnf
