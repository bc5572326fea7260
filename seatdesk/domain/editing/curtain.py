"""Where a flight's curtain belongs, and whom moving it concerns."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from seatdesk.domain.flight import Flight, once_a_flight
from seatdesk.domain.layout import CABINS, Layout
from seatdesk.domain.passengers import Passenger
from seatdesk.domain.rules.seat_rules import EXIT
from seatdesk.domain.seating.wishes import home_cabin
from seatdesk.translation import ngettext

_AHEAD = ("F", "C")  # the cabins whose passengers belong ahead of a curtain


class Split(NamedTuple):
    """So many seats, or passengers, on each side of a curtain."""

    business: int
    economy: int

    @classmethod
    def of(cls, cabins: Iterable[str]) -> "Split":
        ahead = [cabin in _AHEAD for cabin in cabins]
        return cls(sum(ahead), len(ahead) - sum(ahead))

    def lacks(self, booked: "Split") -> tuple[int, int]:
        """How many of these passengers these seats leave off, and how many they keep out of Business."""
        return max(0, sum(booked) - sum(self)), max(0, booked.business - self.business)


def travelling(passengers: Iterable[Passenger]) -> list[Passenger]:
    """Those who have a seat of their own, or are owed one."""
    return [p for p in passengers if p.needs_seat and not p.stays_behind and not p.on_standby]


def cabin_owed(flight: Flight, passenger: Passenger, layout: Layout) -> str:
    """After a swap to this layout. Another aircraft takes nobody's upgrade away, but the curtain may."""
    is_first_swap = not passenger.origin and not layout.has_seats_of(flight.layout)
    seat = flight.seat_of(passenger) if is_first_swap else None
    return min(home_cabin(flight, passenger), seat.cabin if seat else CABINS[-1], key=CABINS.index)


def seats_by_position(layout: Layout, blocks: Collection[str] = ()) -> dict[int, Split]:
    """The usable seats for each row that the curtain can be behind, and for 0."""
    usable = [s for s in layout.undivided.seats if "blocked" not in s.flags and s.name not in blocks]
    positions = {0: Split.of(seat.cabin for seat in usable)}
    business, economy = positions[0]
    for row in layout.curtain.rows:
        letters = [seat.letter for seat in usable if seat.number == row]
        business += sum(letter not in layout.curtain.blocked for letter in letters)
        economy -= len(letters)
        positions[row] = Split(business, economy)
    return positions


def _row_for_bookings(flight: Flight) -> int:
    """The fewest rows that seat the Business bookings and leave nobody off, and more if they hold seats there.

    Where all of them hold a seat already, the seats that the list holds show where the curtain was.
    """
    layout, people = flight.layout, travelling(flight.passengers)
    business = [p for p in people if p.cabin in _AHEAD]
    if not (business and layout.curtain.rows):
        return 0
    lacks, are_seated = _lacks_by_position(flight, layout), all(p.seat for p in business)
    through = [p for p in people if p.through]  # they cannot be moved out of its way

    def harm(row: int) -> tuple[int, ...]:
        misplaced, on_board = _misplaced(layout, row, people), _misplaced(layout, row, through)
        return (on_board, misplaced, *lacks[row]) if are_seated else (on_board, *lacks[row], misplaced)

    return min(lacks, key=harm)


def with_curtain_widened(flight: Flight) -> Flight:
    """At a stop: with the curtain moved to suit the new bookings, if that seats more of them and moves nobody."""
    layout = flight.layout
    if not layout.curtain.rows:
        return flight
    lacks = _lacks_by_position(flight, layout)
    harmless = (row for row in lacks if concerns_nobody(flight, layout.with_curtain(row)))
    best = min((layout.curtain_row, *harmless), key=lambda row: lacks[row][:2])
    return replace(flight, layout=layout.with_curtain(best))


@once_a_flight
def rows_needed_later(flight: Flight) -> Mapping[int, int]:
    """By later leg, the last Business row that its bookings need."""
    positions, people = (
        seats_by_position(flight.layout),
        travelling((*flight.passengers, *flight.later_joiners)),
    )

    def row_for(leg: int) -> int:
        booked = Split.of(p.cabin for p in people if leg in flight.itinerary.legs_of(p))
        return min(positions, key=lambda row: positions[row].lacks(booked))

    return {leg: row_for(leg) for leg in flight.itinerary.later_legs}


def _misplaced(layout: Layout, row: int, people: Sequence[Passenger]) -> int:
    """How many hold a seat that would be blocked, or on the wrong side of the curtain."""
    ahead, blocked = layout.curtain.up_to(row), layout.curtain.blocked
    held = ((p, layout.undivided.by_name[p.seat]) for p in people if p.seat in layout.by_name)
    return sum(
        (seat.letter in blocked or p.cabin not in _AHEAD)
        if seat.number in ahead
        else p.cabin in _AHEAD and seat.cabin not in _AHEAD
        for p, seat in held
    )


def row_configured(layout: Layout, configuration: Split) -> int | None:
    """The position with a message's numbers of seats, which may count the blocked ones. None if there is none."""
    positions = seats_by_position(layout)
    with_blocked = Split(sum(positions[0]) - configuration.economy, configuration.economy)
    for row, seats in positions.items():
        if seats == configuration or (
            configuration == with_blocked and seats.economy == configuration.economy
        ):
            return row
    return None


def row_for_list(flight: Flight, configuration: Split | None) -> int:
    """As a message configures it, or else for the bookings.

    A configuration for a slightly different cabin still gives the Business seats, if that leaves nobody off.
    """
    if configuration is None:
        return _row_for_bookings(flight)
    layout = flight.layout
    positions, booked = seats_by_position(layout), Split.of(p.cabin for p in travelling(flight.passengers))
    exact = row_configured(layout, configuration)
    # Where more are booked than that position seats, the line cannot have counted blocked seats.
    if exact is not None and positions[exact].business >= min(configuration.business, booked.business):
        return exact
    for row, seats in positions.items():
        if (
            seats.business >= configuration.business
            and seats.lacks(booked)[0] == positions[0].lacks(booked)[0]
        ):
            return row
    return _row_for_bookings(flight)


def curtained_for(flight: Flight, layout: Layout, row: int | None = None) -> Layout:
    """The layout as the flight is to swap to it. Unless given, the curtain stays, or else suits the bookings."""
    if row is None:
        stays = layout.has_seats_of(flight.layout) and layout.curtain == flight.layout.curtain
        row = flight.layout.curtain_row if stays else _best_row(flight, layout)
    return layout.with_curtain(row)


def _best_row(flight: Flight, layout: Layout) -> int:
    lacks = _lacks_by_position(flight, layout)
    return min(lacks, key=lacks.__getitem__)


def _lacks_by_position(flight: Flight, layout: Layout) -> dict[int, tuple[int, int, int]]:
    """How many each position leaves off, keeps out of Business, and has only exit seats for there."""
    cabins = {p.id: cabin_owed(flight, p, layout) for p in travelling(flight.passengers)}
    blocks = set(flight.blocks if layout.has_seats_of(flight.layout) else ())
    clear_of_exits = seats_by_position(layout, blocks.union(layout.flags.get("exit", ())))
    kept_from_exits = sum(
        _seats_clear_of_exits(flight, members)
        for members in flight.parties.values()
        if any(cabins.get(p.id) in _AHEAD for p in members)
    )
    booked = Split.of(cabins.values())
    return {
        row: (*seats.lacks(booked), max(0, kept_from_exits - clear_of_exits[row].business))
        for row, seats in seats_by_position(layout, blocks).items()
    }


def _seats_clear_of_exits(flight: Flight, members: Sequence[Passenger]) -> int:
    """How many a party needs: one for each who may not sit at an exit, and one for an adult beside its children."""
    barred = sum(bool(EXIT.bars(flight, p)) for p in members)
    return min(sum(p.needs_seat for p in members), barred + any(p.is_child for p in members))


def with_curtain(flight: Flight, row: int | None) -> Flight:
    """The same flight with its curtain here all along. Nobody moves."""
    return flight if row is None else replace(flight, layout=flight.layout.with_curtain(row))


def moved_by_curtain(flight: Flight, layout: Layout) -> set[str]:
    """The seats of those who must change seat or cabin, if the flight's curtain goes to where this layout has it.

    They are in a seat that it blocks or on the wrong side of it. An upgrade stays while Business has room.
    """
    if layout.curtain_row == flight.layout.curtain_row:
        return set()
    free = {s.name for s in layout.seats if s.cabin in _AHEAD} - Flight(layout, blocks=flight.blocks).blocked
    entitled = {p.id for p in travelling(flight.passengers) if home_cabin(flight, p) in _AHEAD}
    others = {seat.name: seat for p, seat in flight.placed if seat.name in free and p.id not in entitled}
    upgraded = {name for name, seat in others.items() if seat.cabin in _AHEAD}
    leaving = others.keys() - (upgraded if len(entitled) + len(upgraded) <= len(free) else set())
    has_room = bool(others) or not free <= flight.occupants.keys()
    coming = {
        seat.name
        for p, seat in flight.placed
        if p.id in entitled and seat.name not in free and (has_room or seat.cabin in _AHEAD)
    }
    unlocked = {name for name in leaving | coming if not flight.occupants[name].is_pinned}
    return unlocked | (layout.kept_empty & flight.occupants.keys())


def concerns_nobody(flight: Flight, layout: Layout) -> bool:
    """Whether the curtain can go there with no seat and no pass changing its class."""
    taken = {*flight.occupants, *(held.seat for held in flight.passes.values())}
    changed = (
        new.name for old, new in zip(flight.layout.seats, layout.seats, strict=True) if old.cabin != new.cabin
    )
    return taken.isdisjoint(changed) and not moved_by_curtain(flight, layout)


def not_seated_yet(flight: Flight) -> set[str]:
    """The ids of those who wait though seats are free, and whom moving the curtain therefore leaves waiting."""
    is_short = len(travelling(flight.passengers)) > len(flight.usable)
    return set() if is_short else {p.id for p in flight.passengers if p.awaits_seat}


class Advice(NamedTuple):
    """A better place for the curtain, and what it gains."""

    row: int
    sentence: str


def curtain_advice(flight: Flight) -> Advice | None:
    """If another position has seats for more passengers, or Business seats for more who booked one."""
    row, lacks = _best_row(flight, flight.layout), _lacks_by_position(flight, flight.layout)
    seated, restored, _ = (
        now - then for now, then in zip(lacks[flight.layout.curtain_row], lacks[row], strict=True)
    )
    if seated and not row:
        text = ngettext(
            "With no curtain, there would be seats for {count:,} more passenger.",
            "With no curtain, there would be seats for {count:,} more passengers.",
            seated,
        )
    elif seated:
        text = ngettext(
            "With the curtain behind row {row}, there would be seats for {count:,} more passenger.",
            "With the curtain behind row {row}, there would be seats for {count:,} more passengers.",
            seated,
        )
    elif restored:
        text = ngettext(
            "With the curtain behind row {row}, {count:,} more passenger would have the Business seat booked.",
            "With the curtain behind row {row}, {count:,} more passengers would have the Business seats booked.",
            restored,
        )
    else:
        return None
    return Advice(row, text.format(row=row, count=seated or restored))
