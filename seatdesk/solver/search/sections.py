"""Seating a very large cabin a section at a time, since the model's time grows faster than its seats."""

from collections import defaultdict
from typing import NamedTuple

import numpy as np

from seatdesk.solver.parties.units import Unit
from seatdesk.solver.search.first_plan import fill
from seatdesk.solver.solution import Solution


class Section(NamedTuple):
    """Some rows' free seats, and the units that are to share them."""

    seats: list[int]
    units: list[Unit]


def dealt_out(first: Solution) -> tuple[Solution, list[Section]]:
    """The first plan again, but with a fair mix of large and small parties in every section."""
    instance = first.instance
    loose = [
        unit
        for unit, seats in first.placements.items()
        if seats and len(instance.units_of[unit.party]) == 1 and not instance.class_of[unit].settled
    ]
    taken = {seat for unit in loose for seat in first.placements[unit] or ()}
    sections = [Section(seats, []) for seats in _rows_in_sections(first, first.unit_at.keys() - taken)]
    # Each section gets as many as the first plan gave it, which keeps its fill and its balance.
    _deal(first, loose, sections, [len(taken.intersection(section.seats)) for section in sections])
    solution = first.with_placements(dict.fromkeys(loose))
    for section in sections:
        prices = np.full(len(instance.flight.layout.seats), np.inf)
        prices[section.seats] = 0
        solution = fill(solution, prices, section.units)
    return solution, [section for section in sections if section.units]


def _rows_in_sections(first: Solution, kept: set[int]) -> list[list[int]]:
    instance, sections = first.instance, list[list[int]]()
    by_cabin: dict[str, list[list[int]]] = defaultdict(list)
    for compartment, rows in instance.free_seats.rows.items():
        by_cabin[instance.flight.layout.compartments[compartment].cabin] += rows
    for rows in by_cabin.values():
        count = max(1, round(sum(map(len, rows)) / instance.settings.section_seats))
        for part in np.array_split(np.arange(len(rows)), count):
            sections.append([seat for row in part for seat in rows[row] if seat not in kept])
    return [seats for seats in sections if seats]


def _deal(first: Solution, units: list[Unit], sections: list[Section], shares: list[int]) -> None:
    """Largest first and alike ones in turn, each to the emptiest section of the cabin that it sat in."""
    seats, left = first.instance.flight.layout.seats, list(shares)
    classes = {kind: number for number, kind in enumerate(first.instance.orderers)}
    for unit in sorted(units, key=lambda unit: (-len(unit), classes[first.instance.class_of[unit]])):
        cabin = seats[min(first.placements[unit] or ())].cabin
        there = [at for at, section in enumerate(sections) if seats[section.seats[0]].cabin == cabin]
        emptiest = max(there, key=lambda at: (left[at] >= len(unit), left[at] / max(1, shares[at])))
        sections[emptiest].units.append(unit)
        left[emptiest] -= len(unit)
