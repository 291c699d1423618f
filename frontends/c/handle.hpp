#pragma once

#include "boundary.hpp"
#include "polyclone/polyclone.hpp"
#include "polyclone/settings.hpp"

/// What a C caller has said so far, and the closure made from it.
struct polyclone_closure : polyclone::c::Handle {
  explicit polyclone_closure(std::size_t columns);

  void add_row(const int* row);
  void set(std::string_view option, std::string_view value);
  void set_weights(const std::int64_t* units, unsigned places);
  void add_constraint(polyclone::Constraint constraint);

  const polyclone::Closure& compiled();
  /// The same, for a propagator, which cannot hold an assumption or a bound on the size or the
  /// weight.
  const polyclone::Closure& unbounded();
  /// The one that `polyclone_next` gave last, to read `what` is shown beside it.
  polyclone::Row last_result(bool is_shown, const std::string& what) const;
  /// The fixed columns of a partial vector, which may be null.
  std::vector<polyclone::Cell> cells_of(const int* partial) const;
  polyclone::Options options_with(const int* partial);

  polyclone::Table rows;
  polyclone::Settings given;

  std::optional<polyclone::Closure> closure;
  /// Those that were completed for the closure.
  polyclone::Options options;
  std::optional<polyclone::Results> results;
  std::optional<polyclone::Results::iterator> position;
  std::string digits, weight, bound;
  std::vector<std::size_t> holders;
};
