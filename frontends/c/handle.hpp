#pragma once

#include <mutex>

#include "polyclone/polyclone.h"
#include "polyclone/polyclone.hpp"

/// What a C caller has said so far, and the closure made from it.
struct polyclone_closure {
  explicit polyclone_closure(std::size_t columns);

  void add_row(const int* row);
  void set(std::string_view option, const std::string& value);

  const polyclone::Closure& compiled();
  /// The fixed columns of a partial vector, which may be null.
  std::vector<polyclone::Cell> cells_of(const int* partial) const;
  polyclone::Options options_with(const int* partial) const;

  polyclone::Table rows;
  polyclone::Rules rules{.domain = 2};
  polyclone::Options options;
  /// The threads of an enumeration may ask while the caller replaces the callback.
  std::mutex terminate_mutex;
  void* terminate_state = nullptr;
  int (*terminate)(void*) = nullptr;

  std::optional<polyclone::Closure> closure;
  std::optional<polyclone::Results> results;
  std::optional<polyclone::Results::iterator> position;
  std::string message, digits;
};
