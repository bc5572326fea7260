"""A first legal plan, without CBC: each unit in turn takes the best place left."""

from collections import Counter
from collections.abc import Iterable
from functools import cache

import numpy as np

from seatdesk.domain.flight import Seating
from seatdesk.domain.layout import CABINS
from seatdesk.domain.seating import occupancy
from seatdesk.solver.arrays import ILLEGAL, Floats, Seats
from seatdesk.solver.candidates.pool import CandidatePool
from seatdesk.solver.candidates.splitting import split_candidate
from seatdesk.solver.instance import Instance
from seatdesk.solver.ledger import Ledger
from seatdesk.solver.parties.unit_class import Candidate
from seatdesk.solver.parties.units import Unit
from seatdesk.solver.solution import Solution

_TRIES = 6  # candidates priced for each unit
_MOST_TRIES = 60  # while none of them is legal
_ZONE_PULL = 100  # points a seat, which keep a party to the zone chosen for it
_BALANCE_MARGIN = 0.8  # the share of the allowance that is aimed at
_STEEPEST_LEAN = 200.0  # points from one end of a deck to the other
_LEAN_HALVINGS = 12


def first_solution(instance: Instance, *seatings: Seating) -> Solution:
    """The best of filling an empty cabin and of completing the present seating, or any other that is given."""
    lean, job = balance_lean(instance), instance.job
    given = (solution_of(instance, seating) for seating in (job.flight.seating, *seatings))
    starts = [start for start in given if start.unit_at]
    if not (job.fewest_moves and starts):
        starts.append(Solution.empty(instance))
    return min((fill(start, lean) for start in starts), key=lambda solution: solution.rank)


def solution_of(instance: Instance, seating: Seating) -> Solution:
    """The seats that a seating gives, wherever a whole unit sits legally."""
    by_name = instance.flight.layout.by_name
    placements: dict[Unit, Seats | None] = {}
    ledger = instance.ledger.copy()
    for unit in instance.units:
        kind = instance.class_of[unit]
        given = (by_name.get(seating[member.passenger.id]) for member in unit.members)
        seats = tuple(seat.index for seat in given if seat and instance.free_seats.is_free[seat.index])
        if len(seats) == len(unit) and kind.priced(seats) and ledger.fits(kind.load(seats)):
            placements[unit] = seats
            ledger.take(kind.load(seats))
    return Solution.empty(instance).with_placements(placements)


def fill(start: Solution, lean: Floats, units: Iterable[Unit] | None = None) -> Solution:
    """Seat the units that a solution leaves out, or only these of them. `lean` is added to the price of each seat."""
    instance = start.instance
    prices, ledger = lean.copy(), start.ledger()
    prices[list(start.unit_at)] = np.inf
    placements: dict[Unit, Seats | None] = {}
    vacant = len(instance.free_seats.free) - len(start.unit_at)
    waiting = (unit for unit in (start.placements if units is None else units) if not start.placements[unit])
    for unit in _hardest_first(instance, waiting):
        if len(unit) <= vacant and (best := _best_place(instance, unit, prices, ledger)):
            placements[unit] = best.seats
            prices[list(best.seats)] = np.inf
            ledger.take(instance.class_of[unit].load(best.seats))
            vacant -= len(unit)
    return start.with_placements(placements)


def balance_lean(instance: Instance) -> Floats:
    """The gentlest slope in seat prices that brings the cheapest seats within the balance limit."""
    layout, balances = instance.flight.layout, instance.pricer.aims.balances
    places = instance.pricer.seat_costs.tables.kept("place", lambda seat: seat.place)
    if not balances or not instance.units or instance.flight.swapped:
        return np.zeros(len(places))

    def trim(slope: float) -> float:
        return occupancy.trim(layout, [*instance.settled, *likely_seats(instance, slope * places)[0]])

    aim, level = _BALANCE_MARGIN * balances[0].allowance, trim(0)
    if abs(level) <= aim:
        return 0 * places
    heavy_end = 1 if level > 0 else -1
    too_gentle, enough = 0.0, heavy_end * _STEEPEST_LEAN
    for _ in range(_LEAN_HALVINGS):
        middle = (too_gentle + enough) / 2
        too_gentle, enough = (middle, enough) if heavy_end * trim(middle) > aim else (too_gentle, middle)
    return enough * places


def likely_seats(instance: Instance, lean: Floats) -> tuple[list[int], Floats]:
    """The seats that would be taken if everyone sat alone, and prices that make them all equally attractive."""
    seats, ordinary = instance.flight.layout.seats, instance.pricer.seat_costs.position() + lean
    heads = Counter[str]()
    for unit in instance.units:
        heads[unit.cabin] += len(unit)
    chosen, prices = [], lean.copy()
    for cabin, count in heads.items():
        free = np.array(
            [seat for seat in instance.free_seats.free if seats[seat].cabin == cabin], dtype=np.intp
        )
        best = free[np.argsort(ordinary[free], kind="stable")[:count]]
        if len(best):
            prices[best] += ordinary[best].max() - ordinary[best]
            chosen += best.tolist()
    return chosen, prices


def _hardest_first(instance: Instance, units: Iterable[Unit]) -> list[Unit]:
    barred = cache(lambda kind: int((kind.seat_points >= ILLEGAL).sum()))

    def ease(unit: Unit) -> tuple[int, ...]:
        kind, wishes = instance.class_of[unit], sum(bool(member.passenger.wants) for member in unit.members)
        return (
            CABINS.index(unit.cabin),
            not kind.settled,
            not kind.keeps_others_away,
            -len(unit),
            -barred(kind),
            -wishes,
        )

    return sorted(units, key=ease)


def _best_place(instance: Instance, unit: Unit, prices: Floats, ledger: Ledger) -> Candidate | None:
    pool = instance.pool(instance.class_of[unit])
    pulled = prices + _ZONE_PULL * instance.pricer.seat_costs.outside_zone(unit.zone)
    whole = _cheapest(pool, pulled, ledger)
    if whole and whole.cost <= instance.pricer.points["split"]:
        return whole
    return min(
        filter(None, (whole, split_candidate(pool.orderer, instance.free_seats, pulled, ledger))),
        default=None,
    )


def _cheapest(pool: CandidatePool, prices: Floats, ledger: Ledger) -> Candidate | None:
    added = prices[pool.shapes.by_position].sum(axis=0)
    scores = pool.costs + added
    best, best_score = None, np.inf
    for attempt in range(_MOST_TRIES if len(scores) else 0):
        index = int(scores.argmin())
        if scores[index] >= best_score - 1e-6 or (best and attempt >= _TRIES):
            break
        scores[index] = np.inf
        found = pool.candidate(index)
        if not found:
            continue
        if overfilled := ledger.overfilled_by(pool.kind.load(found.seats)):
            scores[ledger.seats_in(overfilled)[pool.shapes.by_position].any(axis=0)] = np.inf
        elif found.cost + added[index] < best_score:
            best, best_score = found, found.cost + added[index]
    return best
