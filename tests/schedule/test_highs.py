import subprocess

import numpy as np
import pytest
from scipy.optimize import Bounds, LinearConstraint

import edgecolor as ec
from edgecolor.core.budget import Budget
from edgecolor.schedule.timetabling import highs


def equations(matrix, sums):
    rules = [LinearConstraint(matrix, sums, sums)]
    return {"c": np.zeros(matrix.shape[1]), "integrality": 1, "bounds": Bounds(0, 1), "constraints": rules}


def market_split():
    """Small, and far beyond branch and bound."""
    matrix = np.random.default_rng(0).integers(0, 100, (7, 60))
    return equations(matrix, matrix.sum(axis=1) // 2)


@pytest.fixture
def children(monkeypatch):
    started, start = [], subprocess.Popen
    monkeypatch.setattr(subprocess, "Popen", lambda *a, **k: started.append(start(*a, **k)) or started[-1])
    return started


def test_a_large_program_is_solved_in_a_child(children):
    size = highs.MAX_IN_SLICE + 1
    found = highs.solve(equations(np.ones((1, size)), 7), {}, Budget())
    assert round(found.x.sum()) == 7 and children[0].returncode is not None


@pytest.mark.parametrize("error", [KeyboardInterrupt, ec.UndecidedError])
def test_ctrl_c_or_the_childs_death_ends_the_search(children, error):
    def strike(_done):
        if children and error is KeyboardInterrupt:
            raise KeyboardInterrupt
        if children:
            children[0].kill()

    budget = Budget()
    budget.clock.on_progress = strike
    with pytest.raises(error):
        highs.solve(market_split(), {}, budget)
    assert children[0].returncode is not None


def test_the_time_limit_ends_the_search(children):
    with pytest.raises(ec.UndecidedError, match="time limit"):
        highs.solve(market_split(), {}, Budget(0.2))
    assert all(child.returncode is not None for child in children)
