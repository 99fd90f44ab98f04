import itertools
import random
import warnings
from collections import Counter, defaultdict
from decimal import Decimal

import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

import edgecolor as ec


def schools(size, rows, hours):
    """Teachers and groups share their names."""
    return st.lists(
        st.tuples(st.integers(1, size), st.integers(1, size), st.integers(0, hours)), max_size=rows
    )


def parties(teacher, group):
    return ("teacher", teacher), ("group", group), (teacher, group)


def loads(lessons):
    return Counter(party for *pair, hours in lessons for party in parties(*pair) * hours)


def is_valid(rows, lessons, periods, days=1, rooms=None, unavailable=None):
    booked = Counter((party, period) for *pair, period in rows for party in parties(*pair))
    if any(count > 1 for count in booked.values()) or Counter(party for party, _ in booked) != loads(lessons):
        return False
    if rooms and max(Counter(period for *_, period in rows).values(), default=0) > rooms:
        return False
    usable = defaultdict(set)
    for *pair, _ in rows:
        blocked = {period for party in parties(*pair) for period in (unavailable or {}).get(party, ())}
        for party in parties(*pair):
            usable[party] |= set(range(periods)) - blocked
    if any(period not in usable[party] for party, period in booked):
        return False
    # A day may be two hours short of another only if it is full.
    for party, free in usable.items():
        by_day = [[p for p in free if p * days // periods == day] for day in range(days)]
        hours = [sum(booked[party, period] for period in day) for day in by_day]
        if any(count < max(hours) - 1 and count < len(day) for count, day in zip(hours, by_day, strict=True)):
            return False
    return True


@given(schools(6, 25, 9), st.none() | st.integers(1, 7), st.none() | st.integers(1, 5))
def test_fewest_periods_with_even_days_and_rooms(lessons, days, rooms):
    week = ec.timetable(lessons, days=days, rooms=rooms)
    assert is_valid(week.rows, lessons, week.periods, days or 1, rooms)
    needed = max([0, *loads(lessons).values(), -(-len(week.rows) // rooms) if rooms else 0])
    assert week.periods == needed + -needed % (days or 1)


@given(schools(4, 10, 6), st.integers(1, 5), st.integers(0, 3))
def test_a_longer_week_is_kept(lessons, days, more):
    periods = ec.timetable(lessons, days=days).periods + more * days
    week = ec.timetable(lessons, periods=periods, days=days)
    assert week.periods == periods and is_valid(week.rows, lessons, periods, days)


def exists(lessons, periods, **rules):
    choices = [itertools.combinations(range(periods), hours) for *_, hours in lessons]
    return any(
        is_valid(
            [(t, g, p) for (t, g, _), ps in zip(lessons, pick, strict=True) for p in ps],
            lessons,
            periods,
            **rules,
        )
        for pick in itertools.product(*choices)
    )


@given(schools(3, 4, 2), st.integers(1, 2), st.none() | st.integers(1, 2), st.data())
def test_unavailable_periods_against_brute_force(lessons, days, rooms, data):
    people = sorted({party for *pair, _ in lessons for party in parties(*pair)[:2]})
    unavailable = {who: data.draw(st.sets(st.integers(0, 3), max_size=2)) for who in people}
    rules = {"rooms": rooms, "unavailable": unavailable}
    shortest, _ = planned(lessons, days=days, **rules)
    assert is_valid(shortest.rows, lessons, shortest.periods, **rules)
    for periods in range(days, 5, days):
        assert exists(lessons, periods, **rules) == (shortest.periods <= periods)
        if shortest.periods > periods:
            with pytest.raises(ec.InfeasibleError):
                ec.timetable(lessons, periods=periods, days=days, **rules)
            continue
        week, notes = planned(lessons, periods=periods, days=days, **rules)
        assert is_valid(week.rows, lessons, periods, **rules)
        is_even = is_valid(week.rows, lessons, periods, days, **rules)
        assert is_even == (not notes) == exists(lessons, periods, days=days, **rules)


def planned(lessons, **rules):
    with warnings.catch_warnings(record=True) as notes:
        warnings.simplefilter("always")
        return ec.timetable(lessons, **rules), [str(note.message) for note in notes]


def planted(teachers, groups, periods, share, seed):
    """Every group is busy all week; each teacher is unavailable in a share of their idle periods."""
    rng = random.Random(seed)
    rounds = [rng.sample(range(teachers), groups) for _ in range(periods)]
    hours = Counter((teacher, group) for busy in rounds for group, teacher in enumerate(busy))
    unavailable = {
        ("teacher", teacher): [
            p for p, busy in enumerate(rounds) if teacher not in busy and rng.random() < share
        ]
        for teacher in range(teachers)
    }
    return [(*pair, count) for pair, count in hours.items()], unavailable


@pytest.mark.parametrize(("share", "rules"), [(1, {}), (0.6, {"rooms": 8}), (0.6, {"days": 5, "rooms": 8})])
def test_a_full_school(share, rules):
    lessons, unavailable = planted(14, 8, 25, share, seed=3)
    week = ec.timetable(lessons, periods=25, unavailable=unavailable, **rules)
    assert is_valid(week.rows, lessons, 25, unavailable=unavailable, **rules)


def test_a_day_off_moves_hours_evenly_to_the_other_days():
    week = ec.timetable([("Art", "7a", 8)], periods=20, days=5, unavailable={("teacher", "Art"): range(4)})
    assert Counter(period // 4 for *_, period in week.rows) == {1: 2, 2: 2, 3: 2, 4: 2}


def test_days_off_that_rule_out_even_days_still_give_a_timetable():
    lessons, unavailable = [("Art", "7a", 2), ("Math", "7a", 2)], {("teacher", "Art"): [2, 3]}
    with pytest.warns(ec.EdgeColorWarning, match=r"allow no even .* 'Math' has the daily hours \[0, 2\]"):
        week = ec.timetable(lessons, days=2, unavailable=unavailable)
    assert week.periods == 4 and is_valid(week.rows, lessons, 4, unavailable=unavailable)


def test_days_are_evened_out_when_all_rooms_are_taken():
    lessons, _ = planted(20, 12, 25, 0, seed=1)
    rules = {"days": 5, "rooms": 5, "unavailable": {("teacher", t): range(12) for t in range(3)}}
    assert is_valid(ec.timetable(lessons, **rules).rows, lessons, 60, **rules)


def test_a_week_far_longer_than_anyones_hours():
    """Three teachers can only come when their group can from period 20,000 on."""
    unavailable = {("teacher", t): range(0, 20_000, 2) for t in range(3)}
    unavailable["group", "x"] = range(1, 20_000, 2)
    assert ec.timetable([(t, "x", 2) for t in range(3)], unavailable=unavailable).periods == 20_006


def test_those_without_lessons_take_no_room():
    lessons = [(idle, idle, 0) for idle in range(5000)] + [("A", "x", 2)]
    unavailable = {("teacher", "A"): [0], ("group", 7): [1]}
    week = ec.timetable(lessons, periods=400_000, days=2, unavailable=unavailable)
    assert [period // 200_000 for *_, period in week.rows] == [0, 1]


LESSONS = [("Art", "7a", 3), ("Art", "7b", 2), ("Math", "7a", 1), ("Math", "7c", 4)]


@pytest.mark.parametrize(
    ("rules", "message", "who"),
    [
        (
            {"periods": 3},
            "teacher 'Art' has 5 hours but 3 available periods, 2 too many; .*group '7a'",
            ["Art"],
        ),
        (
            {"periods": 5, "unavailable": {("group", "7c"): [0, 1, 9]}},
            "'7c' has 4 hours but 3 .*1 too",
            ["7c"],
        ),
        ({"periods": 6, "rooms": 1}, "rooms .* take 6 lessons, but there are 10, 4 too many", []),
        (
            {"periods": 7, "unavailable": {("teacher", "Math"): [0, 1], ("group", "7c"): [2, 3]}},
            "teacher 'Math' and group '7c' together have 4 hours but 3",
            ["Math", "7c"],
        ),
        (
            {"periods": 6, "unavailable": {("group", "7a"): [0, 1], ("group", "7b"): [0, 1]}},
            "teacher 'Art' has 5 hours, but only 4 fit .* 1 too many",
            ["Art"],
        ),
    ],
)
def test_says_who_is_overbooked_and_by_how_much(rules, message, who):
    with pytest.raises(ec.InfeasibleError, match=message) as caught:
        ec.timetable(LESSONS, **rules)
    assert [name for _, name in caught.value.certificate.vertices] == who


def test_infeasible_by_search():
    """A path of three lessons in two periods: its outer two must agree, but are forced apart."""
    lessons = [("A", "x", 1), ("A", "y", 1), ("B", "y", 1)]
    unavailable = {("group", "x"): [0], ("teacher", "B"): [1]}
    with pytest.raises(ec.InfeasibleError, match="complete search"):
        ec.timetable(lessons, periods=2, unavailable=unavailable)
    assert ec.timetable(lessons, unavailable=unavailable).periods == 3


def test_out_of_time_is_undecided():
    lessons = [("A", "x", 1), ("A", "y", 1), ("B", "y", 1)]
    with pytest.raises(ec.UndecidedError):
        ec.timetable(
            lessons, periods=2, unavailable={("group", "x"): [0], ("teacher", "B"): [1]}, time_limit=0
        )
    assert ec.timetable(planted(14, 8, 25, 1, seed=3)[0], days=5, time_limit=0).periods == 25


def test_the_integer_program_decides_what_only_the_rooms_rule_out():
    lessons, unavailable = [("A", "x", 1), ("B", "y", 1)], {("teacher", "A"): [0], ("teacher", "B"): [0]}
    with pytest.raises(ec.InfeasibleError, match="keeps to rooms=1"):
        ec.timetable(lessons, periods=2, rooms=1, unavailable=unavailable)
    assert ec.timetable(lessons, rooms=1, unavailable=unavailable).periods == 3


def test_a_data_frame_is_read_by_its_column_names():
    frame = pd.DataFrame(LESSONS, columns=["Teacher", "Group", "Hours"]).astype({"Hours": float})
    assert ec.timetable(frame[["Hours", "Group", "Teacher"]]) == ec.timetable(LESSONS)
    for titles in (["Class", "Tutor", "Lessons"], ["who", "teacher", "n"]):
        turned = frame[["Group", "Teacher", "Hours"]].set_axis(titles, axis=1)
        assert ec.timetable(turned) == ec.timetable(LESSONS)
    with pytest.raises(ec.InvalidGraphError, match="expected the columns"):
        ec.timetable(frame[["Teacher", "Group"]])


def test_hours_from_a_database():
    assert ec.timetable([(*pair, Decimal(hours)) for *pair, hours in LESSONS]) == ec.timetable(LESSONS)


@pytest.mark.parametrize(
    ("lessons", "rules", "message"),
    [
        ([("A", "x")], {}, r"lesson 0: expected \(teacher, group, hours\)"),
        ([("A", "x", 1), (float("nan"), "x", 1)], {}, "lesson 1: expected"),
        ([("A", "x", -1)], {}, "hours must be"),
        ([("A", "x", 1.5)], {}, "hours must be"),
        ([("A", "x", "2")], {}, "hours must be"),
        ([("A", "x", 10**12)], {}, "limit"),
        (7, {}, "must be rows"),
        (LESSONS, {"periods": 7, "days": 5}, "cannot be cut into 5 days"),
        (LESSONS, {"days": 0}, "days must be"),
        (LESSONS, {"rooms": 0}, "rooms must be"),
        (LESSONS, {"periods": 10**12}, "at most"),
        (LESSONS, {"unavailable": {"Art": [0]}}, "keys of unavailable"),
        (LESSONS, {"unavailable": {("group", "Art"): [0]}}, "group 'Art', who is in none"),
        (LESSONS, {"unavailable": {("teacher", "Art"): [-1]}}, "whole number"),
        (LESSONS, {"periods": 10**9, "days": 5, "unavailable": {("teacher", "Art"): [0]}}, "too many for"),
    ],
)
def test_bad_input(lessons, rules, message):
    with pytest.raises(ValueError, match=message) as caught:
        ec.timetable(lessons, **rules)
    assert isinstance(caught.value, ec.EdgeColorError)
