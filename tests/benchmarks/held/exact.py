"""The best of all seatings that keep the holders where they are."""

import time
from typing import NamedTuple

from tests.benchmarks.held.aircraft import Aircraft
from tests.benchmarks.held.measures import Score, breaches, measure
from tests.benchmarks.held.model import Model
from tests.benchmarks.held.passengers import Passenger, Seating, held_seating

MEASURES = Score._fields
SECONDS = 15  # for one flight


class Optimum(NamedTuple):
    seating: Seating | None  # None if the time ran out before any was found
    proved: int  # how many of the measures, in order; all of them unless the time ran out


def solve(aircraft: Aircraft, people: list[Passenger], seconds: float = SECONDS) -> Optimum:
    """Make each measure least in turn, and hold it there. If time runs out, give the best seating met."""
    deadline = time.monotonic() + seconds
    model = Model(aircraft, people)
    program = model.program
    least: dict[str, int] = {}
    met: list[Seating] = []
    for name in MEASURES:
        if name == "imbalance":
            model.add_balance(least["unseated"])
        if name == "splits":
            model.add_wholes(least)
        proved = program.minimise(name, deadline - time.monotonic())
        if program.values or not model.waiting:
            met.append(model.seating())
        if not proved:
            break
        least[name] = program.total(name)
        program.bound(name, most=least[name])
    if not met:
        return Optimum(None, 0)
    seating = min(met, key=lambda seating: measure(aircraft, people, seating))
    verify(model, seating, least)
    return Optimum(seating, len(least))


def verify(model: Model, seating: Seating, least: dict[str, int]) -> None:
    """The seating must be legal, and measure just what the program says."""
    waiting = {person for party in model.waiting for person in party}
    settled = [person for person in model.people if person not in waiting]
    before = measure(model.aircraft, settled, held_seating(settled))._replace(imbalance=0)
    expected = tuple(getattr(before, name) + value for name, value in least.items())
    measured = measure(model.aircraft, model.people, seating)
    broken = breaches(model.aircraft, model.people, seating)
    if broken or measured[: len(expected)] != expected:
        raise RuntimeError(f"the exact model is wrong: it promised {expected} and gave {measured} {broken}")
