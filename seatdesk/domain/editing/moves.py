"""Moving people by hand: where everyone would land, whether it is allowed, and what it would cost."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property, partial
from itertools import islice, product

from seatdesk.domain.costs.pricer import Cost, Pricer, Rank
from seatdesk.domain.editing.edits import owner_of, with_dependants
from seatdesk.domain.flight import Flight, Seating
from seatdesk.domain.layout import Seat
from seatdesk.domain.passengers import Passenger
from seatdesk.domain.review.trade_offs import TradeOff, trade_off
from seatdesk.domain.rules.breaches import MoveCheck, seat_breaches
from seatdesk.domain.seating.cohesion import grown, pieces
from seatdesk.domain.seating.company import company_layout
from seatdesk.domain.seating.exits import is_in_doubt
from seatdesk.translation import gettext, ngettext

_PIVOTS_TRIED = 6  # members who may land on the target in place of the one who is dragged
_COPIES_TRIED = 2


@dataclass(frozen=True)
class Preview:
    """A move that has not been made: where everyone would land, and its refusal or its cost."""

    seats: Seating = field(default_factory=dict)  # the new seat of everyone affected
    displaced: tuple[str, ...] = ()  # ids of those who have to give way
    refusal: str = ""
    cost: float = 0.0  # the change in the total
    rank: Rank = ()  # the change, by priority
    pricer: Pricer | None = field(default=None, compare=False, repr=False)  # of the flight before the move

    @cached_property
    def trade_off(self) -> TradeOff:
        """The cost in words, worked out only for a move that is shown."""
        return trade_off(self.pricer, self.seats) if self.pricer else TradeOff()

    @property
    def harmless(self) -> bool:
        """Allowed, and no worse in anything above the last priority."""
        return not self.refusal and all(points <= 0 for points in self.rank[:-1])

    @property
    def improves(self) -> bool:
        return not self.refusal and self.rank < (0.0,) * len(self.rank)


class Mover:
    """Previews moves on one flight. It looks only at the parties involved, to keep up with the mouse."""

    def __init__(self, flight: Flight, pricer: Pricer | None = None) -> None:
        self.flight, self.pricer = flight, pricer or Pricer(flight)
        self._cabin_cost = self.pricer.cabin(flight.sitters)

    def drop(self, ids: Collection[str], anchor: str, target: str, swap: bool = True) -> Preview:
        """Move these passengers so that `anchor` lands on or near `target`. An empty target unseats them.

        Those in the way take the seats left free, or without `swap` are unseated.
        """
        flight = self.flight
        carried = with_dependants(flight, ids)
        movers = [p for p in flight.passengers if p.id in carried and p.needs_seat]
        if not target:
            return self.placing(dict.fromkeys(carried, ""))
        if not movers:
            return self._preview(dict.fromkeys(carried, target), ())
        held = flight.by_id[anchor]
        lead = anchor if held.needs_seat else owner_of(flight, held)
        leader = next((p for p in movers if p.id == lead), movers[0])
        first = None
        for seats in self._landings(movers, leader, flight.layout.by_name[target]):
            preview = self.placing({p.id: seat.name for p, seat in zip(movers, seats, strict=True)}, swap)
            if not preview.refusal:
                return preview
            first = first or preview
        no_room = ngettext(
            "There is no room for {count} together at {seat}",
            "There is no room for {count} together at {seat}",
            len(movers),
        )
        return first or Preview(refusal=no_room.format(count=len(movers), seat=target))

    def placing(self, wanted: Seating, swap: bool = True) -> Preview:
        """Put these passengers in exactly these seats."""
        flight = self.flight
        seats = {**wanted, **self._giving_way(wanted, swap)}
        evicted = [id for id in seats if id not in wanted and not seats[id]]
        for id in with_dependants(flight, seats).difference(wanted):
            passenger = flight.by_id[id]
            if not passenger.needs_seat:
                seats[id] = seats.get(owner_of(flight, passenger), passenger.seat)
        for id in with_dependants(flight, evicted):
            seats[id] = ""
        carried = with_dependants(flight, wanted)
        return self._preview(seats, tuple(id for id in seats if id not in carried))

    def apply(self, preview: Preview) -> Flight:
        moved = self.flight.with_seats(preview.seats)
        boarding = (p.staying(False) if p.stays_behind and p.seat else p for p in moved.passengers)
        return replace(moved, passengers=tuple(boarding))

    def _giving_way(self, wanted: Seating, swap: bool) -> dict[str, str]:
        """New seats for those who are in the wanted ones: the seats left free, legal ones first, or none."""
        flight, taken = self.flight, set(wanted.values())
        left = {flight.seating[id] for id in wanted if flight.by_id[id].needs_seat} - taken - {""}
        vacated = [flight.layout.by_name[name] for name in sorted(left, key=self._order)] if swap else []
        seats = {}
        for passenger in map(flight.occupants.get, sorted(taken, key=self._order)):
            if passenger and passenger.id not in wanted:
                seat = min(vacated, key=partial(self._unsuitability, passenger), default=None)
                vacated = [other for other in vacated if other is not seat]
                seats[passenger.id] = seat.name if seat else ""
        return seats

    def _unsuitability(self, passenger: Passenger, seat: Seat) -> tuple[bool, bool]:
        is_barred = any(seat_breaches(self.flight, passenger, seat))
        return is_barred, "exit" in seat.flags and is_in_doubt(self.flight, passenger)

    def _order(self, name: str) -> int:
        return self.flight.layout.by_name[name].index if name else -1

    @cached_property
    def _open(self) -> frozenset[int]:
        flight = self.flight
        return frozenset(
            s.index for s in flight.usable if not ((p := flight.occupants.get(s.name)) and p.locked)
        )

    def _landings(self, movers: list[Passenger], leader: Passenger, target: Seat) -> Iterator[Sequence[Seat]]:
        """Their own shape at the target, or nudged or mirrored to fit; failing that, a new shape."""
        if len(movers) == 1:
            yield [target]
            return
        old = [seat for p in movers if (seat := self.flight.seat_of(p))]
        if len(old) == len(movers) and len({seat.deck for seat in old}) == 1:
            copies = list(islice(self._copies(old, old[movers.index(leader)], target), _COPIES_TRIED))
            if copies:
                yield from copies
                return
        empty = self._open.difference(self.flight.sitters).union(seat.index for seat in old)
        for free, direction in ((empty, -1), (self._open, -1), (self._open, 1)):
            if rest := grown(company_layout(self.flight), free, [target.index], len(movers) - 1, direction):
                yield self._shared_out(movers, [target.index, *rest])

    def _copies(self, old: list[Seat], lead: Seat, target: Seat) -> Iterator[list[Seat]]:
        """The old seats shifted so that the lead or one near it lands on the target, and then their mirror image."""
        grid = self.flight.layout.grid
        nearest = sorted(old, key=lambda seat: (abs(seat.row - lead.row), abs(seat.cell - lead.cell)))
        for side, pivot in product((1, -1), nearest[:_PIVOTS_TRIED]):
            places = (
                (
                    target.compartment,
                    target.row + s.row - pivot.row,
                    target.cell + side * (s.cell - pivot.cell),
                )
                for s in old
            )
            seats = [seat for place in places if (seat := grid.get(place)) and seat.index in self._open]
            if len(seats) == len(old):
                yield seats

    def _shared_out(self, movers: list[Passenger], shape: list[int]) -> list[Seat]:
        """An adult for each run first, so that children sit beside one; an extra seat next to its owner."""
        layout = company_layout(self.flight)
        runs = sorted(map(sorted, pieces(shape, layout.touching)), key=lambda run: (-len(run), run))
        run_of = {seat: number for number, run in enumerate(runs) for seat in run}
        owners = {p.owner for p in movers}
        people = sorted(
            (p for p in movers if not p.owner), key=lambda p: (p.id not in owners, not p.is_adult)
        )
        seat_of: dict[str, int] = {}
        for passenger in people:
            escorted = {run_of[seat_of[p.id]] for p in movers if p.is_adult and p.id in seat_of}
            spaces = [seat for seat in run_of if seat not in seat_of.values()]
            spaces.sort(key=lambda seat: (run_of[seat] in escorted) == passenger.is_adult)
            ids = [passenger.id, *(p.id for p in movers if p.owner == passenger.id)]
            seat_of.update(zip(ids, spaces, strict=False))
        return [layout.seats[seat_of[p.id]] for p in movers]

    @cached_property
    def _check(self) -> MoveCheck:
        return MoveCheck(self.flight)

    def _refusal(self, changed: Seating) -> str:
        """Why these passengers may not take these seats, if they may not."""
        for passenger in (self.flight.by_id[id] for id in changed):
            if passenger.locked and passenger.seat:
                return gettext("{name} is locked in {seat}").format(name=passenger.label, seat=passenger.seat)
        return next((breach.refusal for breach in self._check.breaches(changed)), "")

    def _on_board_in_the_way(self, seats: Seating, displaced: Collection[str]) -> str:
        """Those on board may change places with each other, but give way to nobody at the gate."""
        ticked = [p for p in map(self.flight.by_id.__getitem__, seats) if p.boarded]
        if not ticked or any(p.id not in displaced for p in ticked):
            return ""
        return gettext("{name} is on board in {seat}").format(name=ticked[0].label, seat=ticked[0].seat)

    def _preview(self, seats: Seating, displaced: tuple[str, ...]) -> Preview:
        flight, layout = self.flight, self.flight.layout
        changed = {id: name for id, name in seats.items() if flight.seating[id] != name}
        keys = sorted({flight.by_id[id].party_key for id in changed})
        if refusal := self._refusal(changed) or self._on_board_in_the_way(seats, displaced):
            return Preview(seats, displaced, refusal)
        after = {p.id: changed.get(p.id, p.seat) for key in keys for p in flight.parties[key]}
        sitters = {seat: p for seat, p in flight.sitters.items() if p.id not in changed}
        arriving = ((flight.by_id[id], name) for id, name in changed.items() if name)
        sitters |= {layout.by_name[name].index: p for p, name in arriving if p.needs_seat}
        old_cost = self._cost(keys, flight.seating, self._cabin_cost)
        new_cost = self._cost(keys, after, self.pricer.cabin(sitters))
        rank = tuple(round(new - old, 2) for new, old in zip(new_cost.rank, old_cost.rank, strict=True))
        return Preview(seats, displaced, "", new_cost.total - old_cost.total, rank, self.pricer)

    def _cost(self, keys: Sequence[str], seating: Seating, cabin: Mapping[str, float]) -> Cost:
        return self.pricer.cost([*(self.pricer.party(key, seating) for key in keys), cabin])
