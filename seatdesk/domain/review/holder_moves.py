"""What a proposed seating would do to those who already have a seat, and what it would gain."""

from collections.abc import Collection
from typing import NamedTuple

from seatdesk.domain.flight import Flight
from seatdesk.domain.passengers import Passenger
from seatdesk.domain.review.measures import survey
from seatdesk.domain.rules.breaches import breaches
from seatdesk.domain.rules.zone_caps import over_caps
from seatdesk.domain.words import counted, listed


class HolderMove(NamedTuple):
    """One passenger's present and proposed seat. The latter is empty if they would have none."""

    passenger: Passenger
    old: str
    new: str


def holder_moves(now: Flight, proposed: Flight, holders: Collection[str]) -> list[HolderMove]:
    """Of the passengers with these ids, those whom the proposal takes out of their seats."""
    return [
        HolderMove(p, p.seat, proposed.seating[p.id])
        for p, _ in now.placed
        if p.id in holders and proposed.seating[p.id] != p.seat
    ]


def gains(now: Flight, proposed: Flight) -> str:
    """What the proposal does better, to follow "Moving 3 passengers"; empty if nothing worth a move."""
    before, after = survey(now), survey(proposed)
    clauses = []
    was_over, is_over = (over_caps(flight, flight.seating) for flight in (now, proposed))
    if zones := [zone for zone in was_over if zone not in is_over]:
        clauses.append(f"brings {listed(zones)} within load control's cap")
    elif sum(is_over.values()) < sum(was_over.values()):
        clauses.append("comes nearer to load control's caps")
    if len(breaches(proposed)) - len(is_over) < len(breaches(now)) - len(was_over):
        clauses.append("mends a seating that is against the rules")
    if (seated := len(before.unseated) - len(after.unseated)) > 0:
        clauses.append(f"seats {counted(seated, 'more passenger')}")
    if share := _share_mended(before.children_apart, after.children_apart):
        clauses.append(f"puts {share} beside a parent")
    elif share := _share_mended(before.children_far, after.children_far):
        clauses.append(f"puts {share} within a row of a parent")
    if len(after.carers_apart) < len(before.carers_apart):
        clauses.append("puts a carer beside the passenger cared for")
    if (returned := len(before.cabin_changes) - len(after.cabin_changes)) > 0:
        clauses.append(f"puts {returned} more in the booked cabin")
    limit = now.layout.balance_limit
    if limit is not None and before.imbalance > max(limit, after.imbalance):
        clauses.append(f"brings the imbalance down to {after.imbalance:g}%")
    left_off = f", but leaves {counted(-seated, 'more passenger')} without a seat" if seated < 0 else ""
    return listed(clauses) + left_off if clauses else ""


def _share_mended(before: Collection[Passenger], after: Collection[Passenger]) -> str:
    if len(after) >= len(before):
        return ""
    if after:
        return f"{len(before) - len(after)} of the {len(before)} children"
    return {1: "the child", 2: "both children"}.get(len(before), f"all {len(before)} children")
