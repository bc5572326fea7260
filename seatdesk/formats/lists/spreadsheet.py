"""The steps from a table whose columns are understood to a list of passengers."""

from collections import Counter
from collections.abc import Collection, Sequence

from seatdesk.domain.errors import InputError
from seatdesk.domain.extra_seats import link_extra_seats
from seatdesk.domain.passengers import fresh_ids
from seatdesk.domain.words import listed
from seatdesk.formats.child_seats import give_child_seats
from seatdesk.formats.flight_numbers import flight_number
from seatdesk.formats.listing import Listing, ReadOptions, check_head_count
from seatdesk.formats.lists import filling, last_check, roster
from seatdesk.formats.lists.body import sort_lines
from seatdesk.formats.lists.carers import with_carers
from seatdesk.formats.lists.columns import Columns, says_too_little
from seatdesk.formats.lists.families import child_seat_mentions
from seatdesk.formats.lists.fields import CAPACITY, IGNORE
from seatdesk.formats.lists.individuals import read_individuals
from seatdesk.formats.lists.parties import is_one_row_a_party, read_parties
from seatdesk.formats.lists.person import Person, by_party
from seatdesk.formats.lists.row import Row
from seatdesk.formats.lists.totals import disagreement, unlabelled_totals
from seatdesk.formats.notes import Notebook
from seatdesk.formats.values import cells
from seatdesk.formats.values.text import is_error

NO_PARTY_WARNING = (
    "No column gives the party, so everyone will be seated as travelling alone. If one does, mark it as "
    "the party."
)


def read_spreadsheet(columns: Columns, options: ReadOptions) -> Listing:
    """Raises ChoiceNeeded where the table holds several flights."""
    notebook = Notebook(options.reversed, columns.notes)
    if says_too_little(columns, options):
        raise _error(
            columns,
            "no column name was recognised, such as name, party or seat. Say what one is with --column HEADER=FIELD, "
            "or with --no-header and --column NUMBER=FIELD if the first row is a passenger",
        )
    body = sort_lines(columns, notebook)
    if not body.rows:
        raise _error(columns, "the list has a header but no passengers")
    rows, a_row_a_party = _completed(body.rows)
    listed_rows = len(rows)
    rows, departure = roster.one_flight(rows, options)
    rows = roster.travelling(rows)
    if not rows:
        raise _error(columns, "every passenger of the list is cancelled, struck out or hidden")
    if a_row_a_party:
        people = list(read_parties(rows, options.policy))
    else:
        check_head_count(len(rows), columns.source)
        people = read_individuals(rows, options, departure.day or options.today)
        _report_on_parties(people, notebook)
    if not people:
        raise _error(columns, "the list has a header but no passengers")
    options.progress("Checking the passengers")
    give_child_seats(list(child_seat_mentions(people)), notebook)
    _report_paid_without_seat(people)
    last_check.check_people(people)
    last_check.check_footnotes(body.footnotes, people)
    _report_booking_classes(rows, notebook)
    if len(rows) == listed_rows:  # or else the list's total may count those left out
        _check_total(body.totals, people)
    _finish(people)
    listing = Listing(
        columns.source,
        link_extra_seats(
            [person.passenger for person in people], {p.passenger.id for p in people if p.is_seat}
        ),
        notebook.notes,
        {person.passenger.id: (columns.source, person.row.number) for person in people},
        number=flight_number(departure.number),
        date=departure.day.isoformat() if departure.day else "",
        not_kept=_not_kept(columns, notebook, a_row_a_party),
        cares_for=_cared_for(people),
    )
    listed_ids = {person.passenger.id: person.row.text("id") for person in _first_of_rows(people)}
    return with_carers(listing, notebook, listed_ids, options.one_of_several)


def _first_of_rows(people: Sequence[Person]) -> list[Person]:
    """A row's id and its `cares_for` are those of its first person, and not of an infant or a seat that it adds."""
    firsts: dict[Row, Person] = {}
    for person in people:
        firsts.setdefault(person.row, person)
    return list(firsts.values())


def _cared_for(people: Sequence[Person]) -> dict[str, str]:
    return {
        person.passenger.id: text
        for person in _first_of_rows(people)
        for _, text in person.row.cells("cares_for")
        if text.isdigit() or cells.tick(text) is not False
    }


def _report_paid_without_seat(people: Sequence[Person]) -> None:
    unseated = [
        p
        for p in _first_of_rows(people)
        if p.passenger.paid and p.passenger.needs_seat and not p.passenger.seat
    ]
    if unseated:
        who = listed(person.passenger.label for person in unseated)
        unseated[0].row.warn(f"the mark for a paid seat was not read for {who}, as no seat is given.")


def _error(columns: Columns, cause: str) -> InputError:
    return InputError(cause, columns.source, columns.header.number or None)


def _completed(rows: list[Row]) -> tuple[list[Row], bool]:
    """The rows with what they leave to be understood filled in, and whether each is a party."""
    for row in rows:
        _check_width(row)
    filling.fill_dittos(rows)
    filling.fill_flights(rows)
    filling.drop_suffixes(rows)
    if not is_one_row_a_party(rows):
        filling.fill_references(rows)
        return rows, False
    why = "it is the sum of other rows"
    totals = {
        row for row in unlabelled_totals(rows) if row.notebook.leave_out("row", row.number, row.shown, why)
    }
    return [row for row in rows if row not in totals], True


def _check_width(row: Row) -> None:
    """A row longer than the header has usually slipped sideways, and every later cell would be misread."""
    columns, width = row.columns, row.line.width
    if columns.delimited and columns.header.cells and width > len(columns.header.cells):
        raise row.error(
            f"the row has {width} cells and the header {len(columns.header.cells)}; "
            "a name with a comma in it needs quotes around it"
        )


def _report_on_parties(people: Sequence[Person], notebook: Notebook) -> None:
    rows = {person.row for person in people}
    if len(rows) > 1 and not any(row.raw("party") or row.booking for row in rows):
        notebook.warn(NO_PARTY_WARNING)
    _report_bare_names(rows)
    if not people[0].row.columns.has("id"):
        _report_namesakes(people)


def _report_bare_names(rows: Collection[Row]) -> None:
    """Among full rows, one with a name alone may be a heading."""
    bare = {row for row in rows if len(row.line.filled) == 1 and row.name and not row.booking}
    others_are_full = all(len(row.line.filled) > 2 for row in rows if row not in bare)
    if len(bare) < len(rows) / 2 and others_are_full:
        for row in sorted(bare, key=lambda row: row.number):
            row.warn(f"{row.shown} has nothing but a name, and was read as a passenger.")


def _report_namesakes(people: Sequence[Person]) -> None:
    for party in by_party(people):
        first_rows: dict[object, Row] = {}
        for person in (p for p in party if p.passenger.name and not p.is_seat and not p.holder):
            passenger = person.passenger
            first = first_rows.setdefault(
                (passenger.name, passenger.type, passenger.age, passenger.sex), person.row
            )
            if first is not person.row:
                person.row.warn(
                    f"{passenger.name} is on line {first.number} too, in the same booking. Both were kept."
                )


def _report_booking_classes(rows: Sequence[Row], notebook: Notebook) -> None:
    letters = sorted({row.text("cabin").upper() for row in rows if cells.is_booking_class(row.text("cabin"))})
    if letters:
        pairs = listed((f"{letter} as {cells.cabin(letter)}" for letter in letters), 26)
        notebook.warn(f"Booking classes were read as cabins: {pairs}.")


def _check_total(totals: Sequence[Row], people: Sequence[Person]) -> None:
    heads = [person.passenger for person in people if not person.is_seat]
    seated = sum(p.needs_seat for p in heads)
    figures = {len(people), len(heads), seated, len({p.row for p in people}), len(by_party(people))}
    figures |= {sum(not p.standby for p in heads), 2 * len(heads)}
    if row := disagreement([row for row in totals if not CAPACITY.within(row.line.filled[0])], figures):
        row.warn(f"the total {row.shown} does not match the {len(heads)} people who were read.")


def _finish(people: Sequence[Person]) -> None:
    """Give everyone an id, and tie infants and extra seats to their owners by it."""
    _drop_repeated_ids(people)
    ids = fresh_ids(person.passenger.id for person in people)
    names = fresh_ids((person.passenger.party for person in people), "G")
    for person in people:
        person.change(
            id=person.passenger.id or next(ids), no_exit=person.passenger.no_exit or person.row.doubt
        )
    for person in people:
        if holder := person.holder:
            holder.change(party=holder.passenger.party or next(names))
            person.change(owner=holder.passenger.id, party=holder.passenger.party)
    by_id = {person.passenger.id: person.passenger for person in people}
    for person in people:
        passenger, owner = person.passenger, by_id.get(person.passenger.owner)
        if passenger.owner and (owner is None or owner.owner or owner.party_key != passenger.party_key):
            raise person.row.error(
                f"the owner '{passenger.owner}' is not the id of a person in the same party"
            )


def _drop_repeated_ids(people: Sequence[Person]) -> None:
    """Numbering that starts again is no id. It is kept as a column, and everyone is numbered afresh."""
    uses = Counter(person.passenger.id for person in people if person.passenger.id)
    repeats = [person for person in people if uses[person.passenger.id] > 1]
    if not repeats:
        return
    first, second = [person for person in repeats if person.passenger.id == repeats[0].passenger.id][:2]
    problem = f"the id '{first.passenger.id}' is already used on line {first.row.number}"
    if any(uses[person.passenger.owner] > 1 for person in people):
        raise second.row.error(f"{problem}, and another row names it as its owner")
    columns = first.row.columns
    header = columns.headers[columns.positions("id")[0]]
    if header == "id":
        second.row.warn(f"{problem}, so those who share an id were given new ones.")
    for person in repeats if header == "id" or columns.has("owner") else people:
        kept = ("id in the list" if header == "id" else header, person.passenger.id)
        person.change(id="", other_columns=(kept, *person.passenger.other_columns))


def _not_kept(columns: Columns, notebook: Notebook, a_row_a_party: bool) -> str:
    unread = [
        columns.headers[at]
        for at in columns.positions(IGNORE, "birth_date")
        if any(line.cells[at] for line in columns.lines)
    ]
    marked = any(line.struck or line.hidden or any(map(is_error, line.cells)) for line in columns.lines)
    losses = {
        "its other sheets": len(columns.sheets) > 1,
        "the rows that were left out": any(note.left_out for note in notebook.notes),
        f"the column {listed(unread)}": unread,
        "its head counts": a_row_a_party,
        "the cells that were guessed at or not understood": marked
        or any(note.line for note in notebook.notes),
        "its own layout and any formulas": not columns.delimited and not columns.own_form,
    }
    return next((loss for loss, holds in losses.items() if holds), "")
