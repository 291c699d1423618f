#include "boolean/cores/sparse_span.hpp"

#include "targets/affine.hpp"

namespace polyclone {

SparseSpan::SparseSpan(const SetFamily& vectors, const Budget& budget)
    : width_(vectors.width()), is_peeled_(empty_row(width_)) {
  if (width_ > 4 * word_bits && 16 * vectors.total_size() < vectors.size() * width_) {
    peel(vectors, budget);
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
void SparseSpan::peel(const SetFamily& vectors, const Budget& budget) {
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
  for (Index vector = vectors.size(); vector-- > 0;) {
    fresh[vector] = vectors[vector].size();
    enqueue(vector);
  }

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
    for (const Index column : columns) {
      std::vector<Index>& list = column == columns.back() ? peeled_ : aside_;
      place_[column] = list.size();
      list.push_back(column);
      holders[column].for_each([&](Index other) {
        if (--fresh[other] < waiting.size() - 1) enqueue(other);
      });
    }
  }
}

/// What is left of a vector when the peeled ones have cleared their pivots.
void SparseSpan::project(SetView vector, Bits image) const {
  if (peeled_.empty()) return vector.copy_to(image);
  clear(image);
  vector.for_each([&](Index column) {
    if (test(is_peeled_, column)) return toggle(image, images_[place_[column]]);
    flip(image, place_[column]);
  });
}

AffineSystem SparseSpan::coset(BitRow offset, const Budget& budget) && {
  AffineSystem system = affine_point(std::move(offset), width_);
  if (peeled_.empty() && aside_.size() == width_) {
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

}  // namespace polyclone
