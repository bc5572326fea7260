"""Who is on board, and who is still missing."""

from seatdesk.domain.editing.edits import owner_of
from seatdesk.domain.flight import BOARDING_OPEN, CLOSED, Flight, once_a_flight
from seatdesk.domain.passengers import Passenger
from seatdesk.domain.review.left_off import seats_ran_out


def gate_state(flight: Flight) -> str:
    """One of GATE_STATES, or empty before boarding. A list has only its ticks and no-shows to tell by."""
    if flight.gate or not any(p.boarded and not p.through for p in flight.passengers):
        return flight.gate
    return CLOSED if flight.no_shows else BOARDING_OPEN


@once_a_flight
def aboard(flight: Flight) -> frozenset[str]:
    """The ids of those who are ticked, and of their infants and extra seats."""
    ticked = {p.id for p in flight.passengers if p.boarded}
    return frozenset(
        p.id
        for p in flight.passengers
        if owner_of(flight, p) in ticked or (p.boarded and not p.is_extra_seat)
    )


def people_aboard(flight: Flight) -> list[Passenger]:
    """Infants included. An extra seat is nobody."""
    return [p for p in flight.passengers if p.id in aboard(flight) and not p.is_extra_seat]


@once_a_flight
def missing(flight: Flight) -> list[Passenger]:
    """The people who are expected and not on board. Nobody is missing for whom there was no room."""
    had_room = not seats_ran_out(flight)
    expected = (p for p in flight.passengers if p.seat or (p.is_confirmed and had_room))
    return [p for p in expected if p.id not in aboard(flight) and not p.is_extra_seat]


def no_show_people(flight: Flight) -> list[Passenger]:
    """Without their extra seats."""
    return [p for p in flight.no_shows if not p.is_extra_seat]


def is_final(flight: Flight) -> bool:
    """Whether the flight is closed, and everyone who was given a seat since is on board too."""
    return gate_state(flight) == CLOSED and not missing(flight)


def counted(flight: Flight) -> list[Passenger]:
    """Those of whom the crew and load control are told: everyone, until it is known who flies."""
    final = is_final(flight)
    return [p for p in flight.passengers if not final or p.id in aboard(flight)]
