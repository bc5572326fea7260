"""Flights made from a seed, for the tests and the benchmark. All names are invented."""

import random
from collections import Counter
from dataclasses import replace
from pathlib import Path

from seatdesk.domain.editing.stations import with_route
from seatdesk.domain.flight import Flight
from seatdesk.domain.layout import Layout
from seatdesk.domain.passengers import Passenger
from seatdesk.domain.policy import Policy
from seatdesk.formats.aircraft.fleet import find_layout
from seatdesk.formats.listing import ReadOptions
from seatdesk.formats.reading import read_listing
from seatdesk.formats.source import Source
from seatdesk.formats.stored.layout_toml import layout_from_data
from seatdesk.solver.instance import Instance
from seatdesk.solver.job import Job
from seatdesk.solver.search.first_plan import first_solution
from seatdesk.solver.search.solve import solve as search
from seatdesk.solver.settings import Settings

DATA = Path(__file__).parent / "data"
CASES = DATA / "cases"
SURNAMES = [
    "Almeida",
    "Bakker",
    "Castellanos",
    "Dvořák",
    "Eriksen",
    "Fujimoto",
    "Gallagher",
    "Horváth",
    "Ibáñez",
    "Jansen",
    "Kowalczyk",
    "Lindqvist",
    "Mbeki",
    "Nakamura",
    "Okafor",
    "Papadopoulos",
    "Quinn",
    "Rasmussen",
    "Schäfer",
    "Tanaka",
    "Usman",
    "Vasseur",
    "Whitfield",
    "Yilmaz",
    "Zielinski",
]
GIVEN = [
    "Ada",
    "Bruno",
    "Clara",
    "Dmitri",
    "Elif",
    "Farid",
    "Gwen",
    "Hugo",
    "Imani",
    "Jonas",
    "Keiko",
    "Luca",
    "Mia",
    "Nils",
    "Olga",
    "Pablo",
    "Rosa",
    "Sven",
    "Tess",
    "Zoë",
]
SMALL_PARTIES = {1: 50, 2: 28, 3: 8, 4: 7, 5: 2.5, 6: 1.5, 8: 0.7, 12: 0.7, 17: 0.4}


def make_layout(*compartments, **settings) -> Layout:
    """Each compartment is a row line such as '1-3 ABC|DEF', or a table as in a layout file."""
    parts = [{"cabin": "Y", "rows": [part]} if isinstance(part, str) else part for part in compartments]
    return layout_from_data({"name": "Test aircraft", "compartments": parts, **settings})


def people(csv_text: str) -> tuple[Passenger, ...]:
    return read_listing(Source.pasted(csv_text), ReadOptions()).passengers


def case_flight(list_name: str, layout_name: str) -> Flight:
    listing = read_listing(Source.open(CASES / "lists" / f"{list_name}.csv"), ReadOptions())
    return listing.on(find_layout(CASES / "layouts" / f"{layout_name}.toml"), Policy())


def solve(job: Job | Flight):
    """Run the search in this process. Gives the seated flight and its quality."""
    job = job if isinstance(job, Job) else Job(job)
    reports = []
    quality = search(job, reports.append)
    return job.flight.with_seats(
        [report.seating for report in reports if report.seating is not None][-1]
    ), quality


def solve_briefly(job: Job | Flight):
    """The same, with the exact model cut short: for awkward flights, whose plan need only be sound."""
    job = job if isinstance(job, Job) else Job(job)
    return solve(
        replace(job, settings=Settings(exact_work=6e5, exact_work_open=6e5, moving_work=9e5, exact_nodes=20))
    )


def roughly_seated(flight: Flight) -> Flight:
    return flight.with_seats(first_solution(Instance(Job(flight))).seating)


def make_flight(layout: Layout, load: float, seed: int, tour_share: float = 0.0) -> Flight:
    """Today's small parties, with `tour_share` of economy in tour groups."""
    chance = random.Random(seed)
    passengers: list[Passenger] = []
    for cabin in layout.cabins:
        left = round(load * sum(seat.cabin == cabin for seat in layout.seats))
        in_tours = round(left * tour_share) if cabin == "Y" else 0
        while left:
            if in_tours > 0:
                size = min(left, max(3, min(65, round(chance.lognormvariate(2.6, 0.8)))))
                size = left if left - size < 3 else size
                in_tours -= size
                passengers += _tour(chance, len(passengers), size, layout.has_zones)
            else:
                sizes = [size for size in SMALL_PARTIES if size <= min(left, 17 if cabin == "Y" else 2)]
                (size,) = chance.choices(sizes, [SMALL_PARTIES[size] for size in sizes])
                passengers += _small_party(chance, len(passengers), size, cabin)
            left -= size
    return Flight(layout, tuple(replace(p, id=f"P{n:03}") for n, p in enumerate(passengers, 1)))


def flight_with_stops(layout: Layout, route: str, load: float, through_share: float, seed: int) -> Flight:
    """Every leg has about this load. At each stop, about this share of the parties stay on board."""
    chance, stations, everyone = random.Random(seed), route.split("-"), []
    staying: list[Passenger] = []
    for leg, station in enumerate(stations[:-1]):
        fresh = make_flight(layout, load, 100 * seed + leg)
        room = Counter(p.cabin for p in fresh.passengers if p.needs_seat)
        room.subtract(p.cabin for p in staying if p.needs_seat)
        parties = list(fresh.parties.values())
        chance.shuffle(parties)
        for party in parties:
            if (size := sum(p.needs_seat for p in party)) <= room[party[0].cabin]:
                room[party[0].cabin] -= size
                last = leg + 1
                while last + 1 < len(stations) and chance.random() < through_share:
                    last += 1
                everyone += (_between(p, station, stations[last]) for p in party)
        staying = [p for p in everyone if stations.index(p.leaves_at) > leg + 1]
    return with_route(Flight(layout, tuple(everyone)), route)


def _between(passenger: Passenger, first: str, last: str) -> Passenger:
    id, party = first + passenger.id, passenger.party and first + passenger.party
    return replace(passenger, id=id, party=party, joins_at=first, leaves_at=last)


def with_locks(flight: Flight, share: float, seed: int) -> Flight:
    """Lock some whole parties where a rough seating puts them, and unseat the rest."""
    chance, seated = random.Random(seed), roughly_seated(flight)
    locked = {key for key in seated.parties if chance.random() < share}
    kept = (
        replace(p, locked=bool(p.seat)) if p.party_key in locked else replace(p, seat="")
        for p in seated.passengers
    )
    return replace(flight, passengers=tuple(kept))


def _locator(chance: random.Random) -> str:
    return "".join(
        chance.choices("BCDFGHJKLMNPQRSTVWXZ", k=2) + chance.choices("23456789BCDFGHKLMNPRTW", k=4)
    )


def _tour(chance: random.Random, number: int, size: int, zoned: bool) -> list[Passenger]:
    zone = chance.choice(["", "", "", "non-smoking", "non-smoking"]) if zoned else ""
    if zoned and size < 20 and chance.random() < 0.1:
        zone = "smoking"
    privileged = not zone and chance.random() < 0.1
    names = [f"{chance.choice(SURNAMES)}, {chance.choice(GIVEN)}" for _ in range(size)]
    return [Passenger("", name, f"TOUR{number:03}", zone=zone, privileged=privileged) for name in names]


def _small_party(chance: random.Random, number: int, size: int, cabin: str) -> list[Passenger]:
    surname, party = chance.choice(SURNAMES), _locator(chance)
    children = (
        chance.randint(1, size // 2)
        if 1 < size <= 6 and chance.random() < (0.1 if size == 2 else 0.55)
        else 0
    )
    kinds = (
        ["adult"] * (size - children)
        + ["child"] * children
        + ["infant"] * (size <= 4 and chance.random() < 0.04)
    )
    members = [
        Passenger("", f"{surname}, {given}", party, kind, cabin)
        for kind, given in zip(kinds, chance.sample(GIVEN, len(kinds)), strict=True)
    ]
    if size <= 2 and chance.random() < 0.25:
        members[0] = replace(members[0], wants=chance.choice(["window", "aisle"]))
    if chance.random() < 0.05:
        members[0] = replace(members[0], ssr=(chance.choice(["WCHR", "WCHS", "DEAF", "PETC", "BLND"]),))
    return members
