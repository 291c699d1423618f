// Closes what begin.hpp opened.
#pragma once

#if POLYCLONE_SIMD_LEVEL > 0
#ifdef __clang__
#pragma clang attribute pop
#else
#pragma GCC pop_options
#endif
#endif
