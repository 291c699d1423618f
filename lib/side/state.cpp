#include "side/state.hpp"

#include "targets/assignment.hpp"

namespace polyclone {

SideState::SideState(std::shared_ptr<const Side> side)
    : side_(std::move(side)), width_(side_->width()), values_(side_->variables() + 1) {
  BitRow named = empty_row(width_);
  for (Index sum = 0; sum < side_->size(); ++sum) {
    Standing standing{-side_->least(sum), side_->least(sum), 1, side_->gate(sum)};
    for (const auto [factor, literal] : side_->sum(sum)) {
      standing.slack += factor;
      standing.largest = std::max(standing.largest, factor);
      if (!is_own(literal)) set(named, std::abs(literal) - 1);
    }
    standings_.push_back(standing);
  }
  auto lists = FlatLists<Occurrence>::grouped(2 * side_->variables(), [&](auto add) {
    for (Index sum = 0; sum < side_->size(); ++sum) {
      for (const auto [factor, literal] : side_->sum(sum))
        add(Literal::from_dimacs(literal).code(), {sum, factor});
    }
  });
  index_ = std::make_shared<Occurrences>(Occurrences{std::move(lists), std::move(named)});
}

std::span<const SideState::Occurrence> SideState::occurrences(int literal) const {
  return index_->lists[Literal::from_dimacs(literal).code()];
}

void SideState::put(int literal) {
  values_[std::abs(literal)] = literal > 0 ? 1 : -1;
  trail_.push_back(literal);
  for (const auto [sum, factor] : occurrences(literal)) standings_[sum].missing -= factor;
  for (const auto [sum, factor] : occurrences(-literal)) standings_[sum].slack -= factor;
}

void SideState::undo(std::size_t kept) {
  for (; trail_.size() > kept; trail_.pop_back()) {
    const int literal = trail_.back();
    values_[std::abs(literal)] = 0;
    for (const auto [sum, factor] : occurrences(literal)) standings_[sum].missing += factor;
    for (const auto [sum, factor] : occurrences(-literal)) standings_[sum].slack += factor;
  }
}

inline bool SideState::check(std::size_t sum) {
  const Standing& standing = standings_[sum];
  if (standing.missing <= 0 || standing.slack >= standing.largest) return true;
  if (standing.slack < 0) return false;
  for (const auto [factor, literal] : side_->sum(sum)) {
    if (factor <= standing.slack) break;
    if (truth(literal) == 0) put(literal);
  }
  return true;
}

bool SideState::propagate(std::size_t from) {
  for (; from < trail_.size(); ++from) {
    for (const Occurrence& occurrence : occurrences(-trail_[from])) {
      if (!check(occurrence.sum)) return false;
    }
  }
  return true;
}

bool SideState::start() {
  for (std::size_t sum = 0; sum < standings_.size(); ++sum) {
    if (!check(sum)) return false;
  }
  return propagate(0);
}

bool SideState::assign(int literal) {
  if (truth(literal) != 0) return truth(literal) > 0;
  put(literal);
  return propagate(trail_.size() - 1);
}

/// In the sum itself, or else in a sum that open variables of the constraints' own link to it.
int SideState::open_literal_near(std::size_t sum) {
  queue_.assign(1, sum);
  while (!queue_.empty()) {
    const auto addends = side_->sum(queue_.back());
    queue_.pop_back();
    for (const Addend& addend : addends) {
      if (!is_own(addend.literal) && truth(addend.literal) == 0) return addend.literal;
    }
    for (const auto [factor, own] : addends) {
      if (truth(own) != 0 || test(visited_, std::abs(own) - 1 - width_)) continue;
      set(visited_, std::abs(own) - 1 - width_);
      for (const int literal : {own, -own}) {
        for (const Occurrence& other : occurrences(literal)) {
          if (standings_[other.sum].missing > 0) queue_.push_back(other.sum);
        }
      }
    }
  }
  undecided_ = true;
  return 0;
}

int SideState::doubt() {
  undecided_ = false;
  std::size_t tightest = 0;
  Weight fewest = Interval::endless;
  for (std::size_t sum = 0; sum < standings_.size() && fewest > 1; ++sum) {
    if (missing(sum) <= 0) continue;
    const auto [slack, lacking, largest, gate] = standings_[sum];
    if (const Weight spare = largest == 1 ? slack : slack / largest; spare < fewest)
      fewest = spare, tightest = sum;
  }
  if (fewest == Interval::endless) return 0;
  visited_.assign(words_for(side_->variables() - width_), 0);
  int literal = open_literal_near(tightest);
  for (std::size_t sum = 0; literal == 0 && sum < standings_.size(); ++sum) {
    if (missing(sum) > 0) literal = open_literal_near(sum);
  }
  return literal;
}

bool SideState::may_hold(const Budget& budget) {
  if (side_->variables() == width_ || doubt() != 0 || !undecided_) return true;
  if (!sat_) {
    sat_ = std::make_unique<Sat>();
    side_->write(width_, [&](std::span<const int> clause) { sat_->add(clause); });
  }
  return sat_->solve(trail_, [&] { budget.check(); });
}

bool SideState::admits(SetView model, const Budget& budget) {
  const std::size_t before = trail_.size();
  bool fits = true;
  for (const Index variable : ones(named()))
    fits = fits && assign(Literal(variable, model.contains(variable)).dimacs());
  fits = fits && may_hold(budget);
  undo(before);
  return fits;
}

}  // namespace polyclone
