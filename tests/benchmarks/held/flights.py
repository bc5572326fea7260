"""Seeded flights on which most passengers have chosen their seats."""

import math
import random
from dataclasses import dataclass
from functools import cache
from itertools import product

from tests.benchmarks.held.aircraft import Aircraft, Seat
from tests.benchmarks.held.measures import measure_party, unsafe
from tests.benchmarks.held.passengers import (
    WHEELCHAIRS,
    Passenger,
    Seating,
    by_party,
    held_seating,
    needing_seats,
)

FLEET = ("atr72", "e190", "a220", "a320", "737-800", "a321", "767-300", "787-9")
PARTY_SIZES = {1: 38, 2: 30, 3: 13, 4: 12, 5: 4, 6: 3}  # in % of parties
LEAST_HELD, MOST_HELD = 0.55, 0.9  # of the seats
APPEAL = {"window": 1.0, "aisle": 0.9, "middle": 0.0}
SEATS_LOOKED_AT = 12  # by a party, before it chooses

load_aircraft = cache(Aircraft.built_in)


@dataclass(frozen=True)
class Flight:
    seed: int
    layout: str
    aircraft: Aircraft
    people: list[Passenger]


def make_flight(seed: int) -> Flight:
    chance = random.Random(seed)
    layout = FLEET[seed % len(FLEET)]
    aircraft = load_aircraft(layout)
    while True:
        people = make_people(chance, aircraft)
        mostly_held = len(held_seating(needing_seats(people))) >= LEAST_HELD * len(aircraft.usable)
        if mostly_held and infants_have_laps(aircraft, people):
            return Flight(seed, layout, aircraft, people)


def infants_have_laps(aircraft: Aircraft, people: list[Passenger]) -> bool:
    """If all of an infant's adults hold seats that cannot take it, no legal seating keeps the holders."""
    choices = []
    for party in by_party(people):
        laps = [person.seat for person in party if person.type == "adult"]
        if all(laps):
            choices += [[(p.id, lap) for lap in laps] for p in party if p.type == "infant" and not p.seat]
    held = held_seating(people)
    return any(not any(unsafe(aircraft, people, held | dict(chosen))) for chosen in product(*choices))


def make_people(chance: random.Random, aircraft: Aircraft) -> list[Passenger]:
    """Fewer seats than aimed at are held where many parties find none that they like."""
    load = chance.uniform(1.01, 1.04) if chance.random() < 0.08 else min(1, chance.uniform(0.85, 1.02))
    share_held = chance.uniform(LEAST_HELD, min(MOST_HELD, load - 0.05))
    parties: list[list[Passenger]] = []
    for cabin, heads in bookings(chance, aircraft, load).items():
        while heads:
            size = min(heads, *chance.choices(list(PARTY_SIZES), list(PARTY_SIZES.values())))
            parties.append(make_party(chance, f"P{len(parties):03}", cabin, size))
            heads -= size
    held = choose_seats(chance, aircraft, parties, int(share_held * len(aircraft.usable)))
    return [person._replace(seat=held.get(person.id, "")) for party in parties for person in party]


def bookings(chance: random.Random, aircraft: Aircraft, load: float) -> dict[str, int]:
    """Heads by cabin. Economy takes up what the others leave, so it can be oversold on its own."""
    cabins = [seat.cabin for seat in aircraft.usable]
    heads = {c: round(cabins.count(c) * chance.uniform(load - 0.1, 1)) for c in sorted(set(cabins) - {"Y"})}
    return heads | {"Y": math.ceil(load * len(cabins)) - sum(heads.values())}


def make_party(chance: random.Random, party: str, cabin: str, size: int) -> list[Passenger]:
    is_family = size > 1 and chance.random() < (0.15 if size == 2 else 0.65)
    adults = min(size - 1, 1 if chance.random() < 1 / size else 2) if is_family else size
    types = ["adult"] * adults + ["child"] * (size - adults)
    if chance.random() < (0.2 if is_family else 0.03):
        types.append("infant")
    return [
        Passenger(
            id=f"{party}-{number}",
            name=f"Family {party}, {kind.title()} {number}",
            party=party,
            type=kind,
            cabin=cabin,
            wants=chance.choice(("window", "aisle")) if kind == "adult" and chance.random() < 0.15 else "",
            ssr=chance.choice(WHEELCHAIRS) if kind == "adult" and chance.random() < 0.04 else "",
        )
        for number, kind in enumerate(types, 1)
    ]


def choose_seats(
    chance: random.Random, aircraft: Aircraft, parties: list[list[Passenger]], wanted: int
) -> Seating:
    """Parties choose in turn until enough seats are held. Families tend to come late, and so to miss out."""
    holders: list[Passenger] = []
    for party in sorted(parties, key=lambda p: chance.random() + 0.15 * any(m.type == "child" for m in p)):
        choosing = party
        if len(needing_seats(party)) > 1 and chance.random() < 0.05:
            choosing = needing_seats(party)[:-1][: chance.choice((1, 2))]
        if len(needing_seats(holders + choosing)) <= wanted:
            seating = best_offer(chance, aircraft, choosing, holders)
            holders += [person._replace(seat=seating[person.id]) for person in choosing if seating]
    return held_seating(holders)


def best_offer(
    chance: random.Random, aircraft: Aircraft, party: list[Passenger], holders: list[Passenger]
) -> Seating:
    """The legal seats that a party likes best of those it looks at; none if it finds none together.

    Parents turn down seats that leave a child apart.
    """
    taken = {person.seat for person in holders}
    free = [seat for seat in aircraft.usable if seat.cabin == party[0].cabin and seat.name not in taken]
    members = needing_seats(party)
    offers = []
    for first in chance.sample(free, min(len(free), SEATS_LOOKED_AT)):
        seats = seats_around(aircraft, first, set(free), len(members))
        if len(seats) == len(members):
            chance.shuffle(seats)
            seating = {person.id: seat.name for person, seat in zip(members, seats, strict=True)}
            seating |= {person.id: seats[0].name for person in party if person.type == "infant"}
            appeal = sum(APPEAL[seat.kind] - 0.2 * seat.place for seat in seats) / len(seats)
            offers.append((measure_party(aircraft, party, seating), -appeal - 0.6 * chance.random(), seating))
    with_infants = {person.party for person in holders if person.type == "infant"}
    others = [person for person in holders if person.party in with_infants]
    for score, _, seating in sorted(offers, key=lambda offer: offer[:2]):
        if not score.children_apart and not any(
            unsafe(aircraft, others + party, held_seating(others) | seating)
        ):
            return seating
    return {}


def seats_around(aircraft: Aircraft, first: Seat, free: set[Seat], count: int) -> list[Seat]:
    """Up to `count` linked seats, filling the first one's block, then its row, before any other."""
    seats = [first]
    while len(seats) < count:
        options = [o for seat in seats for o in aircraft.links[seat] if o in free and o not in seats]
        if not options:
            break
        seats.append(min(options, key=lambda o: (abs(o.row - first.row), abs(o.side - first.side))))
    return seats
