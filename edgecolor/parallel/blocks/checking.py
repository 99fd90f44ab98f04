"""Verify on the cluster: two shuffles bring together what `verification.buckets` has to compare."""

import numpy as np

from edgecolor.core import Array
from edgecolor.parallel.blocks import layout
from edgecolor.parallel.blocks.cluster import Call, Cluster, Columns
from edgecolor.parallel.blocks.rows import Part, Rows, Stretch, are_unsigned
from edgecolor.verification.buckets import (
    Findings,
    Matched,
    bucket_of,
    check_slots,
    joined,
    match_rows,
    report_of,
)
from edgecolor.verification.report import Report

_IN_GRAPH = -2  # in place of a color


def check_rows(cluster: Cluster, graph: Rows, coloring: Rows, repeats: str) -> Report:
    """Check that the coloring's rows, in any order and direction, color just the graph's edges properly."""
    most = layout.PIECE_EDGES
    count = max(graph.count, coloring.count) * 2 // most + 1
    is_unsigned = are_unsigned(graph.facts + coloring.facts)
    label_type = np.result_type(graph.label_type, coloring.label_type)
    senders: list[Call] = [
        (_by_pair, *stretch, count) for rows in (graph, coloring) for stretch in rows.take_stretches(most)
    ]
    dtypes = {"u": label_type, "v": label_type, "color": coloring.color_type}
    matched = cluster.shuffle(senders, dtypes, [(_match, repeats)] * count)
    findings = [cluster.submit(_findings, bucket) for bucket in matched]
    cluster.wait(findings, "matching rows")
    senders = [(_by_slot, bucket, count) for bucket in matched]
    findings += cluster.shuffle(senders, dtypes, [(_check,)] * count)
    del senders, matched
    cluster.wait(findings[count:], "checking colors")
    return report_of(cluster.gather([cluster.fold(joined, findings)])[0], is_unsigned)


def _by_pair(part: Part, stretch: Stretch, count: int) -> Columns:
    pairs, colors, _ = stretch.of(part)
    u, v = pairs.T
    colors = np.full(len(pairs), _IN_GRAPH) if colors is None else np.maximum(colors, -1)
    return {"u": u, "v": v, "color": colors, "to": bucket_of(np.minimum(u, v), np.maximum(u, v), count)}


def _match(columns: Columns, repeats: str) -> Matched:
    colors: Array = columns["color"]
    return match_rows(columns["u"], columns["v"], colors, colors == _IN_GRAPH, repeats)


def _findings(bucket: Matched) -> Findings:
    return bucket.findings


def _by_slot(bucket: Matched, count: int) -> Columns:
    u, v = np.concatenate([bucket.low, bucket.high]), np.concatenate([bucket.high, bucket.low])
    colors = np.tile(bucket.colors, 2)
    return {"u": u, "v": v, "color": colors, "to": bucket_of(u, colors, count)}


def _check(columns: Columns) -> Findings:
    return check_slots(columns["u"], columns["v"], columns["color"])
