#pragma once

#include <mutex>
#include <set>

#include "compile/parts.hpp"

namespace polyclone {

/// The parts that wait for a thread. They are listed heaviest first, so that the light ones fill
/// the gaps at the end. Estimates can be far off, so a long run should be cut finely, while a short
/// one cannot afford that. Hence the threads cut as they go: first what is plainly too heavy, and
/// then for a small share of the time that they have spent on listing.
class Pool {
 public:
  Pool(const Search& search, const Budget& budget, Parts parts, unsigned threads);

  /// Takes one part, of which there must be one, and lists or cuts it. Returns how many it added.
  std::size_t step(const std::function<void(const Assignment&)>& list);

 private:
  struct Turn {
    Part part;
    bool cuts;
  };

  Turn take();
  void add(Parts parts, double share);

  const Search& search_;
  const Budget& budget_;
  double threads_;

  std::mutex mutex_;
  /// Here, weights are shares of the whole.
  std::multiset<Part, Heavier> waiting_;
  double unlisted_ = 1, cuts_ = 0, cutting_seconds_ = 0, listing_seconds_ = 0;
};

}  // namespace polyclone
