"""Choosing the whole parties to leave out when there are more passengers than seats."""

from collections import Counter, defaultdict
from collections.abc import Sequence

from seatdesk.domain.costs import Pricer
from seatdesk.solver.knapsack import cheapest_sums, choices
from seatdesk.solver.units import Unit


def parties_left_out(pricer: Pricer, units: Sequence[Unit], free: Sequence[int]) -> set[str]:
    """As few people as possible, from the cabins that are over-full, and privileged or assisted ones last."""
    overflow = sum(map(len, units)) - len(free)
    if overflow <= 0:
        return set()
    flight = pricer.flight
    spare = Counter(flight.layout.seats[index].cabin for index in free)
    parties = defaultdict(list)
    for unit in units:
        spare[unit.cabin] -= len(unit)
        parties[unit.party].append(unit)
    options = []
    for order, (key, parts) in enumerate(parties.items()):
        size = sum(map(len, parts))
        cost = pricer.total(
            pricer.left_out([p for unit in parts for member in unit.members for p in member.people])
        )
        cost += flight.policy.points["cabin"] * sum(len(unit) for unit in parts if spare[unit.cabin] >= 0)
        if any(p.seat for p in flight.parties[key]):
            cost *= 4  # some of the party are staying put, so it cannot be left out whole
        # Among equals: few parties, since singles are needed to fill odd seats, and those listed last.
        options.append({0: 0.0, size: cost + 2 - order / len(parties)})
    costs, table = cheapest_sums(options, overflow + max(max(item) for item in options))
    total = min(range(overflow, len(costs)), key=costs.__getitem__)
    return {key for key, amount in zip(parties, choices(table, total), strict=True) if amount}
