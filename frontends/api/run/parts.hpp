#pragma once

#include <memory>

#include "polyclone/options.hpp"
#include "solver/solver.hpp"

namespace polyclone {

/// A search cut by fixed variables into disjoint parts, heaviest first. Threads, shards and ranks
/// all share these out.
class Parts {
 public:
  /// One part.
  explicit Parts(const Assignment& fixed);
  /// Cuts the heaviest part, `cuts` times over.
  Parts(const Search& search, const Assignment& fixed, std::size_t cuts, const Budget& budget);

  std::size_t size() const { return parts_.size(); }
  Assignment operator[](std::size_t index) const { return fixed_by(parts_[index]); }

  /// Deals the parts to and fro, which evens out their weights and the errors in them.
  Parts shard(Shard shard) const;

 private:
  struct Cut {
    std::vector<Literal> pivots;
    /// What is fixed before every few pivots. Storing each part would take quadratic memory.
    std::vector<Assignment> milestones;

    std::size_t stride() const { return 64 + pivots.size() / 256; }
  };
  struct Part {
    double weight;
    Index cut, position;
  };

  Assignment fixed_by(Part part) const;
  void add_cut(Assignment fixed, std::vector<Literal> pivots);

  std::shared_ptr<std::vector<Cut>> cuts_ = std::make_shared<std::vector<Cut>>();
  std::vector<Part> parts_;
};

}  // namespace polyclone
