#pragma once

#include <functional>
#include <memory>
#include <optional>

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
    /// By step.
    std::vector<Index> recipes;
  };

  /// How a vector was made: as the quotient of the first generator and the one with this number,
  /// or else as the product of earlier recipes, which may then be inverted.
  struct Recipe {
    Index generator = no_index;
    std::vector<Index> factors;
    bool inverted = false;
  };

  /// Takes one more generator, and says whether the coset grew.
  using Add = std::function<bool(std::span<const Value>)>;

  /// For the smallest coset that holds the generators, of which there is at least one. The order
  /// starts with the `leading` columns.
  StabiliserChain(const Operation& product, std::span<const Vector> generators,
                  std::span<const Column> leading, Meter& meter);
  /// The same where `supply` gives the generators after the first. Only those that made the coset
  /// grow are numbered.
  StabiliserChain(const Operation& product, const Vector& first,
                  const std::function<void(const Add&)>& supply, std::span<const Column> leading,
                  Meter& meter);

  const VectorOperation& product() const { return product_; }
  const std::vector<Column>& order() const { return order_; }
  const std::vector<Level>& levels() const { return levels_; }
  const Value* representative() const { return origin_[0]; }

  const std::vector<Recipe>& recipes() const { return recipes_; }

  /// For a member, what the representative must be multiplied by to give it.
  std::optional<Recipe> spell(std::span<const Value> vector) const;
  bool contains(std::span<const Value> vector) const { return spell(vector).has_value(); }

 private:
  class Builder;

  /// Writes what the representative must be multiplied by to give this vector.
  void relate(std::span<const Value> vector, Value* out) const;
  /// Multiplies by steps to clear the columns from a place on. Returns the first place that it
  /// cannot clear, or the width. The steps' recipes are added to `used`, the leftmost last.
  std::size_t sift(Value* vector, std::size_t place, std::vector<Index>& used) const;

  /// `product_` points into it, also after the chain is moved or copied.
  std::shared_ptr<const Operation> operation_;
  VectorOperation product_;
  Vector inverse_;
  std::vector<Column> order_;
  /// The representative and its inverse.
  VectorList origin_;
  std::vector<Level> levels_;
  std::vector<Index> level_at_;
  /// The first is the empty product.
  std::vector<Recipe> recipes_{1};
};

}  // namespace polyclone
