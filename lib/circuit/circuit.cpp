#include "circuit/circuit.hpp"

namespace polyclone {

/// Short products let a change reach the root in few steps, and a rank be divided in few.
void Circuit::add_product(std::vector<Index>& children) {
  constexpr std::size_t longest = 4;
  while (children.size() > longest) {
    std::size_t groups = 0;
    for (std::size_t first = 0; first < children.size(); first += longest) {
      const std::size_t start = pending(), last = std::min(first + longest, children.size());
      for (std::size_t at = first; at < last; ++at) add_child(children[at]);
      end_branch();
      children[groups++] = end_node(start);
    }
    children.resize(groups);
  }
  for (const Index node : children) add_child(node);
}

bool Circuit::add_restricted(const Circuit& other, const Assignment& fixed, std::size_t width,
                             Sink& sink) {
  using namespace nnf;
  BitRow alive = empty_row(other.size()), needed = alive;
  const auto is_alive = [&](const Factors& branch) {
    return std::ranges::all_of(branch.children,
                               [&](Index item) { return test(alive, subject_of(item)); }) &&
           std::ranges::none_of(branch.literals, [&](Index item) {
             return literal_of(item).variable() < width && fixed.holds(~literal_of(item));
           });
  };
  const auto for_each_live_branch = [&](Index node, auto visit) {
    sink.poll(1 + other[node].size() / 4);
    for_each_branch(other[node], [&](const Factors& branch) {
      if (is_alive(branch)) visit(branch);
    });
  };
  for (Index node = 0; node < other.size(); ++node)
    for_each_live_branch(node, [&](const Factors& /*branch*/) { set(alive, node); });
  if (!test(alive, other.root())) return false;
  set(needed, other.root());
  for (Index node = other.size(); node-- > 0;) {
    if (!test(needed, node)) continue;
    for_each_live_branch(node, [&](const Factors& branch) {
      for (const Index item : branch.children) set(needed, subject_of(item));
    });
  }

  std::vector<Index> numbers(other.size()), children;
  std::vector<Literal> settled;
  for (const Index node : ones(needed)) {
    const std::size_t start = pending();
    for_each_live_branch(node, [&](const Factors& branch) {
      children.clear();
      settled.clear();
      for (const Index item : branch.children) children.push_back(numbers[subject_of(item)]);
      add_product(children);
      for (const Index item : branch.free) {
        const Index variable = subject_of(item);
        if (variable >= width) continue;
        if (!fixed.fixes(variable)) add_free(variable);
        if (fixed.fixes(variable)) settled.emplace_back(variable, test(fixed.ones, variable));
      }
      for (const Index item : branch.literals) {
        if (literal_of(item).variable() < width) pending_.push_back(item);
      }
      end_branch({}, settled);
    });
    numbers[node] = end_node(start);
  }
  add_child(root());
  return true;
}

Circuit Circuit::restricted(const Assignment& fixed, std::size_t width, Sink& sink) const {
  Circuit part;
  if (part.add_restricted(*this, fixed, width, sink)) part.end_branch();
  part.end_node(0);
  return part;
}

Assignment Circuit::forced(std::size_t width) const {
  Assignment seen(width);
  for (const Index item : nodes_.items()) {
    const Index kind = item & low_bits(nnf::kind_bits);
    if (kind == nnf::literal) seen.add(nnf::literal_of(item));
    if (kind != nnf::free) continue;
    for (const bool value : {false, true}) seen.add({nnf::subject_of(item), value});
  }
  Assignment only = seen;
  for (const bool value : {false, true}) subtract(only.side(value), seen.side(!value));
  return only;
}

}  // namespace polyclone
