"""Finding the rules that a seating breaks: those about one seat, and those that tie people together."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from dataclasses import dataclass

from seatdesk.domain.extra_seats import extra_seats_of, is_stretcher
from seatdesk.domain.flight import Flight
from seatdesk.domain.layout import Layout, Seat
from seatdesk.domain.passengers import Passenger, by_party
from seatdesk.domain.rules.seat_rules import SEAT_RULES
from seatdesk.domain.rules.zone_caps import over_caps, too_full
from seatdesk.domain.seating.cohesion import pieces
from seatdesk.domain.seating.comforts import comforts
from seatdesk.domain.words import listed


@dataclass(frozen=True)
class Breach:
    """One broken rule, with the ids and the seats involved."""

    rule: str  # the name of a SeatRule, or no_seat, blocked, extra_seat, twice, lap, masks or zone_cap
    message: str
    passengers: tuple[str, ...]
    seats: tuple[str, ...]
    zone: str = ""  # one that is over its cap
    excess: int = 0  # and by how many people

    def culprits(self, flight: Flight) -> list[str]:
        """Those who must give up their seats. Of several with a claim to one seat or mask, one may keep it."""
        if self.excess:
            return _easiest_to_move(flight, self.passengers, self.excess)
        ordered = sorted(self.passengers, key=lambda id: not flight.by_id[id].stays_put)
        return ordered[1:] if self.rule in ("twice", "masks") else ordered


def _easiest_to_move(flight: Flight, ids: Sequence[str], people: int) -> list[str]:
    """Whole parties of about so many people in all: ordinary and small ones in plain seats first, and
    none who stay put.
    """

    def reluctance(members: list[Passenger]) -> tuple[int, ...]:
        is_spared = any(p.assisted or p.privileged or flight.policy.is_hurried(p) for p in members)
        at_stake = sum(len(comforts(flight.layout.by_name[p.seat])) for p in members)
        return (
            any(p.stays_put for p in members),
            is_spared,
            len(flight.parties[members[0].party_key]),
            at_stake,
        )

    chosen: list[Passenger] = []
    for members in sorted(by_party(flight.by_id[id] for id in ids), key=reluctance):
        if len(chosen) < people:
            fixed_seats = {p.seat for p in members if p.stays_put}
            chosen += (p for p in members if p.seat not in fixed_seats)
    return [p.id for p in chosen]


def breaches(flight: Flight) -> list[Breach]:
    """Every rule that the seating breaks."""
    return [breach for check in _CHECKS for breach in check(flight)]


def seat_breaches(flight: Flight, passenger: Passenger, seat: Seat) -> Iterator[Breach]:
    """The rules that this passenger would break in this seat, whoever sits around it."""
    who, where = (passenger.id,), (seat.name,)
    if seat.name in flight.blocked:
        reason = flight.blocks.get(seat.name)
        yield Breach("blocked", f"{seat.name} is blocked" + (f" ({reason})" if reason else ""), who, where)
    for rule in SEAT_RULES:
        if rule.covers(flight.layout, seat) and (why := rule.bars(flight, passenger)):
            yield Breach(rule.name, f"{seat.name} {rule.refusal} and {passenger.label} {why}", who, where)


def mask_block(seat: Seat) -> tuple[str, int, int]:
    """Equal for seats that share one spare oxygen mask, and so take one infant between them."""
    return seat.deck, seat.row, seat.block


def stretcher_is_whole(layout: Layout, seats: Sequence[int]) -> bool:
    """A stretcher's seats are one linked piece, and it cannot lie across an aisle."""
    return len(pieces(seats, layout.linked_in_block)) <= 1


def _own_seats(flight: Flight) -> Iterator[Breach]:
    for passenger in flight.passengers:
        if seat := flight.seat_of(passenger):
            yield from seat_breaches(flight, passenger, seat)
        elif passenger.seat:
            message = f"{passenger.label} has seat {passenger.seat}, which this aircraft lacks"
            yield _breach("no_seat", message, [passenger])


def _extra_seats(flight: Flight) -> Iterator[Breach]:
    owners = dict.fromkeys(p.owner for p in flight.passengers if p.is_extra_seat)
    for owner in (flight.by_id[id] for id in owners if id in flight.by_id):
        extras, home = extra_seats_of(owner, flight.parties[owner.party_key]), flight.seat_of(owner)
        placed = [(extra, seat) for extra in extras if (seat := flight.seat_of(extra))]
        if home and is_stretcher(owner, extras):
            if not stretcher_is_whole(flight.layout, [home.index, *(seat.index for _, seat in placed)]):
                message = (
                    f"The stretcher of {owner.label} must lie on seats in one piece, on one side of the aisle"
                )
                yield _breach("extra_seat", message, [*extras, owner])
            continue
        for extra, seat in placed:
            if home is None or not home.touches(seat):
                message = f"The extra seat {seat.name} must be right beside {owner.label}"
                yield _breach("extra_seat", message, [extra, owner])


def _one_a_seat(flight: Flight) -> Iterator[Breach]:
    for there in _sharing((p, seat.name) for p, seat in flight.placed):
        yield _breach("twice", f"{there[0].seat} is given to {listed(p.label for p in there)}", there)


def _laps(flight: Flight) -> Iterator[Breach]:
    for infant, seat in _seated_infants(flight):
        if not any(p.is_adult and p.seat == seat.name for p in flight.parties[infant.party_key]):
            message = f"The infant {infant.label} in {seat.name} is not with an adult of the party"
            yield _breach("lap", message, [infant])


def _masks(flight: Flight) -> Iterator[Breach]:
    for there in _sharing((infant, mask_block(seat)) for infant, seat in _seated_infants(flight)):
        names = listed(p.label for p in there)
        yield _breach("masks", f"One block has a spare oxygen mask for one infant, not for {names}", there)


def _zone_caps(flight: Flight) -> Iterator[Breach]:
    for zone, excess in over_caps(flight, flight.seating).items():
        seated = ((p, flight.seat_of(p)) for p in flight.passengers if p.head)
        there = tuple(p.id for p, seat in seated if seat and flight.layout.balance_zone_of(seat) == zone)
        yield Breach("zone_cap", too_full(flight, zone, excess), there, (), zone, excess)


_CHECKS: tuple[Callable[[Flight], Iterator[Breach]], ...] = (
    _own_seats,
    _extra_seats,
    _one_a_seat,
    _laps,
    _masks,
    _zone_caps,
)


def _seated_infants(flight: Flight) -> Iterator[tuple[Passenger, Seat]]:
    return ((p, seat) for p in flight.passengers if not p.needs_seat and (seat := flight.seat_of(p)))


def _sharing(places: Iterable[tuple[Passenger, Hashable]]) -> list[list[Passenger]]:
    """The passengers of each place that has more than one."""
    by_place = defaultdict(list)
    for passenger, place in places:
        by_place[place].append(passenger)
    return [there for there in by_place.values() if len(there) > 1]


def _breach(rule: str, message: str, passengers: list[Passenger]) -> Breach:
    seats = dict.fromkeys(p.seat for p in passengers if p.seat)
    return Breach(rule, message, tuple(p.id for p in passengers), tuple(seats))
