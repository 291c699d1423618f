#pragma once

#include "request.hpp"

namespace polyclone::cli {

/// A vector to look for. A set with an item that is no column is in no closure.
struct Query {
  std::vector<Cell> cells;
  std::optional<std::string> foreign_item;

  Vector vector(std::size_t width) const;
};

/// Those of --vector, then those of --queries.
std::vector<Query> queries_of(const Arguments& given, const Request& request, const Limits& limits);

}  // namespace polyclone::cli
