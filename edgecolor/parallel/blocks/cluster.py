"""Cluster: the few things that are asked of Dask, which does all scheduling, spilling and retrying."""

from collections.abc import Callable, Iterable, Sequence
from typing import Any, TypeAlias

from edgecolor.core import Array
from edgecolor.extras import import_extra

# A value that stays on the workers, and can be an argument of a task: a future. Without a client, the value.
Remote: TypeAlias = Any
Call: TypeAlias = tuple[Any, ...]  # a function, and its arguments
Columns: TypeAlias = dict[str, Array]

FAN_IN = 4


class Cluster:
    """Runs tasks on a client, by default the current one. Where there is none, they run in this process."""

    def __init__(self, client: Any = None, progress: bool = False) -> None:
        self.frames = import_extra("dask.dataframe", "dask", "A graph on Dask")
        self.distributed = import_extra("distributed", "dask", "A graph on Dask")
        try:
            self.client = client or self.distributed.get_client()
        except ValueError:
            self.client = None
        self.progress = progress

    def submit(self, function: Callable[..., Any], *arguments: Any) -> Remote:
        """Start a task. Its result is kept for as long as the caller holds on to it."""
        if self.client is None:
            return function(*arguments)
        return self.client.submit(function, *arguments, pure=False)

    def fold(self, function: Callable[..., Any], values: Sequence[Remote]) -> Remote:
        """Combine one or more values by a tree of tasks, each of which takes a few."""
        while len(values) > 1:
            values = [
                self.submit(function, *values[at : at + FAN_IN]) for at in range(0, len(values), FAN_IN)
            ]
        return values[0]

    def wait(self, values: Sequence[Remote], stage: str) -> None:
        """Wait for these tasks. If some fail, raise the error of the first in the list."""
        if self.client is None:
            return
        from tqdm import tqdm

        with tqdm(total=len(values), desc=stage, unit=" tasks", disable=not self.progress) as bar:
            for done in self.distributed.as_completed(values, loop=self.client.loop, raise_errors=False):
                if done.status in ("error", "cancelled"):
                    for value in values[: values.index(done) + 1]:
                        if value.status == "cancelled" or value.exception() is not None:
                            value.result()
                bar.update()

    def gather(self, values: Sequence[Remote], stage: str = "") -> list[Any]:
        """Fetch small results. With the name of a ``stage``, the wait for them shows as its progress."""
        if stage:
            self.wait(values, stage)
        return list(values if self.client is None else self.client.gather(list(values)))

    def start(self, calls: Iterable[Call]) -> list[Remote]:
        """Like `submit`, where an argument may be a partition of a frame, from ``to_delayed``.

        These tasks fill the memory, so they give way to those that use their results.
        """
        import dask

        tasks = [dask.delayed(function)(*arguments) for function, *arguments in calls]
        if self.client is None:
            return list(dask.compute(*tasks))
        return list(self.client.compute(tasks, priority=-1))

    def shuffle(
        self, senders: Sequence[Call], dtypes: dict[str, Any], receivers: Sequence[Call]
    ) -> list[Remote]:
        """Each sender returns columns. A row goes to the receiver that its column "to" gives the number of.

        A receiver's first argument is the columns of its rows, which come in no particular order.
        """
        import dask
        import pandas

        meta = pandas.DataFrame({name: pandas.Series(dtype=kind) for name, kind in dtypes.items()})
        meta["to"] = pandas.Series(dtype="int32")
        sent = [dask.delayed(_send)(dict(meta.dtypes), *call) for call in senders]
        frame = self.frames.from_delayed(sent, meta=meta, verify_meta=False)
        method = "tasks" if self.client is None else "p2p"
        frame = frame.set_index("to", divisions=list(range(len(receivers) + 1)), shuffle_method=method)
        parts = frame.to_delayed()
        return self.start((_receive, part, *call) for part, call in zip(parts, receivers, strict=True))


def _send(dtypes: dict[str, Any], sender: Callable[..., Columns], *arguments: Any) -> Any:
    import pandas

    columns = sender(*arguments)
    return pandas.DataFrame(
        {name: columns[name].astype(kind, copy=False) for name, kind in dtypes.items()}, copy=False
    )


def _receive(frame: Any, receiver: Callable[..., Any], *arguments: Any) -> Any:
    return receiver({name: frame[name].to_numpy() for name in frame.columns}, *arguments)
