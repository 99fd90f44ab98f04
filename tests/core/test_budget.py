import signal

import pytest

from edgecolor.core.budget import Budget
from edgecolor.core.clock import OutOfTime
from edgecolor.core.rng import Random


def test_only_spend_stops_at_the_deadline():
    budget = Budget(0)
    budget.tick(10**7)
    with budget.clock.paused():
        budget.spend(10**7)
    with pytest.raises(OutOfTime, match="undecided"):
        budget.spend(10**7)
    assert budget.steps == 3 * 10**7


def test_ctrl_c_acts_also_where_the_deadline_may_not():
    budget = Budget()
    budget.clock.on_progress = lambda done: signal.raise_signal(signal.SIGINT)
    with pytest.raises(KeyboardInterrupt):
        budget.tick(10**7)


def test_the_generator_is_splitmix64():
    assert Random(0).word() == 0xE220A8397B1DCDAF
