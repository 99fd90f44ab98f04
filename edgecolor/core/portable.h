/* Every compiler built-in that the kernels use, with a fallback in plain C. bits.py documents them. */
#ifndef EDGECOLOR_PORTABLE_H
#define EDGECOLOR_PORTABLE_H

#include <stdint.h>

static inline uint64_t ec_bit(int position) { return (uint64_t)1 << position; }

static inline uint64_t ec_wrapping_add(uint64_t a, uint64_t b) { return a + b; }

static inline uint64_t ec_wrapping_multiply(uint64_t a, uint64_t b) { return a * b; }

static inline int ec_count(uint64_t word) {
    word -= (word >> 1) & UINT64_C(0x5555555555555555);
    word = (word & UINT64_C(0x3333333333333333)) + ((word >> 2) & UINT64_C(0x3333333333333333));
    word = (word + (word >> 4)) & UINT64_C(0x0f0f0f0f0f0f0f0f);
    return (int)((word * UINT64_C(0x0101010101010101)) >> 56);
}

static inline uint64_t ec_mix(uint64_t word) {
    word = (word ^ (word >> 30)) * UINT64_C(0xbf58476d1ce4e5b9);
    word = (word ^ (word >> 27)) * UINT64_C(0x94d049bb133111eb);
    return word ^ (word >> 31);
}

static inline int ec_scatter(int key) {
    return (int)(((uint64_t)key * UINT64_C(0x9e3779b97f4a7c15)) >> 33);
}

#if defined(__GNUC__) || defined(__clang__)
static inline int ec_lowest(uint64_t word) { return __builtin_ctzll(word); }
/* The empty asm keeps GCC from taking a function that only prefetches for pure, and deleting its calls. */
#define ec_prefetch(element) do { __builtin_prefetch(&(element)); __asm__ volatile(""); } while (0)
#else
static inline int ec_lowest(uint64_t word) { return ec_count(~word & (word - 1)); }
#if defined(_MSC_VER) && defined(_M_X64) && !defined(_M_ARM64EC)
#include <xmmintrin.h>
#define ec_prefetch(element) _mm_prefetch((const char *)&(element), _MM_HINT_T0)
#else
#define ec_prefetch(element) ((void)0)
#endif
#endif

#endif
