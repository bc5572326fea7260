"""What plain counting shows that no seating can avoid."""

from collections import Counter
from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

from seatdesk.domain.flight import Flight
from seatdesk.domain.passengers import Passenger, by_party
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

    def ration(self, lacking: Sequence[Passenger]) -> tuple[list[Passenger], list[Passenger]]:
        """Those of them whom it explains, the smallest parties first, and the others."""
        ordered = [p for party in sorted(by_party(lacking), key=len) for p in party]
        return ordered[: self.least], ordered[self.least :]

    def share_of(self, lacking: int) -> str:
        """Words that follow "Unavoidable", where it explains only some."""
        return f" for {self.least} of these {lacking}" if lacking > self.least else ""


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
        least, why = short_of(travelling, len(self._flight.usable) - lost, "seat")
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
        return short_of(self._booked[cabin], seats, f"{CABIN_NAMES[cabin]} seat")

    def why_not_in_cabin(self, passenger: Passenger) -> str:
        """Why the free seats of their own cabin would not do for a party that sits in another; empty if they might."""
        flight, cabin = self._flight, home_cabin(self._flight, passenger)
        party = [p for p in flight.parties[passenger.party_key] if p.needs_seat and p.seat]
        vacant = {s.index for s in flight.usable if s.cabin == cabin and s.name not in flight.occupants}
        own = {seat.index for p in party if (seat := flight.seat_of(p)) and seat.cabin == cabin}
        name = CABIN_NAMES[cabin]
        if not vacant:
            return f"{name} is full"
        adults, children = sum(p.is_adult for p in party), sum(p.is_child for p in party)
        longest = sorted(map(len, pieces(vacant | own, flight.layout.touching)), reverse=True)[:adults]
        if adults and sum(longest) - len(longest) < children:
            return f"the free {name} seats would not keep the children beside an adult"
        if max(map(len, pieces(vacant | own, flight.layout.linked))) < len(party):
            return f"the free {name} seats would not keep the party together"
        return ""

    def of_zone(self, cabin: str, zone: str) -> Shortage:
        wanted = sum(p.needs_seat and home_zone(self._flight, p) == zone for p in self._in_cabin(cabin))
        seats = sum(s.cabin == cabin and not in_wrong_zone(zone, s.zone) for s in self._flight.usable)
        return short_of(wanted, seats, f"{zone} seat")

    def of_wish(self, cabin: str, wants: str) -> Shortage:
        wanted = sum(p.needs_seat and p.wants == wants for p in self._in_cabin(cabin))
        return short_of(
            wanted, sum(s.cabin == cabin and wish_met(wants, s) for s in self._flight.usable), f"{wants} seat"
        )

    def of_need(self, cabin: str, flag: str) -> Shortage:
        flight = self._flight
        wanted = sum(flag in needs(flight, p) for p in self._in_cabin(cabin))
        seats = sum(seat.cabin == cabin and need_met(flag, seat) for seat in flight.usable)
        if not seats:
            return Shortage(wanted, f"the cabin has no seat with {NEED_NAMES[flag]}")
        return short_of(wanted, seats, "such seat")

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


def short_of(passengers: int, seats: int, noun: str) -> Shortage:
    """The shortage, if any, where so many want one of so many seats."""
    if passengers <= seats:
        return Shortage()
    return Shortage(passengers - seats, f"{counted(passengers, 'passenger')} for {counted(seats, noun)}")
