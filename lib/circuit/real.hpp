#pragma once

#include <cmath>
#include <cstdint>
#include <string>
#include <utility>

namespace polyclone {

/// A floating-point number whose exponent has no limit that matters.
class Real {
 public:
  Real(long double value = 0) : mantissa_(value) { normalise(); }

  bool operator==(const Real& other) const = default;

  friend Real operator*(Real a, const Real& b) {
    a.mantissa_ *= b.mantissa_;
    a.steps_ += b.steps_;
    a.normalise();
    return a;
  }
  friend Real operator/(Real a, const Real& b) {
    a.mantissa_ /= b.mantissa_;
    a.steps_ -= b.steps_;
    a.normalise();
    return a;
  }
  Real& operator+=(Real other) {
    if (other.mantissa_ == 0) return *this;
    if (mantissa_ == 0 || steps_ < other.steps_) std::swap(*this, other);
    mantissa_ += other.in_steps(steps_);
    normalise();
    return *this;
  }

  /// Rounded, perhaps to 0 or to infinity.
  double to_double() const { return static_cast<double>(in_steps(0)); }
  /// With 15 digits, or fewer if the rest are 0.
  std::string to_string() const;

 private:
  static constexpr int digits_per_step = 1000;
  static constexpr long double step = 1e1000L;

  long double in_steps(std::int64_t steps) const {
    return steps == steps_ || mantissa_ == 0
               ? mantissa_
               : mantissa_ * std::pow(step, static_cast<long double>(steps_ - steps));
  }
  void normalise() {
    if (mantissa_ == 0) return void(steps_ = 0);
    for (; std::abs(mantissa_) > step; ++steps_) mantissa_ /= step;
    for (; std::abs(mantissa_) < 1 / step; --steps_) mantissa_ *= step;
  }

  /// It is the mantissa times `step` to the power of `steps_`.
  long double mantissa_;
  std::int64_t steps_ = 0;
};

}  // namespace polyclone
