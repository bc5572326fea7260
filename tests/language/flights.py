"""Seeded flights with every kind of fault, in which all that the user gave is Greek or a code."""

import random
from dataclasses import replace

from seatdesk.domain.airline_rules import STANDARD_RULES, AirlineRule, Where, Who
from seatdesk.domain.editing.stations import with_route
from seatdesk.domain.editing.swap import begin_swap
from seatdesk.domain.flight import PASSES, Flight
from seatdesk.domain.layout import BalanceZone, Compartment, Layout, Row
from seatdesk.domain.passengers import AGENTS_CHOICE, Passenger, Status
from seatdesk.domain.policy import Policy
from seatdesk.domain.rules.flags import SEAT_FLAGS

CODES = ("WCHC", "BSCT", "LEGL", "EXST", "PETC", "MEDA", "UMNR")
_PETS = Who(("PETC",))
RULES = (
    *STANDARD_RULES[:1],
    AirlineRule("Κανόνας", "avoid", Who(("LEGL",)), Where(kind="aisle")),
    AirlineRule("Κράτηση", "kept_for", Who(column="Στήλη"), Where(rear_rows=1, kind="middle")),
    AirlineRule("Όριο", "at_most", _PETS, count=0),
    AirlineRule("Μακριά", "apart", _PETS, others=Who(types=("child",)), rows=2),
)
# Its headers are Seatdesk's own, and it has a word that is not understood, a phone, a total and a repeated row.
HEADERS = ("name", "type", "age", "remarks")
DOUBTFUL_LIST = (
    f"{','.join(HEADERS)},Δωμάτιο,Κινητό\n"
    + "".join(
        f"Όνομα{chr(945 + n)} Μέλος,,{30 + n},,{100 + n // 2},+30 210 555 01{n:02}\n" for n in range(12)
    )
    + "Άλφα Βήτα,,,ξψζ,200,\nΓάμμα Δέλτα,,7,WCHC,201,\nΓάμμα Δέλτα,,7,WCHC,201,\nΈψιλον Ζήτα,ψψ,,,202,\n"
)


def faulty_flight(seed: int) -> Flight:
    """Seated at random, and often since issued, swapped and capped."""
    chance = random.Random(seed)
    people = [passenger for number in range(chance.randint(1, 20)) for passenger in _party(chance, number)]
    flight = reseated(Flight(_layout(chance), tuple(people), Policy(rules=RULES), number="XX201"), chance)
    if chance.random() < 0.8:
        flight = replace(flight, passengers=tuple(p.as_issued() for p in flight.passengers))
    if chance.random() < 0.6:
        flight = begin_swap(flight, _layout(chance), PASSES)
    if chance.random() < 0.4:
        blocks = {flight.layout.seats[0].name: chance.choice(["", "σπασμένο"])}
        flight = replace(flight, zone_caps={"0A": chance.randint(2, 12)}, blocks=blocks)
    flight = reseated(flight, chance) if chance.random() < 0.9 else flight
    return _with_stops(flight, chance) if seed % 5 == 4 else flight


def _with_stops(flight: Flight, chance: random.Random) -> Flight:
    stations = ["ΑΘΗ", "ΡΟΔ", "ΚΩΣ", "ΧΙΟ"]

    def somewhere(passenger):
        first, last = sorted(chance.sample(range(len(stations)), 2))
        return replace(passenger, joins_at=stations[first], leaves_at=stations[last])

    listed = replace(flight, passengers=tuple(map(somewhere, flight.passengers)), transit={"ΡΟΔ": 20})
    return with_route(listed, "-".join(stations), chance.choice(stations[:2]))


def reseated(flight: Flight, chance: random.Random) -> Flight:
    free = [seat.name for seat in flight.layout.seats]
    if chance.random() < 0.6:
        chance.shuffle(free)
    seats, lap = {}, ""
    for passenger in flight.passengers:
        if passenger.needs_seat:
            lap = free.pop() if free and chance.random() < 0.95 else ""
        seats[passenger.id] = lap if passenger.needs_seat or chance.random() < 0.7 else ""
    return flight.with_seats(seats)


def _layout(chance: random.Random) -> Layout:
    def rows(first: int, count: int, cells: str) -> tuple[Row, ...]:
        return tuple(Row(number, cells) for number in range(first, first + count))

    has_zones = chance.random() < 0.4
    economy = rows(1, chance.randint(4, 7), chance.choice(["ABC|DEF", "AB|CD", "AB|CDE|FG"]))
    parts = [Compartment("Y", economy, zone="non-smoking" if has_zones else "")]
    if has_zones:
        parts.append(Compartment("Y", rows(10, 2, "ABC|DEF"), zone="smoking"))
    if chance.random() < 0.6:
        parts.append(
            Compartment(chance.choice("FCW"), rows(20, 1, "AC|DF"), chance.choice(["main", "upper"]))
        )
    zones = (BalanceZone("0A", 1, 2), BalanceZone("0B", 3, 4)) if chance.random() < 0.8 else ()
    bare = Layout(f"Σκάφος {chance.randint(1, 99)}", tuple(parts), {}, chance.choice([None, 1, 20]), zones)
    flags = {
        flag: frozenset(chance.sample(list(bare.by_name), chance.choice([0, 1, 3]))) for flag in SEAT_FLAGS
    }
    return replace(bare, flags=flags)


def _party(chance: random.Random, number: int) -> list[Passenger]:
    def rarely(value, otherwise=False):
        return value if chance.random() < 0.1 else otherwise

    cabin, status = (
        chance.choice("YYYC"),
        chance.choice([Status.CONFIRMED] * 12 + [s for s in Status if s is not Status.NO_SHOW]),
    )
    members = []
    for member in range(chance.choice([1, 1, 2, 3, 5])):
        kind = (
            chance.choice(["adult", "adult", "child", "child", "infant"])
            if member
            else rarely("child", "adult")
        )
        members.append(
            Passenger(
                f"{number}.{member}",
                rarely("", f"Όνομα{number}, Μέλος{member}"),
                f"Ω{number}",
                kind,
                cabin,
                zone=rarely(chance.choice(["smoking", "non-smoking"]), ""),
                privileged=rarely(True),
                wants=chance.choice(["", "", "window", "aisle"]),
                ssr=rarely((chance.choice(CODES),), ()),
                locked=rarely(True),
                age=rarely(13, None) if kind == "adult" else None,
                status=status,
                no_exit=rarely(AGENTS_CHOICE, ""),
                request=rarely("αργά", ""),
                paid=rarely(True),
                child_seat=kind == "child" and rarely(True),
                cares_for=f"{number}.0" if member == 1 and kind == "adult" else "",
                connection=rarely(40, 0),
                doubt=rarely("Άγνωστο.", ""),
                assumed_adult=kind == "adult" and rarely(True),
            )
        )
    return members
