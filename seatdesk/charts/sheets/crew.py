"""The crew sheet: who needs the crew's attention, who sits at the exits, and what is still amiss."""

from collections.abc import Callable, Iterator
from functools import partial
from itertools import groupby

from PySide6.QtCore import QRectF

from seatdesk.charts.choices import sheet_title
from seatdesk.charts.drawing.looks import Looks
from seatdesk.charts.pages import Page
from seatdesk.charts.sheets.passenger_lists import in_seat_order, seat_cell
from seatdesk.charts.table_pages import ROOMY, SNUG, Density, PrintedTable, if_any, note, table_pages
from seatdesk.domain.airline_rules import EVERYONE
from seatdesk.domain.editing.edits import owner_of
from seatdesk.domain.flight import Flight
from seatdesk.domain.layout import Seat
from seatdesk.domain.passengers import CHILD, Passenger
from seatdesk.domain.review.changes import newly_at_exits
from seatdesk.domain.review.exit_check import ExitQuery, exit_check
from seatdesk.domain.review.on_board import counted, no_show_people
from seatdesk.domain.review.problems import NOTE, SEVERE, problems
from seatdesk.domain.review.rule_review import fitted
from seatdesk.domain.words import minute_count, passenger_notes, with_commas, with_reason
from seatdesk.translation import gettext, ngettext

_DENSITIES = (ROOMY, Density(9, 2), Density(8, 2))
_ALWAYS_IN_FULL = (
    "breach",
    "exit_doubt",
    "child_apart",
    "child_far",
    "carer",
    "exit",
    "rule",
)  # kinds of exception
_MOST_ALIKE = 5
_ANIMAL_CODES = frozenset({"PETC", "SVAN", "ESAN"})


def crew_sheet(looks: Looks, body: QRectF) -> list[Page]:
    """The first tables are there even when empty, so that the crew can rely on their silence."""
    flight = looks.flight
    table = partial(_people_table, flight)
    exits = flight.layout.flags.get("exit", frozenset())
    to_brief = {p.id for p in newly_at_exits(flight)}
    tables = [
        *if_any(_exit_check(flight)),
        *if_any(table(gettext("Newly in an exit row: briefing due"), lambda p: p.id in to_brief, ticks=True)),
        table(gettext("Assistance"), lambda p: (p.assisted and p.ssr != ("UMNR",)) or bool(p.no_exit)),
        table(gettext("Unaccompanied minors"), lambda p: _is_unaccompanied(flight, p)),
        table(gettext("Infants"), lambda p: not p.needs_seat, _lap),
        table(gettext("Pets and service animals"), lambda p: not _ANIMAL_CODES.isdisjoint(p.ssr)),
        table(gettext("At the exits"), lambda p: p.seat in exits),
        _unattended_exits(flight),
        *if_any(
            table(
                gettext("Tight connections"),
                lambda p: bool(p.seat) and flight.policy.is_hurried(p),
                lambda _, p: minute_count(p.connection),
            ),
            table(gettext("Carers and companions"), lambda p: bool(p.cares_for)),
            table(gettext("Child seats"), lambda p: p.child_seat),
            _under_rules(flight),
            _by_destination(flight),
            _no_shows(flight),
        ),
    ]
    if paid := with_commas(p.seat for p in in_seat_order(flight, flight.passengers) if p.paid):
        tables.append(note(gettext("Paid seats"), paid))
    return table_pages(sheet_title("crew"), [*tables, _exceptions(flight)], body, _DENSITIES)


def _people_table(
    flight: Flight,
    heading: str,
    wanted: Callable[[Passenger], bool],
    words: Callable[[Flight, Passenger], str] | None = None,
    ticks: bool = False,
) -> PrintedTable:
    """Each one's seat and name, with their needs or with other `words`."""
    people = in_seat_order(flight, (p for p in counted(flight) if wanted(p) and not p.on_standby))
    rows = [(seat_cell(p.seat), p.label, (words or _needs)(flight, p)) for p in people]
    if not any(notes for *_, notes in rows):
        return PrintedTable(heading, (("", SNUG), ("", 1)), [row[:2] for row in rows], ticks=ticks)
    return PrintedTable(heading, (("", SNUG), ("", 1), ("", 1)), rows, ticks=ticks)


def _under_rules(flight: Flight) -> PrintedTable:
    """The crew must know who may not simply change seats."""
    rows = []
    for rule in flight.policy.rules_in_force:
        people = fitted(flight, rule.who) if rule.who != EVERYONE else []
        if seats := dict.fromkeys(p.seat for p in in_seat_order(flight, people) if p.seat):
            rows.append((str(rule), with_commas(seats)))
    return PrintedTable(gettext("Seated under the airline's rules"), (("", 1), ("", 1)), rows)


def _no_shows(flight: Flight) -> PrintedTable:
    rows = [(p.previous_seat, p.label) for p in no_show_people(flight)]
    return PrintedTable(
        gettext("No-shows, and the seats that they had"), (("", SNUG), ("", 1)), rows, bold=()
    )


def _by_destination(flight: Flight) -> PrintedTable:
    """For checking the cabin at a stop: whoever is not listed for it stays on board."""
    itinerary, rows = flight.itinerary, []
    for station in itinerary.ahead if itinerary.later_legs else ():
        seats = [seat for p, seat in flight.placed if itinerary.destination(p) == station]
        by_row = groupby(sorted(seats, key=lambda seat: (seat.number, seat.index)), lambda seat: seat.number)
        runs = (f"{number}{''.join(seat.letter for seat in row)}" for number, row in by_row)
        rows.append((f"{station} ({len(seats)})", " ".join(runs) or "–"))
    return PrintedTable(gettext("Who leaves where"), (("", SNUG), ("", 1)), rows)


def _unattended_exits(flight: Flight) -> PrintedTable:
    doors = "; ".join(with_commas(seat.name for seat in seats) for seats in _empty_exits(flight))
    has_exits = "exit" in flight.layout.flags
    return note(
        gettext("Exits with nobody at them"), doors if has_exits else gettext("The layout marks no exits.")
    )


def _exit_check(flight: Flight) -> PrintedTable:
    def remarks(query: ExitQuery) -> str:
        return (
            gettext("IN DOUBT. {why} In the list: {row}").format(why=query.why, row=query.row)
            if query.in_doubt
            else query.row
        )

    rows = [(query.seat, query.passenger.label, remarks(query)) for query in exit_check(flight)]
    columns = (("", SNUG), ("", 1), ("", 2.5))
    return PrintedTable(gettext("Exit check: not known to be adults"), columns, rows, ticks=True)


def _exceptions(flight: Flight) -> PrintedTable:
    every, rows = problems(flight), list[tuple[str, str]]()
    # Refunds are the desk's business, and are on the change sheet.
    for_the_crew = (p for p in every if p.severity != NOTE and p.kind != "refund")
    for kind, alike in groupby(for_the_crew, lambda p: p.kind):
        lines = [(gettext("URGENT") if p.severity == SEVERE else "", p.message) for p in alike]
        if kind not in _ALWAYS_IN_FULL and len(lines) > _MOST_ALIKE + 1:
            more = len(lines) - _MOST_ALIKE
            lines[_MOST_ALIKE:] = [
                (
                    lines[0][0],
                    ngettext("And {count} more like these.", "And {count} more like these.", more).format(
                        count=more
                    ),
                )
            ]
        rows += lines
    if lesser := sum(p.severity == NOTE for p in every):
        rows.append(
            (
                "",
                ngettext(
                    "{count:,} lesser note, not printed.", "{count:,} lesser notes, not printed.", lesser
                ).format(count=lesser),
            )
        )
    return PrintedTable(gettext("Open exceptions"), (("", SNUG), ("", 1)), rows)


def _needs(flight: Flight, passenger: Passenger) -> str:
    """The codes, and then the list's own words, which often say more."""
    words = (
        gettext("“{quotation}”").format(quotation=passenger.request)
        if passenger.request
        else passenger.why_no_exit
    )
    notes = passenger_notes(passenger, flight.by_id)
    return with_reason(notes, words) if notes else words


def _is_unaccompanied(flight: Flight, passenger: Passenger) -> bool:
    escorted = any(p.is_adult for p in flight.parties[passenger.party_key])
    return "UMNR" in passenger.ssr or (passenger.type == CHILD and not escorted)


def _lap(flight: Flight, infant: Passenger) -> str:
    holder = flight.by_id.get(owner_of(flight, infant))
    return gettext("with {name}").format(name=holder.label) if holder else gettext("with no adult")


def _empty_exits(flight: Flight) -> Iterator[list[Seat]]:
    """The exit seats of a row on one side of the aircraft, where all are empty."""
    seats = (seat for seat in flight.layout.seats if "exit" in seat.flags)
    for _, at_door in groupby(seats, lambda seat: (seat.deck, seat.row, seat.side < 0.5)):
        door = list(at_door)
        if not any(seat.name in flight.occupants for seat in door):
            yield door
