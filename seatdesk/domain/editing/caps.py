"""Load control's caps on the people in each balance zone."""

from collections.abc import Mapping
from dataclasses import replace

from seatdesk.domain.errors import InputError
from seatdesk.domain.flight import Flight
from seatdesk.domain.words import listed


def with_zone_caps(flight: Flight, caps: Mapping[str, int]) -> Flight:
    """The flight with these caps beside any others that it has. Nobody is moved."""
    names = [zone.name for zone in flight.layout.balance_zones]
    # Load control writes 0A with a zero, and it is often typed with the letter.
    alike = {_plain(name): name for name in names}
    found = {}
    for given, cap in caps.items():
        name = given if given in names else alike.get(_plain(given))
        if name is None:
            has = f"its zones are {listed(names, len(names))}" if names else "it has no balance zones"
            raise InputError(f"{flight.layout.name} has no zone '{given}' to cap: {has}")
        if not isinstance(cap, int) or cap < 0:
            raise InputError(f"the cap on zone {given} must be a whole number of people")
        found[name] = cap
    return replace(flight, zone_caps={**flight.zone_caps, **found})


def _plain(name: str) -> str:
    return name.strip().upper().replace("O", "0")
