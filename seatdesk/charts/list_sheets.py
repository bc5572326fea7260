"""The sheets that are tables: passengers, crew, head counts and seat changes."""

from collections.abc import Callable, Iterable, Iterator
from functools import partial
from itertools import groupby

from PySide6.QtCore import QRectF

from seatdesk.charts.choices import SHEETS
from seatdesk.charts.looks import Looks
from seatdesk.charts.pages import Page
from seatdesk.charts.table_pages import Table, table_pages
from seatdesk.domain.editing.edits import owner_of
from seatdesk.domain.flight import Flight
from seatdesk.domain.layout import Seat
from seatdesk.domain.passengers import CHILD, TYPES, Passenger
from seatdesk.domain.review.changes import changes
from seatdesk.domain.review.measures import survey
from seatdesk.domain.review.problems import SEVERE, problems
from seatdesk.domain.words import CABIN_NAMES, folded, passenger_notes

NO_SEAT = "NO SEAT"
_SEATS_A_LINE = 20


def by_name(looks: Looks, body: QRectF) -> Iterator[Page]:
    """Everyone, with those who have no seat first."""
    people = sorted(looks.flight.passengers, key=lambda p: (bool(p.seat), folded(p.label)))
    return table_pages(SHEETS["names"], [_passengers(looks, "By name", people)], body)


def by_seat(looks: Looks, body: QRectF) -> Iterator[Page]:
    """Everyone, from the front."""
    people = _by_seat(looks.flight, looks.flight.passengers)
    return table_pages(SHEETS["seats"], [_passengers(looks, "By seat", people)], body)


def _passengers(looks: Looks, heading: str, people: Iterable[Passenger]) -> Table:
    columns = (("Name", 36), ("Seat", 10), ("Party", 17), ("Notes", 24))
    rows = [(p.label, p.seat or NO_SEAT, p.party, passenger_notes(p, looks.flight.by_id)) for p in people]
    return Table(heading, columns, rows, bold=(1,))


def crew_sheet(looks: Looks, body: QRectF) -> Iterator[Page]:
    """Who needs the crew's attention, who sits at the exits, and what is still amiss."""
    flight = looks.flight
    people = _by_seat(flight, (p for p in flight.passengers if not p.on_standby))

    notes = partial(_crew_notes, flight)

    def table(
        heading: str, wanted: Callable[[Passenger], bool], note: Callable[[Passenger], str] = notes
    ) -> Table:
        rows = [(p.seat or NO_SEAT, p.label, note(p)) for p in people if wanted(p)]
        return Table(heading, (("Seat", 10), ("Name", 45), ("Notes", 45)), rows)

    def alone(passenger: Passenger) -> bool:
        escorted = any(p.is_adult for p in flight.parties[passenger.party_key])
        return "UMNR" in passenger.ssr or (passenger.type == CHILD and not escorted)

    def lap(infant: Passenger) -> str:
        holder = flight.by_id.get(owner_of(flight, infant))
        return f"with {holder.label}" if holder else "with no adult"

    exits = flight.layout.flags.get("exit", frozenset())
    unattended = [
        [", ".join(seat.name for seat in seats)]
        for seats in _exits(flight)
        if not any(s.name in flight.occupants for s in seats)
    ]
    exceptions = [("URGENT" if p.severity == SEVERE else "", p.message) for p in problems(flight)]
    paid = [p.seat for p in people if p.paid and p.seat]
    if_any = [
        table("Carers and companions", lambda p: bool(p.cares_for)),
        table("Child seats", lambda p: p.child_seat),
        Table("Paid seats", (("These passengers paid for their seat", 1),), _in_lines(paid)),
    ]
    tables = [
        table("Assistance", lambda p: (p.assisted and p.ssr != ("UMNR",)) or bool(p.no_exit)),
        table("Unaccompanied minors", alone),
        table("Infants", lambda p: not p.needs_seat, lap),
        table("Pets and service animals", lambda p: bool({"PETC", "SVAN", "ESAN"}.intersection(p.ssr))),
        table("At the exits", lambda p: p.seat in exits),
        Table(
            "Exits with nobody at them",
            (("Empty exit seats", 1),),
            unattended,
            if_empty="None." if exits else "The layout marks no exits.",
        ),
        Table("Open exceptions", (("", 10), ("What and why", 90)), exceptions),
        *(each for each in if_any if each.rows),
    ]
    return table_pages(SHEETS["crew"], tables, body)


def _in_lines(seats: list[str]) -> list[list[str]]:
    return [[", ".join(seats[at : at + _SEATS_A_LINE])] for at in range(0, len(seats), _SEATS_A_LINE)]


def _crew_notes(flight: Flight, passenger: Passenger) -> str:
    """The codes, and then the list's own words, which often say more."""
    words = f"“{passenger.request}”" if passenger.request else ""
    return ": ".join(filter(None, (passenger_notes(passenger, flight.by_id), words or passenger.no_exit)))


def head_counts(looks: Looks, body: QRectF) -> Iterator[Page]:
    """People by cabin and by balance zone, for load control."""
    flight, layout = looks.flight, looks.flight.layout

    def row(name: str, within: Callable[[Seat | None], bool]) -> list[str]:
        there = [p for p in flight.passengers if within(flight.seat_of(p)) and not p.on_standby]
        counts = [sum(p.type == kind and not p.is_extra_seat for p in there) for kind in TYPES]
        return [
            name,
            *map(
                str,
                (*counts, sum(counts), sum(p.is_extra_seat for p in there), sum(map(within, layout.seats))),
            ),
        ]

    def cabin_row(cabin: str) -> list[str]:
        return row(CABIN_NAMES[cabin], lambda seat: seat is not None and seat.cabin == cabin)

    def zone_row(name: str, first: int, last: int) -> list[str]:
        return row(
            f"{name} (rows {first}–{last})", lambda seat: seat is not None and first <= seat.number <= last
        )

    columns = (
        ("", 28),
        *((header, 12) for header in ("Adults", "Children", "Infants", "People", "Extra seats", "Seats")),
    )
    cabins = [
        *map(cabin_row, layout.cabins),
        row("All seated", bool),
        row("Without a seat", lambda seat: seat is None),
    ]
    zones = [zone_row(zone.name, zone.first_row, zone.last_row) for zone in layout.balance_zones]
    limit = (
        "The layout sets no limit."
        if layout.balance_limit is None
        else f"The limit is {layout.balance_limit:g}%."
    )
    caution = "It counts heads only, as a guide for load control. It knows no weights, bags, cargo or fuel."
    tables = [
        Table("This is not a load sheet", (), (), if_empty=caution),
        Table("By cabin", columns, cabins),
        Table("By balance zone", columns, zones, if_empty="The layout has no balance zones."),
        Table(
            "Balance",
            (),
            (),
            if_empty=(
                f"The passengers' mean row is {survey(flight).imbalance:g}% of the deck's length from the "
                f"seats'. {limit}"
            ),
        ),
    ]
    return table_pages(SHEETS["counts"], tables, body)


def seat_changes(looks: Looks, body: QRectF) -> Iterator[Page]:
    """Old and new seats, and the passes to reprint."""
    every = sorted(
        changes(looks.flight), key=lambda change: (bool(change.new_seat), folded(change.passenger.label))
    )
    moves = [
        (
            c.passenger.label,
            c.old_seat or "–",
            c.new_seat or NO_SEAT,
            ". ".join(c.lost if not c.new_seat else (c.verdict, *c.lost)),
        )
        for c in every
    ]
    passes = [
        (c.passenger.label, c.new_seat, c.passenger.party, c.verdict) for c in every if c.needs_new_pass
    ]
    tables = [
        Table(
            "Old seat to new seat, by name",
            (("Name", 32), ("Old seat", 9), ("New seat", 10), ("Outcome", 49)),
            moves,
            bold=(2,),
        ),
        Table(
            f"Boarding passes to reprint ({len(passes)})",
            (("Name", 41), ("New seat", 10), ("Party", 20), ("Outcome", 29)),
            passes,
            bold=(1,),
        ),
    ]
    return table_pages(SHEETS["changes"], tables, body)


def _by_seat(flight: Flight, people: Iterable[Passenger]) -> list[Passenger]:
    return sorted(
        people,
        key=lambda p: (
            (seat.number, seat.index) if (seat := flight.seat_of(p)) else (-1, 0),
            not p.needs_seat,
        ),
    )


def _exits(flight: Flight) -> Iterator[list[Seat]]:
    """The exit seats of each row, on each side of the aircraft."""
    seats = (seat for seat in flight.layout.seats if "exit" in seat.flags)
    for _, door in groupby(seats, lambda seat: (seat.deck, seat.row, seat.side < 0.5)):
        yield list(door)
