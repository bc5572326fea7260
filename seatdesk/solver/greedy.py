"""A first legal plan, without the optimiser: each unit in turn takes the best place left."""

from collections import Counter
from collections.abc import Collection, Hashable, Iterable

import numpy as np

from seatdesk.domain import occupancy
from seatdesk.domain.layout import CABINS
from seatdesk.solver.arrange import ILLEGAL
from seatdesk.solver.groups import Candidate
from seatdesk.solver.menu import Menu
from seatdesk.solver.problem import Draft, Problem
from seatdesk.solver.scatter import scatter
from seatdesk.solver.shapes import Floats, Seats
from seatdesk.solver.units import Unit

_TRIES = 6
_ZONE_PULL = 100  # points a seat; keeps parties to the zone chosen for them, so that the others fit


def first_draft(problem: Problem) -> Draft:
    lean = balance_lean(problem)
    starts = [present_seating(problem)] if problem.job.flight.placed else []
    starts += [] if problem.job.fewest_moves and starts else [problem.empty_draft]
    return min((fill(start, lean) for start in starts), key=lambda draft: draft.rank)


def present_seating(problem: Problem) -> Draft:
    """The seats that people have now, wherever a whole unit sits legally."""
    placements: dict[Unit, Seats | None] = {}
    taken, masks = set[int](), set(problem.settled_masks)
    for unit in problem.units:
        group = problem.group_of[unit]
        seats = tuple(
            seat for seat in problem.present(unit) if seat is not None and problem.room.is_free[seat]
        )
        if (
            len(set(seats) - taken) == len(unit)
            and group.priced(seats)
            and group.masks(seats).isdisjoint(masks)
        ):
            placements[unit] = seats
            taken.update(seats)
            masks |= group.masks(seats)
    return problem.empty_draft.with_placements(placements)


def fill(draft: Draft, lean: Floats) -> Draft:
    """Seat the units that the draft leaves out. `lean` is added to the price of each seat."""
    problem = draft.problem
    prices, masks = lean.copy(), draft.masks()
    prices[list(draft.unit_at)] = np.inf
    placements: dict[Unit, Seats | None] = {}
    vacant = len(problem.room.free) - len(draft.unit_at)
    for unit in _hardest_first(problem, (unit for unit, seats in draft.placements.items() if not seats)):
        if len(unit) > vacant:
            continue
        group = problem.group_of[unit]
        here = prices + _ZONE_PULL * problem.pricer.seat_costs.outside_zone(unit.zone)
        options = [_cheapest(problem.menu(group, problem.room), here, masks)]
        if not options[0] or options[0].cost > problem.flight.policy.points["split"]:
            options.append(scatter(group, problem.room, here, masks))
        if best := min(filter(None, options), default=None):
            placements[unit] = best.seats
            prices[list(best.seats)] = np.inf
            masks |= group.masks(best.seats)
            vacant -= len(unit)
    return draft.with_placements(placements)


def balance_lean(problem: Problem) -> Floats:
    """The gentlest slope in seat prices that brings the cheapest seats within the balance limit."""
    layout, allowance = problem.flight.layout, problem.pricer.balance_allowance
    places = problem.pricer.seat_costs.table("place", lambda seat: seat.place)
    if allowance is None or not problem.units or problem.flight.swapped:
        return np.zeros(len(places))

    def trim(slope: float) -> float:
        return occupancy.trim(layout, [*problem.settled, *likely_seats(problem, slope * places)[0]])

    low, high = 0.0, 200.0 if trim(0) > 0 else -200.0
    if abs(trim(0)) <= 0.8 * allowance:
        return 0 * places
    for _ in range(12):
        middle = (low + high) / 2
        low, high = (middle, high) if np.sign(high) * trim(middle) > 0.8 * allowance else (low, middle)
    return high * places


def likely_seats(problem: Problem, lean: Floats) -> tuple[list[int], Floats]:
    """The seats that would be taken if everyone sat alone, and prices that make them all equally attractive."""
    seats, costs = problem.flight.layout.seats, problem.pricer.seat_costs
    ordinary = costs.position() + lean
    heads = Counter[str]()
    for unit in problem.units:
        heads[unit.cabin] += len(unit)
    chosen, prices = [], lean.copy()
    for cabin, count in heads.items():
        free = np.array([seat for seat in problem.room.free if seats[seat].cabin == cabin], dtype=np.intp)
        best = free[np.argsort(ordinary[free], kind="stable")[:count]]
        if len(best):
            prices[best] += ordinary[best].max() - ordinary[best]
            chosen += best.tolist()
    return chosen, prices


def _hardest_first(problem: Problem, units: Iterable[Unit]) -> list[Unit]:
    def ease(unit: Unit) -> tuple[bool, int, bool, int, int, int]:
        group = problem.group_of[unit]
        barred = int((group.seat_points >= ILLEGAL).sum())
        wishes = sum(bool(member.passenger.wants) for member in unit.members)
        return (
            unit.party in problem.left_out,
            CABINS.index(unit.cabin),
            not group.fixed,
            -len(unit),
            -barred,
            -wishes,
        )

    return sorted(units, key=ease)


def _cheapest(menu: Menu, prices: Floats, masks: Collection[Hashable]) -> Candidate | None:
    added = prices[menu.shapes.by_position].sum(axis=0)
    scores = menu.costs + added
    best, best_score = None, np.inf
    for attempt in range(10 * _TRIES if len(scores) else 0):
        index = int(scores.argmin())
        if scores[index] >= best_score - 1e-6 or (best and attempt >= _TRIES):
            break
        scores[index] = np.inf
        found = menu.candidate(index)
        if (
            found
            and menu.group.masks(found.seats).isdisjoint(masks)
            and found.cost + added[index] < best_score
        ):
            best, best_score = found, found.cost + added[index]
    return best
