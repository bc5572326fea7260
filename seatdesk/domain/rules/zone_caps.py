"""The rule that a balance zone holds no more people than its cap. Infants count, and extra seats do not."""

from collections import Counter

from seatdesk.domain.flight import Flight, Seating
from seatdesk.domain.words import counted


def people_in_zones(flight: Flight, seating: Seating) -> Counter[str]:
    """Of the passengers whom the seating names, how many it puts in each zone."""
    layout = flight.layout
    seats = (layout.by_name.get(name) for id, name in seating.items() if flight.by_id[id].head)
    return Counter(layout.balance_zone_of(seat) for seat in seats if seat)


def over_caps(flight: Flight, seating: Seating) -> dict[str, int]:
    """By how many people each zone is too full."""
    people = people_in_zones(flight, seating) if flight.zone_caps else Counter()
    return {zone: people[zone] - cap for zone, cap in flight.zone_caps.items() if people[zone] > cap}


def cap_refusal(flight: Flight, people: Counter[str], changed: Seating) -> str:
    """Why these moves may not be made, given the people now in each zone. One already too full may stay so."""
    leaving = people_in_zones(flight, {id: flight.seating[id] for id in changed})
    for zone, more in (people_in_zones(flight, changed) - leaving).items():
        if zone in flight.zone_caps and (excess := people[zone] + more - flight.zone_caps[zone]) > 0:
            return too_full(flight, zone, excess, "would hold")
    return ""


def too_full(flight: Flight, zone: str, excess: int, verb: str = "holds") -> str:
    """The breach, in an agent's words."""
    cap = flight.zone_caps[zone]
    return f"Zone {zone} {verb} {counted(cap + excess, 'person', 'people')}, and load control's cap is {cap}"


def seats_lost_to_caps(flight: Flight) -> int:
    """How many usable seats must at the least stay empty."""
    if not flight.zone_caps:
        return 0
    seats = Counter(map(flight.layout.balance_zone_of, flight.usable))
    surplus = sum(max(0, seats[zone] - cap) for zone, cap in flight.zone_caps.items())
    return max(0, surplus - sum(p.is_extra_seat for p in flight.passengers))
