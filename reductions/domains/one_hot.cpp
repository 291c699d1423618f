// Each column takes exactly one value, equal columns take the same, and each smallest set of
// choices that no model makes is ruled out by a clause.
#include "algebra/meter.hpp"
#include "domains/network.hpp"
#include "targets/assignment.hpp"

namespace polyclone {
namespace {

class OneHotWriter {
 public:
  OneHotWriter(const Network& network, const ClauseSink& out, const Budget& budget)
      : network_(network), out_(out), meter_(budget) {}

  void write() {
    for (Column column = 0; column < network_.width; ++column) write_column(column);
    write_conflicts(0);
  }

 private:
  int variable(Column column, unsigned value) const {
    return Literal(column * network_.domain + value, true).dimacs();
  }

  void write(std::span<const int> clause) {
    out_(clause);
    meter_.poll(clause.size());
  }
  void write_pair(int a, int b) { write(std::array{a, b}); }

  void write_column(Column column) {
    const Index node = network_.node_of_column[column];
    const Index start = network_.starts[node], end = network_.starts[node + 1];
    BitRow unused = full_row(network_.domain);
    clause_.clear();
    for (Index choice = start; choice < end; ++choice) {
      reset(unused, network_.value_of_choice[choice]);
      clause_.push_back(variable(column, network_.value_of_choice[choice]));
    }
    for (const Index value : ones(unused)) write(std::array{-variable(column, value)});

    const bool is_copy = start < variable_of_choice_.size();
    if (is_copy) {
      for (Index choice = start; choice < end; ++choice) {
        write_pair(-variable_of_choice_[choice], clause_[choice - start]);
        write_pair(variable_of_choice_[choice], -clause_[choice - start]);
      }
      return;
    }
    variable_of_choice_.insert(variable_of_choice_.end(), clause_.begin(), clause_.end());
    write(clause_);
  }

  /// Extends the chosen set by each choice from `from` on. Two values of one node conflict too.
  void write_conflicts(Index from) {
    const ConstBits supported = network_.supports[chosen_];
    const bool can_grow = chosen_.size() + 1 < network_.supports.scope();
    for (Index choice = from; choice < variable_of_choice_.size(); ++choice) {
      chosen_.push_back(choice);
      if (!test(supported, choice)) {
        if (is_smallest_conflict()) write_chosen();
      } else if (can_grow) {
        write_conflicts(choice + 1);
      }
      chosen_.pop_back();
      meter_.poll(1);
    }
  }

  bool is_smallest_conflict() {
    for (std::size_t left_out = 0; left_out + 1 < chosen_.size(); ++left_out) {
      others_.assign(chosen_.begin(), chosen_.end() - 1);
      others_.erase(others_.begin() + left_out);
      if (!test(network_.supports[others_], chosen_.back())) return false;
    }
    return true;
  }

  void write_chosen() {
    clause_.clear();
    for (const Index choice : chosen_) clause_.push_back(-variable_of_choice_[choice]);
    write(clause_);
  }

  const Network& network_;
  const ClauseSink& out_;
  Meter meter_;
  /// In the first column of the choice's node.
  std::vector<int> variable_of_choice_;
  std::vector<Index> chosen_, others_;
  std::vector<int> clause_;
};

}  // namespace

void network_clauses(const Network& network, const ClauseSink& out, const Budget& budget) {
  OneHotWriter(network, out, budget).write();
}

}  // namespace polyclone
