"""What plain counting shows that no seating can avoid."""

from collections import Counter
from functools import cached_property
from typing import NamedTuple

from seatdesk.domain.flight import Flight
from seatdesk.domain.layout import Seat
from seatdesk.domain.passengers import Passenger
from seatdesk.domain.rules.breaches import seat_breaches
from seatdesk.domain.rules.zone_caps import seats_lost_to_caps
from seatdesk.domain.seating.cohesion import has_company, pieces
from seatdesk.domain.seating.wishes import (
    NEED_NAMES,
    home_cabin,
    home_zone,
    in_wrong_zone,
    need_met,
    needs,
    wish_met,
)
from seatdesk.domain.words import CABIN_NAMES, counted


class Shortage(NamedTuple):
    """So many passengers must go without something, and why. It explains no more than that many."""

    least: int = 0
    why: str = ""


class Shortages:
    """Compares one flight's passengers with its seats."""

    def __init__(self, flight: Flight) -> None:
        self._flight = flight

    @cached_property
    def overflow(self) -> Shortage:
        """A standby passenger counts only if they came with a seat."""
        passengers = (p for p in self._flight.passengers if p.needs_seat and not p.stays_behind)
        travelling = sum(not p.standby or bool(p.seat and p.issued) for p in passengers)
        lost = seats_lost_to_caps(self._flight)
        least, why = _short(travelling, len(self._flight.usable) - lost, "seat")
        return Shortage(least, f"{why} within load control's caps" if least and lost else why)

    def why_unseated(self, passenger: Passenger) -> str:
        if passenger.stays_behind:
            return "chosen to stay behind"
        if passenger.standby:
            return "on standby"
        members = self._flight.parties[passenger.party_key]
        if not passenger.needs_seat:
            adults = [p for p in members if p.is_adult]
            if len(adults) < sum(not p.needs_seat for p in members):
                return "each infant needs the lap of an adult of the party, and there are too few"
            if laps := [seat for p in adults if (seat := self._flight.seat_of(p))]:
                if all(any(seat_breaches(self._flight, passenger, seat)) for seat in laps):
                    return "no adult of the party sits where an infant may"
                return "not on a lap yet, or another infant is in that block of seats"
        if not self._flight.placed:
            return "not seated yet"
        if len(self._flight.placed) == len(self._flight.usable):
            return self.overflow.why or "every seat is taken"
        limits = "the rules and load control's caps" if self._flight.zone_caps else "the rules"
        return self.overflow.why or f"not seated yet, or {limits} allow the party no free seat"

    def of_cabin(self, cabin: str) -> Shortage:
        seats = self._cabin_seats[cabin]
        if not seats:
            return Shortage(self._booked[cabin], f"this aircraft has no {CABIN_NAMES[cabin]} cabin")
        return _short(self._booked[cabin], seats, f"{CABIN_NAMES[cabin]} seat")

    def of_zone(self, cabin: str, zone: str) -> Shortage:
        wanted = sum(p.needs_seat and home_zone(self._flight, p) == zone for p in self._in_cabin(cabin))
        seats = sum(s.cabin == cabin and not in_wrong_zone(zone, s.zone) for s in self._flight.usable)
        return _short(wanted, seats, f"{zone} seat")

    def of_wish(self, cabin: str, wants: str) -> Shortage:
        wanted = sum(p.needs_seat and p.wants == wants for p in self._in_cabin(cabin))
        return _short(
            wanted, sum(s.cabin == cabin and wish_met(wants, s) for s in self._flight.usable), f"{wants} seat"
        )

    def of_need(self, cabin: str, flag: str) -> Shortage:
        flight = self._flight
        wanted = sum(flag in needs(flight, p) for p in self._in_cabin(cabin))
        seats = sum(seat.cabin == cabin and need_met(flag, seat) for seat in flight.usable)
        if not seats:
            return Shortage(wanted, f"the cabin has no seat with {NEED_NAMES[flag]}")
        return _short(wanted, seats, "such seat")

    def of_column(self, seat: Seat, column: str) -> Shortage:
        """Too few seats of a column type, for those who had one and now share this seat's cabin and zone."""
        wanted, seats = self._columns
        key = (seat.cabin, seat.zone, column)
        return _short(wanted[key], seats[key], f"{column} seat")

    def least_isolated(self, cabin: str) -> Shortage:
        """How many of those now in a cabin must be isolated however they sit, and why."""
        flight = self._flight
        sizes = Counter(
            p.party_key
            for p, seat in flight.placed
            if seat.cabin == cabin and has_company(p, flight.parties[p.party_key])
        )
        runs = self._runs[cabin]
        pairs = sum(run // 2 for run in runs)
        # The odd seat of a block can only be shared by a party that has three to put there.
        threes = min(sum(run % 2 for run in runs if run > 1), sum(size // 3 for size in sizes.values()))
        room = 2 * pairs + threes
        why = (
            f"{counted(sizes.total(), 'passenger')} in {counted(len(sizes), 'party', 'parties')} travel with someone, "
            f"and the {counted(len(runs), 'block')} of seats in {CABIN_NAMES[cabin]} let only {room} of "
            "them sit side by side"
        )
        return Shortage(max(0, sizes.total() - room), why)

    def least_children_apart(self, members: tuple[Passenger, ...]) -> Shortage:
        """How many of a party's children cannot share a block with one of its adults, and why."""
        widest = max((run for runs in self._runs.values() for run in runs), default=1)
        flying = [p for p in members if p.seat]
        adults, children = sum(p.is_adult for p in flying), sum(p.is_child for p in flying)
        why = (
            f"{counted(adults, 'adult')} can sit beside at most {counted(adults * (widest - 1), 'child', 'children')} "
            f"in blocks of {widest}"
        )
        return Shortage(max(0, children - adults * (widest - 1)) if adults else 0, why)

    def _in_cabin(self, cabin: str) -> list[Passenger]:
        return [
            p for p in self._flight.passengers if (seat := self._flight.seat_of(p)) and seat.cabin == cabin
        ]

    @cached_property
    def _booked(self) -> Counter[str]:
        return Counter(home_cabin(self._flight, p) for p, _ in self._flight.placed)

    @cached_property
    def _cabin_seats(self) -> Counter[str]:
        return Counter(seat.cabin for seat in self._flight.usable)

    @cached_property
    def _runs(self) -> dict[str, list[int]]:
        """The length of each stretch of touching usable seats, by cabin."""
        layout = self._flight.layout
        runs: dict[str, list[int]] = {cabin: [] for cabin in layout.cabins}
        for run in pieces((seat.index for seat in self._flight.usable), layout.touching):
            runs[layout.seats[run[0]].cabin].append(len(run))
        return runs

    @cached_property
    def _columns(self) -> tuple[Counter[tuple[str, str, str]], Counter[tuple[str, str, str]]]:
        flight = self._flight
        origins = ((flight.origin_of(p), seat) for p, seat in flight.placed)
        wanted = Counter((seat.cabin, seat.zone, origin[1].column) for origin, seat in origins if origin)
        return wanted, Counter((seat.cabin, seat.zone, seat.column) for seat in flight.usable)


def _short(passengers: int, seats: int, noun: str) -> Shortage:
    if passengers <= seats:
        return Shortage()
    return Shortage(passengers - seats, f"{counted(passengers, 'passenger')} for {counted(seats, noun)}")
