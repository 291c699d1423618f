#pragma once

#include <string_view>

#include "formats/write/drawing.hpp"

namespace polyclone {

/// What a task means beyond its rules and options.
struct TaskTraits {
  /// Its minimum size of 1 only leaves out the empty set.
  bool of_baskets = false;
  Picture picture = Picture::order;
  bool of_codes = false;
};

/// The plain ones for any name that is no task's.
TaskTraits traits_of(std::string_view task);

}  // namespace polyclone
