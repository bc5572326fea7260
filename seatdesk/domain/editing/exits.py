"""Settling the exit check: confirming an adult, keeping someone from exits, or exchanging them."""

from collections.abc import Collection

from seatdesk.domain.editing.edits import update
from seatdesk.domain.editing.moves import Mover, Preview
from seatdesk.domain.flight import Flight
from seatdesk.domain.layout import Seat
from seatdesk.domain.passengers import AGENTS_CHOICE, Passenger
from seatdesk.domain.review.exit_check import exit_check
from seatdesk.domain.review.measures import placed_members


def confirm_adults(flight: Flight, ids: Collection[str]) -> Flight:
    """The agent has seen that these are grown. A child stays a child."""
    adults = {id for id in ids if flight.by_id[id].is_adult}
    return update(flight, adults, doubt="", assumed_adult=False, original_row=())


def keep_from_exits(flight: Flight, id: str) -> Flight:
    """Bar a passenger from exit seats. They are not moved."""
    return update(flight, {id}, no_exit=flight.by_id[id].no_exit or AGENTS_CHOICE)


def best_exchange(mover: Mover, id: str) -> Preview | None:
    """The legal exchange of seats with known adults that gives up least, and of equals the nearest.

    Companions in the same row come along, where that is better than being parted.
    """
    flight = mover.flight
    here = flight.layout.by_name[flight.seating[id]]
    seats = [seat for other, seat in flight.placed if _may_be_asked(other) and "exit" not in seat.flags]
    seats.sort(key=lambda seat: (seat.deck != here.deck, abs(seat.row - here.row)))
    moves = [mover.placing({id: seat.name}) for seat in seats]
    if companions := _companions(flight, flight.by_id[id], here):
        moves += (mover.drop({id, *companions}, id, seat.name) for seat in seats)
    exchanges = [move for move in moves if _is_exchange(flight, move, id)]
    return min(exchanges, key=lambda move: (move.rank[:-1], len(move.seats), move.rank), default=None)


def _may_be_asked(passenger: Passenger) -> bool:
    return passenger.is_known_adult and not passenger.is_pinned and not passenger.paid


def _companions(flight: Flight, passenger: Passenger, here: Seat) -> list[str]:
    """The ids of the party's others in the same row, but for any who paid to be there."""
    others = placed_members(flight, (p for p in flight.parties[passenger.party_key] if p is not passenger))
    return [p.id for p, seat in others if (seat.deck, seat.row) == (here.deck, here.row) and not p.paid]


def _is_exchange(flight: Flight, move: Preview, id: str) -> bool:
    """Legal, with a known adult taking this passenger's seat and nobody new on the exit check."""
    if move.refusal or flight.seating[id] not in move.seats.values():
        return False
    leaves_exits = "exit" not in flight.layout.by_name[move.seats[id]].flags
    others_may = all(_may_be_asked(flight.by_id[other]) for other in move.displaced)
    return leaves_exits and others_may and not exit_check(flight, move.seats)
