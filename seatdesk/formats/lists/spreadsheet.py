"""The steps from a table whose columns are understood to a list of passengers."""

from collections import Counter
from collections.abc import Sequence

from seatdesk.domain.errors import InputError
from seatdesk.domain.extra_seats import link_extra_seats
from seatdesk.domain.passengers import fresh_ids
from seatdesk.domain.words import listed
from seatdesk.formats.child_seats import give_child_seats
from seatdesk.formats.flight_numbers import flight_number
from seatdesk.formats.listing import ColumnsNeeded, Listing, ReadOptions, check_head_count
from seatdesk.formats.lists.carers import with_carers
from seatdesk.formats.lists.columns.understanding import ListTable, says_too_little
from seatdesk.formats.lists.doubt import raise_doubts, unexplained_words
from seatdesk.formats.lists.fields import IGNORE
from seatdesk.formats.lists.people.families import child_seat_mentions
from seatdesk.formats.lists.people.individuals import read_individuals
from seatdesk.formats.lists.people.parties import is_one_row_a_party, read_parties
from seatdesk.formats.lists.people.person import Person, by_party
from seatdesk.formats.lists.rows import filling
from seatdesk.formats.lists.rows.body import sort_lines
from seatdesk.formats.lists.rows.departures import one_flight
from seatdesk.formats.lists.rows.elsewhere import attach_mentions
from seatdesk.formats.lists.rows.grouping import offer_parties
from seatdesk.formats.lists.rows.roster import travelling
from seatdesk.formats.lists.rows.row import ListRow
from seatdesk.formats.lists.rows.totals import CAPACITY, disagreement, unlabelled_totals
from seatdesk.formats.lists.unexplained import find_marks
from seatdesk.formats.notes import Notebook, each_once, quoted
from seatdesk.formats.stops.station_columns import SECTOR, STATION_FIELDS, station_field
from seatdesk.formats.values import cells
from seatdesk.formats.values.names import names_two_people
from seatdesk.formats.values.text import is_error
from seatdesk.translation import gettext, ngettext


def read_spreadsheet(columns: ListTable, options: ReadOptions) -> Listing:
    """Raises ChoiceNeeded where the table holds several flights."""
    notebook = Notebook(options.reversed, columns.notes)
    if says_too_little(columns, options):
        raise ColumnsNeeded(columns.source, columns.header.number or None)
    body = sort_lines(columns, notebook)
    if not body.rows:
        raise _error(columns, gettext("the list has a header but no passengers"))
    listed_rows, a_row_a_party = _completed(body.rows)
    flights_rows, departure = one_flight(listed_rows, options)
    attach_mentions(flights_rows, body.footnotes)
    find_marks(flights_rows, options)
    rows = travelling(flights_rows)
    if not rows:
        raise _error(columns, gettext("every passenger of the list is cancelled, struck out or hidden"))
    if a_row_a_party:
        people = list(read_parties(rows, options.policy))
    else:
        check_head_count(len(rows), columns.source)
        offer_parties(rows)
        people = read_individuals(rows, options, departure.day or options.today)
        _report_on_names(people)
    if not people:
        raise _error(columns, gettext("the list has a header but no passengers"))
    options.progress(gettext("Checking the passengers"))
    give_child_seats(list(child_seat_mentions(people)), notebook)
    _report_paid_without_seat(people)
    _report_booking_classes(rows, notebook)
    if len(rows) == len(listed_rows):  # or else the list's total may count those left out
        _check_total(body.totals, people)
    _finish(people)
    raise_doubts(people, options)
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
        unexplained=each_once(unexplained_words(flights_rows, people)),
        station_headers=_station_headers(columns),
    )
    listed_ids = {person.passenger.id: person.row.text("id") for person in _first_of_rows(people)}
    return with_carers(listing, notebook, listed_ids, options.one_of_several)


def _station_headers(columns: ListTable) -> dict[str, str]:
    fields = {c.name: station_field(c.header) if c.is_open else c.field for c in reversed(columns.all)}
    return {
        header: fields[header] for header in columns.headers if fields[header] in (*STATION_FIELDS, SECTOR)
    }


def _first_of_rows(people: Sequence[Person]) -> list[Person]:
    """A row's id and its `cares_for` are those of its first person, and not of an infant or a seat that it adds."""
    firsts: dict[ListRow, Person] = {}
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
        unseated[0].row.warn(
            gettext("the mark for a paid seat was not read for {names}, as no seat is given.").format(
                names=who
            )
        )


def _error(columns: ListTable, cause: str) -> InputError:
    return InputError(cause, columns.source, columns.header.number or None)


def _completed(rows: list[ListRow]) -> tuple[list[ListRow], bool]:
    """The rows with what they leave to be understood filled in, and whether each is a party."""
    for row in rows:
        _check_width(row)
    filling.fill_dittos(rows)
    filling.fill_flights(rows)
    filling.drop_suffixes(rows)
    if not is_one_row_a_party(rows):
        filling.fill_references(rows)
        return rows, False
    text = gettext("{row} was left out, as it is the sum of other rows.")
    totals = {row for row in unlabelled_totals(rows) if row.leave_out("row", text.format(row=row.shown))}
    return [row for row in rows if row not in totals], True


def _check_width(row: ListRow) -> None:
    """A row longer than the header has usually slipped sideways, and every later cell would be misread."""
    columns, width = row.columns, row.line.width
    if columns.delimited and columns.header.cells and width > len(columns.header.cells):
        cause = gettext(
            "the row has {cells} cells and the header {columns}; a name with a comma in it needs quotes around it"
        )
        raise row.error(cause.format(cells=width, columns=len(columns.header.cells)))


def _report_on_names(people: Sequence[Person]) -> None:
    for row, count in Counter(person.row for person in people).items():
        if count == 1 and names_two_people(row.name):
            row.warn(
                gettext("{name} may be more than one person, and was read as one.").format(
                    name=quoted(row.name)
                )
            )
    if not people[0].row.columns.has("id"):
        _report_namesakes(people)


def _report_namesakes(people: Sequence[Person]) -> None:
    for party in by_party(people):
        first_rows: dict[object, ListRow] = {}
        for person in (p for p in party if p.passenger.name and not p.is_seat and not p.holder):
            passenger = person.passenger
            stations = map(person.row.text, STATION_FIELDS)
            first = first_rows.setdefault(
                (passenger.name, passenger.type, passenger.age, passenger.sex, *stations), person.row
            )
            if first is not person.row:
                warning = gettext("{name} is on line {line} too, in the same booking. Both were kept.")
                person.row.warn(warning.format(name=passenger.name, line=first.number))


def _report_booking_classes(rows: Sequence[ListRow], notebook: Notebook) -> None:
    letters = sorted({row.text("cabin").upper() for row in rows if cells.is_booking_class(row.text("cabin"))})
    if letters:
        pairs = listed((f"{letter} → {cells.cabin(letter)}" for letter in letters), 26)
        notebook.warn(gettext("Booking classes were read as cabins: {pairs}.").format(pairs=pairs))


def _check_total(totals: Sequence[ListRow], people: Sequence[Person]) -> None:
    heads = [person.passenger for person in people if not person.is_seat]
    seated = sum(p.needs_seat for p in heads)
    figures = {len(people), len(heads), seated, len({p.row for p in people}), len(by_party(people))}
    figures |= {sum(not p.standby for p in heads), 2 * len(heads)}
    if row := disagreement([row for row in totals if not CAPACITY.within(row.line.filled[0])], figures):
        warning = ngettext(
            "the total {row} does not match the {count} person who was read.",
            "the total {row} does not match the {count} people who were read.",
            len(heads),
        )
        row.warn(warning.format(row=row.shown, count=len(heads)))


def _finish(people: Sequence[Person]) -> None:
    """Give everyone an id, and tie infants and extra seats to their owners by it."""
    _drop_repeated_ids(people)
    ids = fresh_ids(person.passenger.id for person in people)
    names = fresh_ids((person.passenger.party for person in people), "G")
    for person in people:
        person.change(id=person.passenger.id or next(ids))
    for person in people:
        if holder := person.holder:
            holder.change(party=holder.passenger.party or next(names))
            person.change(owner=holder.passenger.id, party=holder.passenger.party)
    by_id = {person.passenger.id: person.passenger for person in people}
    for person in people:
        passenger, owner = person.passenger, by_id.get(person.passenger.owner)
        if passenger.owner and (owner is None or owner.owner or owner.party_key != passenger.party_key):
            cause = gettext("the owner '{id}' is not the id of a person in the same party")
            raise person.row.error(cause.format(id=passenger.owner))


def _drop_repeated_ids(people: Sequence[Person]) -> None:
    """Numbering that starts again is no id. It is kept as a column, and everyone is numbered afresh."""
    uses = Counter(person.passenger.id for person in people if person.passenger.id)
    repeats = [person for person in people if uses[person.passenger.id] > 1]
    if not repeats:
        return
    first, second = [person for person in repeats if person.passenger.id == repeats[0].passenger.id][:2]
    clash = {"id": first.passenger.id, "line": first.row.number}
    if any(uses[person.passenger.owner] > 1 for person in people):
        cause = gettext("the id '{id}' is already used on line {line}, and another row names it as its owner")
        raise second.row.error(cause.format(**clash))
    columns = first.row.columns
    header = columns.headers[columns.positions("id")[0]]
    if header == "id":
        warning = gettext(
            "the id '{id}' is already used on line {line}, so those who share an id were given new ones."
        )
        second.row.warn(warning.format(**clash))
    for person in repeats if header == "id" or columns.has("owner") else people:
        kept = ("id in the list" if header == "id" else header, person.passenger.id)
        person.change(id="", other_columns=(kept, *person.passenger.other_columns))


def _not_kept(columns: ListTable, notebook: Notebook, a_row_a_party: bool) -> str:
    unread = [
        columns.headers[at]
        for at in columns.positions(IGNORE, "birth_date")
        if any(line.cells[at] for line in columns.lines)
    ]
    marked = any(line.struck or line.hidden or any(map(is_error, line.cells)) for line in columns.lines)
    losses = {
        gettext("its other sheets"): len(columns.sheets) > 1,
        gettext("the rows that were left out"): any(note.left_out for note in notebook.notes),
        gettext("the column {columns}").format(columns=listed(unread)): unread,
        gettext("its head counts"): a_row_a_party,
        gettext("the cells that were guessed at or not understood"): marked
        or any(note.line for note in notebook.notes),
        gettext("its own layout and any formulas"): not columns.delimited and not columns.own_form,
    }
    return next((loss for loss, holds in losses.items() if holds), "")
