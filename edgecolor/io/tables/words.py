"""The words that people put above columns and around tables. They are evidence, never proof."""

import re
from collections.abc import Sequence
from functools import cache, lru_cache
from typing import NamedTuple

from edgecolor.io.tables.rows import header_key

MOST_COLUMNS = 300  # Names beyond these are not looked at.


def keys(words: str) -> frozenset[str]:
    """Words as `header_key` gives them."""
    return frozenset(word if word.isascii() else header_key(word) for word in words.replace("_", "").split())


MATCH_LINKS = frozenset("v v. vs vs. VS Vs versus plays @".split())
LINKS = MATCH_LINKS | set(
    "- -- --- -> --> <-> <- => = : / & – — → ↔ x to and with knows likes meets pp pd".split()
)
TOTALS = keys(
    "total totals subtotal grandtotal sum average mean summe gesamt insgesamt zwischensumme gesamtergebnis "
    "somme soustotal totalgénéral suma totale totaal razem yhteensä summa toplam celkem итого всего "
    "合计 合計 总计 합계"
)
SECTIONS = keys(
    "round week day matchday gameweek leg session runde spieltag woche ronda jornada journée tour"
)
GROUPS = keys("group pool gruppe groupe grupo")
DAYS = keys(
    "monday tuesday wednesday thursday friday saturday sunday montag dienstag mittwoch donnerstag freitag"
)
TITLES = keys(
    "graph network edge edges edgelist links list table nodes vertices generated exported created printed "
    "report fixtures schedule matches games meetings pairs pairings connections friendships routes updated"
)
OCCASIONS = SECTIONS | keys("date datum fecha when season")
COUNTS = keys("count counts multiplicity times copies number n games meetings hours lessons weight anzahl")
ROW_NUMBERS = keys("id edge edgeid index idx no nr row unnamed0 match matchid game gameid key hyperedge")
ATTRIBUTES = (
    OCCASIONS
    | COUNTS
    | keys(
        "color colour type kind score goals points result distance dist km miles length cost price capacity "
        "value amount qty quantity rating strength time timestamp year month duration minutes note notes "
        "comment comments remark remarks description status "
        "relation relationship w wt lat lon latitude longitude age elo "
        "gewicht entfernung peso distancia poids"
    )
)
_VERTICES = keys(
    "node vertex vertice team player person people name user item city town site station stop airport port "
    "qubit label endpoint end point friend partner opponent neighbor neighbour host guest visitor teacher "
    "group class student pupil parent child row col column control source target employee member customer "
    "client product project task job worker machine server switch router device actor movie film author "
    "paper meets knows plays against whom ip address course exam country club side company doctor patient "
    "candidate interviewer attendee participant knoten stadt ort mannschaft spieler lehrer klasse schüler "
    "kunde nodo ciudad equipo jugador persona nombre noeud nœud sommet ville équipe joueur personne nom "
    "città squadra giocatore nome cidade naam"
)
_NEVER_NAMES = keys("name person player team node vertex employee student city")
_TAILS = ("", "id", "name", "code", "idx", "index")
_NUMBERINGS = ("", *"abcd", "one", "two")


class Roles(NamedTuple):
    """Words for the two ends. They may share a stem, as in home_team and away_team."""

    first: frozenset[str]
    second: frozenset[str]
    weight: int
    are_distinct: bool = False  # whether ``u v`` and ``v u`` are two edges


NAMED, CERTAIN = 10, 40  # the least weight of words that name the ends, and of those that can mean no other
_DIRECTED = 20


def _roles(pairs: str, weight: int, are_distinct: bool = False) -> list[Roles]:
    sides = (pair.split("/") for pair in pairs.split(","))
    return [Roles(keys(first), keys(second), weight, are_distinct) for first, second in sides]


_ROLES = [
    *_roles("source src / target tgt dst dest destination", CERTAIN),
    *_roles("source src from tail origin / target tgt dst dest destination to head sink", 20),
    *_roles("sender source from / receiver recipient", 20),
    *_roles(
        "von quelle start / nach zu bis ziel, origen origem desde de fuente / destino hasta para hacia, "
        "départ origine de / arrivée destination vers cible, da origine partenza / destinazione arrivo, "
        "van / naar, från fra / till til, od skąd / do dokąd, откуда из от источник / куда в до цель, "
        "起点 始点 源 出发地 出発 / 终点 終点 目标 目的地 到着, 출발 / 도착, who / with whom, wer / mit, "
        "start begin / end finish, departure / arrival, left / right, first / second, subject / object, "
        "control / target, id name employee / parent manager boss reportsto",
        12,
    ),
    *_roles(
        "home host hosts / away guest guests visitor visitors visiting road, white / black, winner / loser, "
        "heim / gast auswärts, local casa mandante / visitante fuera ospite trasferta fora, thuis / uit, "
        "domicile / extérieur visiteur, hemma / borta, weiß / schwarz, blancas blancs / negras noirs, "
        "хозяева / гости, 主队 / 客队, caller / callee, buyer / seller, mentor / mentee, giver / taker, "
        "driver / passenger, reviewer / reviewee author, interviewer / interviewee candidate, "
        "tutor / tutee, teacher / group class student, lender / borrower, attacker / defender",
        14,
        True,
    ),
    *_roles("1 / 2, 0 / 1, a / b, one / two, u / v, i / j, x / y", 8),
]
_MARKS = frozenset(word for roles in _ROLES for word in roles.first | roles.second)


class NamedEnds(NamedTuple):
    """Two columns whose names go together: in the order of a direction, and else as they stand."""

    columns: tuple[int, int]
    weight: int
    are_distinct: bool


@lru_cache(maxsize=256)
def is_vertex_word(key: str) -> bool:
    """Whether a column of this name holds vertices, as a rule."""
    word = key.rstrip("0123456789")
    if word in ("v", "n", "p", "q"):
        return len(key) == 2
    return any(_is_plain_stem(word.removesuffix(mark), False) for mark in _NUMBERINGS if word.endswith(mark))


def _is_plain_stem(stem: str, may_lack_word: bool = True) -> bool:
    """Such as "team", "teams", "teamid"; or just "id"."""
    words = [stem.removesuffix(tail) for tail in _TAILS if stem.endswith(tail)]
    return any(
        word in _VERTICES or word.removesuffix("s") in _VERTICES or (may_lack_word and not word)
        for word in words
    )


def is_known(key: str) -> bool:
    """Whether this is a usual name for a column."""
    return key in ATTRIBUTES or key in ROW_NUMBERS or is_vertex_word(key)


def named_ends(header: Sequence[str]) -> list[NamedEnds]:
    """The pairs of columns that their names make the ends, the likeliest first."""
    return _named_ends(tuple(cell[:100] for cell in header[:MOST_COLUMNS]))


@lru_cache(maxsize=64)
def _named_ends(header: tuple[str, ...]) -> list[NamedEnds]:
    marked: dict[str, list[tuple[int, str]]] = {}
    for at, key in enumerate(map(header_key, header)):
        for cut in range(min(len(key), 40) + 1):
            for mark, stem in ((key[:cut], key[cut:]), (key[cut:], key[:cut])):
                if mark in _MARKS and len(places := marked.setdefault(mark, [])) < 8:
                    places.append((at, stem))
    found = [
        NamedEnds(
            (at, other)
            if weight >= _DIRECTED or first + stem in ("u", "1node")
            else (min(at, other), max(at, other)),
            weight,
            roles.are_distinct,
        )
        for roles in _ROLES
        for first in roles.first & marked.keys()
        for second in roles.second & marked.keys()
        for at, stem in marked[first]
        for other, other_stem in marked[second]
        if at != other and (weight := _with_stems(roles.weight, first, stem, other_stem))
    ]
    return sorted(set(found), key=lambda ends: (-ends.weight, ends.columns))


def _with_stems(weight: int, mark: str, stem: str, other: str) -> int:
    if weight >= NAMED and _is_plain_stem(stem) and _is_plain_stem(other):
        return weight
    if stem != other or stem in ATTRIBUTES:
        return 0
    if len(mark) > 1:
        return 8
    # 0 and 1 alone, or a1 and a2, may as well be vertices.
    return 8 if len(stem) > 2 or stem in ("id", *"vnpq") or (not stem and mark.isalpha()) else 0


def header_words(cells: Sequence[str]) -> float:
    """How much the words of a row make it the header of a list of edges."""
    names = [header_key(cell) for cell in cells[:MOST_COLUMNS]]
    weight = max((ends.weight for ends in named_ends(cells)), default=0)
    if weight >= NAMED:
        return 16 if weight >= _DIRECTED else NAMED
    known = sum(is_known(name) for name in names if len(name) > 1)
    return 8 if weight else 7.5 if known > 1 else 4 if names[0] in _NEVER_NAMES else 1.5 * known


# For each column of a table of lessons: its English names, the best first, and those in other languages.
_LESSON_WORDS = {
    "teacher": (
        "teacher instructor lecturer tutor professor staff trainer coach",
        "lehrer lehrkraft lehrperson dozent enseignant professeur prof profesor profesora docente maestro "
        "insegnante docent leraar nauczyciel lärare opettaja öğretmen učitel учитель преподаватель "
        "教师 老师 教員 先生 교사",
    ),
    "group": (
        "group class form section cohort grade student year",
        "klasse gruppe classe groupe grupo clase turma gruppo klas groep klasa klass luokka sınıf třída "
        "curso класс группа 班级 クラス 学級 학급",
    ),
    "hours": (
        "hours hrs lessons periods count sessions load h slots units times perweek weekly frequency",
        "stunden wochenstunden std wstd heures horas ore uren lesuren godziny timmar tunnit saat hodiny "
        "часы часов 课时 時間 時数 시수",
    ),
    "room": ("room classroom lab venue", "raum salle aula sala lokaal sal кабинет аудитория 教室 교실"),
    "subject": (
        "subject course",
        "fach matière asignatura materia disciplina vak przedmiot предмет 科目 과목",
    ),
}
_AROUND_LESSON_WORDS = (
    r"(?:weekly|total|teaching|numberof|noof|num|nb|anzahl|nombrede?)?(.+?)"
    r"(?:e?s|in|name|id|code|no|number|(?:s?(?:per|a|pro|par|por)?)(?:week|wk|w|woche|semaine|semana|semanales|settimanali))?"
)


@cache
def _lesson_keys(role: str, english: bool) -> list[str]:
    return list(map(header_key, " ".join(_LESSON_WORDS[role][: 2 - english]).split()))


def lesson_roles(header: Sequence[str], english: bool = False) -> dict[str, int]:
    """The column that is named for each of teacher, group, hours, room and subject."""
    stems: dict[str, int] = {}
    names = [header_key(cell)[:40] for cell in header[:MOST_COLUMNS]]
    for at, cell in reversed(list(enumerate(header[:MOST_COLUMNS]))):
        first = header_key(re.split(r"[(\[/\\]", cell)[0])[:40]
        for name in (first, names[at]):
            stem = found[1] if (found := re.fullmatch(_AROUND_LESSON_WORDS, name)) else name
            stems |= {stem: at, stem + "s": at} if stem != name else {}
        stems[first] = at
    stems |= {name: at for at, name in reversed(list(enumerate(names)))}
    roles: dict[str, int] = {}
    for role in _LESSON_WORDS:
        words = _lesson_keys(role, english)
        free = (stems[word] for word in words if word in stems and stems[word] not in roles.values())
        if (column := next(free, None)) is not None:
            roles[role] = column
    return roles


def lesson_words(cells: Sequence[str]) -> float:
    """How much the words of a row make it the header of a list of lessons. A lesson has hours in figures."""
    return 16 * (len(lesson_roles(cells)) > 1 and not any(map(str.isdigit, cells)))
