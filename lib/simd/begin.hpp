// Opens the part of a kernel file that uses its level's instructions. See level.hpp.
#pragma once

#include <array>
#include <cstring>
#include <utility>

#include "bits/bits.hpp"
#include "simd/level.hpp"

#if POLYCLONE_SIMD_LEVEL > 0
#include <immintrin.h>
#endif

#if POLYCLONE_SIMD_LEVEL == 2
#define POLYCLONE_SIMD avx512
#ifdef __clang__
#pragma clang attribute push(                                                                     \
    __attribute__((target(                                                                        \
        "avx2,bmi,bmi2,popcnt,avx512f,avx512bw,avx512dq,avx512vl,avx512vbmi2,avx512vpopcntdq"))), \
    apply_to = function)
#else
#pragma GCC push_options
#pragma GCC target( \
    "avx2,bmi,bmi2,popcnt,avx512f,avx512bw,avx512dq,avx512vl,avx512vbmi2,avx512vpopcntdq")
#endif
#elif POLYCLONE_SIMD_LEVEL == 1
#define POLYCLONE_SIMD avx2
#ifdef __clang__
#pragma clang attribute push(__attribute__((target("avx2,bmi,bmi2,popcnt"))), apply_to = function)
#else
#pragma GCC push_options
#pragma GCC target("avx2,bmi,bmi2,popcnt")
#endif
#else
#define POLYCLONE_SIMD portable
#endif

#define POLYCLONE_SIMD_TAG ::polyclone::simd::Level::POLYCLONE_SIMD

#include "simd/primitives.hpp"
