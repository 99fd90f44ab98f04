import csv
from pathlib import Path

import pytest
from click.testing import CliRunner

import edgecolor as ec
from edgecolor.cli.main import group

LESSONS = Path(__file__).parents[2] / "examples" / "lessons.csv"


def run(*arguments, stdin=None):
    return CliRunner().invoke(group, list(map(str, arguments)), input=stdin, catch_exceptions=False)


def test_timetable_as_csv(tmp_path):
    done = run("timetable", LESSONS, "--days", 5, "-o", tmp_path / "week.csv")
    assert (done.exit_code, done.stdout) == (0, "")
    assert done.stderr == "45 lessons in 15 periods (5 days of 3), the fewest possible\n"
    header, *rows = csv.reader((tmp_path / "week.csv").read_text().splitlines())
    assert header == ["teacher", "group", "period"]
    assert [(teacher, name, int(period)) for teacher, name, period in rows] == ec.timetable(
        LESSONS, days=5
    ).rows


def test_the_input_is_not_overwritten(tmp_path):
    (file := tmp_path / "lessons.csv").write_text("Art,7a,1\n")
    assert run("timetable", file, "-o", file).exit_code == 2
    assert file.read_text() == "Art,7a,1\n"


def test_unavailable_periods_and_formulas():
    flags = ["--unavailable", "teacher:=A:B:0-1,3", "--unavailable", "Group:x:2"]
    assert run("timetable", "-", *flags, stdin="=A:B,x,1\n").stdout == "teacher,group,period\n'=A:B,x,4\n"


def test_grids():
    flags = ["--periods", 4, "--days", 2, "--unavailable", "group:数学:0,3"]
    assert run("timetable", "-", "--grid", "teacher", *flags, stdin="A,数学,2\nB\x1b,x,0\n").stdout.split(
        "\n"
    ) == [
        "teacher A",
        "period  day 0  day 1",
        "0       .      数学",
        "1       数学   .",
        "",
        "teacher B\\x1b",
        "period  day 0  day 1",
        "0       .      .",
        "1       .      .",
        "",
    ]
    assert run("timetable", LESSONS, "--grid", "group").stdout.count("group ") == 3


ROOMS = "teacher,group,room,hours\nT1,A,lab,1\nT2,B,lab,1\nT1,B,,1\n"
ONE_WAY = ["--unavailable", "room:lab:0", "--unavailable", "group:A:2"]


def test_rooms():
    done = run("timetable", "-", *ONE_WAY, stdin=ROOMS)
    assert done.stdout == "teacher,group,period,room\nT1,B,0,\nT1,A,1,lab\nT2,B,2,lab\n"
    assert done.stderr == "3 lessons in 3 periods, the fewest possible\n"


def test_grids_with_rooms():
    def grid(role):
        return run("timetable", "-", "--grid", role, *ONE_WAY, stdin=ROOMS).stdout.split("\n")

    assert grid("room") == ["room lab", "period  day 0", "0       .", "1       T1 (A)", "2       T2 (B)", ""]
    assert grid("teacher")[:5] == ["teacher T1", "period  day 0", "0       B", "1       A (lab)", "2       ."]
    assert "no column named room" in run("timetable", LESSONS, "--grid", "room").stderr


def test_a_week_that_may_not_be_the_shortest_is_not_called_so():
    done = run(
        "timetable", "-", "--time-limit", 0, stdin="teacher,group,hours,room\nA,x,1,p\nA,y,1,q\nB,y,1,p\n"
    )
    assert done.exit_code == 0 and "With --periods 2 it" in done.stderr and "fewest" not in done.stderr


def test_out_of_time_is_undecided():
    flags = ["--periods", 2, "--unavailable", "group:x:0", "--unavailable", "teacher:B:1", "--time-limit", 0]
    done = run("timetable", "-", *flags, stdin="A,x,1\nA,y,1\nB,y,1\n")
    assert (done.exit_code, done.stdout) == (3, "") and "undecided" in done.stderr


def test_round_robin():
    done = run("round-robin", "A", "B, Jr.", "--legs", 2)
    assert (done.stdout, done.stderr) == (
        'round,home,away\n0,A,"B, Jr."\n1,"B, Jr.",A\n',
        "2 games in 2 rounds\n",
    )
    assert run("round-robin", 7).stderr == "21 games in 7 rounds\n"


@pytest.mark.parametrize(
    ("arguments", "code", "message"),
    [
        (
            ["timetable", LESSONS, "--periods", 14],
            1,
            "group '7a' has 15 hours but 14 available periods, 1 too",
        ),
        (["timetable", LESSONS, "--periods", 16, "--days", 5], 2, "--periods 16 cannot be cut"),
        (["timetable", LESSONS, "--unavailable", "Math:3"], 2, "is not like"),
        (["timetable", LESSONS, "--unavailable", "teacher:Math:3-1"], 2, "is not like"),
        (["timetable", LESSONS, "--unavailable", "teacher:Maths:3"], 2, "'Maths'"),
        (["timetable", "missing.csv"], 2, "missing.csv"),
        (["round-robin", "A", "A"], 2, "listed twice"),
        (["round-robin", "A,B,C"], 2, "only one team"),
    ],
)
def test_exit_codes(arguments, code, message):
    done = run(*arguments)
    assert (done.exit_code, done.stdout) == (code, "")
    assert message in done.stderr


def test_round_robin_on_one_court():
    done = run("round-robin", 5, "--courts", 1)
    assert done.stderr == "10 games in 10 rounds\n"
    assert "--courts" in run("round-robin", 5, "--courts", 0).stderr
