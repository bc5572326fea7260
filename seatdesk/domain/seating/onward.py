"""Facts about the legs after this one: who stays for them, which seats are held, and what room is left."""

from collections import Counter
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from seatdesk.domain.flight import Flight, Sitters, once_a_flight
from seatdesk.domain.passengers import Passenger
from seatdesk.domain.seating import occupancy


class Shortfall(NamedTuple):
    """A later leg that has more confirmed passengers than seats."""

    leg: int
    cabin: str  # empty for the whole aircraft
    booked: int
    seats: int


def stays_for(flight: Flight, passenger: Passenger, leg: int) -> bool:
    """Whether someone who is on this leg is on that one too."""
    return leg in flight.itinerary.legs_of(passenger)


def seats_kept(flight: Flight, sitters: Sitters, leg: int) -> list[int]:
    """The seats of those now on board who fly that leg."""
    return [seat for seat, passenger in sitters.items() if stays_for(flight, passenger, leg)]


def onward_imbalance(flight: Flight) -> float:
    """The worst, over the later legs, of those now on board who fly them."""
    kept = (seats_kept(flight, flight.sitters, leg) for leg in flight.itinerary.later_legs)
    return max((occupancy.imbalance(flight.layout, seats) for seats in kept), default=0.0)


@once_a_flight
def held_seats(flight: Flight) -> Mapping[int, frozenset[str]]:
    """By later leg, the seats of those who join for it."""
    held = [(flight.itinerary.legs_of(p).start, p.seat) for p in flight.later_joiners if p.seat]
    return {leg: frozenset(seat for first, seat in held if first == leg) for leg in sorted(dict(held))}


def booked_for(flight: Flight, leg: int) -> Counter[str]:
    """The confirmed passengers of a later leg who need a seat, by booked cabin."""
    people = (*flight.passengers, *flight.later_joiners)
    return Counter(p.cabin for p in people if p.is_confirmed and p.needs_seat and stays_for(flight, p, leg))


def spare_seats(flight: Flight, leg: int, cabin: str) -> int:
    """How many seats of a cabin no confirmed passenger will need on a later leg."""
    booked, seats = booked_for(flight, leg), Counter(seat.cabin for seat in flight.usable)
    return max(0, min(seats[cabin] - booked[cabin], seats.total() - booked.total()))


def overbooked_legs(flight: Flight) -> Iterator[Shortfall]:
    """For each such leg, the aircraft if it is too small, and otherwise any cabin that is."""
    seats = Counter(seat.cabin for seat in flight.usable)
    for leg in flight.itinerary.later_legs:
        booked = booked_for(flight, leg)
        if booked.total() > seats.total():
            yield Shortfall(leg, "", booked.total(), seats.total())
        else:
            yield from (Shortfall(leg, cabin, booked[cabin], seats[cabin]) for cabin in booked - seats)
