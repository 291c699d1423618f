#pragma once

#include "../formula/formula.hpp"

namespace polyclone::components {

/// Like `Formula::linked`, but without most of the links that follow from two others. For an order
/// that leaves its diagram, which shows where it is thin.
SetFamily direct_links(const Formula& formula, Sink& sink);

}  // namespace polyclone::components
