#pragma once

#include <string>
#include <utility>

#include "polyclone/export.h"

namespace polyclone {

/// A probability, or a weighted count, to 15 digits. It never underflows.
class POLYCLONE_API Chance {
 public:
  /// For the library's own use.
  Chance(std::string text, double nearest) : text_(std::move(text)), nearest_(nearest) {}

  /// Such as "0.625" or "2.26514442290759e-202".
  const std::string& to_string() const { return text_; }
  /// It may be 0 or infinite, beyond the range of a double.
  double to_double() const { return nearest_; }

 private:
  std::string text_;
  double nearest_;
};

}  // namespace polyclone
