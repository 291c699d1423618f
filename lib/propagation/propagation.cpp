#include "propagation/propagation.hpp"

#include <algorithm>

namespace polyclone {

bool Propagation::fix(const Assignment& fixed, const Budget& budget) {
  return fix(literals_of(fixed), budget);
}

bool Propagation::admits(const Assignment& fixed, const Budget& budget) {
  return admits(literals_of(fixed), budget);
}

bool Propagation::admits(std::span<const Literal> literals, const Budget& budget) {
  if (!extend(literals, frequency_ && !rare_is_final_, budget)) return false;
  backtrack(level() - 1);
  return true;
}

std::optional<Assignment> Propagation::after(const Assignment& fixed, const Budget& budget) {
  if (!fix(fixed, budget)) return std::nullopt;
  Assignment all = known_;
  backtrack(level() - 1);
  return all;
}

std::span<const Literal> Propagation::literals_of(const Assignment& fixed) {
  literals_.clear();
  for (const bool value : {false, true}) {
    for (const Index variable : ones(fixed.side(value))) literals_.emplace_back(variable, value);
  }
  return literals_;
}

bool Propagation::extend(std::span<const Literal> literals, bool infer, const Budget& budget) {
  levels_.push_back({trail_.size(), decisions_.size(), steps_});
  work_ = 0;
  try {
    if (settle(literals, infer, budget)) return true;
  } catch (...) {
    backtrack(level() - 1);
    throw;
  }
  backtrack(level() - 1);
  return false;
}

bool Propagation::settle(std::span<const Literal> literals, bool infer, const Budget& budget) {
  for (const Literal literal : literals) {
    if (known_.holds(literal)) continue;
    if (known_.holds(~literal)) return false;
    decisions_.push_back(literal);
    learn(literal);
  }
  const auto fresh = decisions().subspan(levels_.back().decisions);
  if (steps_ == 0 || !fresh.empty()) {
    const Step step{steps_++, fresh, infer, budget};
    if (!absorb(step) || clashed_) return false;
  }
  return !frequency_ || keep_frequent(infer, budget);
}

/// Rules out the variables that too few rows hold. The target may then force others, and so on.
bool Propagation::keep_frequent(bool infer, const Budget& budget) {
  const bool value = frequency_->value();
  frequency_->open_level();
  for (std::size_t seen = levels_.back().changes;;) {
    for (; seen < trail_.size(); ++seen) {
      if (trail_[seen].value != value) continue;
      for (const Index offset : ones(trail_[seen].bits))
        frequency_->add(trail_[seen].word * word_bits + offset);
    }
    if (support() < frequency_->least()) return false;
    if (!infer || !frequency_->needs_check()) return true;
    find_open(row_);
    spend(frequency_->find_rare(row_, literals_), budget);
    for (const Literal literal : literals_) learn(literal);
    if (literals_.empty() || rare_is_final_) return true;
    if (!absorb({steps_++, literals_, true, budget}) || clashed_) return false;
  }
}

void Propagation::backtrack(std::size_t kept) {
  if (kept >= level()) return;
  const Level start = levels_[kept];
  if (start.steps != steps_) undo(start.steps);
  for (const Change& change : changes_since(kept))
    known_.side(change.value)[change.word] &= ~change.bits;
  trail_.resize(start.changes);
  decisions_.erase(decisions_.begin() + start.decisions, decisions_.end());
  levels_.resize(kept);
  steps_ = start.steps;
  clashed_ = false;
  if (frequency_) frequency_->backtrack(kept);
}

void Propagation::learn(SetView variables, bool value) {
  if (variables.is_list()) {
    for (const Index variable : variables.list()) learn(Literal(variable, value));
    return;
  }
  row_.assign(known_.ones.size(), 0);
  variables.unite_into(row_);
  learn(row_, value);
}

Interval Propagation::narrowed(Interval range, const Measure& measure, std::size_t earlier) const {
  if (measure.empty()) return range;
  for (const auto& [bits, word, value] : changes_since(earlier)) {
    for (const Index offset : ones(bits))
      range = range.with(measure[word * word_bits + offset], value);
  }
  return range;
}

void Propagation::find_open(BitRow& row) const {
  row.resize(known_.ones.size());
  for (std::size_t at = 0; at < row.size(); ++at) row[at] = ~(known_.ones[at] | known_.zeros[at]);
  if (variables_ % word_bits != 0) row.back() &= low_bits(variables_ % word_bits);
}

void Propagation::measure(const Supports& supports, const Budget& budget, bool nothing_follows) {
  frequency_.emplace(supports, budget);
  rare_is_final_ = nothing_follows;
  trial_.reset();
}

std::span<const Literal> Propagation::reason(Literal literal, const Budget& budget) {
  const auto change = std::ranges::find_if(trail_, [&](const Change& made) {
    return made.word == literal.variable() / word_bits &&
           (made.bits & bit(literal.variable())) != 0;
  });
  const auto later = std::ranges::upper_bound(
      levels_, static_cast<std::size_t>(change - trail_.begin()), {}, &Level::changes);
  const auto before = later == levels_.end() ? decisions() : decisions().first(later->decisions);
  if (std::ranges::find(before, literal) != before.end()) {
    suspects_.assign(1, literal);
    return suspects_;
  }
  suspects_.assign(1, ~literal);
  suspects_.insert(suspects_.end(), before.begin(), before.end());
  return shrink(1, budget).subspan(1);
}

std::span<const Literal> Propagation::conflict(std::span<const Literal> refused,
                                               const Budget& budget) {
  suspects_ = decisions_;
  suspects_.insert(suspects_.end(), refused.begin(), refused.end());
  return shrink(0, budget);
}

/// No model has all the suspects. The shortest start of them that is refused ends in one that is
/// needed, which moves to the front; and so on, until the front is refused alone. That takes about
/// k log n trials for k of n, as in Junker's QuickXplain, and prefers early decisions.
std::span<const Literal> Propagation::shrink(std::size_t kept, const Budget& budget) {
  if (!trial_) {
    trial_ = copy();
    trial_->backtrack(0);
  }
  if (frequency_) trial_->require_support(frequency_->least());
  if (trial_->level() == 0 && !trial_->fix(std::span<const Literal>(), budget))
    return std::span(suspects_).first(kept);

  std::size_t refused = suspects_.size();
  while (kept < refused && trial_->admits(std::span(suspects_).first(kept), budget)) {
    for (std::size_t admitted = kept; admitted + 1 < refused;) {
      const std::size_t middle = (admitted + refused) / 2;
      (trial_->admits(std::span(suspects_).first(middle), budget) ? admitted : refused) = middle;
    }
    const auto begin = suspects_.begin();
    std::rotate(begin + kept++, begin + (refused - 1), begin + refused);
  }
  return std::span(suspects_).first(kept);
}

}  // namespace polyclone
