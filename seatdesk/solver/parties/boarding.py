"""Who flies, and in which cabin. Counting and the order of precedence decide that before anyone gets a seat."""

from collections import Counter
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from seatdesk.domain.flight import Flight
from seatdesk.domain.layout import CABINS
from seatdesk.domain.passengers import Passenger
from seatdesk.domain.seating.cohesion import escorts_needed
from seatdesk.domain.seating.precedence import lots, precedences
from seatdesk.domain.seating.wishes import home_cabin
from seatdesk.solver.ledger import Ledger
from seatdesk.solver.parties.cabins import Cabins
from seatdesk.solver.parties.claims import People, fullest

ANY_CABIN = ""


class Boarding(NamedTuple):
    """Anyone who waits for a seat and is not named here is left off."""

    cabins: Mapping[str, str]  # by id
    is_best: bool = False  # counting shows that no other follows the priorities better


def open_boarding(waiting: Sequence[Passenger]) -> Boarding:
    """Everyone may fly, in any cabin."""
    return Boarding({p.id: ANY_CABIN for p in waiting})


def decide_boarding(flight: Flight, waiting: People, shifting: Sequence[Passenger] = ()) -> Boarding:
    """`flight` has seats only for those who stay put, and for the `shifting`, who may take others in their cabins."""
    flying = _who_flies(flight, waiting, _room(flight, waiting, shifting).total())
    cabins = Cabins(flight, _room(flight, flying, shifting))
    cabins.take_in([p for p in flying if p.needs_seat and not p.standby])
    cabins.take_in([p for p in flying if p.needs_seat and p.standby])
    return Boarding({p.id: cabins.of.get(p.id, ANY_CABIN) for p in flying}, cabins.is_plain)


def _room(flight: Flight, people: People, shifting: Sequence[Passenger]) -> Counter[str]:
    """How many of these people each cabin could take at most, by the resources that they all use.

    Where two cabins share a resource, each has what its own passengers need of it, the better one first.
    """
    kept = Counter(seat.cabin for p in shifting if p.needs_seat and (seat := flight.seat_of(p)))
    wanted = kept + Counter(home_cabin(flight, p) for p in people if p.needs_seat and not p.standby)
    flight, people = flight.with_seats({p.id: "" for p in shifting}), [*people, *shifting]
    ledger, room = Ledger(flight), Counter[str]()
    common = ledger.common_to(p for p in people if p.needs_seat and not p.is_extra_seat)
    loads = {
        seat: ledger.load([common], [seat.index])
        for seat in flight.usable
        if seat.index not in flight.sitters
    }
    in_order = sorted(loads, key=lambda seat: (CABINS.index(seat.cabin), len(loads[seat])))
    for only_as_wanted, seats in ((True, in_order), (False, in_order[::-1])):
        for seat in seats:
            is_wanted = room[seat.cabin] < wanted[seat.cabin] or not only_as_wanted
            if is_wanted and seat in loads and ledger.fits(loads[seat]):
                ledger.take(loads.pop(seat))
                room[seat.cabin] += 1
    # An extra seat holds nobody, so it can be one that a cap keeps empty.
    return (
        room
        + Counter([seat.cabin for seat in reversed(loads)][: sum(p.is_extra_seat for p in people)])
        - kept
    )


def _seats(people: Sequence[Passenger]) -> int:
    return sum(p.needs_seat for p in people)


def _who_flies(flight: Flight, waiting: People, seats: int) -> People:
    """Each tier takes as many seats as whole lots can fill, before the next has any."""
    if _seats(waiting) <= seats:
        return waiting
    of, flying = precedences(flight), set[str]()
    # Among equals, the lower cabin loses first, and then whoever is later in the list.
    left = sorted(lots(flight, waiting), key=lambda lot: CABINS.index(home_cabin(flight, lot[0])))

    def is_aboard(passenger: Passenger) -> bool:
        return bool(passenger.seat) or passenger.id in flying

    def is_wanted_aboard(lot: People) -> bool:
        """Whether the rest of a confirmed party is, or someone who has no other escort."""
        party = flight.parties[lot[0].party_key]
        if of[lot[0].id].confirmed:
            return any(p.is_confirmed and p.seat for p in party)
        needs = (escorts for p, escorts in escorts_needed(flight, party) if is_aboard(p))
        return any(not any(map(is_aboard, escorts)) for escorts in needs)

    def may_stand_by(lot: People) -> bool:
        return all(is_aboard(p) for p in flight.parties[lot[0].party_key] if p.is_confirmed and p.needs_seat)

    for is_in_tier in (
        lambda lot: of[lot[0].id].confirmed and of[lot[0].id].must_fly,
        lambda lot: of[lot[0].id].confirmed and is_wanted_aboard(lot),
        lambda lot: of[lot[0].id].confirmed,
        lambda lot: may_stand_by(lot) and is_wanted_aboard(lot),
        lambda lot: may_stand_by(lot) and of[lot[0].id].must_fly,
        may_stand_by,
    ):
        tier = [lot for lot in left if lot[0].id not in flying and is_in_tier(lot)]
        taken = fullest([(of[lot[0].id], {0: [], _seats(lot): lot}) for lot in tier], seats)
        flying.update(p.id for p in taken)
        seats -= _seats(taken)
    return [p for p in waiting if p.id in flying]
