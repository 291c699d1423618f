#pragma once

#include "algebra/meter.hpp"
#include "algebra/vector_operation.hpp"

namespace polyclone {

/// Sims's stabiliser chain for a coset in a power of a group whose identity is 0. The columns are
/// taken in some order, and each one that the earlier ones leave a choice is a level. Every member
/// is, in exactly one way, the representative times one step of each level.
class StabiliserChain {
 public:
  struct Level {
    /// The column's place in the order.
    std::size_t place;
    /// Vectors that are 0 in all earlier columns and differ in this one. The first is all 0.
    VectorList steps;
    /// By value in this column, or `no_index`.
    std::vector<Index> step_with;
  };

  /// For the smallest coset that holds the generators, of which there is at least one. The order
  /// starts with the `leading` columns. The product must outlive the chain.
  StabiliserChain(const Operation& product, std::span<const Vector> generators,
                  std::span<const Column> leading, Meter& meter);

  const VectorOperation& product() const { return product_; }
  const std::vector<Column>& order() const { return order_; }
  const std::vector<Level>& levels() const { return levels_; }
  const Value* representative() const { return origin_[0]; }

  bool contains(std::span<const Value> vector) const;

 private:
  class Builder;

  /// Writes what the representative must be multiplied by to give this vector.
  void relate(std::span<const Value> vector, Value* out) const;
  /// Multiplies by steps to clear the columns from a place on. Returns the first place that it
  /// cannot clear, or the width.
  std::size_t sift(Value* vector, std::size_t place, std::size_t& products) const;

  VectorOperation product_;
  Vector inverse_;
  std::vector<Column> order_;
  /// The representative and its inverse.
  VectorList origin_;
  std::vector<Level> levels_;
  std::vector<Index> level_at_;
};

}  // namespace polyclone
