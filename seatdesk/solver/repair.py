"""Solving a few rows again while the rest of the plan stays as it is."""

import random

from seatdesk.domain import occupancy
from seatdesk.domain.terms import LAST_PRIORITY, TERMS
from seatdesk.solver.packing import Packing
from seatdesk.solver.problem import Draft
from seatdesk.solver.rounding import dive
from seatdesk.solver.shapes import Room
from seatdesk.solver.units import Unit


def troubles(draft: Draft) -> list[tuple[Unit, float]]:
    """The units that miss something that an agent would notice and that they could have had, with its points."""
    problem, found = draft.problem, []
    points = problem.flight.policy.points
    for unit, seats in draft.placements.items():
        if any(
            amount and TERMS[term].priority < LAST_PRIORITY
            for term, amount in draft.amounts[unit.party].items()
        ):
            group = problem.group_of[unit]
            now = group.priced(seats) if seats else None
            least = problem.menu(group, problem.room).costs.min(initial=group.absence)
            excess = (now.cost if now else group.absence) - least
            if excess > points["wish"] / 2:
                found.append((unit, excess))
    return found


def mend(draft: Draft, chance: random.Random, seats: int, budget: float) -> tuple[Draft, float]:
    """Solve one window of about so many seats again. Gives a draft that is no worse, and the work spent."""
    problem = draft.problem
    packing = Packing(draft, *_window(draft, chance, seats), budget)
    packing.seed(-problem.pricer.seat_costs.position() * (not problem.flight.swapped), share=3)
    if packing.generate(15) < packing.current - 1:
        draft = min(draft, dive(packing, retreats=4), key=lambda plan: plan.rank)
    return draft, packing.model.work


def _window(draft: Draft, chance: random.Random, seats_wanted: int) -> tuple[list[Unit], Room]:
    """The units around one trouble and around a second place that might help, and their seats with the empty ones."""
    problem = draft.problem
    seats, free = problem.flight.layout.seats, problem.room.free
    empty = [seat for seat in free if seat not in draft.unit_at]
    chosen: dict[Unit, None] = {}
    centre = chance.choice(free)
    if found := troubles(draft):
        (unit,) = chance.choices(
            [unit for unit, _ in found], [min(points, 1e5) ** 0.5 for _, points in found]
        )
        chosen.update(dict.fromkeys(problem.units_of[unit.party] if not draft.placements[unit] else [unit]))
        anchors = [seat.index for _, seat in problem.group_of[unit].fixed]
        centre = chance.choice([*(draft.placements[unit] or empty or free), *anchors])
    elif problem.pricer.charges_gaps and (gaps := occupancy.gaps(problem.flight, draft.party_at)):
        centre = chance.choice(gaps).index
    home = next(iter(chosen)).cabin if chosen else seats[centre].cabin
    near_home = [seat for seat in free if seats[seat].cabin == home] or free
    troubled = [seat for unit, _ in found for seat in draft.placements[unit] or ()]
    front = [seat for seat in empty if seat + 1 in draft.unit_at]
    second = chance.choice(
        chance.choice([pool for pool in (near_home, near_home, troubled, front, [centre]) if pool])
    )
    room: set[int] = set()
    for middle, share in ((centre, 0.55), (second, 0.85)):
        for seat in sorted(free, key=lambda seat: abs(seat - middle)):
            if len(room) >= share * seats_wanted:
                break
            there = draft.unit_at.get(seat)
            if there:
                chosen[there] = None
            room.update(draft.placements[there] or () if there else (seat,))
    # Singles from anywhere make good small change, and those left out may take another's place.
    extras = [
        unit
        for unit, placed in draft.placements.items()
        if not placed or (len(unit) == 1 and unit.cabin == home)
    ]
    chosen.update(dict.fromkeys(chance.sample(extras, min(len(extras), seats_wanted // 8))))
    room.update(seat for unit in chosen for seat in draft.placements[unit] or ())
    room.update(chance.sample(empty, min(len(empty), seats_wanted // 5)))
    return list(chosen), Room(problem.pricer, problem.patterns, room)
