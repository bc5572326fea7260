"""The part of the cost that depends only on who sits in which seat, for all seats at once."""

from collections import Counter
from collections.abc import Callable, Hashable, Mapping
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from seatdesk.domain import occupancy
from seatdesk.domain.flight import Flight
from seatdesk.domain.layout import CABINS, NON_SMOKING, SMOKING, Layout, Seat
from seatdesk.domain.measures import deck_lost, upper_sections
from seatdesk.domain.passengers import Passenger
from seatdesk.domain.policy import COMPACT
from seatdesk.domain.wishes import home_cabin, home_zone, in_wrong_zone, needs, wish_met

BySeat = NDArray[np.float64]


class SeatCosts:
    """Holds for any seating of the flight: it never looks at the present seats."""

    def __init__(self, flight: Flight) -> None:
        self._flight = flight
        self._tables: dict[Hashable, BySeat] = {}
        self._amounts: dict[str, Mapping[str, BySeat]] = {}

    def amounts(self, passenger: Passenger) -> Mapping[str, BySeat]:
        """For each term, how much of it this passenger would run up in each seat."""
        if passenger.id not in self._amounts:
            self._amounts[passenger.id] = self._work_out(passenger)
        return self._amounts[passenger.id]

    def points(self, passenger: Passenger) -> BySeat:
        return self._weighted(self.amounts(passenger))

    def position(self) -> BySeat:
        """What each seat costs a passenger with no wishes and no old seat."""
        return self._weighted(self._position)

    def outside_zone(self, zone: str) -> BySeat:
        return self.table(("outside", zone), lambda seat: in_wrong_zone(zone, seat.zone))

    def _weighted(self, amounts: Mapping[str, BySeat]) -> BySeat:
        total = np.zeros(len(self._flight.layout.seats))
        for term, amount in amounts.items():
            total += self._flight.policy.points[term] * amount
        return total

    def table(self, key: Hashable, amount: Callable[[Seat], float]) -> BySeat:
        """A value for each seat, worked out once for each key."""
        if key not in self._tables:
            self._tables[key] = np.array([amount(seat) for seat in self._flight.layout.seats], dtype=float)
        return self._tables[key]

    def _work_out(self, passenger: Passenger) -> dict[str, BySeat]:
        flight, table = self._flight, self.table
        amounts = {}
        if flags := needs(flight, passenger):
            amounts["need"] = table(flags, lambda seat: sum(flag not in seat.flags for flag in flags))
        zone, origin = home_zone(flight, passenger), flight.origin_of(passenger)
        if not passenger.needs_seat:
            if flight.layout.has_zones and not zone:
                amounts["infant_in_smoking"] = table(SMOKING, lambda seat: seat.zone == SMOKING)
            return amounts
        cabin = home_cabin(flight, passenger)
        amounts["cabin"] = table(("cabin", cabin), lambda seat: _cabin_distance(cabin, seat.cabin))
        if zone:
            # A stated wish outranks a privileged party's claim to non-smoking.
            share = 1.0 if passenger.zone or origin else 0.6
            amounts["zone"] = share * self.outside_zone(zone)
        return amounts | (self._likeness(passenger, *origin) if origin else self._first_choice(passenger))

    def _first_choice(self, passenger: Passenger) -> dict[str, BySeat]:
        amounts = {}
        if wants := passenger.wants:
            amounts["wish"] = self.table(("wish", wants), lambda seat: _wish_missed(wants, seat))
        if passenger.privileged:
            amounts["privileged_behind"] = self._behind_line
        return amounts | self._position

    @cached_property
    def _position(self) -> dict[str, BySeat]:
        if self._flight.policy.fill == COMPACT:
            return {"from_tail": self._from_tail**2}
        return {"from_middle": (2 * self._from_tail - 1) ** 2}

    def _likeness(self, passenger: Passenger, old_layout: Layout, old: Seat) -> dict[str, BySeat]:
        layout, table, upper = self._flight.layout, self.table, upper_sections(self._flight)
        wished = bool(passenger.wants) and wish_met(passenger.wants, old)
        renumbered = 1 + 0.2 * np.abs(table("side", lambda seat: seat.side) - old.side)
        if old.name in layout.by_name:
            renumbered[layout.by_name[old.name].index] = 0
        amounts = {
            "column": table(("column", old.column), lambda seat: seat.column != old.column),
            "comfort": table(
                ("comfort", old.column, wished), lambda seat: _comfort_lost(old, seat) * (1 + wished)
            ),
            "rows_moved": np.abs(table("rows back", layout.rows_back) - old_layout.rows_back(old)) ** 1.5,
            "new_number": renumbered,
        }
        if upper:
            amounts["deck"] = table(("deck", old.deck), lambda seat: deck_lost(old, seat, upper))
        return amounts

    @cached_property
    def _from_tail(self) -> BySeat:
        """0 in the last row of a seat's cabin and zone, nearing 1 in its first."""
        layout = self._flight.layout
        last = {seat.section: layout.rows_back(seat) for seat in layout.seats}
        return np.array(
            [(last[s.section] - layout.rows_back(s)) / (last[s.section] + 1) for s in layout.seats]
        )

    @cached_property
    def _behind_line(self) -> BySeat:
        """1 behind the privileged line. Bookings fix the line, so that it does not move with the seating."""
        flight = self._flight
        sections = occupancy.section_rows(flight)
        seats = Counter((seat.cabin, seat.zone) for seat in flight.usable)
        cabin_seats = Counter(seat.cabin for seat in flight.usable)
        booked = Counter(p.cabin for p in flight.passengers if p.needs_seat)
        privileged = Counter(
            (p.cabin, p.zone or NON_SMOKING) for p in flight.passengers if p.needs_seat and p.privileged
        )
        bound = Counter((p.cabin, home_zone(flight, p)) for p in flight.passengers if p.needs_seat)
        lines = {}
        for (deck, cabin, zone), rows in sections.items():
            room = seats[cabin, zone]
            # Those with no wish are expected to share the zones in proportion to their seats.
            expected = (
                bound[cabin, zone] + bound[cabin, ""] * room / cabin_seats[cabin] if zone else booked[cabin]
            )
            ahead = sum(n for (c, z), n in privileged.items() if c == cabin and not in_wrong_zone(z, zone))
            ordinary = max(0, min(expected, room) - ahead) * len(rows) / room
            lines[deck, cabin, zone] = occupancy.privileged_line(rows, int(ordinary))
        return self.table("line", lambda s: (line := lines.get(s.section)) is not None and s.row > line)


def _cabin_distance(home: str, cabin: str) -> float:
    """One for any other cabin, more for a distant one, and a little more for a worse one."""
    steps = CABINS.index(cabin) - CABINS.index(home)
    return 0.0 if not steps else 1 + 0.2 * (abs(steps) - 1) + 0.1 * (steps > 0)


def _wish_missed(wants: str, seat: Seat) -> float:
    if not wish_met(wants, seat):
        return 1.0
    return 0.25 if wants == "window" and "no_window" in seat.flags else 0.0


def _comfort_lost(old: Seat, new: Seat) -> bool:
    if old.column == "middle":
        return False
    return not wish_met("window" if old.column == "window" else "aisle", new)
