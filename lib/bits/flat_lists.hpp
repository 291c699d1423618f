#pragma once

#include <algorithm>
#include <numeric>
#include <span>
#include <utility>
#include <vector>

namespace polyclone {

/// Many lists that lie end to end in one array.
template <class Item>
class FlatLists {
 public:
  FlatLists() = default;
  /// `starts` has the place of each list in `items`, and then the end of the last.
  FlatLists(std::vector<Item> items, std::vector<std::size_t> starts)
      : items_(std::move(items)), starts_(std::move(starts)) {}

  /// Sorts items into lists. `give(add)` is called twice, and calls `add(list, item)` for each.
  template <class Give>
  static FlatLists grouped(std::size_t lists, Give give) {
    std::vector<std::size_t> starts(lists + 2);
    give([&](std::size_t list, Item /*item*/) { ++starts[list + 2]; });
    std::partial_sum(starts.begin(), starts.end(), starts.begin());
    std::vector<Item> items(starts.back());
    give([&](std::size_t list, Item item) { items[starts[list + 1]++] = item; });
    starts.pop_back();
    return {std::move(items), std::move(starts)};
  }

  std::size_t size() const { return starts_.size() - 1; }
  bool empty() const { return size() == 0; }
  std::span<const Item> operator[](std::size_t list) const {
    return {items_.data() + starts_[list], items_.data() + starts_[list + 1]};
  }
  /// Those of all lists.
  std::span<const Item> items() const { return items_; }

  void clear() {
    items_.clear();
    starts_.resize(1);
  }
  /// To the list that `close` ends.
  void add(Item item) { items_.push_back(item); }
  void close() { starts_.push_back(items_.size()); }
  void close_sorted() {
    const auto begin = items_.begin() + starts_.back();
    if (!std::is_sorted(begin, items_.end())) std::sort(begin, items_.end());
    close();
  }
  void add_list(std::span<const Item> list) {
    items_.insert(items_.end(), list.begin(), list.end());
    close();
  }

 private:
  std::vector<Item> items_;
  std::vector<std::size_t> starts_{0};
};

}  // namespace polyclone
