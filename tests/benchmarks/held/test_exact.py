"""The exact model agrees with brute force."""

import random
from collections.abc import Iterator
from itertools import permutations, product

import pytest

from tests.benchmarks.held.exact import best_boarding, best_seating, fewest
from tests.benchmarks.held.measures import SEATING_STEPS, Score, breaches, cabins_of, measure
from tests.benchmarks.held.passengers import Passenger, Seating, by_party, held_seating, needing_seats
from tests.benchmarks.held.precedence import Step, boarding_steps, units
from tests.benchmarks.held.tiny import TINY, holders, party

CONFIRMED = ("a", "w", "aa", "aaa", "ac", "ai", "wai", "acc", "aci", "aac", "aaii", "cc", "accc", "aacci")
PARTIES = (*CONFIRMED, "A", "AA", "AC", "Ac", "aA", "aC", "AAc")


def tiny_flight(seed: int) -> list[Passenger]:
    """Four or five free seats, for three to six people. One of their party may hold a seat already."""
    chance = random.Random(seed)
    free = [seat.name for seat in chance.sample(TINY.usable, 5)]
    people: list[Passenger] = []
    while not 3 <= len(needing_seats(people)) <= 6:
        people = []
        for name in "PQR"[: chance.randint(1, 3)]:
            people += party(
                name, chance.choice(PARTIES), chance.choice("YYYC"), rank=chance.choice((0, 0, 1))
            )
    if people[0].role == "adult" and not people[0].standby and chance.random() < 0.4:
        own_cabin = [name for name in free if TINY.seats[name].cabin == people[0].cabin]
        if own_cabin:
            people[0] = people[0]._replace(seat=own_cabin[0], stays=True)
    people += holders(free)
    if chance.random() < 0.5:
        lap = next(p for p in reversed(people) if not TINY.seats[p.seat].flags)
        people.append(lap._replace(id="lap", type="infant"))
    return people


def every_seating(people: list[Passenger]) -> Iterator[Seating]:
    held = held_seating(people)
    free = [seat.name for seat in TINY.usable if seat.name not in held.values()]
    waiting = [unit for members in by_party(p for p in people if not p.held) for unit in units(members)]
    for flying in product(*(([], members) for members in waiting)):
        movers = [person for members in flying for person in members]
        sitters = [person.id for person in needing_seats(movers)]
        infants = [person for person in movers if person.type == "infant"]
        for seats in permutations(free, len(sitters)):
            seating = held | dict(zip(sitters, seats, strict=True))
            laps = [[seating[p.id] for p in needing_seats(people) if p.party == i.party] for i in infants]
            for chosen in product(*laps):
                yield seating | {infant.id: seat for infant, seat in zip(infants, chosen, strict=True)}


def least(scores: list[Score], steps: list[Step]) -> Score:
    return dict(zip(steps, min([score[step] for step in steps] for score in scores), strict=True))


@pytest.mark.parametrize("seed", range(20))
def test_each_solve_agrees_with_brute_force(seed):
    people = tiny_flight(seed)
    legal = [(s, measure(TINY, people, s)) for s in every_seating(people) if not breaches(TINY, people, s)]
    if not legal:
        with pytest.raises(RuntimeError, match="Infeasible"):
            best_boarding(TINY, people)
        return
    like, boarding = best_boarding(TINY, people)
    assert boarding == least([score for _, score in legal], boarding_steps(people))

    ties = [
        score for _, score in legal if all(step.party or score[step] == n for step, n in boarding.items())
    ]
    assert best_seating(TINY, people, like, same_cabins=False).proved == least(ties, list(SEATING_STEPS))

    same = [score for s, score in legal if cabins_of(TINY, people, s) == cabins_of(TINY, people, like)]
    assert best_seating(TINY, people, like, same_cabins=True).proved == least(same, list(SEATING_STEPS))
    assert fewest(TINY, people, like, Step("isolated")).proved == least(same, [Step("isolated")])
