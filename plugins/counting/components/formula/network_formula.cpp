#include "network_formula.hpp"

#include <array>

namespace polyclone::components {
namespace {

/// The links are closed, because choices that go together in pairs extend to a model.
ImplicationGraph links_between_choices(const Network& network, const NetworkCoding& coding,
                                       Sink& sink) {
  const std::size_t width = coding.variables(), choices = network.value_of_choice.size();
  std::vector<Index> choice_of(2 * width, no_index);
  for (Index choice = 0; choice < choices; ++choice)
    choice_of[coding.literal_of(choice).code()] = choice;

  ImplicationGraph links{width, SetFamily(width), SetFamily(width)};
  std::array forced{empty_row(width), empty_row(width)};
  for (const Index choice : choice_of) {
    for (BitRow& row : forced) clear(row);
    if (choice != no_index) {
      BitRow excluded = copy_of(network.supports[{&choice, 1}]);
      complement(excluded, choices);
      for (const Index other : ones(excluded)) {
        const Literal literal = ~coding.literal_of(other);
        set(forced[literal.value()], literal.variable());
      }
    }
    links.forced_zeros.add_bits(forced[0]);
    links.forced_ones.add_bits(forced[1]);
    sink.poll(8 + choices / 8);
  }
  return links;
}

/// One clause for each set of `size` + 1 choices that no model makes, while each part of it is
/// made.
void add_exclusions(Formula& formula, const Network& network, const NetworkCoding& coding,
                    std::size_t size, Sink& sink) {
  const std::size_t choices = network.value_of_choice.size();
  if (size >= choices) return;
  std::vector<Index> chosen = all_below(size), fewer;
  std::vector<Literal> clause;
  BitRow excluded;
  do {
    const ConstBits supported = network.supports[chosen];
    sink.poll(1 + size * supported.size() / 4);
    if (!any(supported)) continue;
    excluded.assign(supported.begin(), supported.end());
    complement(excluded, choices);
    for (const Index left_out : chosen) {
      fewer = chosen;
      std::erase(fewer, left_out);
      intersect(excluded, network.supports[fewer]);
    }
    for (const Index last : ones(excluded)) {
      if (last < chosen.back()) continue;
      clause.clear();
      for (const Index choice : chosen) clause.push_back(~coding.literal_of(choice));
      clause.push_back(~coding.literal_of(last));
      formula.clauses.add_list(clause);
      sink.poll(size);
    }
  } while (next_subset(chosen, choices));
}

}  // namespace

NetworkCoding::NetworkCoding(const Network& network) : network_(network) {
  for (Index node = 0; node < network.nodes(); ++node) {
    const Index choices = network.starts[node + 1] - network.starts[node];
    if (choices == 2) literals_.emplace_back(variables_, false);
    while (literals_.size() < network.starts[node + 1]) literals_.emplace_back(variables_++, true);
  }
}

bool NetworkCoding::lower(const Assignment& fixed, Assignment& values) const {
  for (const bool chosen : {false, true}) {
    for (const Index variable : ones(fixed.side(chosen))) {
      const Index node = network_.node_of_column[variable / network_.domain];
      Index choice = network_.starts[node];
      const Index end = network_.starts[node + 1];
      while (choice < end && network_.value_of_choice[choice] != variable % network_.domain)
        ++choice;
      if (choice < end) {
        values.add(chosen ? literals_[choice] : ~literals_[choice]);
      } else if (chosen) {
        return false;
      }
    }
  }
  return true;
}

Vector NetworkCoding::raise(ConstBits model) const {
  Vector values;
  values.reserve(network_.width);
  for (const Index node : network_.node_of_column) {
    Index choice = network_.starts[node];
    while (test(model, literals_[choice].variable()) != literals_[choice].value()) ++choice;
    values.push_back(network_.value_of_choice[choice]);
  }
  return values;
}

void add_network(Formula& formula, const Network& network, Sink& sink) {
  const NetworkCoding coding(network);
  formula.width = formula.counted = coding.variables();
  formula.units = Assignment(formula.width);
  formula.own_links = links_between_choices(network, coding, sink);
  std::vector<Literal> clause;
  for (Index node = 0; node < network.nodes(); ++node) {
    clause.clear();
    for (Index choice = network.starts[node]; choice < network.starts[node + 1]; ++choice) {
      clause.push_back(coding.literal_of(choice));
    }
    if (clause.size() == 1) formula.units.add(clause[0]);
    if (clause.size() > 2) formula.clauses.add_list(clause);
  }
  for (std::size_t size = 2; size < network.supports.scope(); ++size) {
    add_exclusions(formula, network, coding, size, sink);
  }
}

}  // namespace polyclone::components
