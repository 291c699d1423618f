#pragma once

#include "selection.hpp"
#include "solver/solver.hpp"

namespace polyclone::close_by_one {

/// What is searched: rows, each of which may have stars and a weight. It owns nothing.
struct Baskets {
  const SetFamily* allowed = nullptr;
  /// Null if no row has a star. Only closed sets know of stars.
  const SetFamily* required = nullptr;
  /// By row, if `wanted` is weighted. Where it is empty, each row weighs 1.
  std::span<const Index> weights;
  Selection::Settings wanted;
  /// Where the bounds start.
  Bounds bounds;

  std::size_t width() const { return allowed->width(); }
  std::size_t size() const { return allowed->size(); }
  bool starred() const { return required != nullptr; }
  const SetFamily& certain() const { return starred() ? *required : *allowed; }
  Index weight(std::size_t row) const { return weights.empty() ? 1 : weights[row]; }
};

/// Rows are kept as bits where these many cells have so many ones, and else as lists.
inline bool is_dense(std::size_t rows, std::size_t columns, std::size_t ones) {
  return columns <= 2 * word_bits || rows * columns <= 16 * ones;
}

/// The search that adds columns, in the form that the demand names or that suits the rows. What
/// they point to must outlive it.
std::unique_ptr<Search> search_by_columns(const Baskets& baskets, const Demand& demand,
                                          const Budget& budget);

}  // namespace polyclone::close_by_one
