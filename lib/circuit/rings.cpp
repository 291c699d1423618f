#include "circuit/rings.hpp"

#include "circuit/evaluation.hpp"
#include "circuit/numbers.hpp"

namespace polyclone::nnf {

Big Polynomials::times(const Big& a, const Big& b) {
  return truncated(long_product(a, b, effort_));
}

Big Polynomials::with_literals(const Big& number, Items literals) {
  std::size_t words = 0;
  for (const Index item : literals) {
    if (literal_of(item).value() == grading_.wanted().value)
      words += grading_.shift_of(literal_of(item).variable());
  }
  effort_.spend(4 + (number.backend().size() + std::min(words, grading_.kept_words())) / 4);
  return shifted(number, words);
}

Big Polynomials::result(const Big& number) const {
  return number >= 0 ? number : (Big(1) << grading_.kept_words() * word_bits) + truncated(number);
}

Polynomials::Shifts Polynomials::shifts_of(Items free) const {
  Shifts shifts;
  for (const Index item : free) ++shifts[grading_.shift_of(subject_of(item))];
  return shifts;
}

Big Polynomials::product_of(const Shifts& shifts) {
  Big all = 1;
  for (const auto& [shift, variables] : shifts) all = times(all, power(shift, variables));
  return all;
}

/// Of 1 + x^s, by the binomial theorem.
const Big& Polynomials::power(std::size_t shift, std::size_t exponent) {
  const auto [entry, is_new] = powers_.try_emplace({shift, exponent});
  if (!is_new) return entry->second;
  if (shift == 0) return entry->second = truncated(Big(1) << exponent);
  BitRow words(std::min(grading_.kept_words(), shift * exponent + 1));
  Big binomial = 1;
  for (std::size_t taken = 0; taken * shift < words.size(); ++taken) {
    add_words(Bits(words).subspan(taken * shift), words_of(binomial));
    binomial = binomial * (exponent - taken) / (taken + 1);
    effort_.spend(16 + 2 * binomial.backend().size());
  }
  return entry->second = number_of(words);
}

Big Polynomials::shifted(const Big& number, std::size_t words) const {
  return words >= grading_.kept_words() ? Big(0) : truncated(number << words * word_bits);
}

/// It keeps its sign.
Big Polynomials::truncated(Big number) const {
  const std::size_t limbs = grading_.kept_words() * limbs_per_word;
  if (number.backend().size() <= limbs) return number;
  number.backend().resize(limbs, limbs);
  number.backend().normalize();
  return number;
}

Tally tally_of(const Circuit& circuit, const Breakdown& wanted, std::size_t width,
               const Big& models, Effort& effort) {
  if (models == 0) return Tally::none(wanted, width);
  const Grading grading(wanted, width, models, effort.budget());
  const auto in = [&](auto ring) {
    Evaluation values(circuit, ring, wanted.by_variable, effort.sink());
    Tally tally{grading.by_size(ring.result(values.root()))};
    if (!wanted.by_variable) return tally;
    for (const auto& part : values.parts(width, wanted.value)) {
      tally.by_variable.push_back(grading.within_bounds(ring.result(part)));
      effort.spend(8 + tally.by_size.size());
    }
    return tally;
  };
  if (grading.has_sizes()) return in(Polynomials(grading, effort));
  if (models >> word_bits == 0) return in(Counts<Word>(effort));
  return models >> 2 * word_bits == 0 ? in(Counts<DoubleWord>(effort)) : in(Counts<Big>(effort));
}

}  // namespace polyclone::nnf
