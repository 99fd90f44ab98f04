"""SciPy's integer programming, under a budget.

Nothing stops HiGHS from outside. So it gets one short slice here, and else a process that can be killed.
"""

import os
import pickle
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor, wait
from typing import Any

from edgecolor.core import Budget
from edgecolor.errors import UndecidedError

SLICE_SECONDS = 0.1
# With more variables HiGHS overruns its time limit.
MAX_IN_SLICE = 1000
POLL_SECONDS = 0.02
LIMIT_REACHED = 1


def solve(program: dict[str, Any], options: dict[str, Any], budget: Budget) -> Any:
    """What `scipy.optimize.milp` returns for these arguments."""
    from scipy.optimize import milp

    budget.check()
    if len(program["c"]) <= MAX_IN_SLICE:
        found = milp(**program, options={**options, "time_limit": SLICE_SECONDS})
        if found.status != LIMIT_REACHED:
            return found
    if not sys.executable or getattr(sys, "frozen", False):  # there is no interpreter to start
        return milp(**program, options={**options, "time_limit": budget.clock.seconds_left()})
    return _solve_apart({**program, "options": options}, budget)


def _solve_apart(arguments: dict[str, Any], budget: Budget) -> Any:
    child = subprocess.Popen(
        [sys.executable, "-P", "-m", __name__],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        stderr=subprocess.DEVNULL,
        env={**os.environ, "PYTHONPATH": os.pathsep.join(map(str, sys.path))},
    )
    with child, ThreadPoolExecutor(1) as pool:
        try:
            answer = pool.submit(_exchange, child, arguments)
            while not wait([answer], POLL_SECONDS).done:
                budget.check()
        finally:
            child.kill()
    if answer.exception() is not None:
        raise UndecidedError("undecided: the process of the exact search died. Memory may have run out.")
    return answer.result()


def _exchange(child: Any, arguments: dict[str, Any]) -> Any:
    with child.stdin:
        pickle.dump(arguments, child.stdin)
        child.stdin.flush()
        return pickle.load(child.stdout)


def _serve() -> None:
    """Answer one request. Standard input closes when the parent ends, however it does, and so does this."""
    from scipy.optimize import milp

    def end_with_parent() -> None:
        os.read(0, 1)
        os._exit(0)

    with os.fdopen(os.dup(1), "wb") as answers:
        os.dup2(2, 1)  # HiGHS prints now and then
        arguments = pickle.load(sys.stdin.buffer)
        threading.Thread(target=end_with_parent, daemon=True).start()
        pickle.dump(milp(**arguments), answers)


if __name__ == "__main__":
    _serve()
