"""The cells of each row that are not understood, and what the user has said that they mean."""

import re
from collections.abc import Collection, Iterator, Sequence

from seatdesk.domain.passengers import CHILD, INFANT
from seatdesk.domain.policy import Policy
from seatdesk.domain.privacy import masked
from seatdesk.formats.listing import ReadOptions
from seatdesk.formats.lists.columns.profile import SCHOOL, Column
from seatdesk.formats.lists.fields import (
    AGE_FIELDS,
    HEAD_COUNTS,
    KEEP,
    NAME_FIELDS,
    NEED_FIELDS,
    TYPE_FIELDS,
    hinted_fields,
    named_field,
    names_a_topic,
)
from seatdesk.formats.lists.outliers import odd_colours, odd_groups, odd_in_their_party, odd_types, odd_values
from seatdesk.formats.lists.rows.roster import status_in_cell
from seatdesk.formats.lists.rows.row import COLOUR, HEADING, Comparison, ListRow, Mark
from seatdesk.formats.stops.station_columns import STATION_FIELDS
from seatdesk.formats.values import ages, cells
from seatdesk.formats.values.clauses import SIGN, clauses
from seatdesk.formats.values.lexicon import Words
from seatdesk.formats.values.names import name_words, read_name
from seatdesk.formats.values.needs import NEED, service_codes
from seatdesk.formats.values.own_words import COLOURS, Phrase, answer_for
from seatdesk.formats.values.remarks import (
    YOUNG,
    is_alarming,
    is_telling,
    read_remark,
    remark_matters,
    unknown_words,
)
from seatdesk.formats.values.statuses import GONE
from seatdesk.formats.values.text import is_error, plain, words
from seatdesk.formats.values.titles import TITLE, title_word

_SAFETY_FIELDS = (*TYPE_FIELDS, *AGE_FIELDS, *NEED_FIELDS, "children", "infants")
_ALSO_NAMES = Words("name", "also", "maybe_title", "never")
_GONE = Words("status", *GONE)
_NOT_NEEDS = {"BSCT", "MAAS"}
_SHARED, _PRICE, _PARTICLE = Words("label", "shared"), Words("label", "price"), Words("name", "particle")
_GUARDIAN = Words("label", "guardian")
_SCHOOL_FORM = re.compile("([1-9]|1[0-3]) ?([A-Za-z]|[A-Z]{2})")
_AGE_GROUP = re.compile("u ?[0-9]+")
_TIME_OF_DAY = re.compile("[0-2]?[0-9]:[0-5][0-9](:00)?")


def find_marks(rows: Sequence[ListRow], options: ReadOptions) -> None:
    """Give each row its marks, and the answers to those that the user has explained."""
    names = {word for row in rows for word in name_words(read_name(row.name).bare)}
    tails_are_few = 2 * sum(bool(_tail(row)) for row in rows) < len(rows)
    for row in rows:
        remarked = _in_remarks(row, names, options.policy)
        for mark in (*_in_columns(row), *_around(row), *remarked, *_in_name(row, tails_are_few)):
            if answered := answer_for(mark.phrase, options.answers):
                row.answers.append(answered)
            else:
                row.marks.append(mark)


def _mark(header: str, text: str, unless_common: Comparison | None = None) -> Mark:
    return Mark(Phrase(header, masked(text)), unless_common)


def _compared(column: Column) -> Comparison:
    named = [named_field(column.header), *hinted_fields(column.header)] if column.field == KEEP else []
    is_about_type = column.field in TYPE_FIELDS or {"type", "title", "status"} & {column.field, *named}
    return Comparison(column.position, odd_types if is_about_type else odd_values)


def _in_columns(row: ListRow) -> Iterator[Mark]:
    for position, column in enumerate(row.columns.all):
        text = row.line.cells[position]
        if is_error(text):
            if column.field in _SAFETY_FIELDS:
                yield _mark(column.name, text)
        elif column.field == KEEP and column.is_accounted_for and _GUARDIAN.within(column.header):
            if not cells.is_blank(text) and cells.tick(text) is not False:
                yield _mark("", column.name)  # the entry itself is a name or a phone number
        elif column.field == KEEP and not column.is_accounted_for:
            yield from _in_unread_column(column, text)
        elif not cells.is_blank(text) and column.field not in STATION_FIELDS:
            yield from _in_known_column(row, column, text)


def _around(row: ListRow) -> Iterator[Mark]:
    if row.colour:
        yield _mark(COLOURS, row.colour, Comparison(COLOUR, odd_colours))
    if is_telling(heading := row.section.heading):
        yield _mark("", heading)
    elif read_remark(heading).unexplained:
        yield _mark("", heading, Comparison(HEADING, odd_values))


def _in_unread_column(column: Column, text: str) -> Iterator[Mark]:
    if cells.is_blank(text) or cells.is_tick(text):
        yield _mark(column.name, "" if cells.is_blank(text) else text, _compared(column))
    elif is_telling(text, column.name):
        yield _mark(column.name, text)
    elif len(text) < 3 or (read_remark(text, column.name).unexplained and not _TIME_OF_DAY.fullmatch(text)):
        yield _mark(column.name, text, None if _is_a_school_form(column, text) else _compared(column))


def _is_a_school_form(column: Column, text: str) -> bool:
    """However many are in one, and whatever their titles."""
    profile = column.profile
    is_shared = 1 < profile.distinct < len(profile.values) / 3
    return bool(SCHOOL.meaning(column.header) or (is_shared and _SCHOOL_FORM.fullmatch(text)))


def _in_known_column(row: ListRow, column: Column, text: str) -> Iterator[Mark]:
    if column.field == "room" or (column.field == KEEP and names_a_topic(column.header)):
        yield from _under_a_topic(column, text)
    elif column.field == "party":
        yield from _in_party(column, text)
    elif column.field in AGE_FIELDS:
        if not _is_age(row, column, text):
            yield _mark(column.name, text)
    elif column.field in TYPE_FIELDS:
        if not column.profile.title(text):
            yield _mark(column.name, text, None if is_telling(text, column.name) else _compared(column))
    elif column.field == "status":
        if not status_in_cell(column.name, text):
            yield _mark(column.name, text, _compared(column))
    elif is_telling(text, column.name) if column.field == KEEP else _is_stray_remark(column, text):
        yield _mark(column.name, text)


def _in_party(column: Column, text: str) -> Iterator[Mark]:
    """A long name pushes its title into the column beside it, and a group may be a class or a team."""
    if text.isupper() and YOUNG.meaning(text):
        yield _mark(column.name, text)
    elif column.header != "party" and column.profile.names_groups and not TITLE.meaning(text):
        is_young = (
            SCHOOL.meaning(column.header) or _has_plain_word(text, YOUNG) or _AGE_GROUP.fullmatch(plain(text))
        )
        yield _mark(column.name, text, None if is_young else Comparison(column.position, odd_groups))


def _is_stray_remark(column: Column, text: str) -> bool:
    """Words that were typed into a column of seats or wishes, say. A mistyped seat is no such thing."""
    if column.field in NAME_FIELDS or column.profile.fits(column.field, text):
        return False
    return is_telling(text, column.name) or any(map(unknown_words, clauses(text)))


def _under_a_topic(column: Column, text: str) -> Iterator[Mark]:
    """Under a header such as Hotel or Meal, known words count, and a room or a fare unlike the party's."""
    is_initial = len(text) < 3 and column.profile.has_initials  # as A and C are under Fare
    title = column.profile.title(text) if is_initial or TITLE.meaning(text) else None
    if (title and title.type in (CHILD, INFANT)) or ("@" not in text and _has_plain_word(text, NEED, SIGN)):
        yield _mark(column.name, text)
    elif YOUNG.within(text) and "@" not in text:
        yield _mark(column.name, text, _compared(column))  # a hotel may be called Kids Club
    elif _PRICE.within(column.header) or (
        _SHARED.within(column.header) and any(map(unknown_words, clauses(text)))
    ):
        yield _mark(column.name, text, Comparison(column.position, odd_in_their_party))


def _has_plain_word(text: str, *kinds: Words) -> bool:
    """Whether it has a word of these kinds that is neither a name nor, like U12, perhaps a room."""
    said = (
        (plain(clause.text)[found.start : found.end], found.entry.meaning)
        for clause in clauses(text)
        for kind in kinds
        for found in clause.said(kind)
    )
    has_code = any(
        code in text and not _ALSO_NAMES.meaning(code) for code in set(service_codes(text)) - _NOT_NEEDS
    )
    return has_code or any(
        meaning not in _NOT_NEEDS and not _ALSO_NAMES.meaning(word) and not _AGE_GROUP.fullmatch(word)
        for word, meaning in said
    )


def _is_age(row: ListRow, column: Column, text: str) -> bool:
    is_given_otherwise = cells.is_not_known(text) and any(row.cells(*TYPE_FIELDS))
    is_of_a_party = any(row.cells("size", *HEAD_COUNTS)) and ages.several_ages(text)
    return bool(
        column.profile.fits("birth_date", text) or title_word(text) or is_given_otherwise or is_of_a_party
    ) or (ages.age(text) is not None)


def _in_remarks(row: ListRow, names: Collection[str], policy: Policy) -> Iterator[Mark]:
    """A remark about someone young is a mark too. It lapses if the row turns out to be a child's."""
    for header, text in row.remarks():
        remark = read_remark(text, header)
        if remark.title or (remark.age is not None and remark.age < policy.exit_age and not remark.infant):
            yield _mark(header, text)
        else:
            yield from (_mark(header, clause) for clause in _not_understood(text, header, names, policy))
    for mention in row.mentions:
        if remark_matters(mention.text) or any(_not_understood(mention.text, "", names, policy)):
            yield _mark(mention.place, mention.text)


def _not_understood(text: str, header: str, names: Collection[str], policy: Policy) -> Iterator[str]:
    """The policy's own codes explain themselves, and so do passengers' names among other words."""
    by_text = {clause.text: clause for clause in clauses(text, header)}
    for unread in read_remark(text, header).unexplained:
        clause = by_text.get(unread)
        unknown = unknown_words(clause) if clause and not is_alarming(clause) else []
        is_one_word = len(words(unread)) < 2
        if not unknown or any(
            word.upper() not in policy.codes and (is_one_word or word not in names) for word in unknown
        ):
            yield unread


def _in_name(row: ListRow, tails_are_few: bool) -> Iterator[Mark]:
    """A word for a child, a need or a cancellation, in a name that is whole without it; or else its tail."""
    name, header = read_name(row.name).bare, next((header for header, _ in row.cells(*NAME_FIELDS)), "")
    if len(words(name)) > 2 and _has_plain_word(re.sub("[,/]", " ", name), NEED, SIGN, YOUNG, _GONE):
        yield _mark(header, name)
    elif tails_are_few and (tail := _tail(row)) and read_remark(tail).unexplained:
        yield _mark(header, tail)


def _tail(row: ListRow) -> str:
    """What follows a whole name and has no capitals, as in "Ann Roe, bad knees" and "Finn Roe 9"."""
    parts = read_name(row.name).bare.split()
    end = max((at for at, part in enumerate(parts, 1) if part != part.lower()), default=0)
    is_whole = len(name_words(" ".join(parts[:end]))) > 1
    return (
        " ".join(parts[end:]).strip("/ ") if is_whole and not all(map(_PARTICLE.meaning, parts[end:])) else ""
    )
