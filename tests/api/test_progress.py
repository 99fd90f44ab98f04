import pytest

from edgecolor.api.progress import show_progress
from edgecolor.core.job import Job


def test_the_bar_ends_full_on_stderr(capsys):
    job = Job()
    with show_progress(job, 50):
        job.budget.check()
    out, err = capsys.readouterr()
    assert out == "" and "50/50" in err
    assert job.budget.clock.on_progress is None


def test_an_interrupted_bar_shows_how_far_the_work_got(capsys):
    job = Job()
    with pytest.raises(KeyboardInterrupt), show_progress(job, 50):
        job.budget.done = 20
        job.budget.check()
        raise KeyboardInterrupt
    err = capsys.readouterr().err
    assert "20/50" in err and "50/50" not in err


def test_a_short_run_shows_no_delayed_bar(capsys):
    job = Job()
    with show_progress(job, 50, delay=3600):
        job.budget.check()
    assert capsys.readouterr().err == ""
