"""A progress bar for a running job."""

import time
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from edgecolor.core import Job

_LOOK = {"desc": "coloring", "unit": " edges", "miniters": 0}


@contextmanager
def show_progress(job: Job, total: int, delay: float = 0) -> Iterator[None]:
    """Show on stderr how many of ``total`` edges are done, once ``delay`` seconds have passed.

    A bar that was asked for at once stays on the screen; a delayed one is cleared at the end.
    """
    due = time.monotonic() + delay
    bar: Any = None

    def update(done: int) -> None:
        nonlocal bar
        if bar is None:
            if time.monotonic() < due:
                return
            from tqdm import tqdm

            bar = tqdm(total=total, initial=min(done, total), leave=not delay, **_LOOK)
        bar.update(min(done, total) - bar.n)

    clock = job.budget.clock
    earlier, clock.on_progress = clock.on_progress, update
    try:
        update(0)
        yield
        if bar is not None:
            update(total)
    finally:
        clock.on_progress = earlier
        if bar is not None:
            bar.close()
