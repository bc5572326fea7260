"""Awkward layouts and lists from a seed, for the property tests."""

import random
from dataclasses import replace

from seatdesk.domain.extra_seats import link_extra_seats
from seatdesk.domain.flight import Flight
from seatdesk.domain.passengers import Passenger
from seatdesk.domain.policy import Policy
from tests.flights import make_layout

SECTIONS = ("AC|DF", "ABC|DEF", "A|CD", "AB|DEF|JK", "ABC|DEFG|HJK", "A|DG|K", "ABC")


def odd_layout(chance: random.Random, most_rows: int = 5):
    compartments, number = [], 1
    zoned = chance.random() < 0.3
    for _ in range(chance.randint(1, 3)):
        section, rows = chance.choice(SECTIONS), []
        for _ in range(chance.randint(1, most_rows)):
            partial = bool(rows) and chance.random() < 0.25
            cells = "".join(
                "." if partial and cell != "|" and chance.random() < 0.35 else cell for cell in section
            )
            rows.append(f"{number} {cells}")
            number += chance.choice((1, 1, 1, 2))
        zone = chance.choice(("smoking", "non-smoking")) if zoned else ""
        deck = chance.choice(("main", "main", "main", "upper"))
        compartments.append({"cabin": chance.choice("YYYYCF"), "deck": deck, "zone": zone, "rows": rows})
    names = list(make_layout(*compartments).by_name)
    shares = {
        "exit": 0.15,
        "blocked": 0.04,
        "no_infant": 0.1,
        "bassinet": 0.1,
        "legroom": 0.1,
        "movable_armrest": 0.1,
    }
    seats = {flag: [name for name in names if chance.random() < share] for flag, share in shares.items()}
    return make_layout(*compartments, seats=seats, balance={"limit": 10} if chance.random() < 0.4 else {})


def odd_passengers(chance: random.Random, count: int, extra_seats: bool = True):
    passengers = []
    while count > 0:
        size, party = min(count, chance.choice((1, 1, 1, 2, 2, 3, 4, 5, 9, 18))), f"G{len(passengers)}"
        shared = Passenger("", party=party, cabin=chance.choice("YYYYYC"), privileged=chance.random() < 0.1)
        shared = replace(shared, zone=chance.choice(("", "", "", "smoking", "non-smoking")))
        codes = ["WCHR", "WCHC", "BSCT", "LEGL", *["EXST"] * extra_seats]
        for _ in range(size):
            member = replace(
                shared,
                type=chance.choice(("adult", "adult", "adult", "child")),
                wants=chance.choice(("", "", "", "", "window", "aisle")),
                ssr=(chance.choice(codes),) if chance.random() < 0.12 else (),
            )
            passengers.append(replace(member, zone="smoking") if chance.random() < 0.04 else member)
        passengers += [replace(shared, type="infant")] * chance.choice((0, 0, 0, 0, 0, 1, 1, 2))
        count -= size
    named = [replace(p, id=f"P{n}", name=f"Person {n}") for n, p in enumerate(passengers)]
    return link_extra_seats(named, {p.id for p in named if "EXST" in p.ssr})


def odd_flight(seed: int, most_rows: int = 5, extra_seats: bool = True) -> Flight:
    chance = random.Random(seed)
    layout = odd_layout(chance, most_rows)
    count = max(1, round(len(layout.seats) * chance.choice((0.3, 0.7, 0.9, 1.0, 1.2))))
    return Flight(
        layout,
        odd_passengers(chance, count, extra_seats),
        Policy(fill=chance.choice(("compact", "compact", "spread"))),
    )


def scrambled(flight: Flight, seed: int) -> Flight:
    """Anyone anywhere, rules or no rules, though nobody shares a seat but infants."""
    chance = random.Random(seed)
    names = list(flight.layout.by_name)
    free = chance.sample(names, len(names))
    seats = {
        p.id: free.pop() if free and chance.random() < 0.9 else "" for p in flight.passengers if p.needs_seat
    }
    for infant in (p for p in flight.passengers if not p.needs_seat):
        seats[infant.id] = chance.choice(
            [*(seats[p.id] for p in flight.parties[infant.party_key] if p.needs_seat), names[0]]
        )
    return flight.with_seats(seats)
