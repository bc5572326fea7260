"""Whether a flight is light enough for its passengers to be spread out."""

from collections import Counter

from seatdesk.domain.flight import Flight
from seatdesk.domain.passengers import Passenger
from seatdesk.domain.policy import COMPACT

_LIGHT = 0.6  # of the seats; up to about this load, most parties can have an empty seat beside them


def load_factor(flight: Flight) -> float:
    """The share of the usable seats that are taken."""
    return len(flight.placed) / max(1, len(flight.usable))


def crowded_needlessly(flight: Flight) -> list[Passenger]:
    """Those whom a compact fill has put beside a stranger in a light cabin, and who have not been told their seat."""
    if flight.policy.fill != COMPACT or flight.swapped or load_factor(flight) > _LIGHT:
        return []
    sitters, touching = flight.sitters, flight.layout.touching
    seats = Counter(seat.cabin for seat in flight.usable)
    taken = Counter(seat.cabin for _, seat in flight.placed)
    return [
        p
        for p, seat in flight.placed
        if not (p.is_holder or p.stays_put or flight.itinerary.stops_sat_out(p))
        and taken[seat.cabin] <= _LIGHT * seats[seat.cabin]
        and any(sitters.get(other, p).party_key != p.party_key for other in touching[seat.index])
    ]
