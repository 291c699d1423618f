#pragma once

#include <functional>
#include <span>

namespace polyclone {

/// Receives one clause in DIMACS literals, without the final 0.
using ClauseSink = std::function<void(std::span<const int>)>;

}  // namespace polyclone
