"""Choosing the whole parties to leave out when there are more passengers than seats."""

import random
from collections import Counter, defaultdict
from collections.abc import Sequence

from seatdesk.domain.costs import Pricer
from seatdesk.solver.knapsack import cheapest_sums, choices
from seatdesk.solver.units import PART_PARTY, Unit


def parties_left_out(pricer: Pricer, units: Sequence[Unit], free: Sequence[int], variant: int) -> set[str]:
    """As few people as possible, from the cabins that are over-full, and privileged or assisted ones last.

    Each `variant` may choose another set that is as good.
    """
    overflow = sum(map(len, units)) - len(free)
    if overflow <= 0:
        return set()
    flight, chance = pricer.flight, random.Random(variant)
    spare = Counter(flight.layout.seats[index].cabin for index in free)
    parties = defaultdict(list)
    for unit in units:
        spare[unit.cabin] -= len(unit)
        parties[unit.party].append(unit)
    cabins: dict[str, dict[str, dict[int, float]]] = defaultdict(dict)
    for order, (key, parts) in enumerate(parties.items()):
        people = [p for unit in parts for member in unit.members for p in member.people]
        cost = pricer.total(pricer.left_out(people))
        if any(p.seat for p in flight.parties[key]):
            cost *= PART_PARTY  # some of them are staying put, so it cannot be left out whole
        taste = chance.uniform(-2, 2) if variant else -order / len(parties)
        # Among equals: few parties, since singles are needed to fill odd seats, and those listed last.
        cabins[parts[0].cabin][key] = {0: 0.0, sum(map(len, parts)): cost + 2 + taste}
    most = overflow + max(sum(map(len, parts)) for parts in parties.values())
    sums = {cabin: cheapest_sums(list(options.values()), most) for cabin, options in cabins.items()}
    move = flight.policy.points["cabin"]
    by_cabin = [
        {count: cost + move * max(0, -spare[cabin] - count) for count, cost in enumerate(costs)}
        for cabin, (costs, _) in sums.items()
    ]
    costs, table = cheapest_sums(by_cabin, most)
    counts = choices(table, min(range(overflow, most + 1), key=costs.__getitem__))
    return {
        key
        for cabin, count in zip(cabins, counts, strict=True)
        for key, amount in zip(cabins[cabin], choices(sums[cabin][1], count), strict=True)
        if amount
    }
