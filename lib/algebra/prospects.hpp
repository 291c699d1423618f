#pragma once

#include "algebra/meter.hpp"
#include "algebra/restriction.hpp"
#include "targets/algebraic.hpp"

namespace polyclone {

/// For a semigroup under fixed values: which vectors can still be multiplied, on the right and by
/// generators, into one that agrees with them, judging each column alone.
class Prospects {
 public:
  Prospects(const Semigroup& semigroup, const Restriction& restriction, Meter& meter);

  bool has_hope(Column column, Value value) const {
    return !test(hopeless_, std::size_t{column} * domain_ + value);
  }
  bool has_hope(const Value* vector) const {
    return std::ranges::all_of(columns_, [&](Column at) { return has_hope(at, vector[at]); });
  }
  /// Whether any vector is without hope.
  bool can_prune() const { return !columns_.empty(); }

 private:
  unsigned domain_;
  BitRow hopeless_;
  /// Those with a hopeless value.
  std::vector<Column> columns_;
};

}  // namespace polyclone
