#pragma once

namespace polyclone::cli {

/// Page faults are a good part of a short run. So freed memory is kept for reuse, and the heap
/// begins on huge pages where the system has them. Call it before any thread starts.
void tune_heap();

}  // namespace polyclone::cli
