#pragma once

#include <boost/container_hash/hash.hpp>
#include <unordered_set>

#include "solver/block_store.hpp"

namespace polyclone {

/// Results of two values, whatever layout they come in.
class ResultSet {
 public:
  std::size_t size() const { return sets_.size(); }
  void clear() {
    if (!sets_.empty()) sets_ = {};
  }

  bool contains(const Block& results, std::size_t row) { return sets_.contains(key(results, row)); }
  /// Each says whether that has changed the set.
  bool insert(const Block& results, std::size_t row) {
    return sets_.insert(key(results, row)).second;
  }
  bool erase(const Block& results, std::size_t row) { return sets_.erase(key(results, row)) != 0; }

 private:
  const std::vector<Index>& key(const Block& results, std::size_t row) {
    key_.clear();
    nonzero(results, row, room_).for_each([&](Index column) { key_.push_back(column); });
    return key_;
  }

  std::unordered_set<std::vector<Index>, boost::hash<std::vector<Index>>> sets_;
  std::vector<Index> key_;
  BitRow room_;
};

}  // namespace polyclone
