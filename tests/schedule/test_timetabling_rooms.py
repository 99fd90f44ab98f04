"""`timetable` with a room for each lesson."""

import itertools
import random
import warnings
from collections import Counter

import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import edgecolor as ec
from edgecolor.errors import OptionError
from edgecolor.schedule.timetabling import planning

ROLES = ("teacher", "group", "room")
LAB = [("T1", "A", 1, "lab"), ("T2", "B", 1, "lab")]


def needs(teacher, group, room):
    return [who for who in zip(ROLES, (teacher, group, room), strict=True) if who[1] is not None]


def is_valid(rows, lessons, periods, rooms=None, unavailable=None):
    booked = Counter((who, period) for t, g, period, room in rows for who in needs(t, g, room))
    booked.update((who, period) for who, listed in (unavailable or {}).items() for period in set(listed))
    wanted = Counter(course for t, g, hours, room in lessons for course in [(t, g, room)] * hours)
    sizes = Counter(row[2] for row in rows)
    return (
        max(booked.values(), default=0) <= 1
        and Counter((t, g, room) for t, g, _, room in rows) == wanted
        and all(0 <= period < periods and size <= (rooms or size) for period, size in sizes.items())
    )


def is_even(rows, periods, days):
    hours = Counter((who, p * days // periods) for t, g, p, _ in rows for who in (*needs(t, g, None), (t, g)))
    daily = [[hours[who, day] for day in range(days)] for who, _ in list(hours)]
    return all(max(counts) - min(counts) <= 1 for counts in daily)


def timetables(lessons, periods, **rules):
    for pick in itertools.product(*(itertools.combinations(range(periods), lesson[2]) for lesson in lessons)):
        rows = [
            (t, g, p, room) for (t, g, _, room), chosen in zip(lessons, pick, strict=True) for p in chosen
        ]
        if is_valid(rows, lessons, periods, **rules):
            yield rows


def planned(lessons, **rules):
    with warnings.catch_warnings(record=True) as notes:
        warnings.simplefilter("always")
        return ec.timetable(lessons, **rules), [str(note.message) for note in notes]


names = st.integers(1, 3)
schools = st.lists(st.tuples(names, names, st.integers(0, 2), st.none() | st.integers(1, 2)), max_size=4)


@settings(max_examples=80)
@given(schools, st.integers(1, 2), st.none() | st.integers(1, 2), st.booleans(), st.data())
def test_against_brute_force(lessons, days, rooms, is_away, data):
    everyone = sorted({who for t, g, _, room in lessons for who in needs(t, g, room) if is_away})
    rules = {
        "rooms": rooms,
        "unavailable": {w: data.draw(st.sets(st.integers(0, 3), max_size=1)) for w in everyone},
    }
    shortest, notes = planned(lessons, days=days, **rules)
    assert is_valid(shortest.rows, lessons, shortest.periods, **rules) and "may be enough" not in str(notes)
    for periods in range(days, 5, days):
        found = list(timetables(lessons, periods, **rules))
        assert bool(found) == (shortest.periods <= periods)
        if not found:
            with pytest.raises(ec.InfeasibleError):
                ec.timetable(lessons, periods=periods, days=days, **rules)
            continue
        week, notes = planned(lessons, periods=periods, days=days, **rules)
        assert is_valid(week.rows, lessons, periods, **rules)
        if not is_away:
            assert (
                is_even(week.rows, periods, days)
                == (not notes)
                == any(is_even(r, periods, days) for r in found)
            )


def test_a_room_is_not_booked_twice(tmp_path):
    week = ec.timetable(LAB)
    assert week.periods == 2 and is_valid(week.rows, LAB, 2)
    frame = pd.DataFrame(LAB, columns=["teacher", "group", "hours", "room"])[
        ["teacher", "group", "room", "hours"]
    ]
    frame.to_csv(tmp_path / "lessons.csv", index=False)
    assert ec.timetable(frame) == ec.timetable(tmp_path / "lessons.csv") == week


def test_the_rows_have_a_room_just_if_a_lesson_has_four_entries():
    assert ec.timetable([("T", "A", 1)]).rows == [("T", "A", 0)]
    assert ec.timetable([("T", "A", 1, None)]).rows == [("T", "A", 0, None)]
    assert set(ec.timetable([("T", "A", 1), ("U", "B", 1, 0)]).rows) == {
        ("T", "A", 0, None),
        ("U", "B", 0, 0),
    }


def full_school(groups, teachers, rooms, seed, repeats=1):
    """All groups and rooms are busy in each of 30 periods."""
    rng, hours = random.Random(seed), Counter()
    for _ in range(30 // repeats):
        busy, where = rng.sample(range(teachers), groups), rng.sample(range(groups), groups)
        hours.update([(busy[g], g, where[g] if where[g] < rooms else None) for g in range(groups)] * repeats)
    return [(teacher, group, count, room) for (teacher, group, room), count in hours.items()]


@pytest.mark.parametrize("size", [4, 6, 8])
def test_everyone_and_every_room_is_busy_all_week(size):
    lessons = full_school(size, size, size, seed=size)
    week = ec.timetable(lessons)
    assert week.periods == 30 and is_valid(week.rows, lessons, 30)


def test_even_days_with_full_rooms():
    lessons = full_school(12, 18, 4, seed=1, repeats=5)
    week = ec.timetable(lessons, days=5)
    assert is_valid(week.rows, lessons, 30) and is_even(week.rows, 30, 5)


def test_home_rooms_need_no_search():
    lessons = [(t, g, hours, f"room {g}") for t, g, hours, _ in full_school(12, 12, 0, seed=2)]
    week = ec.timetable(lessons, days=5, time_limit=0)
    assert is_valid(week.rows, lessons, 30) and is_even(week.rows, 30, 5)


TRIANGLE = [("A", "x", 9, "lab"), ("A", "y", 9, "gym"), ("B", "y", 9, "lab")]


@pytest.mark.parametrize(
    ("lessons", "rules", "message", "kind"),
    [
        (LAB, {"periods": 1}, "room 'lab' has 2 hours but 1 available period", "degree"),
        (LAB, {"periods": 2, "unavailable": {("room", "lab"): [1]}}, "room 'lab' has 2 hours", "forbidden"),
        (
            LAB,
            {
                "periods": 3,
                "unavailable": {("room", "lab"): [0], ("teacher", "T1"): [1], ("group", "A"): [2]},
            },
            "teacher 'T1', group 'A' and room 'lab' together have 1 hour but 0",
            "forbidden",
        ),
        (
            LAB,
            {"periods": 3, "unavailable": {("teacher", "T1"): [1, 2], ("group", "B"): [1, 2]}},
            "room 'lab' has 2 hours, but only 1 fit into the periods in which its teachers and groups",
            "forbidden",
        ),
        (TRIANGLE, {"periods": 26}, "27 lessons of teacher 'A', .* 26 periods", "clique"),
    ],
)
def test_says_what_is_overbooked(lessons, rules, message, kind):
    with pytest.raises(ec.InfeasibleError, match=message) as caught:
        ec.timetable(lessons, **rules)
    assert caught.value.certificate.kind == kind


def test_rooms_can_cost_more_periods_than_anyone_has_hours():
    assert ec.timetable(TRIANGLE).periods == 27


def test_a_search_that_ends_early_still_gives_a_timetable(monkeypatch):
    lessons = full_school(20, 20, 20, seed=1)
    monkeypatch.setattr(planning, "LONG", 100_000)
    monkeypatch.setattr(planning, "SHORT", 100_000)
    for time_limit in (0, None):
        with pytest.warns(ec.EdgeColorWarning, match="but 30 may be enough"):
            week = ec.timetable(lessons, time_limit=time_limit)
        assert is_valid(week.rows, lessons, week.periods)
    with pytest.raises(ec.UndecidedError):
        ec.timetable(lessons, periods=30, time_limit=0)


def test_an_unknown_room():
    with pytest.raises(OptionError, match="room 'gym', which is in none"):
        ec.timetable(LAB, unavailable={("room", "gym"): [0]})
