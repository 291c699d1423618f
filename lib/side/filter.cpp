#include "side/filter.hpp"

#include <array>

namespace polyclone {

SideFilter::SideFilter(SideState& state, const Budget& budget)
    : state_(state),
      budget_(budget),
      is_tested_(empty_row(state.side().width())),
      holders_(state.side().width() + 1) {
  std::vector<Addend> open;
  for (std::size_t sum = 0; sum < state.side().size(); ++sum) {
    const Weight missing = state.missing(sum);
    if (missing <= 0) continue;
    open.clear();
    for (const Addend addend : state.side().sum(sum)) {
      if (state.truth(addend.literal) != 0) continue;
      one_by_one_ = state.is_own(addend.literal);
      if (one_by_one_) return;
      open.push_back(addend);
      set(is_tested_, std::abs(addend.literal) - 1);
    }
    if (open.back().factor >= missing) {
      for (const Addend addend : open) clauses_.add(addend.literal);
      clauses_.close();
    } else {
      sums_.add_list(open);
      least_.push_back(missing);
    }
  }
  variables_ = indices_of(is_tested_);
}

void SideFilter::transpose(const Block& models, std::size_t first, std::size_t count) {
  for (const Index variable : variables_) holders_[variable + 1] = 0;
  for (std::size_t at = 0; at < count; ++at) {
    if (models.layout == Block::Layout::lists) {
      for (const Index variable : models.list(first + at)) holders_[variable + 1] |= bit(at);
      continue;
    }
    const ConstBits model = models.bits(first + at);
    for (std::size_t word = 0; word < model.size(); ++word) {
      for (const Index offset : ones(model[word] & is_tested_[word]))
        holders_[word * word_bits + offset + 1] |= bit(at);
    }
  }
  if (!models.complemented) return;
  for (const Index variable : variables_) holders_[variable + 1] = ~holders_[variable + 1];
}

Word SideFilter::reaching(std::span<const Addend> sum, Weight least, Word live) const {
  std::array<Weight, word_bits> totals{};
  for (const auto [factor, literal] : sum) {
    if (literal < 0) least -= factor;
    const Weight gain = literal < 0 ? -factor : factor;
    for (const Index at : ones(holders_[std::abs(literal)] & live)) totals[at] += gain;
  }
  for (std::size_t at = 0; at < word_bits; ++at) live &= ~(Word{totals[at] < least} << at);
  return live;
}

Word SideFilter::passing(const Block& models, std::size_t first) {
  const std::size_t count = std::min(word_bits, models.size - first);
  Word live = low_bits(count);
  if (one_by_one_) {
    for (const Index at : ones(live)) {
      if (!state_.admits(models.set(first + at), budget_)) live &= ~bit(at);
    }
    return live;
  }
  transpose(models, first, count);
  for (std::size_t clause = 0; clause < clauses_.size() && live != 0; ++clause) {
    Word holding = 0;
    for (const int literal : clauses_[clause])
      holding |= literal > 0 ? holders_[literal] : ~holders_[-literal];
    live &= holding;
  }
  for (std::size_t sum = 0; sum < sums_.size() && live != 0; ++sum)
    live = reaching(sums_[sum], least_[sum], live);
  return live;
}

}  // namespace polyclone
