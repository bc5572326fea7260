"""The room that load control's caps leave in each balance zone."""

from collections import Counter
from collections.abc import Iterable, Sequence

from seatdesk.domain.flight import Flight, Seating
from seatdesk.domain.rules.zone_caps import people_in_zones

Load = Counter[str]  # people by capped zone


class Room:
    """What is left once those in `seating` have their seats. On a flight with no caps, everything fits."""

    def __init__(self, flight: Flight, seating: Seating) -> None:
        layout, caps = flight.layout, flight.zone_caps
        people = people_in_zones(flight, seating) if caps else Counter()
        self.left = {zone: max(0, cap - people[zone]) for zone, cap in caps.items()}
        zones = ((seat.index, layout.balance_zone_of(seat)) for seat in (layout.seats if caps else ()))
        self._zone_of = {seat: zone for seat, zone in zones if zone in caps}

    def load(self, heads: Iterable[int], seats: Iterable[int]) -> Load:
        """`heads` gives the number of people in each of the seats."""
        load = Load()
        for people, seat in zip(heads, seats, strict=True) if self.left else ():
            if seat in self._zone_of:
                load[self._zone_of[seat]] += people
        return load

    def overfilled_by(self, load: Load) -> list[str]:
        return [zone for zone, people in load.items() if people > self.left[zone]]

    def take(self, load: Load) -> bool:
        """Use up the room for a load if it fits, and say whether it did."""
        if self.overfilled_by(load):
            return False
        for zone, people in load.items():
            self.left[zone] -= people
        return True

    def seats_in(self, *zones: str) -> list[int]:
        return [seat for seat, zone in self._zone_of.items() if zone in zones]

    def fillable(self, free: Sequence[int], extra_seats: int) -> list[int]:
        """As many of the free seats as could be taken at once, of which `extra_seats` hold nobody."""
        surplus = [
            seat
            for zone, left in self.left.items()
            for seat in [seat for seat in free if self._zone_of.get(seat) == zone][left:]
        ]
        unfilled = set(surplus[extra_seats:])
        return [seat for seat in free if seat not in unfilled]
