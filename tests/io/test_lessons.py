import pytest
from hypothesis import given
from hypothesis import strategies as st

import edgecolor as ec
from edgecolor.io.formats.readers import read_lessons

LESSONS = [("Müller", "7a", 3), ("Art, fine", "7", 2)]


def read(tmp_path, text, encoding="utf-8"):
    (tmp_path / "lessons.csv").write_bytes(text.encode(encoding))
    return read_lessons(tmp_path / "lessons.csv")


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
@pytest.mark.parametrize(
    "text",
    [
        'teacher,group,hours\nMüller,7a,3\n"Art, fine",7,2',
        'Müller,7a,3\r\n"Art, fine",7,2\r\n',
        "Week 1;;\n\n Teacher ;CLASS;Hours per week\nMüller;7a;3,0\n;;\nArt, fine;7;2.00\nTotal;;5\n",
        "teacher|group|hours\nMüller|7a|３\nArt, fine|7|2.00E+00\n",
        "Hours\tFloor\tGroup\tTeacher\n3\t1\t7a\tMüller\n2\t\t7\tArt, fine\n",
        ',who,group,hours\n,Müller,7a,3\n,who,group,hours\n,"Art, fine",7,2\n',
    ],
)
def test_as_spreadsheets_save_it(tmp_path, text, encoding):
    assert read(tmp_path, text, encoding) == LESSONS


@pytest.mark.parametrize(
    ("text", "note"),
    [
        (
            "teacher,group,hours\nMath,7a,4\n,7b,3\nArt,7a,2\n",
            "line 3: ',7b,3' was given the teacher above it",
        ),
        ("teacher,group,hours\nMath,,\n,7a,4\n,7b,3\nArt,7a,2\n", "the teacher above it, like 1 later row"),
        ("teacher,group,hours\nMath,7a,4\nMath,7b,3\nMath,Total,7\nArt,7a,2\nTotal,-,9\n", "is no lesson"),
        ("Teacher,Subject,Class,Periods per week\nMath,m,7a,4h\nMath,m,7b,3\nArt,a,7a,2\n", "'Subject'"),
        ("Lehrer;Fach;Klasse;Stunden\nMath;m;7a;4\nMath;m;7b;3\nArt;a;7a;2\n", "taken for the header"),
        ("Teacher,7a,7b,Total\nMath,4,3,7\nArt,2,-,2\n", "teachers down the side"),
        ("Class,Math,Art\n7a,4,2\n7b,3,\n", "groups down the side"),
    ],
)
def test_other_layouts(tmp_path, text, note):
    with pytest.warns(ec.EdgeColorWarning, match=f"{note}.* The first lesson is"):
        assert sorted(read(tmp_path, text)) == [("Art", "7a", 2), ("Math", "7a", 4), ("Math", "7b", 3)]


def test_a_teacher_may_be_called_sum(tmp_path):
    assert read(tmp_path, "teacher,group,room,hours\nSum,7a,lab,2\nArt,7a,,1\n") == [
        ("Sum", "7a", 2, "lab"),
        ("Art", "7a", 1, None),
    ]


def test_a_lesson_is_not_taken_for_the_header(tmp_path):
    assert read(tmp_path, "Tutor,Class,2\nArt,7a,1\n") == [("Tutor", "Class", 2), ("Art", "7a", 1)]


def test_notes_on_what_it_assumes(tmp_path):
    with pytest.warns(ec.EdgeColorWarning, match="line 1.*taken for the header"):
        assert read(tmp_path, "Lehrer;Klasse;Stunden\nMüller;7a;3\n") == LESSONS[:1]
    with pytest.warns(ec.EdgeColorWarning, match="'Art' and 'art' are taken for two different teachers"):
        read(tmp_path, "Art,7a,1\nart,7b,1\n")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "is empty"),
        ("Art,7a\nArt,7b\n", "line 1: expected teacher, group and hours, found 2 columns"),
        ("teacher,group,period\nArt,7a,0\n", "line 1: no column is named hours"),
        ("teacher,group,hours,hours\nArt,7a,1,2\n", "two columns are named hours"),
        ("teacher,group,hours\n,7a,1\nArt,7b,1\n", "line 2: the teacher cell is empty"),
        ("teacher,group,hours\nArt,7a\n", "line 2: the hours cell is empty"),
        ("teacher,group,hours\nArt, fine,7,2\n", "line 2: expected 3 columns, found 4"),
        ("teacher,group,hours\nArt,7a,1.5\n", "line 2: hours is '1.5'"),
        ("teacher,group,hours\nArt,7a,1.000\n", "line 2: hours is '1.000'"),
        ("Art,7a,-1\n", "line 1: hours is '-1'"),
    ],
)
def test_faults_name_the_line(tmp_path, text, message):
    with pytest.raises(ec.InvalidGraphError, match=message):
        read(tmp_path, text)


@pytest.mark.filterwarnings("ignore::edgecolor.EdgeColorWarning")
@given(st.lists(st.sampled_from([*',,;\n\n"#1 \0é', "teacher", "group", "hours", "Total", "7a,2\n"])))
def test_any_text_gives_lessons_or_a_clear_error(tmp_path, pieces):
    try:
        lessons = read(tmp_path, "".join(pieces))
    except ec.InvalidGraphError as error:
        assert "lessons.csv" in str(error)
    else:
        assert all(teacher and group and hours >= 0 for teacher, group, hours in lessons)
