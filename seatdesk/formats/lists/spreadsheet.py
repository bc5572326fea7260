"""Passengers from a table with one row a passenger or one row a party."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import cycle
from typing import TypeVar

from seatdesk.domain.errors import InputError
from seatdesk.domain.layout import NON_SMOKING, SMOKING
from seatdesk.domain.passengers import ADULT, CHILD, INFANT, TYPES, Passenger, fresh_ids, link_extra_seats
from seatdesk.domain.words import counted, listed
from seatdesk.formats.listing import Listing, ReadOptions, check_head_count, unique
from seatdesk.formats.lists.columns import Columns
from seatdesk.formats.lists.headers import HEAD_COUNTS, IGNORE, KEEP, SERVICE, squeezed
from seatdesk.formats.tables.table import Line
from seatdesk.formats.values import cells

T = TypeVar("T")
NO_PARTY_WARNING = (
    "No column gives the party, so everyone will be seated as travelling alone. If one does, mark it as "
    "the party."
)


class _Row:
    def __init__(self, source: str, columns: Columns, line: Line) -> None:
        self.source, self.line = source, line.number
        self._cells = list(zip(columns.fields, columns.headers, line.cells, strict=True))

    def each(self, field: str, parse: Callable[[str], T]) -> Iterator[tuple[str, T]]:
        for claimed, header, text in self._cells:
            if claimed == field:
                try:
                    yield header, parse(text)
                except InputError as error:
                    raise self.error(f"in the column '{header}', {error.cause}") from None

    def get(self, field: str, parse: Callable[[str], T]) -> T:
        for _, value in self.each(field, parse):
            return value
        return parse("")

    def text(self, field: str) -> str:
        return self.get(field, str)

    def others(self, *also: str) -> tuple[tuple[str, str], ...]:
        return tuple((header, text) for field, header, text in self._cells if field in (KEEP, *also))

    def error(self, cause: str) -> InputError:
        return InputError(cause, self.source, self.line)


def read_spreadsheet(source: str, columns: Columns, options: ReadOptions) -> Listing:
    if set(columns.fields) <= {KEEP, IGNORE}:
        cause = "no column name was recognised, such as name, party or seat. Say what one is with --column HEADER=FIELD"
        raise InputError(cause, source, columns.header_line or None)
    warnings = list(columns.warnings)
    rows = [_Row(source, columns, line) for line in columns.rows]
    read = _parties if columns.one_row_a_party else _individuals
    found = list(read(rows, columns, options, warnings))
    if not found:
        raise InputError("the list has a header but no passengers", source, columns.header_line or None)
    ids = fresh_ids(passenger.id for passenger, _ in found)
    passengers, lines = [], dict[str, int]()
    for passenger, row in found:
        if passenger.id in lines:
            raise row.error(f"the id '{passenger.id}' is already used on line {lines[passenger.id]}")
        passengers.append(passenger if passenger.id else replace(passenger, id=next(ids)))
        lines[passengers[-1].id] = row.line
    by_id = {passenger.id: passenger for passenger in passengers}
    for passenger, (_, row) in zip(passengers, found, strict=True):
        owner = by_id.get(passenger.owner)
        if passenger.owner and (owner is None or owner.owner or owner.party_key != passenger.party_key):
            raise row.error(f"the owner '{passenger.owner}' is not the id of a person in the same party")
    if classes := sorted({text.upper() for text in columns.values("cabin") if cells.is_booking_class(text)}):
        pairs = listed((f"{letter} as {cells.cabin(letter)}" for letter in classes), 26)
        warnings.append(f"Booking classes were read as cabins: {pairs}.")
    return Listing(source, link_extra_seats(passengers), tuple(warnings), lines)


def _shared(row: _Row) -> Passenger:
    """What reads the same on a passenger's row and on a party's."""
    name, surname, given = row.text("name"), row.text("surname"), row.text("given_name")
    # Beside one half of a name, "Name", "Nom" or "Nombre" is the other half.
    if (surname and given) or not name or (surname or given) not in name:
        name = ", ".join(filter(None, (surname or name, given or (name if surname else ""))))
    party = row.text("party")
    return Passenger(
        id="",
        name=name,
        party="" if party.lower() in ("-", "–", "—", "n/a", "#n/a", "null", "none") else party,
        cabin=row.get("cabin", cells.cabin),
        zone=row.get("zone", cells.zone),
        privileged=row.get("privileged", cells.yes),
        wants=row.get("wants", cells.wish),
        ssr=unique(code for _, codes in row.each("ssr", cells.codes) for code in codes),
        locked=row.get("locked", cells.yes),
        locator=row.text("locator"),
        stays_behind=row.get("stays_behind", cells.yes),
    )


def _individuals(
    rows: list[_Row], columns: Columns, options: ReadOptions, warnings: list[str]
) -> Iterator[tuple[Passenger, _Row]]:
    if not any(columns.values("party")) and len(rows) > 1:
        warnings.append(NO_PARTY_WARNING)
    readings = [
        set(row.get("birth_date", lambda text: cells.birth_dates(text, options.today))) for row in rows
    ]
    orders = {"day first", "month first"}.intersection(*filter(None, readings))
    spellings: dict[str, str] = {}
    has_types = {"type", "age", "birth_date"}.intersection(columns.fields)
    for row in rows:
        passenger, age = _shared(row), _age(row, orders, options)
        kind = row.get("type", cells.passenger_type)
        codes = [squeezed(header).upper() for header, ticked in row.each(SERVICE, cells.yes) if ticked]
        if kind and kind not in TYPES:
            codes.append(kind)
            kind = CHILD if kind == "UMNR" else ADULT
        if not has_types and row.get("infants", cells.yes):
            raise row.error(
                "the infant column could mean 'is an infant' or 'holds one'; give each infant a row, with a type column"
            )
        if not has_types and row.get("children", cells.yes):
            kind = CHILD
        by_age = ADULT if age is None else options.policy.type_for_age(age)
        if kind == ADULT and by_age != ADULT:
            warnings.append(
                f"Line {row.line}: listed as an adult but aged {age}, and so kept away from exits."
            )
        smoker = next((SMOKING if ticked else "" for _, ticked in row.each("smoking", cells.yes)), "")
        party = spellings.setdefault(passenger.party.casefold(), passenger.party)
        if party != passenger.party:
            warnings.append(f"Line {row.line}: the party '{passenger.party}' was taken to be '{party}'.")
        yield (
            replace(
                passenger,
                id=row.text("id"),
                party=party,
                type=kind or by_age,
                age=age,
                zone=passenger.zone or smoker or NON_SMOKING * row.get("non_smoking", cells.yes),
                ssr=unique((*passenger.ssr, *codes)),
                seat=row.get("seat", cells.seat),
                previous_seat=row.get("previous_seat", cells.seat),
                owner=row.text("owner"),
                other_columns=row.others("size", *HEAD_COUNTS),
            ),
            row,
        )


def _age(row: _Row, orders: set[str], options: ReadOptions) -> int | None:
    """A date such as 01/02/2015 is refused only where its two readings would seat the person differently."""
    born = row.get("birth_date", lambda text: cells.birth_dates(text, options.today))
    ages = sorted(
        cells.years_between(day, options.today)
        for order, day in born.items()
        if order in orders or not orders
    )
    if not ages:
        return row.get("age", cells.age)
    policy = options.policy
    if len({(policy.type_for_age(age), age < policy.exit_age) for age in ages}) > 1:
        raise row.error(
            f"the birth date '{row.text('birth_date')}' could be day first or month first, "
            f"which makes the age {ages[0]} or {ages[-1]}; write it as year-month-day"
        )
    return ages[0]


def _parties(
    rows: list[_Row], columns: Columns, options: ReadOptions, warnings: list[str]
) -> Iterator[tuple[Passenger, _Row]]:
    labels = fresh_ids(columns.values("party"), "G")
    total = 0
    for row in rows:
        if row is rows[-1] and _is_unlabelled_total(row, columns):
            warnings.append(f"Line {row.line} is the sum of the rows above it and was skipped.")
            continue
        template = _shared(row)
        template = replace(
            template, party=template.party or row.text("id") or next(labels), other_columns=row.others()
        )
        members = _members(row, template, "size" in columns.fields)
        total += len(members)
        check_head_count(total, row.source, row.line)
        if not members:
            warnings.append(f"Line {row.line} is a party of nobody and was skipped.")
        yield from ((member, row) for member in members)


def _is_unlabelled_total(row: _Row, columns: Columns) -> bool:
    if len(columns.rows) < 4 or row.text("party") or row.text("name") or row.text("cabin"):
        return False
    counts = [columns.values(field) for field in ("size", *HEAD_COUNTS) if field in columns.fields]
    if not all(cells.is_count(text) for values in counts for text in values):
        return False
    labelled = any(any(columns.values(field)) for field in ("party", "name", "cabin"))
    return (labelled or len(counts) > 1) and all(
        2 * cells.count(v[-1]) == sum(map(cells.count, v)) for v in counts
    )


def _members(row: _Row, template: Passenger, has_size: bool) -> list[Passenger]:
    men, women, adults, children, infants, size, smokers, non_smokers = (
        row.get(field, cells.count) for field in (*HEAD_COUNTS, "size", "smoking", "non_smoking")
    )
    services = [(squeezed(header).upper(), count) for header, count in row.each(SERVICE, cells.count)]
    assisted = sum(count for _, count in services)
    check_head_count(max(size, men + women + adults + children + infants + assisted), row.source, row.line)
    # Beside men and women, an adults column that equals their sum only repeats them.
    adults = adults if adults == men + women else adults + men + women
    if has_size and row.text("size"):
        if adults + children + infants > size or assisted > size:
            raise row.error(
                f"the counts add up to {max(adults + children + infants, assisted)}, more than the size of {size}"
            )
        adults = size - children - infants
    else:
        adults += assisted
    kinds = [ADULT] * adults + [CHILD] * children
    if smokers + non_smokers > len(kinds) + infants:
        raise row.error(
            f"{smokers} smoking and {non_smokers} non-smoking are more than the party of {len(kinds) + infants}"
        )
    seats = row.get("seat", cells.seats)
    if len(seats) > len(kinds):
        raise row.error(f"the party has {counted(len(seats), 'seat')} for {counted(len(kinds), 'passenger')}")
    members = [replace(template, type=kind) for kind in kinds + [INFANT] * infants]
    for index, seat in enumerate(seats):
        members[index] = replace(members[index], seat=seat)
    for infant, seat in zip(range(len(kinds), len(members)), seats[:adults], strict=False):
        members[infant] = replace(members[infant], seat=seat)
    coded = (code for code, count in services for _ in range(count))
    for index, code in zip(cycle(range(len(kinds))), coded, strict=False):
        members[index] = replace(members[index], ssr=unique((*members[index].ssr, code)))
    # Adults come first and take the smoking wishes; the children, last, take the non-smoking ones.
    for index in range(min(smokers, len(members))):
        members[index] = replace(members[index], zone=SMOKING)
    for index in [*reversed(range(smokers, len(kinds))), *range(len(kinds), len(members))][:non_smokers]:
        members[index] = replace(members[index], zone=NON_SMOKING)
    return members
