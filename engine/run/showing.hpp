#pragma once

#include "run/run.hpp"

namespace polyclone {

/// Passes blocks on to `receive`, with whatever `Options::show` asks for and they still lack.
Receive showing(const Run& run, const Route& route, const Receive& receive);

}  // namespace polyclone
