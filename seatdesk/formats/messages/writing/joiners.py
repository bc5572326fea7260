"""The part of a flight that a PNL or an ADL from this station is about."""

from collections.abc import Iterable
from dataclasses import replace

from seatdesk.domain.flight import Flight
from seatdesk.domain.originals import Told
from seatdesk.domain.passengers import Pass


def joiners_only(flight: Flight) -> Flight:
    """With this station's bookings, passes and messages alone.

    A no-show is still booked, and is written with no seat, since another passenger may have it now.
    """
    if not (flight.itinerary.has_stops or flight.elsewhere):
        return flight
    booked = [p for p in (*flight.passengers, *flight.no_shows) if not p.through]
    others = {p.id for p in flight.everyone}.difference(p.id for p in booked)
    is_own = [original.is_of_this_departure(flight.itinerary) for original in flight.originals]
    destinations = {p.id: p.leaves_at for p in booked}

    def own(passes: Iterable[Pass]) -> tuple[Pass, ...]:
        kept = (
            held for held in passes if held.id not in others and held.joins_at in ("", flight.itinerary.here)
        )
        return tuple(
            replace(held, id=f"{held.id}-{held.leaves_at}") if is_rebooked(held) else held for held in kept
        )

    def is_rebooked(held: Pass) -> bool:
        """A CHG cannot change a destination, so the old booking is deleted and a new one added."""
        return held.leaves_at != "" != destinations.get(held.id, "") != held.leaves_at

    def told(state: Told) -> Told:
        return replace(state, passes=own(state.passes), messages=sum(is_own[: state.messages]))

    return replace(
        flight,
        passengers=tuple(booked),
        elsewhere=(),
        originals=tuple(each for each, kept in zip(flight.originals, is_own, strict=True) if kept),
        noted_passes=own(flight.noted_passes),
        noted_told=tuple(map(told, flight.noted_told)),
    )
