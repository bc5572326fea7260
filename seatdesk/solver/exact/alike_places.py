"""Places that are counted together. Whatever fits the places fits their pools, and nearly always the reverse."""

from collections import defaultdict
from collections.abc import Collection, Hashable
from typing import NamedTuple

from seatdesk.domain.layout import Layout
from seatdesk.solver.exact.placing import Placings
from seatdesk.solver.ledger import NOWHERE, Ledger


class AlikePlaces(NamedTuple):
    """What is left of some places in all."""

    name: Hashable
    left: int


def pools_of(
    layout: Layout, ledger: Ledger, supplies: Collection[Placings]
) -> dict[tuple[int, str], AlikePlaces]:
    """By place, and the cabin from which it is used.

    Seats share a pool if they are open to the same casts and under the same caps, which are the places of what
    everyone uses. The places of any other resource, such as masks, share one a cabin.
    """
    open_to = [set(runs.seats.ravel().tolist()) for runs in supplies]
    users = [dict(runs.cast[0].uses) for runs in supplies if runs.cast[0].pinned is None]
    resources = range(1, len(ledger.places))  # after the seats
    capped = [resource for resource in resources if all(resource in uses for uses in users)]
    members: dict[Hashable, set[tuple[int, str]]] = defaultdict(set)
    for seat in sorted(set[int]().union(*open_to)):
        cabin, places = layout.seats[seat].cabin, [table[seat].tolist() for table in ledger.places]
        caps = [place for resource in capped for place in places[resource]]
        members["seats", cabin, *(seat in seats for seats in open_to), *caps].add((seat, cabin))
        for resource in resources:
            for place in set(places[resource]) - {NOWHERE}:
                members[place if resource in capped else (cabin, resource)].add((place, cabin))
    pools: dict[tuple[int, str], AlikePlaces] = {}
    for name, there in members.items():
        pools |= dict.fromkeys(
            there, AlikePlaces(name, sum(map(ledger.left.item, {place for place, _ in there})))
        )
    return pools
