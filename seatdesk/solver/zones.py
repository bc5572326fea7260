"""The paper's zone choice: how many of each party sit in smoking."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

from seatdesk.domain.flight import Flight
from seatdesk.domain.layout import NON_SMOKING, SMOKING
from seatdesk.domain.zoning import LARGEST_WHOLE_PARTY, about_half
from seatdesk.solver.knapsack import cheapest_sums, choices
from seatdesk.solver.units import Unit, share_out

# Each step dwarfs the one before, which gives the paper's order of relaxing.
_RULE_2, _RULE_1, _PRIVILEGE, _WISH = 1.0, 1e3, 1e6, 1e10
_NUDGE = 1e-3


def choose_zones(flight: Flight, units: Sequence[Unit], free: Sequence[int], variant: int) -> list[Unit]:
    """Give every unit a zone, dividing some. Each `variant` gives another choice that is as good by the rules."""
    room = Counter((flight.layout.seats[index].cabin, flight.layout.seats[index].zone) for index in free)
    zoned = [
        cabin
        for cabin in flight.layout.cabins
        if room[cabin, SMOKING] and room[cabin, NON_SMOKING] + room[cabin, ""]
    ]
    chosen = [unit for unit in units if unit.cabin not in zoned]
    for cabin in zoned:
        there = [unit for unit in units if unit.cabin == cabin]
        heads, smoking = sum(map(len, there)), room[cabin, SMOKING]
        others = room[cabin, NON_SMOKING] + room[cabin, ""]
        costs, table = cheapest_sums([_options(flight, unit, variant) for unit in there], heads)
        fitting = range(min(smoking, max(0, heads - others)), min(heads, max(smoking, heads - others)) + 1)
        fair = heads * smoking / (smoking + others)
        totals = sorted(fitting, key=lambda total: costs[total] + _NUDGE * abs(total - fair))
        as_good = [total for total in totals if costs[total] < costs[totals[0]] + _RULE_2 / 2]
        for unit, smokers in zip(there, choices(table, as_good[variant % len(as_good)]), strict=True):
            chosen += _in_zones(unit, smokers)
    return chosen


def _options(flight: Flight, unit: Unit, variant: int) -> dict[int, float]:
    """The penalty for each number of the unit's members in smoking."""
    size = len(unit)
    people = [member.passenger for member in unit.members]
    seated_mates = (seat.zone for p in flight.parties[unit.party] if (seat := flight.seat_of(p)))
    home = unit.zone or next(seated_mates, "")
    options = {}
    for smokers in range(size + 1):
        divided = 0 < smokers < size
        penalty = _RULE_2 * (2 * divided + (divided and smokers in (1, size - 1)))
        if home:
            astray = smokers if home == NON_SMOKING else size - smokers
            stated = any(p.zone or p.origin for p in people)
            penalty += astray * (_WISH if stated else _PRIVILEGE)
        elif size > LARGEST_WHOLE_PARTY:
            off_half = abs(smokers - size / 2 - (variant % 3 == 1) + (variant % 3 == 2))
            penalty = 3 * _NUDGE * off_half if smokers in about_half(size) else _RULE_1 + off_half + penalty
        elif smokers and any(member.infant for member in unit.members):
            penalty += _RULE_2
        options[smokers] = penalty
    return options


def _in_zones(unit: Unit, smokers: int) -> list[Unit]:
    if smokers in (0, len(unit)):
        return [replace(unit, zone=SMOKING if smokers else NON_SMOKING)]
    parts = share_out(unit, (len(unit) - smokers, smokers))
    return [
        replace(part, zone=zone, bound_to_zone=True)
        for part, zone in zip(parts, (NON_SMOKING, SMOKING), strict=False)
    ]
