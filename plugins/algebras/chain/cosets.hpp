#pragma once

#include "algebra/restriction.hpp"
#include "algebra/stabiliser_chain.hpp"
#include "targets/algebraic.hpp"

namespace polyclone {

/// The group's chain with the columns in their own order. It is built unless the group has it.
std::shared_ptr<const StabiliserChain> usual_chain(const Group& group, Meter& meter);

/// The members of a group that agree with fixed values, as cosets of the subgroup that the chain's
/// last levels make. There is at most one coset, unless a column is narrowed without being fixed.
class Cosets {
 public:
  using Level = StabiliserChain::Level;
  using Visit = std::function<void(const Value*)>;

  Cosets(const Group& group, const StabiliserChain& usual, const Assignment& fixed, Meter& meter);
  Cosets(const Cosets&) = delete;
  Cosets& operator=(const Cosets&) = delete;

  const Restriction& restriction() const { return restriction_; }
  const StabiliserChain& chain() const { return *chain_; }
  /// The levels whose steps change no restricted column.
  std::span<const Level> free_levels() const { return std::span(chain_->levels()).subspan(bound_); }

  /// Visits one member of each coset.
  void for_each(const Visit& visit);

 private:
  std::size_t place_of(std::size_t level) const {
    return level < chain_->levels().size() ? chain_->levels()[level].place : group_.width;
  }
  bool choose_bound();
  void descend(std::size_t level, std::size_t checked, const Visit& visit);

  const Group& group_;
  Meter& meter_;
  Restriction restriction_;
  std::optional<StabiliserChain> reordered_;
  const StabiliserChain* chain_;
  std::size_t bound_ = 0;
  VectorList products_;
};

}  // namespace polyclone
