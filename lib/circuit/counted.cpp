#include "circuit/counted.hpp"

#include "circuit/evaluation.hpp"
#include "circuit/numbers.hpp"
#include "circuit/rings.hpp"

namespace polyclone {

CountedCircuit::CountedCircuit(Circuit circuit, std::size_t width, Sink& sink)
    : circuit_(std::move(circuit)), width_(width) {
  using namespace nnf;
  Progress unwatched;
  Effort effort(sink, unwatched);
  Counts<Big> ring(effort);
  counts_ = Evaluation(circuit_, ring, true, sink).values();
  const auto for_all_branches = [&](auto visit) {
    for (Index node = 0; node < circuit_.size(); ++node) {
      for_each_branch(circuit_[node], [&](const Factors& branch) { visit(node, branch); });
      sink.poll(1 + circuit_[node].size() / 4);
    }
  };
  parents_ = FlatLists<Index>::grouped(circuit_.size(), [&](auto add) {
    for_all_branches([&](Index node, const Factors& branch) {
      for (const Index item : branch.children) add(subject_of(item), node);
    });
  });
  losers_ = FlatLists<Index>::grouped(2 * width, [&](auto add) {
    for_all_branches([&](Index node, const Factors& branch) {
      for (const Index item : branch.literals) add((~literal_of(item)).code(), node);
      for (const Index item : branch.free) {
        for (const bool value : {false, true}) add(Literal(subject_of(item), value).code(), node);
      }
    });
  });
}

Big CountedCircuit::count(const Assignment& fixed, Sink& sink) const {
  using namespace nnf;
  BitRow due = empty_row(circuit_.size());
  for (const bool value : {false, true}) {
    for (const Index variable : ones(fixed.side(value))) {
      for (const Index node : losers_[Literal(variable, value).code()]) set(due, node);
    }
  }
  // By node: its place among the changed counts, from 1.
  std::vector<Index> places(circuit_.size());
  std::vector<Big> changed;
  const auto count_of = [&](Index node) -> const Big& {
    return places[node] != 0 ? changed[places[node] - 1] : counts_[node];
  };
  const auto is_refused = [&](Index item) { return fixed.holds(~literal_of(item)); };
  const auto is_open = [&](Index item) { return !fixed.fixes(subject_of(item)); };
  for (std::size_t word = 0; word < due.size(); ++word) {
    for (; due[word] != 0; due[word] &= due[word] - 1) {
      const Index node = word * word_bits + lowest(due[word]);
      Big sum = 0;
      for_each_branch(circuit_[node], [&](const Factors& branch) {
        if (std::ranges::any_of(branch.literals, is_refused)) return;
        Big models = branch.children.empty() ? Big(1) : count_of(subject_of(branch.children[0]));
        for (std::size_t at = 1; at < branch.children.size(); ++at)
          models *= count_of(subject_of(branch.children[at]));
        sum += models <<= std::ranges::count_if(branch.free, is_open);
      });
      sink.poll(4 + circuit_[node].size() / 4 + sum.backend().size());
      changed.push_back(std::move(sum));
      places[node] = changed.size();
      for (const Index parent : parents_[node]) set(due, parent);
    }
  }
  return count_of(circuit_.root());
}

/// A rank in a sum falls in one branch. In a product it is a number with one digit for each factor.
void CountedCircuit::select(std::span<const Big> ranks, Sink& sink) const {
  using namespace nnf;
  Progress unwatched;
  Effort effort(sink, unwatched);
  std::vector<std::pair<Index, Big>> due;
  for (const Big& wanted : ranks) {
    BitRow model = empty_row(width_);
    for (due.emplace_back(circuit_.root(), wanted); !due.empty();) {
      Items rest = circuit_[due.back().first];
      Big rank = std::move(due.back().second);
      due.pop_back();
      Factors branch = take_branch(rest);
      for (; !rest.empty(); branch = take_branch(rest)) {
        Big models = 1;
        for (const Index item : branch.children) models *= counts_[subject_of(item)];
        models <<= branch.free.size();
        if (rank < models) break;
        rank -= models;
      }
      for (const Index item : branch.literals) {
        if (literal_of(item).value()) set(model, literal_of(item).variable());
      }
      for (std::size_t at = 0; at < branch.free.size(); ++at) {
        if (bit_test(rank, at)) set(model, subject_of(branch.free[at]));
      }
      rank >>= branch.free.size();
      for (std::size_t at = 0; at < branch.children.size(); ++at) {
        const Index node = subject_of(branch.children[at]);
        due.emplace_back(node, at + 1 == branch.children.size()
                                   ? rank
                                   : take_digit(rank, counts_[node], effort));
      }
      effort.spend(8 + branch.literals.size() / 4);
    }
    sink.emit_bits(model);
  }
}

}  // namespace polyclone
