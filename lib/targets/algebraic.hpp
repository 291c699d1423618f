// The targets for larger domains and for the caller's own operators.
#pragma once

#include <cstddef>

namespace polyclone {

struct Network {
  std::size_t width = 0;
  unsigned domain = 0;
};

struct Group {
  std::size_t width = 0;
  unsigned domain = 0;
};

struct Semigroup {
  std::size_t width = 0;
  unsigned domain = 0;
};

struct Algebra {
  std::size_t width = 0;
  unsigned domain = 0;
};

}  // namespace polyclone
