#pragma once

#include "bits/set_view.hpp"

namespace polyclone::components {

/// A changing subset of a wide range, to be met with the formula's sets. Meeting a list takes time
/// by the list's length, so sparse formulas never pay for their width.
class Subset {
 public:
  explicit Subset(std::size_t width) : bits_(empty_row(width)), shared_(bits_) {}

  ConstBits bits() const { return bits_; }
  std::size_t size() const { return size_; }
  bool contains(Index index) const { return test(bits_, index); }

  void insert(Index index) {
    size_ += contains(index) ? 0 : 1;
    set(bits_, index);
  }
  void erase(Index index) {
    size_ -= contains(index) ? 1 : 0;
    reset(bits_, index);
  }
  void insert_all(std::span<const Index> indices) {
    for (const Index index : indices) insert(index);
  }
  void erase_all(std::span<const Index> indices) {
    for (const Index index : indices) erase(index);
  }

  /// Visits the members that `set` has too, rising. The visitor may erase the one it is given.
  template <class Visit>
  void for_each_in(SetView set, Visit&& visit) {
    if (set.is_list() || set.size() <= few) {
      set.for_each([&](Index index) {
        if (contains(index)) visit(index);
      });
    } else {
      for (const Index index : ones(shared_with(set))) visit(index);
    }
  }

  std::size_t count_in(SetView set) {
    if (set.is_list()) return count_listed(set);
    return (~set).is_list() ? size_ - count_listed(~set) : popcount(shared_with(set));
  }

  bool meets(SetView set) {
    if (size_ == 0) return false;
    return set.is_list() || (~set).is_list() ? count_in(set) != 0 : set.intersects(bits_);
  }

  /// The work of one of the three above.
  static std::size_t work_for(SetView set) {
    return 1 + (set.is_list() ? set.size() : words_for(set.width())) / 8;
  }

 private:
  static constexpr std::size_t few = 8;

  std::size_t count_listed(SetView set) const {
    std::size_t count = 0;
    for (const Index index : set.list()) count += contains(index) ? 1 : 0;
    return count;
  }

  ConstBits shared_with(SetView set) {
    assign(shared_, bits_);
    set.intersect_into(shared_);
    return shared_;
  }

  BitRow bits_, shared_;
  std::size_t size_ = 0;
};

}  // namespace polyclone::components
