"""The exact model agrees with brute force, and the referee catches what it is there to catch."""

import random
from collections.abc import Iterator
from itertools import permutations, product

import pytest

from tests.benchmarks.held.aircraft import Aircraft
from tests.benchmarks.held.exact import MEASURES, Optimum, solve
from tests.benchmarks.held.flights import FLEET, Flight, make_flight
from tests.benchmarks.held.measures import Score, breaches, cabin_cost, measure, unsafe
from tests.benchmarks.held.model import Model
from tests.benchmarks.held.passengers import Passenger, Seating, by_party, held_seating, needing_seats
from tests.benchmarks.held.referee import Answer, Verdict, claimed_measures, report

TINY = Aircraft("""
compartments = [{ cabin = "C", rows = ["1 A|F"] }, { cabin = "Y", rows = ["2-4 ABC|DF", "5 .BC|D."] }]
seats = { exit = ["3DF"], no_infant = ["4ABC"], blocked = ["5D"] }
balance = { limit = 1 }
""")
PARTIES = ("a", "w", "aa", "ac", "ai", "wai", "acc", "aci", "aac", "aaii", "cc", "accc", "aacci")
TYPES = {"a": "adult", "w": "adult", "c": "child", "i": "infant"}


def party(name: str, letters: str, cabin: str = "Y") -> list[Passenger]:
    return [
        Passenger(f"{name}{n}", "", name, TYPES[letter], cabin, ssr="WCHR" * (letter == "w"))
        for n, letter in enumerate(letters)
    ]


def tiny_flight(seed: int) -> list[Passenger]:
    """Five free seats, for three to six people. One of their party may hold a seat already."""
    chance = random.Random(seed)
    taken = chance.sample(TINY.usable, len(TINY.usable) - 5)
    people: list[Passenger] = []
    while not 3 <= len(needing_seats(people)) <= 6:
        names = "PQR"[: chance.randint(1, 3)]
        people = [p for name in names for p in party(name, chance.choice(PARTIES), chance.choice("YYYC"))]
    if people[0].role == "adult" and chance.random() < 0.4:
        people[0] = people[0]._replace(seat=taken.pop().name)
    people += [Passenger(seat.name, "", seat.name, "adult", seat.cabin, seat=seat.name) for seat in taken]
    if chance.random() < 0.5:
        lap = next(p for p in reversed(people) if not TINY.seats[p.seat].flags)
        people.append(lap._replace(id="lap", type="infant"))
    return people


def every_seating(people: list[Passenger]) -> Iterator[Seating]:
    held = held_seating(people)
    free = [seat.name for seat in TINY.usable if seat.name not in held.values()]
    waiting = by_party(person for person in people if not person.seat)
    for flying in product(*(([], members) for members in waiting)):
        movers = [person for members in flying for person in members]
        sitters = [person.id for person in needing_seats(movers)]
        infants = [person for person in movers if person.type == "infant"]
        for seats in permutations(free, len(sitters)):
            seating = held | dict(zip(sitters, seats, strict=True))
            laps = [[seating[p.id] for p in needing_seats(people) if p.party == i.party] for i in infants]
            for chosen in product(*laps):
                yield seating | {infant.id: seat for infant, seat in zip(infants, chosen, strict=True)}


@pytest.mark.parametrize("seed", range(40))
def test_the_exact_model_agrees_with_brute_force(seed):
    people = tiny_flight(seed)
    scores = [measure(TINY, people, s) for s in every_seating(people) if not breaches(TINY, people, s)]
    if scores:
        seating, proved = solve(TINY, people)
        assert (measure(TINY, people, seating), proved) == (min(scores), len(MEASURES))
    else:
        with pytest.raises(RuntimeError, match="Infeasible"):
            solve(TINY, people)


@pytest.mark.parametrize("seed", range(len(FLEET)))
def test_flights_are_mostly_held_and_holders_break_no_rule(seed):
    flight = make_flight(seed)
    seats, people = len(flight.aircraft.usable), needing_seats(flight.people)
    assert 0.55 <= len(held_seating(people)) / seats <= 0.9 and 0.85 <= len(people) / seats <= 1.06
    assert not list(unsafe(flight.aircraft, flight.people, held_seating(flight.people)))


def test_only_a_claim_that_reaches_the_worse_measure_is_beaten():
    flight = Flight(0, "tiny", TINY, party("P", "ac"))
    best = solve(TINY, flight.people)

    def verdict(seating: Seating, **quality) -> Verdict:
        return Verdict.of(flight, Answer(seating, claimed_measures(quality), 0), best)

    apart = {"P0": "2C", "P1": "3C"}
    assert verdict(apart).plan._replace(imbalance=0) == Score(children_apart=1, isolated=2)
    assert verdict(apart, proved=["unseated"]).beaten and not verdict(apart, proved=["unseated"]).claim_beaten
    assert verdict(apart, proved=["unseated", "children_apart"]).claim_beaten
    assert verdict(apart, ending="proved").claim_beaten
    assert not verdict(best.seating, ending="proved").beaten
    assert verdict({"P0": "3D", "P1": "3F"}).faults == ["P1 may not sit in 3F"]


@pytest.mark.parametrize("seed", [54, 107])
def test_a_flight_with_no_lap_for_an_infant_is_drawn_again(seed):
    flight = make_flight(seed)
    model = Model(flight.aircraft, flight.people)
    assert model.program.minimise("unseated", 60)
    assert not breaches(flight.aircraft, flight.people, model.seating())


@pytest.mark.parametrize(("stays", "goes"), [("ai", "a"), ("w", "a"), ("c", "a"), ("ai", "w")])
def test_who_gets_the_last_seat(stays, goes):
    taken = [seat for seat in TINY.usable if seat.name != "2A"]
    people = [Passenger(seat.name, "", seat.name, "adult", seat.cabin, seat=seat.name) for seat in taken]
    assert solve(TINY, people + party("G", goes) + party("S", stays)).seating["S0"] == "2A"


def test_cabin_changes_weigh_distance_and_direction():
    assert [cabin_cost(*move) for move in ("YY", "YW", "WY", "YC", "CY", "FY")] == [0, 10, 11, 12, 13, 15]


def test_the_claim_unseated_covers_who_is_left_off():
    flight = Flight(0, "tiny", TINY, party("A", "a") + party("W", "w"))
    answer = Answer({"A0": "2A"}, claimed_measures({"proved": ["unseated"]}), 0)
    assert Verdict.of(flight, answer, Optimum({"W0": "2A"}, len(MEASURES))).claim_beaten


def test_an_unfinished_solve_still_beats_a_claim_and_is_counted_apart():
    flight = Flight(0, "tiny", TINY, party("P", "ac"))
    apart, together = {"P0": "2C", "P1": "3C"}, {"P0": "3B", "P1": "3C"}
    beaten = Verdict.of(flight, Answer(apart, len(MEASURES), 0), Optimum(together, 1))
    unjudged = Verdict.of(flight, Answer(together, len(MEASURES), 0), Optimum(apart, 1))
    assert beaten.claim_beaten and not unjudged.beats_exact
    text = report([beaten, unjudged])
    assert "time limit | 2 |" in text and "above too) | 1 |" in text and "nor confirmed | 1 |" in text
