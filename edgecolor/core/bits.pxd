from libc.stdint cimport uint64_t

cdef extern from "portable.h" nogil:
    uint64_t bit "ec_bit"(int position)
    uint64_t wrapping_add "ec_wrapping_add"(uint64_t a, uint64_t b)
    uint64_t wrapping_multiply "ec_wrapping_multiply"(uint64_t a, uint64_t b)
    int count "ec_count"(uint64_t word)
    int lowest "ec_lowest"(uint64_t word)
    uint64_t mix "ec_mix"(uint64_t word)
    int scatter "ec_scatter"(int key)
    void prefetch "ec_prefetch"(...)
