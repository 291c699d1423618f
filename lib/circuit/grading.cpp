#include "circuit/grading.hpp"

#include "circuit/numbers.hpp"

namespace polyclone::nnf {

Grading::Grading(const Breakdown& wanted, std::size_t width, const Big& models,
                 const Budget& budget)
    : wanted_(wanted), width_(width) {
  if (wanted.measure.empty()) return;
  // At most (width + 1)^s models have size s.
  const std::size_t digit_bits =
      std::min<std::size_t>(msb(models + 1), wanted.sizes.most * std::bit_width(width));
  digit_words_ = words_for(digit_bits + 1);
  kept_words_ = digit_words_ * (wanted.sizes.most + 1);
  constexpr double numbers_at_once = 4;
  if (kept_words_ > 1 << 16)
    budget.require(numbers_at_once * static_cast<double>(kept_words_ * sizeof(Word)),
                   "counting by size");
}

std::vector<Big> Grading::by_size(const Big& number) const {
  if (!has_sizes()) return {number};
  BitRow words = words_of(number);
  words.resize(kept_words_);
  std::vector<Big> counts(wanted_.sizes.most + 1);
  for (std::size_t size = wanted_.sizes.least; size < counts.size(); ++size) {
    counts[size] = number_of(ConstBits(words).subspan(size * digit_words_, digit_words_));
  }
  return counts;
}

Big Grading::within_bounds(const Big& number) const {
  return has_sizes() ? Tally{by_size(number)}.total() : number;
}

}  // namespace polyclone::nnf
