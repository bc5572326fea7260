"""A last look at the raw cells, which trusts nothing that the reading decided about them.

It has word lists of its own, wider than the reader's and in more languages. They are too loose to give
anyone a code or to take anyone off the flight, but good enough to warn and to keep someone from an exit.
"""

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache

from seatdesk.domain.passengers import ADULT, CHILD, INFANT
from seatdesk.formats.lists.fields import IGNORE, KEEP, NAME_FIELDS, UNRELATED
from seatdesk.formats.lists.person import Person, by_party
from seatdesk.formats.lists.row import Row
from seatdesk.formats.notes import quoted
from seatdesk.formats.values import cells
from seatdesk.formats.values.clauses import says
from seatdesk.formats.values.needs import SERVICE_CODES, needs_in
from seatdesk.formats.values.remarks import read_remark
from seatdesk.formats.values.statuses import GONE, status_in_words
from seatdesk.formats.values.text import Phrases, plain, words
from seatdesk.formats.values.titles import title_word

_SIGNS = {
    CHILD: Phrases(
        "child(ren)?(?! (free|care|hood))|chl?d|cnn|kids?|minors?(?! [a-z])"
        "|mstr|school(boy|girl)|pupils?|under (age|1[0-6])"
        "|enfants?|mineure?s?|élèves?|kind(?! (of|regards))|kinder"
        "|minderjährig*|schüler*|niñ[oa]s?|menor(es)?|alumn[oa]s?"
        "|小児|子供|子ども|こども|お子|小学生|中学生|未成年|bambin[oaie]|minore|crianças?|dzieck*|dzieci|dítě|děti|gyer(m)?ek|çocuk"
        "|lapsi|ребенок|ребёнок|дети|(?<=[a-z0-9]/)ch[0-9]{2}"  # the last is a child's discount on a fare basis
    ),
    INFANT: Phrases(
        "infants?|inft?|bab(y|ies)|toddler|new born|bébés?|nourrisson*|kleinkind*|säugling*|lactante|幼児|乳児|赤ちゃん"
        "|neonat[oi]|niemowl*|kojenec|zuigeling|bebek|младенец|(?<=[a-z0-9]/)in[0-9]{2}"
    ),
    "need": Phrases(
        "mobility|medical(?! insurance)|injur*|surgery|frail|stroke|epilep*|parkinson*|invalid[eo]s?|impair*|walking"
        "|plaster|sling|hearing aid|mobilité|médical*|blessée?|plâtre"
        "|malade|mobilität|verletz*|krank|gips|pflege*|movilidad"
        "|médic[oa]|lesi[oó]n*|enferm[oa]|escayola|不自由|けが|怪我|持病|disabil*|deficiente|niepełnospraw*|инвалид*|коляск*"
        "|pyörätuoli|tekerlekli|kerekesszék*|vozík*"
    ),
}
# Words for these things that are also surnames or streets.
_ALSO_NAMES = Phrases(
    "child|kid|kind|kinder|minor|baby|bébé|niñ[oa]|menor|enfant|bambino|blind|deaf|taub|sourd|sord[oa]|cieg[oa]|camilla"
    "|krank|gips|frail|plaster|maas|meda|svan|esan|cancel|crutch|cello|scooter|storno|void|rolli|pet|um"
)
_TWO_PEOPLE = re.compile(
    r"(?i)\b(mr|m|herr|sr)\.?\s*(&|\+|/|and|et|und|y)\s*(mrs|ms|mme|frau|sra)\b|\w\w\s(&|and|et|und)\s\w\w|\+ ?[1-9]$"
)
_READ_ONLY_IN_PART = ("remarks", "ssr", "status", "title", "sex")
_NOT_THE_PASSENGER = Phrases(
    "insurance|保険|car|hire|ausflug|mietwagen|wch*|wheel chair|fee|policy"
    "|protection|hotel|transfer|excursion|meal|bag*|assurance|*versicherung|seguro"
)
_ABILITY = Phrases(
    "^(can|able|fit|apte?|capable|peut|kann|puede"
    "|ok for)(?=.+(walk|stair|step|exit|march|escal|issue|geh|trepp|camin|andar|salida))"
)
_ALL_WELL = Phrases("ok|good|full|normal|fine|independent|bonne?|normale?|gut|buena|良好")
_MOVED = Phrases("moved to|rebooked|transferred|changed to|umgebucht|reportée? au|cambiad[oa] a|変更済*")
_COMPANION = Phrases("companions?|partner|plus one|accompagnante?|begleit(ung|person)|acompañante|同行者")
_WHAT = {CHILD: "a child", INFANT: "an infant", "need": "a need for assistance"}


def check_people(people: Sequence[Person]) -> None:
    """Warn of each sign in a row's cells that its passengers do not account for."""
    for party in by_party(people):
        on_row: dict[Row, list[Person]] = {}
        for person in party:
            on_row.setdefault(person.row, []).append(person)
        for row, there in on_row.items():
            for header, text, strict in _cells_to_check(row):
                _check_cell(row, header, text, strict, there, party)
            _check_questions(row, there)
            if (
                len(there) == 1
                and not there[0].is_seat
                and _TWO_PEOPLE.search(re.sub(r"\(.*", "", row.name).strip())
            ):
                row.warn(f"{quoted(row.name)} may be more than one person, and was read as one.")


def _cells_to_check(row: Row) -> Iterator[tuple[str, str, bool]]:
    """Header and text, and whether words that are also names are to be passed over there."""
    for header, text in row.cells(KEEP, IGNORE, *_READ_ONLY_IN_PART):
        ticked = (
            cells.tick(text)
            if row.columns.fields[row.columns.headers.index(header)] in (KEEP, IGNORE)
            else None
        )
        if ticked is not False:
            yield header, header if ticked else text, UNRELATED.within(header) or "@" in text
    for header, text in row.cells(
        "party", "seat", "cabin"
    ):  # a long name pushes its title into the next column
        if len(text) > 2 and title_word(text) and text.isupper():
            yield header, text, False
    for header, text in row.cells(*NAME_FIELDS):
        if len(words(text)) > 2 or any(map(_is_telling, words(text))):
            yield header, text, True


@lru_cache(maxsize=10_000)
def _is_telling(word: str) -> bool:
    """Names repeat their words, so asking of each word once saves most of the time."""
    return any(_signs(word)) or status_in_words(word) in GONE


def _check_cell(
    row: Row, header: str, text: str, strict: bool, there: Sequence[Person], party: Sequence[Person]
) -> None:
    searched = _ALSO_NAMES.regex.sub(" ", plain(text)) if strict else text
    place = f"{quoted(text)} under {quoted(header)}" if text != header else f"the mark under {quoted(header)}"
    if (
        (status_in_words(searched) in GONE or says(_MOVED, searched))
        and not _NOT_THE_PASSENGER.within(f"{header} {text}")
        and not row.overruled
    ):
        row.warn(f"{place} may mean a cancellation. {row.label} was kept on the flight.")
    for sign in _signs(searched):
        if sign != "need" and UNRELATED.within(header) and len(text.split()) > 1:
            continue  # as in a Kids Club hotel, or a room for two adults and a child
        about_them = len(words(text)) <= 2 and not strict and not there[0].grown
        if not _is_accounted_for(sign, there, there if about_them else party, strict):
            row.keep_from_exits("check", f"{place} may mean {_WHAT[sign]}", f"{header}: {text}"[:80])


def _check_questions(row: Row, there: Sequence[Person]) -> None:
    """Unread columns in which only the header shows what an answer means."""
    for header, text in row.cells(KEEP, "remarks"):
        answer, place = cells.tick(text), f"{quoted(text)} under {quoted(header)}"
        unable = answer is False and _ABILITY.within(header)
        graded = answer is None and not UNRELATED.within(header) and "need" in _signs(header)
        if (unable or (graded and not _ALL_WELL.fill(text))) and not _is_accounted_for(
            "need", there, there, False
        ):
            row.keep_from_exits("check", f"{place} may mean {_WHAT['need']}", f"{header}: {text}"[:80])
        elif _COMPANION.within(header) and answer is not False:
            row.warn(f"{place} may be another passenger, who was not added.")
        elif (
            row.columns.has("adults", "men")
            and cells.is_count(text)
            and answer
            and not UNRELATED.within(header)
        ):
            row.notebook.warn(f"The column {quoted(header)} holds numbers, and was not counted as people.")


def _signs(text: str) -> Iterator[str]:
    age = read_remark(text).age
    if says(_SIGNS[CHILD], text) or (age is not None and age < 15):
        yield CHILD
    if says(_SIGNS[INFANT], text):
        yield INFANT
    if says(_SIGNS["need"], text) or set(needs_in(text).codes) - {"BSCT", "MAAS"}:
        yield "need"


def _is_accounted_for(sign: str, there: Sequence[Person], circle: Sequence[Person], strict: bool) -> bool:
    """`there` are the people of the row, and `circle` those whom its words may be about."""
    if (
        there[0].row.overruled
        or there[0].row.doubt
        or all(person.is_seat or person.passenger.is_extra_seat for person in there)
    ):
        return True
    if sign == "need":
        return any(not SERVICE_CODES.isdisjoint(person.passenger.ssr) for person in there)
    grown = all(person.grown for person in there)
    return (grown and strict) or any(person.passenger.type != ADULT for person in circle)


def check_footnotes(footnotes: Sequence[Row], people: Sequence[Person]) -> None:
    """A line of prose that names a passenger may say what the passenger's own row does not."""
    for footnote in footnotes:
        text = " ".join(footnote.line.filled)
        said = {word for word in words(text) if len(word) > 1 and not title_word(word)}
        matches = {person: len(said.intersection(words(person.passenger.name))) for person in people}
        most = max(matches.values())
        named = [person for person, count in matches.items() if count and count == most]
        meanings = [_WHAT[sign] for sign in _signs(text)]
        if status_in_words(text) in GONE:
            footnote.warn(f"{quoted(text)} may mean a cancellation. Nobody was left out for it.")
        if meanings and not named:
            footnote.warn(f"{quoted(text)} may mean {meanings[0]}, but names nobody on the list.")
        for person in named if meanings else ():
            person.row.keep_from_exits(
                "check", f"{quoted(text)} on line {footnote.number} may mean {meanings[0]}", text[:80]
            )
