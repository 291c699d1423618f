// A count with bounds on the size, or broken down, from a counter or from listed results.
#pragma once

#include <memory>
#include <mutex>

#include "query/query.hpp"
#include "solver/counter.hpp"

namespace polyclone {

/// A tally of models as one of results, whose variables are columns. Unless it goes by size, it has
/// them all at size 0.
Tally raised(Tally tally, const Plan& plan, By by);

/// Asks a counter for the plan's results whose models have these sizes. Nothing if it cannot tell.
std::optional<Tally> ask_counter(Counter& counter, const Plan& plan, const Assignment& fixed,
                                 const Measure& measure, Interval sizes, By by, Sink& sink);

/// Tallies blocks of results.
class Tallier {
 public:
  Tallier(By by, std::size_t columns) : by_(by), counts_(by == By::nothing ? 0 : columns + 1) {}

  void add(const Block& results) { by_ == By::size ? add_sizes(results) : add_columns(results); }
  Tally tally() const;

 private:
  void add_sizes(const Block& results);
  void add_columns(const Block& results);

  By by_;
  /// By size, or by column.
  std::vector<Word> counts_;
  /// Each result that came as its zeros counts for all columns, less those.
  Word results_ = 0, for_all_ = 0;
  BitRow room_;
};

}  // namespace polyclone
