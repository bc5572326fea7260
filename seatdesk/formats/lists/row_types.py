"""Whether a row is an adult, a child or an infant, from everything that the row says."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date

from seatdesk.domain.passengers import ADULT, CHILD, FEMALE, INFANT, MALE
from seatdesk.domain.policy import INFANT_AGE, Policy
from seatdesk.formats.lists.fields import AGE_FIELDS, HEAD_COUNTS, TYPE_FIELDS
from seatdesk.formats.lists.row import Row
from seatdesk.formats.notes import quoted
from seatdesk.formats.values import ages, cells, titles
from seatdesk.formats.values.remarks import BORN, Remark, read_name, read_remark
from seatdesk.formats.values.text import NOT_KNOWN, Phrases
from seatdesk.formats.values.titles import Title

GROWN_AGE = 18  # operators call people children up to about here
_STATED_ORDERS = {
    ages.DAY_FIRST: Phrases("(dd?|jj|tt)[./ -]?mm?[./ -]?[yaj]*"),
    ages.MONTH_FIRST: Phrases("mm?[./ -]?(dd?|jj|tt)[./ -]?[yaj]*"),
}
_TICKED = {
    "men": Title(ADULT, MALE),
    "women": Title(ADULT, FEMALE),
    "adults": Title(ADULT),
    "children": Title(CHILD),
}
_OF_THE_INFANT = Phrases("inft?|infants?|baby|bébé|kleinkind*|幼児")
_YEAR_ALONE = Phrases("yob|year|jahrgang|jg|geburtsjahr|année|año")


@dataclass(frozen=True)
class Standing:
    """What one row says of who its passenger is."""

    type: str
    age: int | None
    sex: str
    code: str  # a service code given in place of a type
    grown: bool  # something in the row says that this is an adult; otherwise that is only assumed


def remarks_of(row: Row) -> list[tuple[str, Remark]]:
    """The row's free texts, each with what it says of age and status."""
    texts = [*(text for _, text in row.cells("ssr", "remarks")), *read_name(row.name).asides]
    return [(text, read_remark(text)) for text in texts]


def is_ticked_only(row: Row, field: str) -> bool:
    """Whether this is the one column of head counts with a mark, so that it describes the row's own person."""
    if not row.columns.has(field):
        return False
    marks = {name: row.text(name) for name in HEAD_COUNTS if cells.tick(row.text(name))}
    return list(marks) == [field] and not (cells.is_count(marks[field]) and cells.count(marks[field]) > 1)


class TypeReader:
    """Reads with an eye on the whole column, which shows what a letter or a date such as 01/02/2015 means."""

    def __init__(self, rows: Sequence[Row], policy: Policy, day: date) -> None:
        self._policy, self._day = policy, day
        columns = rows[0].columns
        texts = {
            at: {row.line.cells[at] for row in rows} for at in columns.positions(*TYPE_FIELDS, *AGE_FIELDS)
        }
        self._letters = {columns.headers[at]: titles.letter_meanings(there) for at, there in texts.items()}
        self._orders = {
            columns.headers[at]: self._date_orders(columns.headers[at], there) for at, there in texts.items()
        }
        self._infant_beside = any(not cells.is_count(row.text("infants")) for row in rows)

    def read(self, row: Row) -> Standing:
        stated = list(self._titles(row))
        age = min(self._ages(row, stated), default=None)
        kinds = {each.type for _, each in stated}
        kind = self._young(row, stated, age) if kinds & {CHILD, INFANT} else self._by_age(row, stated, age)
        grown = kind == ADULT and (ADULT in kinds or age is not None)
        sex = next((each.sex for _, each in stated if each.sex), "")
        return Standing(kind, age, sex, next((each.code for _, each in stated if each.code), ""), grown)

    def _titles(self, row: Row) -> Iterator[tuple[str, Title]]:
        """Each word of the row that gives a type, with what it says."""
        for header, text in row.cells(*TYPE_FIELDS):
            if found := titles.title(text, self._letters[header]):
                yield text, found
            elif not _describes_otherwise(row, header):
                row.keep_from_exits(
                    "type", f"{quoted(text)} under {quoted(header)} was not understood", "type not readable"
                )
        yield from ((text, found) for _, text in row.cells(*AGE_FIELDS) if (found := titles.title_word(text)))
        yield from ((row.name, found) for found in read_name(row.name).titles)
        yield from ((text, remark.title) for text, remark in remarks_of(row) if remark.title)
        yield from ((field, found) for field, found in _TICKED.items() if is_ticked_only(row, field))
        if row.columns.has("adults", "men", "women") and is_ticked_only(row, "infants"):
            yield "infants", Title(INFANT)
        if (
            row.text("adults").isalpha()
            and cells.tick(row.text("adults")) is False
            and not any(row.cells("infants"))
        ):
            yield f"not {next(row.cells('adults'))[0]}", Title(CHILD)
        yield from (
            (header, found) for header, _ in row.cells("name") if (found := titles.title_word(header))
        )
        if row.section.type:
            yield row.section.type, Title(row.section.type)
        if titles.title_word(row.text("seat")) == Title(INFANT):
            yield row.text("seat"), Title(INFANT)

    def _ages(self, row: Row, stated: Sequence[tuple[str, Title]]) -> Iterator[int]:
        grown = any(each.type == ADULT for _, each in stated)
        for header, text in row.cells(*AGE_FIELDS):
            if _OF_THE_INFANT.within(header) and (grown or self._infant_beside):
                continue  # it is of the infant on this person's lap
            if (age := self._age_in(row, header, text)) is not None:
                yield age
            elif not titles.title_word(text) and not (stated and NOT_KNOWN.fill(text)):
                row.keep_from_exits(
                    "age",
                    f"{quoted(text)} under {quoted(header)} is no age or birth date",
                    "age not readable",
                )
        yield from (each.age for _, each in stated if each.age is not None)
        yield from self._ages_in_prose(row)
        if not grown:  # on an adult's row, "5 years" is about something else
            yield from (
                remark.age for _, remark in remarks_of(row) if remark.age is not None and not remark.infant
            )

    def _ages_in_prose(self, row: Row) -> Iterator[int]:
        """A birth date in a remark, and beside the name a birth date or an age with its unit."""
        asides = read_name(row.name).asides
        born = [
            text for _, text in row.cells("remarks") if BORN.within(text) and not read_remark(text).infant
        ]
        for written in (each for text in (*asides, *born) for each in ages.dates_in(text)):
            yield from (
                ages.years_between(day, self._day) for day in ages.birth_dates(written, self._day).values()
            )
        with_units = (
            aside for aside in asides if re.fullmatch(r"[0-9]{1,2} ?(?![adw]$)[^\W\d]+\.?", aside.lower())
        )
        yield from (age for aside in with_units if (age := ages.age(aside)) is not None)

    def _age_in(self, row: Row, header: str, text: str) -> int | None:
        if _YEAR_ALONE.fill(header) and re.fullmatch("[0-9]{2}", text):
            text = f"31.12.{text}"
        if (age := ages.age(text)) is not None:
            return age
        readings = ages.birth_dates(text, self._day)
        possible = [
            born for order, born in readings.items() if order in self._orders[header]
        ] or readings.values()
        years = sorted({ages.years_between(born, self._day) for born in possible})
        if len({(self._policy.type_for_age(age), age < self._policy.exit_age) for age in years}) < 2:
            return years[0] if years else None
        # A child has a seat of its own, so between infant and child the older is the safe side.
        taken, other = years[::-1] if years[0] < INFANT_AGE else years
        statement = (
            f"the birth date {quoted(text)} could be day first or month first, "
            f"which makes {row.name or 'the passenger'} "
            f"{years[0]} or {years[1]}; {taken} was taken."
        )
        return taken if row.guess("birth-date", statement, f"Take {other}") else other

    def _date_orders(self, header: str, texts: set[str]) -> set[str]:
        readings = [set(ages.birth_dates(text, self._day)) for text in texts]
        by_values = set(_STATED_ORDERS).intersection(*filter(None, readings))
        by_header = {order for order, phrases in _STATED_ORDERS.items() if phrases.within(header)}
        return by_values & by_header or by_values

    def _young(self, row: Row, stated: Sequence[tuple[str, Title]], age: int | None) -> str:
        """The type of someone whom a word calls a child or an infant."""
        kinds, who = {each.type for _, each in stated}, row.name or "the passenger"
        on_lap = INFANT in kinds and all(each != Title(CHILD) for _, each in stated)
        if on_lap and age is not None and age >= INFANT_AGE:
            statement = f"{who} is listed as an infant but aged {age}, and was read as a child with a seat."
            return CHILD if row.guess("type", statement, "Read as an infant on a lap") else INFANT
        # Master is a boy of any age; only the word child says that he has a seat.
        if age is not None and age < INFANT_AGE and all(each.sex for _, each in stated if each.type == CHILD):
            return INFANT
        return _despite_contradiction(row, INFANT if on_lap else CHILD, stated, age)

    def _by_age(self, row: Row, stated: Sequence[tuple[str, Title]], age: int | None) -> str:
        kind = ADULT if age is None else self._policy.type_for_age(age)
        if kind == ADULT or not any(each.type == ADULT for _, each in stated):
            return kind
        if all(each.courtesy for _, each in stated if each.type == ADULT) and age:
            return kind
        statement = (
            f"{row.name or 'the passenger'} is listed as an adult but aged {age}, and was read as a child."
        )
        return CHILD if row.guess("type", statement, "Read as an adult") else ADULT


def _despite_contradiction(row: Row, kind: str, stated: Sequence[tuple[str, Title]], age: int | None) -> str:
    """The young type stands against an adult's age or type, since that is the safe side."""
    against = next((quoted(text) for text, each in stated if each.type == ADULT and not each.courtesy), "")
    if age is not None and age >= GROWN_AGE:
        against = f"aged {age}"
    word = next(text for text, each in stated if each.type in (CHILD, INFANT))
    reading = "an infant" if kind == INFANT else "a child"
    statement = (
        f"{row.name or 'the passenger'} is given both as {quoted(word)} "
        f"and as {against}, and was read as {reading}."
    )
    return kind if not against or row.guess("type", statement, "Read as an adult") else ADULT


def _describes_otherwise(row: Row, header: str) -> bool:
    """An unknown title or sex, such as Lt Col, is left to the last check. An unknown type is cause for doubt."""
    return row.columns.fields[row.columns.headers.index(header)] != "type"
