// The rings in which a circuit is counted, as evaluation.hpp describes them.
#pragma once

#include <map>

#include "circuit/circuit.hpp"
#include "circuit/effort.hpp"
#include "circuit/grading.hpp"

namespace polyclone::nnf {

/// Plain counts. In a machine integer they may wrap around on the way to results that fit.
template <class Integer>
class Counts {
 public:
  using Number = Integer;

  explicit Counts(Effort& effort) : effort_(effort) {}

  static Number one() { return 1; }
  Number times(const Number& a, const Number& b) {
    if constexpr (std::is_class_v<Number>)
      effort_.spend(4 + a.backend().size() * b.backend().size() / 16);
    return a * b;
  }
  static Number with_literals(Number number, Items /*literals*/) { return number; }
  static Number with_free(const Number& number, Items free) { return doubled(number, free.size()); }

  /// Gives each free variable the part of `with_free` in which it has the value.
  template <class Give>
  static void share(const Number& number, Items free, Give give) {
    const Number half = doubled(number, free.size() - 1);
    for (const Index item : free) give(subject_of(item), half);
  }

  static Big result(const Number& number) { return {number}; }

 private:
  static Number doubled(const Number& number, std::size_t times) {
    return std::is_class_v<Number> || times < 8 * sizeof(Number) ? Number(number << times)
                                                                 : Number(0);
  }

  Effort& effort_;
};

/// Polynomials, as in grading.hpp.
class Polynomials {
 public:
  using Number = Big;

  Polynomials(const Grading& grading, Effort& effort) : grading_(grading), effort_(effort) {}

  static Big one() { return 1; }
  Big times(const Big& a, const Big& b);
  Big with_literals(const Big& number, Items literals);
  Big with_free(const Big& number, Items free) {
    return free.empty() ? number : times(number, product_of(shifts_of(free)));
  }

  template <class Give>
  void share(const Big& number, Items free, Give give) {
    Shifts shifts = shifts_of(free);
    std::map<std::size_t, Big> shares;
    for (auto& [shift, variables] : shifts) {
      --variables;
      shares[shift] = shifted(times(number, product_of(shifts)), shift);
      ++variables;
    }
    for (const Index item : free)
      give(subject_of(item), shares[grading_.shift_of(subject_of(item))]);
  }

  Big result(const Big& number) const;

 private:
  /// For each shift, how many variables have it.
  using Shifts = std::map<std::size_t, std::size_t>;

  Shifts shifts_of(Items free) const;
  Big product_of(const Shifts& shifts);
  const Big& power(std::size_t shift, std::size_t exponent);
  Big shifted(const Big& number, std::size_t words) const;
  Big truncated(Big number) const;

  const Grading& grading_;
  Effort& effort_;
  std::map<std::pair<std::size_t, std::size_t>, Big> powers_;
};

/// Of a circuit on `width` variables, which has so many `models`.
Tally tally_of(const Circuit& circuit, const Breakdown& wanted, std::size_t width,
               const Big& models, Effort& effort);

}  // namespace polyclone::nnf
