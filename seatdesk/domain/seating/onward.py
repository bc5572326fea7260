"""Facts about the other legs: who has come through, who stays, which seats are held, and what room is left."""

from collections import Counter
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from seatdesk.domain.flight import Flight, once_a_flight
from seatdesk.domain.passengers import Passenger
from seatdesk.domain.seating import occupancy


class OverbookedLeg(NamedTuple):
    """A later leg that has more confirmed passengers than seats."""

    leg: int
    cabin: str  # empty for the whole aircraft
    booked: int
    seats: int


def unknown_seats(flight: Flight) -> int:
    """How many are on board in seats that are not known, whether they are named or only counted by a PNL."""
    through = [p for p in flight.passengers if p.through and p.needs_seat]
    nameless = flight.transit.get(flight.itinerary.here, 0) - len(through)
    return max(0, nameless) + sum(map(flight.has_unknown_seat, through))


def stays_for(flight: Flight, passenger: Passenger, leg: int) -> bool:
    """Whether someone who is on this leg is on that one too."""
    return leg in flight.itinerary.legs_of(passenger)


def onward_trims(flight: Flight) -> dict[int, float]:
    """By later leg, the trim of those now on board who fly it."""
    itinerary = flight.itinerary
    return {
        leg: occupancy.trim(flight.layout, occupancy.seats_kept(flight, flight.sitters, leg - itinerary.leg))
        for leg in itinerary.later_legs
    }


@once_a_flight
def held_seats(flight: Flight) -> Mapping[int, frozenset[str]]:
    """By later leg, the seats of those who join for it."""
    held = [(flight.itinerary.legs_of(p).start, p.seat) for p in flight.later_joiners if p.seat]
    return {leg: frozenset(seat for first, seat in held if first == leg) for leg in sorted(dict(held))}


def _booked_for(flight: Flight, leg: int) -> Counter[str]:
    """The confirmed passengers of a later leg who need a seat, by booked cabin."""
    people = (*flight.passengers, *flight.later_joiners)
    return Counter(p.cabin for p in people if p.is_confirmed and p.needs_seat and stays_for(flight, p, leg))


def spare_seats(flight: Flight, leg: int, cabin: str) -> int:
    """How many seats of a cabin no confirmed passenger will need on a later leg."""
    booked, seats = _booked_for(flight, leg), Counter(seat.cabin for seat in flight.usable)
    return max(0, min(seats[cabin] - booked[cabin], seats.total() - booked.total()))


def overbooked_legs(flight: Flight) -> Iterator[OverbookedLeg]:
    """For each such leg, the aircraft if it is too small, and otherwise any cabin that is."""
    seats = Counter(seat.cabin for seat in flight.usable)
    for leg in flight.itinerary.later_legs:
        booked = _booked_for(flight, leg)
        if booked.total() > seats.total():
            yield OverbookedLeg(leg, "", booked.total(), seats.total())
        else:
            yield from (OverbookedLeg(leg, cabin, booked[cabin], seats[cabin]) for cabin in booked - seats)
