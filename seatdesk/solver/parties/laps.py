"""Which adult holds which infant."""

from collections.abc import Collection, Sequence

from seatdesk.domain.editing.edits import owner_of
from seatdesk.domain.flight import Flight, Seating
from seatdesk.domain.layout import SMOKING
from seatdesk.domain.passengers import Passenger
from seatdesk.domain.rules.breaches import MoveCheck


def with_lap_mates(flight: Flight, ids: Collection[str]) -> set[str]:
    """An infant and the adult who holds it stay together if either stays."""
    laps = {(p.party_key, p.seat) for p in flight.passengers if p.seat and not p.needs_seat}
    held = laps.intersection((p.party_key, p.seat) for p in flight.passengers if p.id in ids)
    return {p.id for p in flight.passengers if p.id in ids or (p.party_key, p.seat) in held}


def give_laps(
    flight: Flight, party: Sequence[Passenger], free: Sequence[Passenger], seats: dict[str, str]
) -> dict[str, Passenger]:
    """The infant that each adult is to hold, by the adult's id.

    `seats` has the seats of those who stay put. Where one of the two does, the other's is added to it.
    """
    for infant in (p for p in party if not p.needs_seat and seats[p.id]):
        _seat_an_adult_under(flight, infant, free, seats)
    infant_of: dict[str, Passenger] = {}
    for infant in (p for p in free if not p.needs_seat):
        available = (p for p in party if p.is_adult and p.id not in infant_of)
        adults = [p for p in available if _can_hold(flight, p, infant, free, seats)]
        if adults:
            adult = min(adults, key=lambda p: _reluctance(flight, p, infant))
            infant_of[adult.id] = infant
            seats[infant.id] = seats[adult.id]
    return infant_of


def _seat_an_adult_under(
    flight: Flight, infant: Passenger, free: Sequence[Passenger], seats: dict[str, str]
) -> None:
    seat = seats[infant.id]
    if not any(p.needs_seat and seats[p.id] == seat for p in flight.passengers):
        adults = (p for p in free if p.is_adult and not seats[p.id] and _may_take(flight, seats, p, seat))
        if adult := next(adults, None):
            seats[adult.id] = seat


def _can_hold(
    flight: Flight, adult: Passenger, infant: Passenger, free: Sequence[Passenger], seats: dict[str, str]
) -> bool:
    if seats[adult.id] not in flight.layout.by_name:
        return adult in free
    return _may_take(flight, seats, infant, seats[adult.id])


def _may_take(flight: Flight, seats: Seating, passenger: Passenger, seat: str) -> bool:
    return not MoveCheck(flight.with_seats(seats)).breaches({passenger.id: seat})


def _reluctance(flight: Flight, adult: Passenger, infant: Passenger) -> tuple[bool, ...]:
    held_before = infant.origin is not None and infant.origin == adult.origin
    chosen = owner_of(flight, infant) == adult.id and bool(infant.seat or infant.owner)
    return (
        flight.itinerary.stops_sat_out(adult) < flight.itinerary.stops_sat_out(infant),
        not chosen,
        not held_before,
        flight.policy.is_minor(adult),
        adult.cabin != infant.cabin,
        adult.zone == SMOKING,
        adult.assisted,
        bool(adult.wants),
    )
