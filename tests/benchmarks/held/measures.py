"""What a seating breaks, and how good it is."""

import math
from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from tests.benchmarks.held.aircraft import Aircraft, Seat, near, pieces, touch
from tests.benchmarks.held.passengers import Passenger, Seating, by_party, may_sit, needing_seats

CABINS = "FCWY"
SEAT_OFF = 20  # a seat left off weighs as much as this many lap infants


class Score(NamedTuple):
    """Highest priority first, so that the lesser score is the better seating."""

    unseated: int = 0  # in twentieths: 20 for a seat, 1 for a lap infant
    protected_off: int = 0  # the seats left off of parties that go last
    children_apart: int = 0
    children_far: int = 0
    cabin_changes: int = 0  # in tenths, as cabin_cost weighs them
    imbalance: int = 0  # beyond the layout's limit, in tenths of a per cent; 0 is within it
    splits: int = 0
    isolated: int = 0


def measure(aircraft: Aircraft, people: list[Passenger], seating: Seating) -> Score:
    scores = [measure_party(aircraft, party, seating) for party in by_party(people)]
    taken = list(places(aircraft, needing_seats(people), seating).values())
    return Score(*map(sum, zip(*scores, strict=True)))._replace(imbalance=balance_excess(aircraft, taken))


def places(aircraft: Aircraft, people: list[Passenger], seating: Seating) -> dict[Passenger, Seat]:
    return {p: aircraft.seats[seating[p.id]] for p in people if seating.get(p.id) in aircraft.seats}


def measure_party(aircraft: Aircraft, party: list[Passenger], seating: Seating) -> Score:
    """The party is taken to be booked in one cabin, and no larger than a compartment."""
    members = needing_seats(party)
    seat_of = places(aircraft, members, seating)
    runs = pieces(seat_of.values(), touch)
    adults = [seat for person, seat in seat_of.items() if person.type == "adult"]
    escorted = any(person.type == "adult" for person in members)
    apart = [seat for run in runs if escorted and not set(run) & set(adults) for seat in run]
    seats_off = len(members) - len(seat_of)
    infants_off = sum(p.type == "infant" and seating.get(p.id) not in aircraft.seats for p in party)
    return Score(
        unseated=SEAT_OFF * seats_off + infants_off,
        protected_off=seats_off if goes_last(party) else 0,
        children_apart=len(apart),
        children_far=sum(not any(near(seat, adult) for adult in adults) for seat in apart),
        cabin_changes=sum(cabin_cost(person.cabin, seat.cabin) for person, seat in seat_of.items()),
        splits=int(len(pieces(seat_of.values(), aircraft.linked)) > 1),
        isolated=sum(len(run) == 1 for run in runs) if len(members) > 1 else 0,
    )


def goes_last(party: list[Passenger]) -> bool:
    """A party with an assisted passenger, or with a child and no adult, is the last to be left off."""
    types = {person.type for person in party}
    return any("WCH" in person.ssr for person in party) or ("child" in types and "adult" not in types)


def cabin_cost(booked: str, given: str) -> int:
    """In tenths: 10 for a change, 2 for each cabin skipped, and 1 for a downgrade."""
    down = CABINS.index(given) - CABINS.index(booked)
    return 10 + 2 * (abs(down) - 1) + (down > 0) if down else 0


def balance_excess(aircraft: Aircraft, taken: list[Seat]) -> int:
    """Imbalance is published to a tenth of a per cent, so that is the figure held against the limit."""
    if aircraft.balance_limit is None or not taken:
        return 0
    tenths = 1000 * abs(sum(seat.place for seat in taken) / len(taken) - aircraft.centre)
    return max(0, math.ceil(tenths - 0.5 - 1e-7) - round(10 * aircraft.balance_limit))


def breaches(aircraft: Aircraft, people: list[Passenger], seating: Seating) -> list[str]:
    """The safety rules broken, the holders moved, and the parties only partly seated."""
    found = list(unsafe(aircraft, people, seating))
    found += [f"{p.id} lost {p.seat}" for p in people if p.seat and seating.get(p.id) != p.seat]
    for party in by_party(people):
        if len({bool(seating.get(person.id)) for person in party}) > 1:
            found.append(f"party {party[0].party} is partly seated")
    return found


def unsafe(aircraft: Aircraft, people: list[Passenger], seating: Seating) -> Iterator[str]:
    seat_of = places(aircraft, people, seating)
    laps = {(person.party, seat) for person, seat in seat_of.items() if person.type == "adult"}
    yield from (
        f"there is no seat {name}" for name in seating.values() if name and name not in aircraft.seats
    )
    for person, seat in seat_of.items():
        if not may_sit(person.role, seat):
            yield f"{person.id} may not sit in {seat.name}"
        if person.type == "infant" and (person.party, seat) not in laps:
            yield f"{person.id} is on the lap of no adult of its party"
    sitters = Counter(seat for person, seat in seat_of.items() if person.type != "infant")
    yield from (f"{seat.name} is given twice" for seat, count in sitters.items() if count > 1)
    infants = [seat for person, seat in seat_of.items() if person.type == "infant"]
    masks = Counter(seat.block for seat in infants)
    yield from (f"the infant in {seat.name} shares its block" for seat in infants if masks[seat.block] > 1)
