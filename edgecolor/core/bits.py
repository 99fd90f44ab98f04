"""Operations on 64-bit words.

Compiled kernels get these from ``portable.h``. The definitions here serve type checks and uncompiled runs.
"""

_WORD = (1 << 64) - 1


def bit(position: int) -> int:
    """The word with only this bit set, for a position below 64."""
    return 1 << int(position)


def wrapping_add(a: int, b: int) -> int:
    """The sum modulo 2**64."""
    return (int(a) + int(b)) & _WORD


def wrapping_multiply(a: int, b: int) -> int:
    """The product modulo 2**64."""
    return (int(a) * int(b)) & _WORD


def count(word: int) -> int:
    """How many bits are set."""
    return int(word).bit_count()


def lowest(word: int) -> int:
    """The position of the lowest set bit of a word that is not 0."""
    return (int(word) & -int(word)).bit_length() - 1


def mix(word: int) -> int:
    """A bijection in which every output bit depends on every input bit: SplitMix64's finalizer."""
    word = wrapping_multiply(word ^ (word >> 30), 0xBF58476D1CE4E5B9)
    word = wrapping_multiply(word ^ (word >> 27), 0x94D049BB133111EB)
    return word ^ (word >> 31)


def scatter(key: int) -> int:
    """A quick 31-bit hash of a key that is not negative."""
    return wrapping_multiply(key, 0x9E3779B97F4A7C15) >> 33


def prefetch(element: object) -> None:
    """Start to load an array element, as in ``prefetch(table[i])``, without waiting for it."""
