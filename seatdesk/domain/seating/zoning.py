"""The paper's two rules for parties that state no smoking wish, and where a seating relaxes them."""

from collections.abc import Sequence

from seatdesk.domain.flight import Flight
from seatdesk.domain.layout import SMOKING, ZONES
from seatdesk.domain.passengers import Passenger
from seatdesk.domain.seating.wishes import home_zone

LARGEST_WHOLE_PARTY = 15


def has_free_choice(flight: Flight, members: Sequence[Passenger]) -> bool:
    """Whether the rules, and not a wish, a privilege or an old seat, choose these members' zone."""
    zones = {part.zone for part in flight.layout.compartments if part.cabin == members[0].cabin}
    return zones.issuperset(ZONES) and not any(home_zone(flight, p) or p.origin for p in members)


def about_half(size: int) -> range:
    """The numbers of smoking seats that satisfy Rule 1: within a tenth of the party from half of it."""
    slack = size // 10
    return range(size // 2 - slack, -(-size // 2) + slack + 1)


def relaxation(flight: Flight, members: Sequence[Passenger]) -> str:
    """Which rule this party's seats relax, in an agent's words; empty if none."""
    members = [p for p in members if not home_zone(flight, p)]  # a wish belongs to the one who made it
    seats = [seat for p in members if p.needs_seat and (seat := flight.seat_of(p))]
    if not seats or not has_free_choice(flight, members):
        return ""
    smoking = sum(seat.zone == SMOKING for seat in seats)
    if len(seats) > LARGEST_WHOLE_PARTY:
        if smoking in about_half(len(seats)):
            return ""
        return f"has {smoking} of {len(seats)} in the smoking zone, not about half (Rule 1 relaxed)"
    if 0 < smoking < len(seats):
        return "is divided between the zones (Rule 2 relaxed)"
    if smoking and not all(p.needs_seat for p in members):
        return "has an infant and sits in the smoking zone (Rule 2 relaxed)"
    return ""
