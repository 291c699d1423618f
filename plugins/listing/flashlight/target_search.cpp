// The propagation is complete, so both values of an open variable have a model. The tree thus has
// two nodes per model, and between two models lie at most 2n steps.
#include "target_search.hpp"

#include "first_value.hpp"
#include "propagation/targets.hpp"

namespace polyclone::flashlight {
namespace {

/// What all runs of a search share.
struct BranchingRules {
  explicit BranchingRules(const Job& job)
      : sizes(job.measure),
        first_value(first_value_for(job)),
        measures_support(job.supports != nullptr) {}

  Measure sizes;
  bool first_value, measures_support;
};

class VariableBranching {
 public:
  VariableBranching(Propagation& state, const BranchingRules& rules, Sink& sink)
      : state_(state), known_(state.known()), rules_(rules), sink_(sink) {}

  void run(const Assignment& fixed) {
    require_support();
    if (state_.fix(fixed, sink_.budget()))
      visit(0, state_.narrowed(rules_.sizes.range(), rules_.sizes, 0));
  }

 private:
  /// A step may take far longer than this many units, and a poll too many costs little.
  static constexpr std::size_t step_work = 256;

  Word open_in(std::size_t word) const {
    return ~(known_.ones[word] | known_.zeros[word]) &
           low_bits(state_.variables() - word * word_bits);
  }
  /// The first word from this one on that has an open variable, or the number of words.
  std::size_t open_word(std::size_t word) const {
    while (word < known_.ones.size() && open_in(word) == 0) ++word;
    return word;
  }

  void require_support() {
    if (rules_.measures_support) state_.require_support(sink_.bounds().min_support());
  }

  void visit(std::size_t word, Interval range) {
    const Interval& bounds = sink_.bounds().weight;
    if (!range.meets(bounds)) return;
    word = open_word(word);
    if (word == known_.ones.size()) return emit();
    if (!rules_.sizes.empty() && (range.least == bounds.most || range.most == bounds.least))
      return fill_up(word, range, range.most == bounds.least);

    const Word open = open_in(word);
    const Index variable = word * word_bits + lowest(open);
    if (std::has_single_bit(open) && !rules_.measures_support && range.lies_within(bounds) &&
        open_word(word + 1) == known_.ones.size())
      return emit_both(variable);
    for (const bool value : {rules_.first_value, !rules_.first_value}) {
      const Literal literal(variable, value);
      if (range.with(rules_.sizes[variable], value).meets(bounds))
        enter({&literal, 1}, word, range);
    }
  }

  void enter(std::span<const Literal> literals, std::size_t word, Interval range) {
    sink_.poll(step_work);
    require_support();
    const std::size_t level = state_.level();
    if (!state_.fix(literals, sink_.budget())) return;
    visit(word, state_.narrowed(range, rules_.sizes, level));
    state_.backtrack(level);
  }

  /// The size is at its bound, which leaves one value for all that is open.
  void fill_up(std::size_t word, Interval range, bool value) {
    rest_.clear();
    for (; word < known_.ones.size(); ++word) {
      for (const Index offset : ones(open_in(word)))
        rest_.emplace_back(word * word_bits + offset, value);
    }
    enter(rest_, word, range);
  }

  void emit() {
    if (sink_.wants_supports()) sink_.set_support(state_.support());
    sink_.emit_bits(known_.ones);
  }

  /// The last open variable needs no step.
  void emit_both(Index variable) {
    if (sink_.counting()) return sink_.tally(2);
    for (const bool value : {rules_.first_value, !rules_.first_value}) {
      const Bits model(sink_.room().words, known_.ones.size());
      assign(model, known_.ones);
      if (value) set(model, variable);
      sink_.commit(1);
    }
  }

  Propagation& state_;
  const Assignment& known_;
  const BranchingRules& rules_;
  Sink& sink_;
  std::vector<Literal> rest_;
};

class TargetSearch final : public Search {
 public:
  explicit TargetSearch(const Job& job)
      : rules_(job), root_(make_propagation(job.target, Use::often, job.budget)) {
    if (rules_.measures_support) {
      measure_support(*root_, job.target, *job.supports, job.budget);
      root_->require_support(job.bounds.min_support());
    }
    root_->fix(std::span<const Literal>(), job.budget);
  }

  void list(const Assignment& fixed, Sink& sink) const override {
    VariableBranching(*root_->copy(), rules_, sink).run(fixed);
  }

  /// Along the first open variables. Each that stays open at most doubles a part.
  Split split(const Assignment& fixed, const Budget& budget) const override {
    constexpr std::size_t most_pivots = 16;
    const auto state = root_->copy();
    const auto open = [&] { return state->known().open(state->variables()); };
    const auto weight_with = [&](Literal literal) {
      return state->fix(literal, budget) ? Split::doubled(popcount(open())) : 0;
    };
    Split split;
    double rest = state->fix(fixed, budget) ? 1 : 0;
    while (rest != 0 && split.pivots.size() < most_pivots && any(open())) {
      const Literal pivot = split.pivots.emplace_back(first(open()), true);
      const std::size_t level = state->level();
      split.weights.push_back(weight_with(pivot));
      state->backtrack(level);
      rest = weight_with(~pivot);
    }
    split.weights.push_back(rest);
    return split;
  }

 private:
  BranchingRules rules_;
  std::unique_ptr<Propagation> root_;
};

}  // namespace

std::unique_ptr<Search> search_target(const Job& job) {
  return std::make_unique<TargetSearch>(job);
}

}  // namespace polyclone::flashlight
