// A search is cut by fixed variables into disjoint parts. Threads, shards and ranks share them out.
#pragma once

#include <memory>

#include "polyclone/options.hpp"
#include "solver/solver.hpp"

namespace polyclone {

class Part {
 public:
  /// All that agrees with `fixed`.
  explicit Part(const Assignment& fixed);

  Assignment fixed() const;

  /// The parts of this one that may hold models. Nothing if it is not worth cutting.
  std::optional<std::vector<Part>> cut(const Search& search, const Budget& budget) const;

  /// An estimate of its size.
  double weight = 1;

 private:
  /// What the parts of one cut share. Storing each in full would take quadratic memory.
  struct Cut;

  Part(std::shared_ptr<const Cut> cut, std::size_t position, double its_weight);

  std::shared_ptr<const Cut> cut_;
  std::size_t position_;
};

using Parts = std::vector<Part>;

/// In a multiset, parts of equal weight keep their order.
struct Heavier {
  bool operator()(const Part& a, const Part& b) const { return a.weight > b.weight; }
};

/// Enough parts for so many shards, heaviest first, and the same on every machine.
Parts cut_for_shards(const Search& search, const Assignment& fixed, unsigned shards,
                     const Budget& budget);

/// Deals the parts to and fro, which evens out their weights and the errors in them.
Parts deal(const Parts& parts, Shard shard);

}  // namespace polyclone
