// Results as `dot` and `graphml`.
#pragma once

#include "api/lazy_run.hpp"

namespace polyclone {

inline bool is_drawing(Format format) { return format == Format::dot || format == Format::graphml; }

/// Draws the picture that the task asks for, or else the Hasse diagram.
void draw_results(Results::State& results, Format format, const TextSink& out);

/// Draws a concept lattice where the closure is one, or else the Hasse diagram.
void draw_covers(LazyRun& covers, Format format, const TextSink& out);

}  // namespace polyclone
