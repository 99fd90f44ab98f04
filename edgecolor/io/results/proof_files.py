"""Write the proof of a lower bound: a formula in DIMACS CNF, and its refutation in DRUP."""

import os
from typing import IO

import numpy as np

from edgecolor.conflicts.reach import Conflicts
from edgecolor.conflicts.refutation import Obstruction, refute
from edgecolor.core import Budget, Ints
from edgecolor.errors import NotApplicableError
from edgecolor.io.text.atomic import atomic_write
from edgecolor.labeled import Coloring
from edgecolor.labeled.hypergraph import lists_of
from edgecolor.notes import warn
from edgecolor.verification.proof_files import FORMAT, digest, fingerprint, paths_of


def write_proof(coloring: Coloring, stem: str | os.PathLike[str], budget: Budget) -> bool:
    """Write both files or neither, and tell which. A bad place is refused before the work."""
    formula_path, proof_path = paths_of(stem)
    if coloring.bound.kind != "exhaustive":
        warn(f"No proof file is needed, or was written: the certificate is a count ({coloring.bound.kind}).")
        return False
    with atomic_write(formula_path) as formula_file, atomic_write(proof_path) as proof_file:
        conflicts = Conflicts(lists_of(coloring.graph), coloring.distance, budget)
        edges, num_colors = _searched_edges(coloring), coloring.bound.value - 1
        found = refute(conflicts, edges, num_colors) if len(edges) else None
        if found is None:
            raise NotApplicableError(
                f"{num_colors} colors are enough for the certificate's edges alone. "
                "A proof file cannot hold the constraints of the call that made this result."
            )
        obstruction, proof = found
        formula_file.write(f"c {FORMAT}\nc graph {fingerprint(coloring.graph)}\n")
        formula_file.write(f"c refutation {digest(proof.encode())}\n")
        _write_formula(formula_file, obstruction, budget)
        proof_file.write(proof)
        formula_file.flush()  # A full disk must show before the first file takes its place.
    return True


def _searched_edges(coloring: Coloring) -> Ints:
    graph, bound = coloring.graph, coloring.bound
    if len(bound.edges) or graph.ends is not None:
        return np.unique(np.asarray(bound.edges, dtype=np.int32))
    is_inside = np.isin(graph.endpoints, bound.vertices)
    return np.flatnonzero(is_inside.all(axis=1)).astype(np.int32)


def _write_formula(file: IO[str], obstruction: Obstruction, budget: Budget) -> None:
    formula, clauses = obstruction.formula(), []
    for clause in formula.clauses():
        clauses.append(" ".join(map(str, [*clause, "0\n"])))
        budget.spend(256)
    file.write(f"c colors {obstruction.num_colors}\n")
    for word, rows in (("item", obstruction.items), ("clique", obstruction.cliques)):
        file.writelines(f"c {word} {' '.join(map(str, row))}\n" for row in rows)
    file.write(f"p cnf {formula.num_variables} {len(clauses)}\n")
    file.writelines(clauses)
