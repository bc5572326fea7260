"""A flight's stations, and which of its legs a passenger flies."""

import re
from dataclasses import dataclass

from seatdesk.domain.passengers import Passenger
from seatdesk.translation import gettext


def stations_in(route: str) -> tuple[str, ...]:
    """The airport codes of "LIS-AMS-OSL". A route in other words is only a label, and has none."""
    codes = tuple(re.findall(r"\w+", route.upper()))
    are_codes = all(len(code) == 3 and code.isalpha() for code in codes) and "VIA" not in codes
    return codes if len(codes) > 1 and are_codes else ()


@dataclass(frozen=True)
class Itinerary:
    """A leg has the number of the station that it starts from. With no stop there is only leg 0."""

    stations: tuple[str, ...] = ()
    leg: int = 0  # the one that is about to be flown

    @classmethod
    def of(cls, route: str, station: str) -> "Itinerary":
        stations = stations_in(route)
        return cls(stations, stations.index(station) if station in stations[:-1] else 0)

    @property
    def has_stops(self) -> bool:
        return len(self.stations) > 2

    @property
    def here(self) -> str:
        """The station that this departure is from; empty if the route names none."""
        return self.stations[self.leg] if self.stations else ""

    @property
    def ahead(self) -> tuple[str, ...]:
        """The stations still to come."""
        return self.stations[self.leg + 1 :]

    @property
    def later_legs(self) -> range:
        return range(self.leg + 1, len(self.stations) - 1)

    def name_of(self, leg: int) -> str:
        """Such as LIS-AMS."""
        return "-".join(self.stations[leg : leg + 2])

    def legs_of(self, passenger: Passenger) -> range:
        """A station that is not given, or not on the way, is taken to be the route's own."""
        if not self.has_stops:
            return range(1)
        departures, last = self.stations[:-1], len(self.stations) - 1
        first = departures.index(passenger.joins_at) if passenger.joins_at in departures else 0
        # A round trip ends where it began, so the last station is looked for after the first.
        is_on_the_way = passenger.leaves_at in self.stations[first + 1 :]
        return range(first, self.stations.index(passenger.leaves_at, first + 1) if is_on_the_way else last)

    def stops_sat_out(self, passenger: Passenger) -> int:
        """How many of the later legs someone on this one stays for."""
        return self.legs_of(passenger).stop - self.leg - 1

    def destination(self, passenger: Passenger) -> str:
        return self.stations[self.legs_of(passenger).stop] if self.stations else ""

    def fault(self, passenger: Passenger) -> str:
        """Why the passenger's stations do not fit a route with stops; empty if they do."""
        if not self.has_stops:
            return ""
        legs = self.legs_of(passenger)
        first, last = self.stations[legs.start], self.stations[legs.stop]
        if passenger.joins_at in ("", first) and passenger.leaves_at in ("", last):
            return ""
        return gettext("{name} flies from {first} to {last}, which the route {route} does not").format(
            name=passenger.label,
            first=passenger.joins_at or first,
            last=passenger.leaves_at or last,
            route="-".join(self.stations),
        )
