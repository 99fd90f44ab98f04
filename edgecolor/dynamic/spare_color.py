"""Empties the class of the spare color, Δ, by alternating paths of any length."""

from edgecolor.dynamic.repairs import Repairs
from edgecolor.dynamic.store import NO_COLOR, Edge, Store, Vertex

EVICTIONS = 8
SHORT_CYCLE = 64
# In steps of `Repairs`: the most credit, for each edge and in all, and what an update adds to it.
CREDIT_PER_EDGE = 400
MOST_CREDIT = 8_000_000
EARNED = 16


class SpareColor:
    """Until an odd cycle is known, the graph may be bipartite, and König's paths take all the edges out.

    One that fails shows an odd cycle. For as long as that lasts, a search takes out a few edges in each
    update. It runs up a ``debt`` of steps, which is forgiven whenever the class is empty. So a graph that
    needs the color for good costs a bounded number of steps, and then `EARNED` an update on average.
    """

    def __init__(self, store: Store, repairs: Repairs) -> None:
        self.store, self.repairs = store, repairs
        self.odd_cycle: set[Edge] = set()
        self.debt = self.pause = 0

    def forget(self, edge: Edge) -> None:
        """Follow the removal of an edge."""
        if edge in self.odd_cycle:
            self.odd_cycle = set()

    def evict(self, members: list[Edge]) -> None:
        """Take one update's turn at the class."""
        if not self.odd_cycle:
            self._evict_all(members)
        store, repairs = self.store, self.repairs
        credit = min(CREDIT_PER_EDGE * len(store.edges), MOST_CREDIT)
        self.debt, self.pause = min(self.debt - EARNED, 2 * credit), max(self.pause - 1, 0)
        if self.pause or len(store.edges) > store.max_degree * (len(store.left) // 2):
            return
        for _ in range(EVICTIONS):
            if not members or self.debt > credit:
                return
            edge, mark, before = members[repairs.rng.below(len(members))], len(store.trail), repairs.steps
            store.paint(edge, NO_COLOR)
            is_evicted = repairs.try_long(edge, store.max_degree, credit // 4)
            self.debt += repairs.steps - before
            if not is_evicted:
                store.undo(mark)
                return

    def _evict_all(self, members: list[Edge]) -> None:
        """All edges leave the class, or none does and an odd cycle is known."""
        mark = len(self.store.trail)
        while members:
            edge = members[-1]
            self.store.paint(edge, NO_COLOR)
            if not self.repairs.try_path(edge, self.store.max_degree):
                self.store.undo(mark)
                path = self.repairs.closed
                self.odd_cycle = {edge, *path} if len(path) < SHORT_CYCLE else _near_odd_cycle(edge.first)
                return


def _near_odd_cycle(root: Vertex) -> set[Edge]:
    """The first odd cycle that a breadth-first search meets. A short one outlasts more removals."""
    queue, depth, entry = [root], {root: 0}, dict[Vertex, Edge]()
    for vertex in queue:
        for edge in vertex.at.values():
            other = edge.across(vertex)
            if other not in depth:
                depth[other], entry[other] = depth[vertex] + 1, edge
                queue.append(other)
            elif depth[other] == depth[vertex]:
                cycle = {edge}
                while vertex is not other:
                    cycle |= {entry[vertex], entry[other]}
                    vertex, other = entry[vertex].across(vertex), entry[other].across(other)
                return cycle
    raise RuntimeError("an alternating path closed an odd cycle in a bipartite component")
