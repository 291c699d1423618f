#include "algebra/prospects.hpp"

#include "algebra/laws.hpp"

namespace polyclone {

Prospects::Prospects(const Semigroup& semigroup, const Restriction& restriction, Meter& meter)
    : domain_(semigroup.domain), hopeless_(empty_row(semigroup.width * semigroup.domain)) {
  BitRow factors = empty_row(domain_), hopeless = empty_row(domain_);
  for (const Column column : restriction.columns()) {
    clear(factors);
    for (const Vector& generator : semigroup.generators) set(factors, generator[column]);
    clear(hopeless);
    for (unsigned value = 0; value < domain_; ++value) {
      if (!restriction.allows(column, value)) set(hopeless, value);
    }
    for (std::size_t before = 0; before != popcount(hopeless);) {
      before = popcount(hopeless);
      for (const Index value : ones(hopeless)) {
        for (const Index factor : ones(factors)) {
          if (!test(hopeless, times(semigroup.product, value, factor))) reset(hopeless, value);
        }
      }
      meter.poll(semigroup.generators.size() + before * popcount(factors) / 4);
    }
    if (any(hopeless)) columns_.push_back(column);
    for (const Index value : ones(hopeless)) set(hopeless_, std::size_t{column} * domain_ + value);
  }
}

}  // namespace polyclone
