#pragma once

#include <numeric>

#include "solver/solver.hpp"

namespace polyclone::flashlight {

/// The sizes that the models below a node can have, as far as its fixed values tell.
struct SizeRange {
  std::size_t least = 0, most = 0;

  SizeRange with(std::size_t size, bool value) const {
    return value ? SizeRange{least + size, most} : SizeRange{least, most - size};
  }
  bool meets(const Bounds& bounds) const {
    return least <= bounds.max_size && most >= bounds.min_size;
  }
  bool lies_within(const Bounds& bounds) const {
    return least >= bounds.min_size && most <= bounds.max_size;
  }
};

/// What a 1 at each variable adds to the size. Nothing does while the size is not bounded.
class Sizes {
 public:
  explicit Sizes(const Job& job) : sizes_(job.measures.sizes) {}

  bool matter() const { return !sizes_.empty(); }
  Index of(Index variable) const { return variable < sizes_.size() ? sizes_[variable] : 0; }
  SizeRange all() const {
    return {0, std::accumulate(sizes_.begin(), sizes_.end(), std::size_t{0})};
  }

 private:
  std::span<const Index> sizes_;
};

/// The value to try first: as the order says, or else the one that finds good models early.
inline bool first_value_for(const Job& job) {
  if (job.goal.first_value) return *job.goal.first_value;
  if (job.bounds.aim == Bounds::Aim::support && job.supports != nullptr)
    return !job.supports->value;
  return job.bounds.aim == Bounds::Aim::heaviest;
}

}  // namespace polyclone::flashlight
