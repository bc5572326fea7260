"""Late changes to a flight. Each gives a new flight and leaves the old one as it was."""

import re
from collections.abc import Collection, Iterable, Sequence
from dataclasses import replace
from typing import Any

from seatdesk.domain.editing.care import link_carer, without_broken_links
from seatdesk.domain.editing.issuing import with_passes_kept
from seatdesk.domain.extra_seats import patients_without_stretcher, with_stretcher
from seatdesk.domain.flight import Flight
from seatdesk.domain.passengers import Passenger, fresh_ids
from seatdesk.domain.rules.breaches import new_breaches


def with_dependants(flight: Flight, ids: Iterable[str]) -> set[str]:
    """These passengers, with the infants and extra seats that go where they go, and their owners."""
    chosen = set(ids)
    for key in {flight.by_id[id].party_key for id in chosen}:
        members = flight.parties[key]
        owners = {p.id: owner_of(flight, p) or p.id for p in members}
        heads = {owners[p.id] for p in members if p.id in chosen}
        chosen |= {p.id for p in members if owners[p.id] in heads}
    return chosen


def owner_of(flight: Flight, passenger: Passenger) -> str:
    """The id of the person whom an extra seat or a lap infant goes with; empty for anyone else."""
    if passenger.needs_seat:
        return passenger.owner
    members = flight.parties[passenger.party_key]
    if passenger.seat:
        return next((p.id for p in members if p.needs_seat and p.seat == passenger.seat), "")
    return _laps_to_be(members).get(passenger.id, "")


def _laps_to_be(members: Sequence[Passenger]) -> dict[str, str]:
    """For each of a party's infants with no seat: the adult that it names if that lap is free, or else the next."""
    free = _free_laps(members)
    waiting = [p for p in members if not p.needs_seat and not p.seat]
    named = {p.id: p.owner for p in waiting if p.owner in free}
    others = (id for id in free if id not in named.values())
    return named | dict(zip((p.id for p in waiting if p.id not in named), others, strict=False))


def _free_laps(members: Sequence[Passenger]) -> list[str]:
    taken = {p.seat for p in members if not p.needs_seat and p.seat}
    return [p.id for p in members if p.is_adult and p.seat not in taken]


def update(flight: Flight, ids: Collection[str], **values: Any) -> Flight:
    """Give these passengers the same values."""
    return replace(
        flight, passengers=tuple(replace(p, **values) if p.id in ids else p for p in flight.passengers)
    )


def set_locked(flight: Flight, ids: Iterable[str], locked: bool) -> Flight:
    """Lock those who have a seat, or unlock them, with their infants and extra seats."""
    chosen = {id for id in with_dependants(flight, ids) if flight.by_id[id].seat or not locked}
    return update(flight, chosen, locked=locked)


def set_staying(flight: Flight, ids: Iterable[str], stays: bool) -> Flight:
    """Mark passengers as left behind, which frees their seats, or as travelling after all."""
    marked = _mark_staying(flight, with_dependants(flight, ids), stays)
    behind = left_behind(marked)
    return update(_mark_staying(marked, behind, True), behind, seat="", locked=False, boarded=False)


def exchange_travellers(flight: Flight, boarding: Collection[str], giving_way: Iterable[str]) -> Flight:
    """Mark some as having to fly, and leave others behind in their place."""
    return update(
        set_staying(set_staying(flight, giving_way, True), boarding, False), boarding, must_fly=True
    )


def _mark_staying(flight: Flight, ids: Collection[str], stays: bool) -> Flight:
    return replace(
        flight, passengers=tuple(p.staying(stays) if p.id in ids else p for p in flight.passengers)
    )


def left_behind(flight: Flight) -> set[str]:
    """Those marked to stay behind, with their extra seats and any children left without an adult."""
    ids = {p.id for p in flight.passengers if p.stays_behind}
    for key in {flight.by_id[id].party_key for id in ids}:
        members = flight.parties[key]
        adults = {p.id for p in members if p.is_adult}
        ids |= {p.id for p in members if (adults and adults <= ids) or p.owner in ids}
    return ids


def block_seats(flight: Flight, seats: Collection[str], reason: str) -> Flight:
    """Block seats. Whoever sat there joins the unseated."""
    evicted = with_dependants(flight, (p.id for p in flight.passengers if p.seat in seats))
    return replace(
        update(flight, evicted, seat="", locked=False),
        blocks={**flight.blocks, **dict.fromkeys(seats, reason)},
    )


def unblock_seats(flight: Flight, seats: Collection[str]) -> Flight:
    """Lift the agent's blocks. The layout's own stay."""
    return replace(flight, blocks={seat: why for seat, why in flight.blocks.items() if seat not in seats})


def add_passenger(flight: Flight, passenger: Passenger) -> Flight:
    """Add one at the end, under a fresh id if they have none."""
    added = replace(passenger, id=passenger.id or next(fresh_ids(flight.ids_used)))
    flight = _with_seats_needed(replace(flight, passengers=(*flight.passengers, added)), added)
    return set_cared_for(flight, added.id, added.cares_for)


def set_cared_for(flight: Flight, carer: str, cared: str) -> Flight:
    """Have a passenger sit beside another, which joins their parties; or beside nobody in particular."""
    if not cared:
        return update(flight, {carer}, cares_for="")
    return replace(flight, passengers=link_carer(flight.passengers, carer, cared))


def _with_sound_links(flight: Flight) -> Flight:
    return replace(flight, passengers=without_broken_links(flight.passengers))


def _with_seats_needed(flight: Flight, edited: Passenger) -> Flight:
    """An extra seat joins its owner's party, and a new stretcher patient gets the stretcher's seats."""
    if edited.is_extra_seat:
        party = flight.by_id[edited.owner].party or new_party_name(flight)
        return update(flight, {edited.id, edited.owner}, party=party)
    if edited in patients_without_stretcher(flight.passengers):
        return replace(flight, passengers=with_stretcher(flight.passengers, edited))
    return flight


def edit_passenger(flight: Flight, edited: Passenger) -> Flight:
    """Replace the passenger of this id. Their infant and extra seat follow them to another party.

    A new link to someone cared for joins the two parties, and an old one ends when either leaves the party.
    """
    old = flight.by_id[edited.id]
    followers = {p.id for p in flight.parties[old.party_key] if owner_of(flight, p) == old.id}
    if followers and not edited.party:
        edited = replace(edited, party=new_party_name(flight))
    edited = _without_what_no_longer_holds(old, edited)
    flight = update(flight, followers, party=edited.party)
    if not edited.needs_seat:
        flight = update(flight, followers, owner="", seat="", locked=False)
    passengers = tuple(edited if p.id == old.id else p for p in flight.passengers)
    flight = _with_seats_needed(replace(flight, passengers=passengers), edited)
    if edited.cares_for != old.cares_for:
        flight = set_cared_for(flight, edited.id, edited.cares_for)
    return _with_sound_links(flight)


def _without_what_no_longer_holds(old: Passenger, edited: Passenger) -> Passenger:
    """Another party, or a change between a lap and a seat, ends belonging to someone, and may end the seat."""
    other_party, other_kind = edited.party != old.party, edited.needs_seat != old.needs_seat
    if edited.owner == old.owner and (other_party or other_kind):
        edited = replace(edited, owner="")
    if other_kind or (other_party and not edited.needs_seat):
        edited = replace(edited, seat="", locked=False, origin=None, issued="", paid=False)
    return edited


def remove_passengers(flight: Flight, ids: Collection[str]) -> Flight:
    """Remove passengers with their extra seats. An infant goes too, unless another adult is left to hold it."""
    kept = []
    for passenger in flight.passengers:
        if passenger.id in ids:
            continue
        if owner_of(flight, passenger) in ids:
            adults = [p for p in flight.parties[passenger.party_key] if p.is_adult and p.id not in ids]
            if passenger.owner in ids or not adults:
                continue
            passenger = replace(passenger, seat="", locked=False)
        kept.append(replace(passenger, owner="") if passenger.owner in ids else passenger)
    after = replace(flight, passengers=without_broken_links(kept))
    return with_passes_kept(flight, after, (id for id in flight.by_id if id not in after.by_id))


def new_party_name(flight: Flight) -> str:
    """One that the flight does not use."""
    return next(fresh_ids((p.party for p in flight.everyone), "N"))


def join_parties(flight: Flight, ids: Iterable[str]) -> Flight:
    """Make one party of all the parties that these passengers belong to."""
    keys = {flight.by_id[id].party_key for id in ids}
    members = [p for p in flight.passengers if p.party_key in keys]
    name = next((p.party for p in members if p.party), "") or new_party_name(flight)
    return update(flight, {p.id for p in members}, party=name)


def split_party(flight: Flight, ids: Iterable[str]) -> Flight:
    """Take these passengers out of their party, as a party of their own. A carer's link across the split ends."""
    return _with_sound_links(update(flight, with_dependants(flight, ids), party=new_party_name(flight)))


def without_new_breaches(before: Flight, after: Flight, movable: Collection[str]) -> tuple[Flight, list[str]]:
    """Unseat those of `movable`, unless pinned before, whose seat an edit has made unsafe; and say why."""
    reasons, evicted = [], set[str]()
    for breach in new_breaches(before, after):
        culprits = {
            id
            for id in breach.passengers
            if id in movable and not (id in before.by_id and after.by_id[id].is_pinned)
        }
        if culprits:
            reasons.append(breach.message)
            evicted |= culprits
    evicted |= {id for id in with_dependants(after, evicted) if not after.by_id[id].is_pinned}
    return update(after, evicted, seat="", locked=False), reasons


def add_list(flight: Flight, newcomers: Sequence[Passenger]) -> tuple[Flight, list[str]]:
    """Add another list's passengers under fresh ids. They keep only seats that are free and safe; says why not."""
    ids = dict(zip((p.id for p in newcomers), fresh_ids(flight.ids_used), strict=False))
    # Made-up party names such as G001 would otherwise merge strangers from the two lists.
    clashes = dict.fromkeys(
        p.party for p in newcomers if p.party in flight.parties and re.fullmatch(r"G\d+", p.party)
    )
    parties = dict(
        zip(clashes, fresh_ids([*flight.parties, *(p.party for p in newcomers)], "G"), strict=False)
    )
    added = (
        replace(p.renumbered(ids), party=parties.get(p.party, p.party)).as_issued(len(flight.earlier_layouts))
        for p in newcomers
    )
    return without_new_breaches(
        flight, replace(flight, passengers=(*flight.passengers, *added)), set(ids.values())
    )
