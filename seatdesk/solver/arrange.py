"""Deciding who takes which seat of a shape, for parties too large to try every order."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from heapq import nsmallest

from seatdesk.domain.cohesion import pieces
from seatdesk.domain.layout import Layout
from seatdesk.domain.rules import mask_block

ILLEGAL = 1e13  # stands for a broken rule; far above any real cost
_TOLERATED = 12.0  # points; a member this close to the best for the seat is left alone
_TRIES = 4


@dataclass(frozen=True)
class Ties:
    """What binds a unit's members to each other. Members are counted in the unit's order."""

    roles: Sequence[int]  # equal for members who can be exchanged at no cost
    adults: Sequence[bool]
    child_points: float  # for a child in a run with no adult
    pairs: Sequence[tuple[int, int, float]]  # two members, and the points if they do not touch
    holders: Sequence[int]  # members with an infant


def shuffled(
    layout: Layout, ties: Ties, costs: list[list[float]], seats: Sequence[int], order: list[int]
) -> list[int]:
    """Exchange pairs of members for as long as that gains.

    `costs[member][position]` is the member's cost in `seats[position]`, and `order[member]` is where they
    start. This only steers the search: the order found is priced in full afterwards.
    """
    size, position_of = len(seats), {seat: position for position, seat in enumerate(seats)}
    run_of, runs = [0] * size, pieces(seats, layout.touching)
    for number, run in enumerate(runs):
        for seat in run:
            run_of[position_of[seat]] = number
    adults_in = [0] * len(runs)
    for member, adult in enumerate(ties.adults):
        adults_in[run_of[order[member]]] += adult
    partners: list[list[tuple[int, float]]] = [[] for _ in seats]
    for one, other, points in ties.pairs:
        partners[one].append((other, points))
        partners[other].append((one, points))
    masks = [mask_block(layout.seats[seat]) for seat in seats] if len(ties.holders) > 1 else []
    least: list[float] = [min(column) for column in zip(*costs, strict=True)]

    def strain(member: int) -> float:
        position = order[member]
        total = costs[member][position] - least[position]
        for other, points in partners[member]:
            if seats[order[other]] not in layout.touching[seats[position]]:
                total += points
        if masks and member in ties.holders:
            total += ILLEGAL * sum(
                other != member and masks[order[other]] == masks[position] for other in ties.holders
            )
        return total

    def unescorted(one: int, other: int) -> float:
        first, second = run_of[order[one]], run_of[order[other]]
        return ties.child_points * (
            len(runs[first]) * (not adults_in[first]) + len(runs[second]) * (not adults_in[second])
        )

    def exchange(one: int, other: int) -> None:
        moved = ties.adults[one] - ties.adults[other]
        adults_in[run_of[order[one]]] -= moved
        adults_in[run_of[order[other]]] += moved
        order[one], order[other] = order[other], order[one]

    def worth_trying(one: int) -> Iterable[int]:
        """The exchanges that gain most by the seats alone, and those that could mend a tie."""
        position, own = order[one], costs[one]
        if not escorted(one) or (masks and one in ties.holders):
            return range(size)
        losses = [
            own[there] + theirs[position] - theirs[there] for there, theirs in zip(order, costs, strict=True)
        ]
        tries = [
            other
            for other in nsmallest(_TRIES, range(size), losses.__getitem__)
            if losses[other] < own[position]
        ]
        for partner, _ in partners[one]:
            beside = layout.touching[seats[order[partner]]]
            if seats[position] not in beside:
                tries += [order.index(position_of[seat]) for seat in beside if seat in position_of]
        return tries

    def escorted(member: int) -> bool:
        return bool(adults_in[run_of[order[member]]]) or not ties.child_points

    for _ in range(3):
        gained = False
        for one in range(size):
            if strain(one) < _TOLERATED and escorted(one):
                continue
            best_gain, best = 0.01, one
            for other in worth_trying(one):
                if ties.roles[other] != ties.roles[one]:
                    before = strain(one) + strain(other) + unescorted(one, other)
                    exchange(one, other)
                    gain = before - strain(one) - strain(other) - unescorted(one, other)
                    exchange(one, other)
                    if gain > best_gain:
                        best_gain, best = gain, other
            exchange(one, best)
            gained |= best != one
        if not gained:
            break
    return order
