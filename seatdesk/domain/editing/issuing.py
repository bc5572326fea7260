"""Keeping track of the seats that passengers have been told."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import replace

from seatdesk.domain.flight import Flight
from seatdesk.domain.originals import PNL, PSM, SOM, Told
from seatdesk.domain.passengers import Pass, Passenger


def mark_issued(flight: Flight) -> Flight:
    """Take the present seats as the issued ones, so that the change list starts afresh."""
    aircraft = len(flight.earlier_layouts)

    def told(passenger: Passenger) -> Passenger:
        # A refund is judged against the seat that was paid for, so that one is not forgotten.
        if passenger.paid and (passenger.issued or passenger.origin):
            return passenger
        return replace(passenger, issued=passenger.seat, issued_on=aircraft if passenger.seat else 0)

    return replace(
        flight,
        passengers=tuple(map(told, flight.passengers)),
        noted_passes=tuple(Pass.of(p, p.seat, aircraft) for p in flight.passengers),
        noted_told=(_last_told(flight),),
    )


def _last_told(flight: Flight) -> Told:
    """Marking takes the last message written as sent. It tells the airline nothing itself."""
    last = flight.told[-1]
    if last.written:
        return last
    left = {id: held for id, held in flight.passes.items() if id not in flight.by_id}
    return replace(last, passes=tuple(({held.id: held for held in last.passes} | left).values()))


def has_name_list(flight: Flight) -> bool:
    """Whether the airline's system has had a PNL, so that it may take nothing from another."""
    own = (each for each in flight.originals if each.is_of_this_departure(flight.itinerary))
    return any(each.kind == PNL for each in own) or flight.told[0].written


def with_message_written(flight: Flight, kind: str) -> Flight:
    """Note that the airline may now have the present seats."""
    named = (*flight.passengers, *flight.no_shows)
    passes = tuple(Pass.of(p, p.seat, len(flight.earlier_layouts)) for p in named)
    state = Told(passes, True, tuple(p.entry for p in named if p.entry), len(flight.originals))
    if kind in (SOM, PSM) or (kind == PNL and has_name_list(flight)):
        return flight
    return replace(flight, noted_told=(*(each for each in flight.told if each != state), state))


def as_issued(flight: Flight) -> Flight:
    """The flight as its passes have it, on the aircraft that most of them are for."""
    passes = {id: held for id, held in flight.passes.items() if held.seat}
    counts = Counter(held.aircraft for held in passes.values())
    aircraft = counts.most_common(1)[0][0] if counts else max(0, len(flight.earlier_layouts) - 1)
    seats = {id: held.seat for id, held in passes.items() if held.aircraft == aircraft}
    passengers = (
        replace(p, seat=seats.get(p.id, ""), origin=None, locked=False, issued="", issued_on=0)
        for p in flight.passengers
    )
    return Flight(flight.aircraft[aircraft], tuple(passengers), flight.policy)


def with_passes_kept(before: Flight, after: Flight, ids: Iterable[str]) -> Flight:
    """The edited flight, in which these passengers still hold the passes that they held before, or none."""
    noted = {held.id: held for held in after.noted_passes}
    for id in ids:
        held = before.passes.get(id)
        if id in after.by_id:
            noted[id] = held or Pass.of(after.by_id[id], "", len(after.earlier_layouts))
        elif held and held.seat:
            noted[id] = held
        else:
            noted.pop(id, None)
    return replace(after, noted_passes=tuple(noted.values()))
