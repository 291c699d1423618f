#include "targets/sparse_span.hpp"

#include "targets/affine.hpp"

namespace polyclone {

SparseSpan::SparseSpan(const SetFamily& vectors, const Budget& budget, Index first_aside)
    : width_(vectors.width()), is_peeled_(empty_row(width_)) {
  if (width_ > 4 * word_bits && 16 * vectors.total_size() < vectors.size() * width_) {
    peel(vectors, first_aside, budget);
  } else {
    place_ = aside_ = all_below(width_);
  }
  const std::size_t aside = aside_.size();
  budget.require(BitMatrix::bytes_for(aside, std::min(width_, vectors.size())), "the GF(2) system");
  images_ = BitMatrix(aside, peeled_.size());
  core_ = affine_point(empty_row(aside), aside);

  BitRow image = empty_row(aside), pending = full_row(vectors.size());
  const std::size_t rows_per_check = aside > 1024 ? 1 : 64;
  for (std::size_t at = 0; at < peeled_.size(); ++at) {
    if (at % rows_per_check == 0) budget.check();
    project(vectors[independent_[at]], image);
    assign(images_[at], image);
    reset(pending, independent_[at]);
  }
  for (const Index vector : ones(pending)) {
    if (core_.pivots.size() == aside) break;
    if (vector % rows_per_check == 0) budget.check();
    project(vectors[vector], image);
    if (add_direction(core_, image)) independent_.push_back(vector);
  }
}

/// Takes a vector with the fewest new columns, again and again.
void SparseSpan::peel(const SetFamily& vectors, Index first_aside, const Budget& budget) {
  const SetFamily holders = vectors.transposed(budget);
  place_.assign(width_, no_index);
  std::vector<Index> fresh(vectors.size()), columns;
  // Longer ones wait together. A vector may also stand where it no longer belongs.
  std::vector<std::vector<Index>> waiting(word_bits);
  std::size_t fewest = 1;
  const auto enqueue = [&](Index vector) {
    const std::size_t queue = std::min<std::size_t>(fresh[vector], waiting.size() - 1);
    if (queue == 0) return;
    waiting[queue].push_back(vector);
    fewest = std::min(fewest, queue);
  };
  const auto settle = [&](Index column, std::vector<Index>& list) {
    place_[column] = list.size();
    list.push_back(column);
    holders[column].for_each([&](Index other) {
      if (--fresh[other] < waiting.size() - 1) enqueue(other);
    });
  };
  for (Index vector = vectors.size(); vector-- > 0;) {
    fresh[vector] = vectors[vector].size();
    enqueue(vector);
  }
  for (Index column = first_aside; column < width_; ++column) settle(column, aside_);

  while (fewest < waiting.size()) {
    if (waiting[fewest].empty()) {
      ++fewest;
      continue;
    }
    const Index vector = waiting[fewest].back();
    waiting[fewest].pop_back();
    if (fresh[vector] == 0) continue;
    if (peeled_.size() % 256 == 0) budget.check();
    columns.clear();
    vectors[vector].for_each([&](Index column) {
      if (place_[column] == no_index) columns.push_back(column);
    });
    independent_.push_back(vector);
    set(is_peeled_, columns.back());
    for (const Index column : columns) settle(column, column == columns.back() ? peeled_ : aside_);
  }
}

/// What is left of a vector when the peeled ones have cleared their pivots.
void SparseSpan::project(SetView vector, Bits image) const {
  if (aside_.size() == width_) return vector.copy_to(image);
  clear(image);
  vector.for_each([&](Index column) {
    if (test(is_peeled_, column)) return toggle(image, images_[place_[column]]);
    flip(image, place_[column]);
  });
}

AffineSystem SparseSpan::coset(BitRow offset, const Budget& budget) && {
  AffineSystem system = affine_point(std::move(offset), width_);
  if (aside_.size() == width_) {
    system.basis = std::move(core_.basis);
    system.pivots = std::move(core_.pivots);
  } else {
    budget.require(BitMatrix::bytes_for(width_, independent_.size()), "the GF(2) system");
    system.basis.resize(independent_.size());
    const auto add_row = [&](Index pivot, ConstBits image) {
      if (system.pivots.size() % 16 == 0) budget.check();
      const Bits row = system.basis[system.pivots.size()];
      for (const Index at : ones(image)) set(row, aside_[at]);
      set(row, pivot);
      system.pivots.push_back(pivot);
    };
    for (std::size_t at = 0; at < peeled_.size(); ++at) {
      reduce_by_basis(core_, images_[at]);
      add_row(peeled_[at], images_[at]);
    }
    for (std::size_t at = 0; at < core_.pivots.size(); ++at)
      add_row(aside_[core_.pivots[at]], core_.basis[at]);
  }
  reduce_by_basis(system, system.offset);
  return system;
}

/// Makes the pivots of the core peeled columns too. No image then has a pivot.
void SparseSpan::absorb_core(const Budget& budget) {
  for (std::size_t at = 0; at < peeled_.size(); ++at) {
    if (at % 16 == 0) budget.check();
    reduce_by_basis(core_, images_[at]);
  }
  images_.resize(independent_.size());
  for (std::size_t at = 0; at < core_.pivots.size(); ++at) {
    const Bits image = images_[peeled_.size()];
    assign(image, core_.basis[at]);
    reset(image, core_.pivots[at]);
    peeled_.push_back(aside_[core_.pivots[at]]);
  }
  core_ = {};
}

/// Trades each pivot for the first column of its row. The highest go first, so that no row takes a
/// column which another has given up.
void SparseSpan::lower_pivots(const Budget& budget) {
  std::vector<Index> rows = all_below(peeled_.size());
  std::ranges::sort(rows, std::greater(), [&](Index row) { return peeled_[row]; });
  for (const Index row : rows) {
    if (row % 64 == 0) budget.check();
    const Bits image = images_[row];
    Index column = peeled_[row], place = no_index;
    for (const Index at : ones(image)) {
      if (aside_[at] < column) column = aside_[at], place = at;
    }
    if (place == no_index) continue;
    budget.check();
    std::swap(peeled_[row], aside_[place]);
    reset(image, place);
    for (std::size_t other = 0; other < images_.size(); ++other) {
      if (test(images_[other], place)) toggle(images_[other], image);
    }
    set(image, place);
  }
}

AffineSystem SparseSpan::orthogonal(const Budget& budget) && {
  const std::size_t rank = independent_.size();
  budget.require(
      BitMatrix::bytes_for(width_, width_ - rank) + BitMatrix::bytes_for(aside_.size(), rank),
      "the GF(2) system");
  const bool already_lowest = peeled_.empty();
  absorb_core(budget);
  if (!already_lowest) lower_pivots(budget);

  AffineSystem system = affine_point(empty_row(width_), width_);
  BitRow free = full_row(width_);
  for (const Index pivot : peeled_) reset(free, pivot);
  system.pivots = indices_of(free);
  system.basis.resize(system.pivots.size());
  std::vector<Index> row_of(width_);
  for (Index row = 0; row < system.pivots.size(); ++row) {
    row_of[system.pivots[row]] = row;
    set(system.basis[row], system.pivots[row]);
  }
  // A word of every image at a time, so that the writes stay within 64 rows.
  for (std::size_t word = 0; word < images_.stride(); ++word) {
    budget.check();
    for (std::size_t row = 0; row < rank; ++row) {
      for (const Index offset : ones(images_[row][word]))
        set(system.basis[row_of[aside_[word * word_bits + offset]]], peeled_[row]);
    }
  }
  return system;
}

}  // namespace polyclone
