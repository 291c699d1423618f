#pragma once

#include "exports/exports.hpp"
#include "query/query.hpp"

namespace polyclone {

/// All that makes a result, as constraints. The first variables are the columns, or one for each
/// column and value. Then come the rows if they are needed, the target's further variables, and
/// those of the side constraints and the bounds.
class Export {
 public:
  /// The minimum support is left out unless `with_support`. Throws InputError.
  Export(const Problem& problem, const Options& options, bool with_support, const Budget& budget);

  std::vector<std::string> names() const;
  std::size_t columns() const { return columns_; }
  std::size_t rows() const { return rows_; }
  std::size_t stream(const ConstraintSinks& sinks) const;
  /// For an order by size, weight or support.
  Objective objective() const;

 private:
  std::size_t stream_target(const ConstraintSinks& sinks) const;
  void define_rows(const ClauseSink& out) const;

  const Problem& problem_;
  const Options& options_;
  const Budget& budget_;
  const Plan& plan_;
  std::size_t columns_, rows_ = 0;
  /// On the columns and the rows.
  Side side_;
};

}  // namespace polyclone
