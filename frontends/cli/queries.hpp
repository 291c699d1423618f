#pragma once

#include "invocation.hpp"

namespace polyclone::cli {

/// A vector to look for. A set with an item that is no column is in no closure.
struct Query {
  std::vector<Cell> cells;
  std::optional<std::string> foreign_item;

  Vector vector(std::size_t width) const;
};

/// Those of --vector, then those of --queries.
std::vector<Query> queries_of(Invocation& invocation, const Request& request);

}  // namespace polyclone::cli
