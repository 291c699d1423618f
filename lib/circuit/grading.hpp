// Counting by size is counting with polynomials, in which a model of size s adds x^s. With a large
// power of two for x, a polynomial is one long number whose digits are its coefficients
// (Kronecker's substitution), so sums and products are those of numbers. The digits past the
// largest size that is wanted are dropped.
#pragma once

#include "solver/counter.hpp"

namespace polyclone::nnf {

class Grading {
 public:
  /// For a plain count.
  Grading() = default;
  /// There are `models` in all, on `width` variables. Any further variables add nothing.
  Grading(const Breakdown& wanted, std::size_t width, const Big& models, const Budget& budget);

  const Breakdown& wanted() const { return wanted_; }
  bool has_sizes() const { return digit_words_ != 0; }
  /// Whether the models with the value at this variable are wanted.
  bool watches(Index variable) const { return wanted_.by_variable && variable < width_; }

  /// By how many words the value at a variable shifts a number.
  std::size_t shift_of(Index variable) const { return wanted_.measure[variable] * digit_words_; }
  /// Only so many low words of a number matter.
  std::size_t kept_words() const { return kept_words_; }

  /// These two read a number, which is not negative.
  std::vector<Big> by_size(const Big& number) const;
  Big within_bounds(const Big& number) const;

 private:
  Breakdown wanted_;
  std::size_t width_ = 0, digit_words_ = 0, kept_words_ = no_index;
};

}  // namespace polyclone::nnf
