"""A party's best other candidates, for the agent to choose among. It needs no CBC, and takes a moment."""

from dataclasses import replace

import numpy as np

from seatdesk.domain.moves import Mover, Preview
from seatdesk.solver.job import Job
from seatdesk.solver.problem import Problem

_TRIED = 150
# Rough guesses at what it costs to displace someone, only to decide which candidates are priced in full.
_ALONE, _WITH_WISH, _IN_PARTY = 3.0, 60.0, 150.0


def alternatives(mover: Mover, party: str, count: int = 5) -> list[Preview]:
    """Best first. Whoever is in the way takes the party's old seats."""
    flight = mover.flight
    others_locked = {p.party_key for p in flight.passengers if p.locked}
    present = (
        p if p.party_key == party or p.locked else replace(p, seat="")
        for p in flight.passengers
        if p.party_key == party or p.party_key in others_locked
    )
    reduced = replace(flight, passengers=tuple(present))
    problem = Problem(Job.selection(reduced, (p.id for p in flight.parties[party])))
    nuisance = np.zeros(len(flight.layout.seats))
    for passenger, seat in flight.placed:
        if passenger.party_key != party:
            alone = len(flight.parties[passenger.party_key]) == 1
            nuisance[seat.index] = (
                _IN_PARTY if not alone else _WITH_WISH if passenger.wants or passenger.origin else _ALONE
            )
    previews: dict[frozenset[str], Preview] = {}
    for unit in problem.units:
        menu = problem.menu(problem.group_of[unit], problem.room)
        scores = menu.costs + nuisance[menu.shapes.by_position].sum(axis=0)
        for index in np.argsort(scores, kind="stable")[: max(20, _TRIED // max(1, len(unit) // 3))].tolist():
            if found := np.isfinite(scores[index]) and menu.candidate(index):
                names = [flight.layout.seats[seat].name for seat in found.seats]
                wanted = {
                    p.id: name
                    for member, name in zip(unit.members, names, strict=True)
                    for p in member.people
                }
                preview = mover.placing(wanted)
                same_seats = set(names) == {flight.seating[id] for id in wanted}
                shared = set(names) & {p.seat for p in flight.parties[party] if p.id not in wanted}
                if not preview.refusal and not shared and (preview.improves or not same_seats):
                    previews[frozenset(names)] = preview
    return sorted(previews.values(), key=lambda preview: (preview.rank, len(preview.displaced)))[:count]
