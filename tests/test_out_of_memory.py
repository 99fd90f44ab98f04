"""Under a cap on memory, a call ends in a valid result or a MemoryError, and later calls still work."""

import json
import os
import subprocess
import sys

import pytest

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="needs RLIMIT_AS and /proc")

PROGRAM = """
import gc, json, resource
import numpy as np
import edgecolor as ec

N = 8000
ring, children = np.arange(N), np.arange(1, 4 * N)
regular = np.concatenate([np.column_stack([ring, (ring + step) % N]) for step in (1, 2, 5, 11)])
bipartite = np.concatenate([np.column_stack([ring, N + (ring + step) % N]) for step in (0, 1, 7, 30, 99)])
tree = np.column_stack([children, np.random.default_rng(0).integers(0, children)])
clashing = np.array(ec.color(regular).colors)
clashing[0] = clashing[1]


def colors(edges):
    def is_proper(result):
        seats = np.sort((edges * len(edges) + result.colors[:, None]).ravel())
        return result.colors.min() >= 0 and np.diff(seats).all()

    return is_proper


CALLS = {
    "regular": (lambda: ec.color(regular), colors(regular)),
    "bipartite": (lambda: ec.color(bipartite), colors(bipartite)),
    "vizing": (lambda: ec.color(regular, solver="vizing"), colors(regular)),
    "kowalik": (lambda: ec.color(tree, solver="kowalik"), colors(tree)),
    "balanced": (lambda: ec.balanced(regular, max_class_size=100), colors(regular)),
    "verify": (lambda: ec.verify(regular, clashing), lambda report: report.conflicts and not report),
}


def outcome(call, is_valid, room=None):
    limits = resource.getrlimit(resource.RLIMIT_AS)
    if room is not None:
        with open("/proc/self/statm") as pages:
            used = int(pages.read().split()[0]) * resource.getpagesize()
        resource.setrlimit(resource.RLIMIT_AS, (used + room, limits[1]))
    try:
        result = call()
    except MemoryError:
        return "MemoryError"
    finally:
        resource.setrlimit(resource.RLIMIT_AS, limits)
    return "valid" if is_valid(result) else "invalid"


# NumPy 2.4 itself crashes if it cannot get a working buffer of 64 KiB. So the heap is given holes that hold
# such buffers, and are too small for our arrays.
blocks = [bytearray(70_000) for _ in range(400)]
del blocks[::2]

found = {}
for name, case in CALLS.items():
    outcome(*case)  # loads the modules that the call needs
    gc.collect()
    capped = [outcome(*case, int(65_536 * 1.35**step)) for step in range(20)]
    found[name] = {"capped": capped, "lifted": outcome(*case)}
print(json.dumps(found))
"""


@pytest.fixture(scope="module")
def outcomes():
    # Otherwise glibc keeps freed arrays for the next call, which then never meets the cap.
    env = {**os.environ, "MALLOC_MMAP_THRESHOLD_": "80000", "MALLOC_TOP_PAD_": "0"}
    done = subprocess.run(
        [sys.executable, "-c", PROGRAM], capture_output=True, text=True, env=env, timeout=120
    )
    # An error that a kernel swallows is printed to standard error.
    assert (done.returncode, done.stderr) == (0, "")
    return json.loads(done.stdout)


@pytest.mark.parametrize("call", ["regular", "bipartite", "vizing", "kowalik", "balanced", "verify"])
def test_a_call_under_a_cap_is_valid_or_a_memory_error(outcomes, call):
    assert set(outcomes[call]["capped"]) == {"valid", "MemoryError"}
    assert outcomes[call]["lifted"] == "valid"
