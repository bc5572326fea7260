"""The safety rules. The solver, the drag preview and the exceptions list all ask here."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from seatdesk.domain.cohesion import pieces
from seatdesk.domain.extra_seats import extra_seats_of, is_stretcher
from seatdesk.domain.flight import Flight
from seatdesk.domain.layout import Layout, Seat
from seatdesk.domain.passengers import CHILD, INFANT, MEDICAL_CODES, Passenger
from seatdesk.domain.policy import Policy
from seatdesk.domain.words import listed

_BARS = {
    "exit": "is an exit seat",
    "no_infant": "takes no infant",
    "no_child": "takes no child",
    "no_medical": "takes no medical case",
}


@dataclass(frozen=True)
class Breach:
    rule: str  # no_seat, twice, blocked, exit, no_infant, no_child, lap, masks or extra_seat
    message: str
    passengers: tuple[str, ...]
    seats: tuple[str, ...]


def exit_bar(passenger: Passenger, policy: Policy) -> str:
    """Why the passenger may not sit at an exit, to follow their name; empty if they may."""
    if passenger.type == INFANT:
        return "is an infant"
    if passenger.type == CHILD:
        return "is a child"
    if passenger.age is not None and passenger.age < policy.exit_age:
        return f"is under {policy.exit_age}"
    codes = [code for code in passenger.ssr if code in policy.exit_barred_codes]
    if codes:
        return f"has the code {codes[0]}"
    return f"is kept from exits ({passenger.no_exit})" if passenger.no_exit else ""


def barred_flags(passenger: Passenger, policy: Policy) -> tuple[str, ...]:
    """The seat flags that rule a seat out for this passenger."""
    medical = () if MEDICAL_CODES.isdisjoint(passenger.ssr) else ("no_medical",)
    if passenger.type == INFANT:
        return ("exit", "no_infant", "no_child", *medical)
    if passenger.type == CHILD:
        return ("exit", "no_child", *medical)
    return ("exit", *medical) if exit_bar(passenger, policy) else medical


def mask_block(seat: Seat) -> tuple[str, int, int]:
    """Equal for seats that share one spare oxygen mask, and so take one infant between them."""
    return seat.deck, seat.row, seat.block


def seat_breaches(flight: Flight, passenger: Passenger, seat: Seat) -> Iterator[Breach]:
    """The rules that this passenger would break in this seat, whoever sits around it."""
    who, where = (passenger.id,), (seat.name,)
    if seat.name in flight.blocked:
        reason = flight.blocks.get(seat.name)
        yield Breach("blocked", f"{seat.name} is blocked" + (f" ({reason})" if reason else ""), who, where)
    if not seat.flags:
        return
    for flag in barred_flags(passenger, flight.policy):
        if flag in seat.flags:
            why = "is one" if flag == "no_medical" else exit_bar(passenger, flight.policy)
            yield Breach(flag, f"{seat.name} {_BARS[flag]} and {passenger.label} {why}", who, where)


def stretcher_is_whole(layout: Layout, seats: Sequence[int]) -> bool:
    """A stretcher's seats are one linked piece, and it cannot lie across an aisle."""
    return len(pieces(seats, layout.linked_in_block)) <= 1


def _extra_seat_breaches(flight: Flight, owner: Passenger) -> Iterator[Breach]:
    extras = extra_seats_of(owner, flight.parties[owner.party_key])
    placed = [(extra, seat) for extra in extras if (seat := flight.seat_of(extra))]
    home = flight.seat_of(owner)
    if home and is_stretcher(owner, extras):
        if not stretcher_is_whole(flight.layout, [home.index, *(seat.index for _, seat in placed)]):
            message = (
                f"The stretcher of {owner.label} must lie on seats in one piece, on one side of the aisle"
            )
            yield _breach("extra_seat", message, [*extras, owner])
        return
    for extra, seat in placed:
        if home is None or not home.touches(seat):
            message = f"The extra seat {seat.name} must be right beside {owner.label}"
            yield _breach("extra_seat", message, [extra, owner])


def breaches(flight: Flight) -> list[Breach]:
    """Every rule that the seating breaks."""
    found: list[Breach] = []
    holders: dict[str, list[Passenger]] = defaultdict(list)
    infants: dict[tuple[str, int, int], list[Passenger]] = defaultdict(list)
    for passenger in flight.passengers:
        seat = flight.seat_of(passenger)
        if seat is None:
            if passenger.seat:
                message = f"{passenger.label} has seat {passenger.seat}, which this aircraft lacks"
                found.append(_breach("no_seat", message, [passenger]))
            continue
        found += seat_breaches(flight, passenger, seat)
        (holders[seat.name] if passenger.needs_seat else infants[mask_block(seat)]).append(passenger)
    for owner in dict.fromkeys(
        p.owner for p in flight.passengers if p.is_extra_seat and p.owner in flight.by_id
    ):
        found += _extra_seat_breaches(flight, flight.by_id[owner])
    for name, there in holders.items():
        if len(there) > 1:
            found.append(_breach("twice", f"{name} is given to {listed(p.label for p in there)}", there))
    for there in infants.values():
        for infant in there:
            if not any(p.is_adult and p.party_key == infant.party_key for p in holders.get(infant.seat, ())):
                message = f"The infant {infant.label} in {infant.seat} is not with an adult of the party"
                found.append(_breach("lap", message, [infant]))
        if len(there) > 1:
            message = (
                f"One block has a spare oxygen mask for one infant, not for {listed(p.label for p in there)}"
            )
            found.append(_breach("masks", message, there))
    return found


def _breach(rule: str, message: str, passengers: list[Passenger]) -> Breach:
    seats = dict.fromkeys(p.seat for p in passengers if p.seat)
    return Breach(rule, message, tuple(p.id for p in passengers), tuple(seats))
