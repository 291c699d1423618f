#pragma once

#include <functional>

#include "run/run.hpp"

namespace polyclone {

/// What a listing by an optimiser tells. The gains are those of the route's aim.
struct BestFirstWatch {
  /// The next result. No later one gains more.
  std::function<void(const Block& result, Weight gain)> next;
  /// A result that may not be the next. Without this, such results are not looked at.
  std::function<void(const Block& result)> early;
  /// No result that is still to come gains more.
  std::function<void(Weight gain)> bound;
  std::function<void()> tick;
};

/// Lists the results that gain `least` or more, by falling gain.
void list_best_first(Run& run, const Route& route, const Method& optimiser, Weight least,
                     const BestFirstWatch& watch);

}  // namespace polyclone
