// Branches on the shown variables until none is in an unsatisfied clause. If the hidden ones can
// then be completed, the shown ones that are still open are free.
//
// Unit propagation is the test, and for Horn and dual Horn formulas it is exact. For others it lets
// dead ends through, most of them shallow. Only when those have cost about as much as a SAT call is
// CaDiCaL asked, with the decisions as assumptions. Its proof tells how far to go back, and its
// model shows the way on. It is never given a clause beyond the formula's.
#include "formula_search.hpp"

#include "first_value.hpp"
#include "free_values.hpp"
#include "residue.hpp"
#include "sat/sat.hpp"
#include "targets/tractable.hpp"

namespace polyclone::flashlight {
namespace {

class FormulaSearch final : public Search {
 public:
  explicit FormulaSearch(const Job& job)
      : in_order_(job.goal.first_value.has_value()),
        first_value_(first_value_for(job)),
        decided_by_units_(is_decided_by_units(std::get<Cnf>(job.target))),
        sizes_(job.measure),
        cnf_(std::get<Cnf>(job.target), in_order_, job.budget) {}

  void list(const Assignment& fixed, Sink& sink) const override;

  Split split(const Assignment& fixed, const Budget& /*budget*/) const override {
    Residue residue(cnf_, sizes_);
    if (!residue.start(fixed) || residue.open_shown() == 0) return {};
    Index word = 0, rank = residue.pick(word);
    if (rank >= cnf_.shown) rank = first(residue.open());
    Split split{{Literal(cnf_.variable_at[rank], true)}};
    const std::size_t mark = residue.mark();
    for (const bool value : {true, false}) {
      split.weights.push_back(residue.assume({rank, value}) ? weight_of(residue) : 0);
      residue.undo(mark);
    }
    return split;
  }

 private:
  class Run;

  /// The shown variables bear their share of what the clauses take.
  double weight_of(const Residue& residue) const {
    const std::size_t open = std::max<std::size_t>(popcount(residue.open()), 1);
    return Split::doubled(residue.open_shown() * (open - std::min(open, residue.lost_bits())) /
                          open);
  }

  bool in_order_, first_value_, decided_by_units_;
  Measure sizes_;
  RankedCnf cnf_;
};

/// It keeps its own stack, since the hidden variables may be many more than the columns.
class FormulaSearch::Run {
 public:
  Run(const FormulaSearch& search, const Assignment& fixed, Sink& sink)
      : search_(search),
        cnf_(search.cnf_),
        fixed_(fixed),
        sink_(sink),
        residue_(cnf_, search.sizes_),
        free_values_(search.sizes_, search.first_value_, sink),
        phases_(cnf_.rank_of.size(), search.first_value_) {}

  void run() {
    if (!residue_.start(fixed_)) return;
    do {
      descend();
    } while (turn());
  }

 private:
  struct Decision {
    Literal literal;
    bool is_second;
    /// No word before this has a rank to branch on.
    Index word;
    std::size_t mark;
  };

  /// Until a conflict, or some models.
  void descend() {
    while (residue_.range().meets(sink_.bounds().weight) && may_have_model()) {
      Index word = decisions_.empty() ? 0 : decisions_.back().word;
      const Index rank = next_rank(word);
      if (rank == no_index) return emit();
      const bool ordered = search_.in_order_ && rank < cnf_.shown;
      decisions_.push_back({Literal(rank, ordered ? search_.first_value_ : phases_[rank]), false,
                            word, residue_.mark()});
      if (!take_decision()) return;
    }
  }

  /// Goes to the next branch that has no conflict. False if there is none.
  bool turn() {
    while (!decisions_.empty()) {
      Decision& last = decisions_.back();
      if (last.is_second) {
        decisions_.pop_back();
        continue;
      }
      residue_.undo(last.mark);
      last = {~last.literal, true, last.word, last.mark};
      if (take_decision()) return true;
    }
    return false;
  }

  bool take_decision() {
    const std::size_t before = residue_.work();
    const bool consistent = residue_.assume(decisions_.back().literal);
    sink_.poll(residue_.work() - before);
    met_conflict_ = met_conflict_ || !consistent;
    return consistent;
  }

  /// `no_index` when every way to fill in the open shown variables is a model.
  Index next_rank(Index& word) {
    const Index rank = residue_.pick(word);
    if (rank >= cnf_.shown) return search_.decided_by_units_ ? no_index : rank;
    if (!search_.in_order_) return rank;
    const Index from = decisions_.empty() ? 0 : decisions_.back().literal.variable() / word_bits;
    return from * word_bits + first(residue_.open().subspan(from));
  }

  void emit() {
    // One completion is enough, and is likely to serve again.
    std::size_t mark = residue_.mark();
    for (; !decisions_.empty() && decisions_.back().literal.variable() >= cnf_.shown;
         decisions_.pop_back())
      mark = decisions_.back().mark;
    for (const Literal literal : residue_.values_since(mark))
      phases_[literal.variable()] = literal.value();
    note_progress();
    if (free_values_.tally(residue_.open_shown(), residue_.range())) return;
    free_.clear();
    for (const Index rank : ones(residue_.open())) {
      if (rank >= cnf_.shown) break;
      free_.push_back(cnf_.variable_at[rank]);
    }
    free_values_.emit(residue_.model(), free_, residue_.range());
  }

  void note_progress() {
    met_conflict_ = false;
    work_at_progress_ = residue_.work();
  }

  /// On false, the decisions that had no part in the refutation are gone.
  bool may_have_model() {
    const std::size_t patience = (1 << 14) + 4 * cnf_.clauses.items().size();
    if (search_.decided_by_units_ || !met_conflict_ ||
        residue_.work() - work_at_progress_ < patience)
      return true;

    Sat& sat = solver();
    assumptions_.clear();
    for (const Decision& decision : decisions_) assumptions_.push_back(decision.literal.dimacs());
    if (!sat.solve(assumptions_, [&] { sink_.poll(1024); })) {
      while (!decisions_.empty() && !sat.failed(decisions_.back().literal.dimacs()))
        decisions_.pop_back();
      return false;
    }
    for (const Index rank : ones(residue_.open()))
      phases_[rank] = sat.value(Literal(rank, true).dimacs());
    note_progress();
    return true;
  }

  /// CaDiCaL keeps its best learnt clauses for good, so it is replaced from time to time.
  Sat& solver() {
    constexpr std::size_t calls_per_solver = 1 << 18;
    if (calls_++ % calls_per_solver != 0) return *sat_;
    sat_ = std::make_unique<Sat>(search_.first_value_);
    std::vector<int> numbers;
    for (Index clause = 0; clause < cnf_.clauses.size(); ++clause) {
      numbers.clear();
      for (const Literal literal : cnf_.clauses[clause]) numbers.push_back(literal.dimacs());
      sat_->add(numbers);
      sink_.poll(16 * numbers.size());
    }
    for (const bool value : {false, true}) {
      for (const Index variable : ones(fixed_.side(value)))
        sat_->add(std::array{Literal(cnf_.rank_of[variable], value).dimacs()});
    }
    return *sat_;
  }

  const FormulaSearch& search_;
  const RankedCnf& cnf_;
  const Assignment& fixed_;
  Sink& sink_;
  Residue residue_;
  FreeValues free_values_;
  std::vector<Decision> decisions_;
  /// By rank, the value to try first.
  std::vector<bool> phases_;
  std::vector<Index> free_;

  std::unique_ptr<Sat> sat_;
  std::vector<int> assumptions_;
  std::size_t calls_ = 0, work_at_progress_ = 0;
  bool met_conflict_ = false;
};

void FormulaSearch::list(const Assignment& fixed, Sink& sink) const {
  Run(*this, fixed, sink).run();
}

}  // namespace

std::unique_ptr<Search> search_formula(const Job& job) {
  return std::make_unique<FormulaSearch>(job);
}

}  // namespace polyclone::flashlight
