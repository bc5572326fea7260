"""Ticking passengers on board, closing the flight, and taking someone who comes late."""

from collections.abc import Collection, Iterable
from dataclasses import replace

from seatdesk.domain.editing.edits import owner_of, update, with_dependants
from seatdesk.domain.editing.issuing import with_passes_kept
from seatdesk.domain.editing.moves import Mover, Preview
from seatdesk.domain.editing.stations import with_route
from seatdesk.domain.errors import InputError
from seatdesk.domain.flight import BOARDING_OPEN, CLOSED, Flight, Seating
from seatdesk.domain.passengers import Passenger, Status
from seatdesk.domain.review.on_board import aboard, gate_state, missing
from seatdesk.domain.seating.wishes import home_cabin
from seatdesk.translation import gettext


def start_boarding(flight: Flight) -> Flight:
    """A flight that is closed stays closed."""
    return replace(flight, gate=gate_state(flight) or BOARDING_OPEN)


def can_board(flight: Flight, passenger: Passenger) -> bool:
    """Whether they have a seat, even if it is one that Seatdesk has not been told."""
    return bool(passenger.seat) or flight.has_unknown_seat(passenger)


def set_boarded(flight: Flight, ids: Iterable[str], boarded: bool) -> Flight:
    """Tick those who have a seat, or take ticks back, with their infants and extra seats."""
    chosen = {id for id in with_dependants(flight, ids) if not boarded or can_board(flight, flight.by_id[id])}
    return update(start_boarding(flight), chosen, boarded=boarded)


def with_seated_aboard(flight: Flight) -> Flight:
    """Where nobody is there to tick them, those who were given a seat at closing count as flying."""
    return update(flight, {p.id for p in flight.passengers if p.seat}, boarded=True)


def close_flight(flight: Flight) -> Flight:
    """The missing become no-shows, and their seats are free. Nobody is given one."""
    on_board = aboard(flight)
    # Through passengers are on board without a tick, so they do not show that boarding was recorded.
    if not on_board or (missing(flight) and not gate_state(flight)):
        raise InputError(gettext("nobody is marked as boarded, so closing would make everyone a no-show"))
    gone = {p.id for p in missing(flight)}
    gone |= {p.id for p in flight.passengers if p.id not in on_board and owner_of(flight, p) in gone}

    def closed(passenger: Passenger) -> Passenger:
        if passenger.id in gone:
            return replace(passenger, status=Status.NO_SHOW, previous_seat=passenger.seat)
        if owner_of(flight, passenger) in gone:  # an infant who came with another adult
            return replace(passenger, seat="", owner="", locked=False)
        return replace(passenger, boarded=passenger.id in on_board)

    after = with_route(replace(flight, passengers=tuple(map(closed, flight.passengers)), gate=CLOSED))
    return with_passes_kept(flight, after, sorted(gone))  # so that load control sees the change


def take_late(flight: Flight, id: str) -> Flight | None:
    """With a no-show on board: in their own seat if they can have it, or else the best free one; None if none is."""
    late = _with_their_dependants(flight.no_shows, id)
    ids = {p.id for p in late}
    back = replace(
        start_boarding(flight),
        passengers=(*flight.passengers, *(_expected_again(p, late) for p in late)),
        elsewhere=tuple(p for p in flight.elsewhere if p.id not in ids),
    )
    mover = Mover(back)
    seats = _own_seats(mover, {p.id: p.previous_seat for p in late}) or _other_seats(mover, ids)
    return update(back.with_seats(seats), ids, boarded=True) if seats else None


def _with_their_dependants(no_shows: list[Passenger], id: str) -> list[Passenger]:
    def head(passenger: Passenger) -> str:
        if passenger.needs_seat or not passenger.previous_seat:
            return passenger.owner or passenger.id
        laps = (p.id for p in no_shows if p.needs_seat and p.previous_seat == passenger.previous_seat)
        return next(laps, passenger.id)

    chosen = next(head(p) for p in no_shows if p.id == id)
    return [p for p in no_shows if chosen in (p.id, head(p))]


def _expected_again(passenger: Passenger, late: list[Passenger]) -> Passenger:
    """An infant names its adult, since no seat now shows whose lap it is on."""
    adult = "" if passenger.needs_seat else next((p.id for p in late if p.is_adult), "")
    return replace(passenger, status=Status.CONFIRMED, previous_seat="", owner=adult or passenger.owner)


def _own_seats(mover: Mover, seats: Seating) -> Seating:
    flight = mover.flight
    for id, name in seats.items():
        seat = flight.layout.by_name.get(name)
        # On another aircraft the same number may be in another cabin.
        if seat is None or (flight.swapped and seat.cabin != home_cabin(flight, flight.by_id[id])):
            return {}
    return seats if _moves_nobody_else(mover.placing(seats)) else {}


def _other_seats(mover: Mover, ids: Collection[str]) -> Seating:
    """Of equals, one that no other no-show may yet come for."""
    flight = mover.flight
    free = (seat.name for seat in flight.usable if seat.name not in flight.occupants)
    moves = filter(_moves_nobody_else, (mover.drop(ids, min(ids), name, swap=False) for name in free))
    theirs = {p.previous_seat for p in flight.no_shows}
    best = min(
        moves, key=lambda m: (m.rank[:-1], not theirs.isdisjoint(m.seats.values()), m.rank), default=None
    )
    return best.seats if best else {}


def _moves_nobody_else(move: Preview) -> bool:
    return not (move.refusal or move.displaced)
