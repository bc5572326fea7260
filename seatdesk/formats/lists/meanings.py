"""Deciding what each column holds, from its header and its values together."""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass

from seatdesk.formats.lists.fields import (
    AGE_FIELDS,
    FIELDS,
    HEAD_COUNTS,
    IGNORE,
    KEEP,
    LEAD_NAME,
    NAME_FIELDS,
    OWN_HEADERS,
    REPEATABLE,
    SERVICE,
    TAKING_PART,
    UNRELATED,
    hinted_fields,
    recognise,
    says_just_paid,
    without_number,
)
from seatdesk.formats.lists.profile import MOST, Profile
from seatdesk.formats.notes import Notebook, quoted
from seatdesk.formats.values import cells, durations
from seatdesk.formats.values.needs import names_one_need, needs_in
from seatdesk.formats.values.statuses import status_stated
from seatdesk.formats.values.text import Phrases, squeezed

# How a column came by its meaning, surest first. An exact header ranks between the first two, by its place in FIELDS.
_CHOSEN, _HINTED, _BY_VALUES = -1, 100, 200
_SOME = 0.3  # with fewer values that fit than this, a header is not believed
_SURE_SIGNS: dict[str, Callable[[Profile], bool]] = {
    "title": Profile.holds_titles,
    "status": Profile.holds_statuses,
    "birth_date": Profile.holds_birth_dates,
}
_COUNTING = Phrases(
    "no|nr|nb|num(ber)?|count|qty|total|of|de|d|nombre|anzahl|número|n|davon|dont|which|incl|lap|on|with|y/n|yes/no|数"
)
_INFANT = Phrases("inft?|infants?|bab(y|ies)|bébés?|kleinkind*|säugling*|幼児|乳児")
_PAYMENT = Phrases("paid|booked|active|ticketed")
_FARE = Phrases("deposit|balance|fare|trip|full|acompte|solde|anzahlung|reise*|señal|viaje")
_PLAIN_DATES = ("date", "datum", "fecha", "日付")


@dataclass
class Column:
    """One column, and what it has been taken for so far."""

    number: int  # from 1
    header: str  # empty where it has none
    profile: Profile
    field: str = KEEP
    rank: int = _BY_VALUES

    @property
    def name(self) -> str:
        return self.header or f"Column {self.number}"

    @property
    def undecided(self) -> bool:
        """Whether its values may still give it a meaning."""
        unread = self.field == KEEP and self.rank == _BY_VALUES
        return unread and bool(self.profile.values) and not UNRELATED.within(self.header)


def judge(columns: Sequence[Column], chosen: Mapping[str, str], notebook: Notebook) -> None:
    """Give each column its field. `chosen` holds the agent's own choices, by number or squeezed header."""
    for column in columns:
        given = chosen.get(str(column.number)) or chosen.get(squeezed(column.name))
        column.field, column.rank = (given, _CHOSEN) if given else _by_header(column)
    _settle_rivals(columns, notebook)
    for field, sign in _SURE_SIGNS.items():
        for column in columns:
            if column.undecided and sign(column.profile):
                _guess(column, field, notebook)
    _fill_vacancies(columns, notebook)
    for column in columns:
        if column.undecided and column.profile.holds_remarks():
            _guess(column, "remarks", notebook)
    _weigh_payment(columns, notebook)
    _drop_the_useless(columns)
    _report_misfits(columns, notebook)


def _by_header(column: Column) -> tuple[str, int]:
    header, profile = column.header, column.profile
    if not header:
        return (KEEP if profile.values else IGNORE), _BY_VALUES
    named = None if _is_about_money(column) else recognise(header)
    if named and named[0] == "connection":
        return named if _holds_connections(column) else (KEEP, _BY_VALUES)
    if named and (field := _borne_out(named[0], column)):
        return field, named[1] if field == named[0] else _HINTED
    if field := _named_by_phrase(header):
        return field, _HINTED
    for field in hinted_fields(header):
        if profile.values and profile.fit(field) >= MOST and _borne_out(field, column):
            return field, _HINTED + bool(LEAD_NAME.within(header))
    # A few odd values are more likely slips than a sign that the header means something else.
    stands = named and (named[0] in AGE_FIELDS or len(profile.values) < 3) and not _has_sure_sign(profile)
    return named if named and stands else (KEEP, _BY_VALUES)


def _is_about_money(column: Column) -> bool:
    """Under a bare "Paid", anything but yes and no is about the fare."""
    profile = column.profile
    return says_just_paid(column.header) and bool(
        profile.share(cells.is_amount) or profile.fit("paid") < MOST
    )


def _holds_connections(column: Column) -> bool:
    """Such a header is also found over flight numbers, departure times, ticks and counts of stops."""
    header, profile = column.header, column.profile
    if durations.counts_hours(header) or not profile.values:
        return True
    single_digits = profile.share(lambda text: len(text) == 1) == 1 and set(profile.values) != {"0"}
    if single_digits and header != "connection" and not durations.names_a_unit(header):
        return False
    return profile.fit("connection") >= _SOME and not profile.holds_times_of_day()


def _borne_out(field: str, column: Column) -> str:
    """The field, or what it is often mistaken for; empty if the values speak against it."""
    profile = column.profile
    if field == squeezed(column.header) == "party":  # Seatdesk's own header, under which any key will do
        return field
    numbers = profile.share(lambda text: text[0].isdigit()) > 0.5
    # "Pax", "Passenger" and "Nombre" head a column of names as often as one of numbers.
    if field == "size" and profile.values and not numbers and squeezed(column.header).startswith("pa"):
        return "" if profile.holds_titles() else "name"
    if field == "name" and numbers and squeezed(column.header) == "nombre":
        return "size"
    if (
        field in ("adults", "children")
        and profile.values
        and profile.fit(field) < _SOME
        and profile.holds_names()
    ):
        return "name"
    if field == "size" and profile.numbers_rows():
        return "id"
    if field in ("party", "id", "date") and _has_sure_sign(profile):
        return ""
    return field if profile.fit(field) >= _SOME else ""


def _has_sure_sign(profile: Profile) -> bool:
    return bool(profile.values) and any(sign(profile) for sign in _SURE_SIGNS.values())


def _named_by_phrase(header: str) -> str:
    """Headers that say what a tick or a number under them means: Wheelchair, Cancelled, No. of children."""
    if needs_in(header).codes:
        return SERVICE if names_one_need(header) else "ssr"
    if (status_stated(header) and not _PAYMENT.within(header)) or TAKING_PART.fill(header.rstrip("?？")):
        return "status"
    counted = recognise(_COUNTING.regex.sub(" ", without_number(header)))
    if counted and counted[0] in HEAD_COUNTS:
        return counted[0]
    about_infant = _INFANT.within(header) and not re.search(
        r"(?i)ad|ch|kind\b|enf|/", _INFANT.regex.sub("", header.lower())
    )
    return "infants" if about_infant and set(hinted_fields(header)) & set(NAME_FIELDS) else ""


def _settle_rivals(columns: Sequence[Column], notebook: Notebook) -> None:
    """Where two columns claim one field, the likelier has it. Beside Seatdesk's own columns, those always do."""
    own_form = _is_own_form(columns)
    holders: dict[str, Column] = {}
    for column in sorted(
        columns, key=lambda column: (not column.profile.values and not own_form, column.rank)
    ):
        holder = holders.setdefault(column.field, column)
        if holder is column or column.field in REPEATABLE:
            continue
        doubtful = column.field != "date" and not says_just_paid(column.header)
        if column.rank < _HINTED and not own_form and doubtful and column.profile.values:
            notebook.warn(
                f"Both '{holder.name}' and '{column.name}' could be the {column.field.replace('_', ' ')}; "
                f"'{holder.name}' was used."
            )
        column.field, column.rank = KEEP, _HINTED
    if "party" not in holders and "locator" in holders:
        holders["locator"].field = "party"


def _fill_vacancies(columns: Sequence[Column], notebook: Notebook) -> None:
    """Weaker signs count only where no other column gives the field."""

    def offer(field: str, sign: Callable[[Profile], bool], rivals: Sequence[str] = ()) -> None:
        if not any(column.field in (field, *rivals) for column in columns):
            found = next((column for column in columns if column.undecided and sign(column.profile)), None)
            if found:
                _guess(found, field, notebook)

    offer("seat", Profile.holds_seats)
    has_party = any(column.field == "party" for column in columns)
    offer(
        "flight",
        lambda profile: profile.holds_flights() and (has_party or len(profile.values) > 9 * profile.distinct),
    )
    offer("party", Profile.holds_references)
    offer("flight", Profile.holds_flights)
    offer("age", Profile.holds_ages, (*AGE_FIELDS, *HEAD_COUNTS[:3], "size"))
    _offer_party(columns, notebook)
    if not any(column.field in (*NAME_FIELDS, *HEAD_COUNTS[:3]) for column in columns):
        _offer_names([c for c in columns if c.undecided and c.profile.holds_names()], notebook)


def _offer_party(columns: Sequence[Column], notebook: Notebook) -> None:
    """Failing a reference, a lead passenger's name or a number that a family shares."""
    fields = {column.field for column in columns}
    for column in columns if "party" not in fields else ():
        profile = column.profile
        repeats = profile.distinct < len(profile.values)
        is_lead = column.field == KEEP and LEAD_NAME.within(column.header) and repeats
        is_number = column.undecided or (column.field == "id" and column.header != "id")
        numbers = is_number and profile.numbers_parties() and fields.isdisjoint(("size", *HEAD_COUNTS[:3]))
        if (is_lead or numbers) and column.rank != _CHOSEN:
            _guess(column, "party", notebook)
            return


def _offer_names(columns: Sequence[Column], notebook: Notebook) -> None:
    halves = [column for column in columns[:2] if column.profile.share(lambda text: " " in text) < 0.5]
    in_two = len(halves) == 2 and halves[1].number == halves[0].number + 1
    for column, field in zip(columns, ("surname", "given_name") if in_two else ("name",), strict=False):
        _guess(column, field, notebook)


def _guess(column: Column, field: str, notebook: Notebook) -> None:
    text = f"Going by its values, the column {quoted(column.name)} was read as: {FIELDS[field][0].lower()}."
    stands = notebook.guess(f"column-{column.number}", text, "Leave it unread")
    column.field, column.rank = field if stands else KEEP, _HINTED


def _weigh_payment(columns: Sequence[Column], notebook: Notebook) -> None:
    """A "Paid" that is not Seatdesk's own header is about seats only if it marks some of those who have one."""
    paid = next((c for c in columns if c.field == "paid" and c.rank != _CHOSEN), None)
    if paid is None or paid.header == "paid" or not says_just_paid(paid.header):
        return
    seats = (column.profile.rows_with(cells.seats) for column in columns if column.field == "seat")
    seated, payers = next(seats, set()), paid.profile.rows_with(cells.paid)
    for_seats = payers and payers <= seated and len(payers) < paid.profile.rows
    if for_seats and not _is_own_form(columns) and not _FARE.within(paid.header):
        _guess(paid, "paid", notebook)
    else:
        paid.field, paid.rank = KEEP, _HINTED


def _is_own_form(columns: Sequence[Column]) -> bool:
    return set(OWN_HEADERS) <= {column.header for column in columns}


def _drop_the_useless(columns: Sequence[Column]) -> None:
    """A row number means a seat only beside a letter, and a bare date a flight's only beside its number."""
    letters = any(c.field == "seat" and c.profile.share(str.isalpha) > 0.5 for c in columns)
    has_flight = any(column.field == "flight" for column in columns)
    for column in (column for column in columns if column.rank != _CHOSEN):
        few = column.profile.distinct <= max(2, len(column.profile.values) / 10)
        stray_date = squeezed(column.header) in _PLAIN_DATES and not (has_flight and few)
        if (column.field == "row" and not letters) or (column.field == "date" and stray_date):
            column.field = KEEP


def _report_misfits(columns: Sequence[Column], notebook: Notebook) -> None:
    for column in columns:
        named = recognise(column.header)
        misfit = named and column.field == KEEP and column.rank == _BY_VALUES and column.profile.values
        # These headers so often mean something else that it is no news.
        if named and misfit and named[0] not in ("status", "date", "row", "zone", "paid"):
            notebook.warn(
                f"The column {quoted(column.name)} was not read: values such as {quoted(column.profile.values[0])} "
                f"do not fit '{FIELDS[named[0]][0]}'."
            )
