#pragma once

#include <functional>

#include "algebra/coding.hpp"
#include "bits/bit_matrix.hpp"
#include "boolean/lifting/lift.hpp"
#include "solver/block.hpp"

namespace polyclone {

/// Applies a lift to blocks of models, on one thread.
class Lifter {
 public:
  /// With a coding, the lift gives its bits, which are then decoded.
  explicit Lifter(const Lift& lift, const Coding* coding = nullptr);

  /// Passes the vectors on in one block, or in several if they are far wider than the models.
  void lift(Block models, const std::function<void(const Block&)>& receive);

 private:
  Block lift_some(const Block& models);
  Block decode(const Block& coded);
  void build_tables();
  void sort_others();
  void lift_by_tables(const Block& models, std::size_t count);
  void lift_by_lists(const Block& models);
  std::span<const Index> columns_of(Index variable) const {
    return std::span(columns_).subspan(starts_[variable],
                                       starts_[variable + 1] - starts_[variable]);
  }

  const Lift& lift_;
  const Coding* coding_;
  /// The columns of each variable, then the constant zeros, then the constant ones.
  std::vector<Index> columns_, starts_;
  /// By variable: its first column, with a flag if it has others.
  std::vector<Index> firsts_;
  /// For each byte of a model and each of its values, the columns that it sets.
  BitMatrix tables_;
  std::vector<Word> words_, decoded_;
  std::vector<Index> items_, item_starts_, variables_, others_;
};

}  // namespace polyclone
