// A backtrack search on the variables that the constraints are in doubt about. Where none is left,
// the solver's own search takes over. Many constraints are settled only near the leaves, and a step
// here costs as much as hundreds of the solver's models. So a small part goes to the solver at
// once, and its models are filtered. That is a trial: if the part proves large, they are dropped.

#include "side/constrained.hpp"
#include "side/filter.hpp"
#include "side/sacrifice.hpp"
#include "solver/block_store.hpp"
#include "solver/grades.hpp"

namespace polyclone {
namespace {

/// Work is counted in steps of the backtrack search: to start the solver, for the largest trial,
/// and for each result that stepping would have to reach.
constexpr std::ptrdiff_t start_steps = 16, trial_steps = 256, result_steps = 4;
/// So few open variables are not worth starting the solver.
constexpr std::size_t few_open = 3;

class SideSearch final : public Search {
 public:
  SideSearch(std::unique_ptr<Search> search, const Job& job)
      : search_(std::move(search)),
        measure_(job.measure),
        sacrifices_{Sacrifice(*job.side, measure_, false), Sacrifice(*job.side, measure_, true)},
        first_value_(job.goal.first_value),
        tries_(first_value_ || !has_few_cubes(job.side, job.budget)),
        root_(joint_propagation(job, tries_ && job.goal.question == Question::all)),
        measures_support_(root_.target() != nullptr && job.supports != nullptr) {
    if (const Dnf* dnf = std::get_if<Dnf>(&job.target)) trial_models_ += dnf->allowed.total_size();
  }

  void list(const Assignment& fixed, Sink& sink) const override;

  Split split(const Assignment& fixed, const Budget& budget) const override {
    const auto known = JointPropagation(root_).after(fixed, budget);
    return known ? search_->split(*known, budget) : Split();
  }

  std::string_view form() const override { return search_->form(); }

 private:
  class Branching;
  class Trial;

  std::unique_ptr<Search> search_;
  Measure measure_;
  /// By the value that is wanted.
  std::array<Sacrifice, 2> sacrifices_;
  std::optional<bool> first_value_;
  bool tries_;
  JointPropagation root_;
  bool measures_support_;
  /// The most that a trial may list. A step takes longer on more rows.
  std::size_t trial_models_ = 1 << 15;
};

/// Keeps the models that fit, unless there are too many. That does not depend on how they come.
class SideSearch::Trial final : public Consumer {
 public:
  struct TooLarge {};

  Trial(SideState& side, std::size_t most_models, Sink& sink)
      : filter_(side, sink.budget()), most_models_(most_models), sink_(sink) {}

  std::size_t listed() const { return listed_; }
  Block kept() const { return kept_.view(); }

 private:
  void take(const Block& models) override {
    constexpr std::size_t most_cells = 1 << 28;
    listed_ += models.size;
    if (listed_ > most_models_) throw TooLarge();
    for (std::size_t first = 0; first < models.size; first += word_bits) {
      for (const Index at : ones(filter_.passing(models, first))) kept_.add(models, first + at);
      if (kept_.size() * models.width > most_cells) throw TooLarge();
    }
    sink_.poll(models.size);
  }
  void tick() override { sink_.poll(1 << 14); }

  SideFilter filter_;
  std::size_t most_models_, listed_ = 0;
  Sink& sink_;
  BlockStore kept_;
};

class SideSearch::Branching {
 public:
  Branching(const SideSearch& shared, Sink& sink)
      : shared_(shared),
        sink_(sink),
        state_(shared.root_),
        knows_models_(state_.target() != nullptr),
        most_open_(shared.tries_ && !knows_models_ ? SIZE_MAX : 0) {}

  void run(const Assignment& fixed) {
    require_support();
    if (state_.fix(fixed, sink_.budget()))
      visit(state_.narrowed(shared_.measure_.range(), shared_.measure_, 0));
  }

 private:
  void require_support() {
    if (shared_.measures_support_) state_.target()->require_support(sink_.bounds().min_support());
  }

  /// The solver would then list all that beats the best so far by breaking the budget.
  bool seeks_under_budget() {
    const Bounds::Aim aim = sink_.bounds().aim;
    return knows_models_ && sink_.bounds().aims_at_weight() &&
           shared_.sacrifices_[aim == Bounds::Aim::heaviest].least(state_.side()) > 0;
  }

  bool may_reach_weight(Interval range) {
    if (shared_.measure_.empty()) return true;
    const Interval wanted = sink_.bounds().weight;
    const auto& [for_zeros, for_ones] = shared_.sacrifices_;
    return (range.least >= wanted.least ||
            range.most - for_ones.least(state_.side()) >= wanted.least) &&
           (range.most <= wanted.most ||
            range.least + for_zeros.least(state_.side()) <= wanted.most);
  }

  void visit(Interval range) {
    if (!may_reach_weight(range)) return;
    const Assignment& known = state_.known();
    const std::size_t open = state_.variables() - popcount(known.ones) - popcount(known.zeros);
    if (open == 0 && knows_models_) {
      return emit(SetView::of_bits(known.ones, state_.variables()),
                  shared_.measures_support_ ? state_.target()->support() : 0);
    }
    std::optional<Literal> pivot = state_.doubt();
    const bool is_tiny = knows_models_ && open <= few_open;
    if (!pivot && !is_tiny) return hand_over();
    const std::ptrdiff_t steps_before = steps_, failures_before = failures_;
    if (!is_tiny && open <= most_open_ && !seeks_under_budget() && try_whole(open)) return;

    if (!pivot || shared_.first_value_) {
      pivot.emplace(first(known.open(state_.variables())), shared_.first_value_.value_or(false));
    } else if (sink_.bounds().aims_at_weight()) {
      const bool wanted = sink_.bounds().aim == Bounds::Aim::heaviest;
      const int dearest = shared_.sacrifices_[wanted].dearest(state_.side());
      pivot = dearest != 0 ? Literal::from_dimacs(dearest) : Literal(pivot->variable(), wanted);
    }
    for (const Literal literal : {*pivot, ~*pivot}) enter(literal, range);
    // One trial would have been quicker.
    if (shared_.tries_ && failures_ == failures_before && steps_ - steps_before > trial_steps)
      most_open_ = std::max(most_open_, open);
  }

  void enter(Literal literal, Interval range) {
    ++steps_;
    sink_.poll(JointPropagation::step_work);
    require_support();
    const std::size_t level = state_.level();
    if (!state_.fix(literal, sink_.budget())) return;
    visit(state_.narrowed(range, shared_.measure_, level));
    state_.backtrack(level);
  }

  void hand_over() {
    steps_ += start_steps;
    shared_.search_->list(state_.known(), sink_);
    sink_.pop_to(0);
    sink_.set_complemented(false);
  }

  bool try_whole(std::size_t open) {
    Trial trial(state_.side(), shared_.trial_models_, sink_);
    try {
      Sink own(trial, sink_.budget(),
               {.width = state_.variables(),
                .bounds = sink_.bounds(),
                .with_supports = sink_.wants_supports()});
      shared_.search_->list(state_.known(), own);
      own.flush();
    } catch (const Trial::TooLarge&) {
      ++failures_;
      most_open_ = open - 1 - open / 16;
      return false;
    }
    const Block kept = trial.kept();
    for (std::size_t row = 0; row < kept.size; ++row)
      emit(kept.set(row), kept.supports != nullptr ? kept.supports[row] : 0);
    const auto steps = start_steps + static_cast<std::ptrdiff_t>(trial.listed() * trial_steps /
                                                                 shared_.trial_models_);
    steps_ += steps;
    // Where few pass, the constraints are likely to cut more than they cost.
    if (knows_models_ && std::cmp_less(kept.size * result_steps, steps) &&
        kept.size * word_bits < trial.listed())
      most_open_ = open - 1;
    return true;
  }

  void emit(SetView model, Index support) {
    if (sink_.by_weight()) {
      Weight weight = 0;
      model.for_each([&](Index variable) { weight += shared_.measure_[variable]; });
      return sink_.grades()->add(weight, 0, 1);
    }
    if (sink_.wants_supports()) sink_.set_support(support);
    sink_.emit_set(model);
  }

  const SideSearch& shared_;
  Sink& sink_;
  JointPropagation state_;
  /// Whether all that the propagation leaves is an answer.
  bool knows_models_;
  /// A part with more open variables is not tried.
  std::size_t most_open_;
  std::ptrdiff_t steps_ = 0, failures_ = 0;
};

void SideSearch::list(const Assignment& fixed, Sink& sink) const {
  Branching(*this, sink).run(fixed);
}

}  // namespace

std::unique_ptr<Search> constrained(std::unique_ptr<Search> search, const Job& job) {
  return std::make_unique<SideSearch>(std::move(search), job);
}

}  // namespace polyclone
