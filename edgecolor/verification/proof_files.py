"""Check the files that `save_proof` writes: that the formula follows from the graph, and is refuted.

The comments of the formula name edges and cliques. Nothing in them is trusted: each clique is checked in the
graph, and the clauses are built again.
"""

import functools
import hashlib
import itertools
import os
import re

import numpy as np

from edgecolor.core.arrays import rising_order
from edgecolor.errors import NotApplicableError, OptionError
from edgecolor.labeled import Coloring, LabeledGraph, lookup
from edgecolor.notes import counted, shown
from edgecolor.verification import encoding
from edgecolor.verification.drup import Checker
from edgecolor.verification.report import Report, with_proof

FORMAT = "edgecolor proof 1"
_HEADER = re.compile(
    rb"c " + FORMAT.encode() + rb"\nc graph (\w+)\n(?:c refutation \w+\n)?c colors (\d{1,9})\n"
    rb"((?:c item(?: \d{1,9})+\n)+)((?:c clique(?: \d{1,9})+\n)*)p cnf (\d{1,9}) (\d{1,9})\n"
)


class _Fault(Exception):
    """Why the files prove nothing."""


def paths_of(stem: str | os.PathLike[str]) -> tuple[str, str]:
    """The formula's, and the refutation's."""
    if not isinstance(stem, str | os.PathLike) or not os.path.basename(name := os.fsdecode(stem)):
        raise OptionError(f"A proof needs a file name to add .cnf and .drup to, not {shown(stem)}.")
    return f"{name}.cnf", f"{name}.drup"


def fingerprint(graph: LabeledGraph) -> str:
    """A digest of which edges meet, whatever the labels. It tells a mix-up; no proof rests on it."""
    sizes, ends = lookup.incidences(graph)
    edges = np.repeat(np.arange(len(sizes)), sizes)
    at_vertex, at_edge = np.zeros(graph.num_vertices, "<u8"), np.zeros(len(sizes), "<u8")
    np.add.at(at_vertex, ends, (edges.astype("<u8") + 1) ** 3)
    np.add.at(at_edge, edges, at_vertex[ends] ** 2)
    return digest(at_edge.tobytes())


def digest(text: bytes) -> str:
    """The first 16 digits of its SHA-256."""
    return hashlib.sha256(text).hexdigest()[:16]


def check_files(
    report: Report, graph: LabeledGraph, claim: Coloring | int, stem: str | os.PathLike[str]
) -> Report:
    """The report of a result, or of other colors at the distance ``claim``, with the verdict on their proof.

    For a result the files must prove its lower bound, and for other colors that there are no fewer.
    """
    paths = paths_of(stem)
    is_absent = not any(map(os.path.exists, paths))  # A count leaves no files.
    if isinstance(claim, int):
        too_few = report.num_colors - 1
        is_counted = is_absent and too_few < graph.max_degree
        return with_proof(report, too_few, None if is_counted else _fault(graph, claim, too_few, paths))
    too_few = claim.bound.value - 1
    if report.certificate_holds is False:
        return report
    if report.certificate_holds is None and (report.uncolored or report.unknown):
        return with_proof(report, too_few, "the result, and so its proof, is of another graph")
    if claim.bound.kind != "exhaustive" and is_absent:
        if report.certificate_holds:
            return report
        raise NotApplicableError(
            f"A {claim.bound.kind!r} certificate rests on its call's constraints, and has no proof file."
        )
    return with_proof(report, too_few, _fault(claim.graph, claim.distance, too_few, paths))


def _fault(graph: LabeledGraph, distance: int, too_few: int, paths: tuple[str, str]) -> str | None:
    """None if the files prove that the graph needs more than ``too_few`` colors, or else why they do not."""
    formula_path, proof_path = paths
    with open(formula_path, "rb") as formula_file, open(proof_path, "rb") as proof_file:
        formula, proof = (file.read().replace(b"\r\n", b"\n") for file in (formula_file, proof_file))
    try:
        clauses, num_variables = _checked_formula(formula, graph, distance, too_few)
    except _Fault as fault:
        return f"{formula_path} {fault}"
    if failure := Checker(clauses, proof, num_variables).failure():
        return proof_path + failure
    if (written := re.search(rb"\nc refutation (\w+)\n", formula)) and written[1].decode() != digest(proof):
        return f"{proof_path} is a refutation, but has changed since {formula_path} was written"
    return None


def _checked_formula(text: bytes, graph: LabeledGraph, distance: int, too_few: int) -> tuple[bytes, int]:
    """The text of the clauses, and the number of variables."""
    header = _HEADER.match(text)
    if header is None:
        raise _Fault("does not begin as the formula of an edgecolor proof does")
    items, cliques = ([list(map(int, row.split()[2:])) for row in header[i].splitlines()] for i in (3, 4))
    edges = list(itertools.chain(*items))
    if header[1].decode() != fingerprint(graph) or max(edges) >= graph.num_edges:
        raise _Fault("was made for another graph, or for its edges in another order")
    if int(header[2]) != too_few:
        raise _Fault(f"is about {counted(int(header[2]), 'color')}, not {too_few}")
    if len(set(edges)) < len(edges) or any(
        len(set(row)) < len(row) or max(row) >= len(items) for row in cliques
    ):
        raise _Fault("names an edge or an item twice, or an item that it does not list")
    _check_cliques(
        graph, distance, items + [[edge for item in row for edge in items[item]] for row in cliques]
    )
    body = text[header.end() :]
    lines, highest = body.splitlines(), 0
    expected = encoding.clauses(list(map(len, items)), cliques, too_few)
    for number, (line, clause) in enumerate(
        itertools.zip_longest(lines, expected), header[0].count(b"\n") + 1
    ):
        if line is None or clause is None or line.split() != [b"%d" % literal for literal in (*clause, 0)]:
            raise _Fault(f"differs from the graph's formula in line {number}")
        highest = max([highest, *map(abs, clause)])
    if (int(header[5]), int(header[6])) != (highest, len(lines)):
        raise _Fault("has wrong counts in its 'p cnf' line")
    return body, highest


def _check_cliques(graph: LabeledGraph, distance: int, cliques: list[list[int]]) -> None:
    """Step from edges to their vertices and back. Two edges conflict if ``distance`` steps from both meet."""
    sizes, ends = lookup.incidences(graph)
    degrees = np.bincount(ends, minlength=graph.num_vertices)
    starts = np.cumsum(np.concatenate([[0], sizes, degrees]))
    links = np.concatenate([ends + len(sizes), np.repeat(np.arange(len(sizes)), sizes)[rising_order(ends)]])

    @functools.lru_cache(1 << 12)
    def around(edge: int) -> set[int]:
        reached, front = {edge}, {edge}
        for _ in range(distance):
            front = {
                other for node in front for other in links[starts[node] : starts[node + 1]].tolist()
            } - reached
            reached |= front
            if not front:
                break
        return reached

    for clique in cliques:
        if len(clique) > 1 and not set.intersection(*map(around, clique)):
            for one, other in itertools.combinations(clique, 2):
                if around(one).isdisjoint(around(other)):
                    raise _Fault(f"takes the edges {one} and {other} to conflict, but they do not")
