"""While holes are many, their chains are short, and a walk with no marks and no branches is the fastest."""

import cython

from edgecolor.core import bits
from edgecolor.core.mates import Mates

# So many holes walk at a time, and the rate at which they end is looked at after so many steps of each.
CROWD = 128
TURNS = 64
# A row is asked for so many holes before its turn.
AHEAD = 24


def thin_out(mates: Mates) -> None:
    """Walk the last holes on, while they end about as soon as in a random graph, and sooner than trails meet.

    Each takes the lowest color that fits, or else the lowest that its tail lacks. This needs all of a
    vertex's colors in one word.
    """
    crossing = mates.num_vertices**0.5
    with cython.nogil:
        while mates.num_words == 1 and mates.count >= 4 * CROWD:
            before = mates.count
            for _ in range(TURNS):
                _step_each(mates, max(mates.count - CROWD, 0))
            mates.budget.tick(CROWD * TURNS // 2)
            if (before - mates.count) * min(crossing, 3.0 * len(mates.endpoints) / before) < CROWD * TURNS:
                break


def _step_each(mates: Mates, first: int) -> int:
    """Shift each hole from ``first`` on by one edge, and drop those that are gone."""
    width, count, kept = mates.width, mates.count, first
    for place in range(first, count):
        later = place + AHEAD if place + AHEAD < count else min(place + AHEAD - count + first, place)
        lacks = mates.words[width * mates.holes[later, 0]] | bits.bit(mates.num_colors - 1)
        _fetch(mates, max(mates.table[width * mates.holes[later, 1] + 2 + bits.lowest(lacks)], 0))
        tail, head = mates.holes[place, 0], mates.holes[place, 1]
        lacks = mates.words[width * tail]
        shared = lacks & mates.words[width * head]
        color = bits.lowest(shared if shared else lacks)
        onward = mates.table[width * head + 2 + color]
        changed = head if onward < 0 else onward  # the vertex that gains or loses the color
        mates.table[width * changed + 2 + color] = -1
        mates.table[width * head + 2 + color] = tail
        mates.table[width * tail + 2 + color] = head
        mates.words[width * changed] ^= bits.bit(color)
        mates.words[width * tail] ^= bits.bit(color)
        mates.holes[kept, 0], mates.holes[kept, 1] = head, max(onward, 0)  # dropped ones are read too
        kept += onward >= 0
    for place in range(max(kept - CROWD - 32, 0), first - 32):  # these will soon join the crowd
        for side in range(2):
            _fetch(mates, mates.holes[place, side])
    mates.count = kept
    return 0


def _fetch(mates: Mates, vertex: int) -> int:
    bits.prefetch(mates.table[mates.width * vertex])
    bits.prefetch(mates.table[mates.width * vertex + mates.width - 1])
    return 0
