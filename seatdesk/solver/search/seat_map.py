"""A seating that the local search changes in place, with what it takes to guess and to judge a move."""

from collections.abc import Collection, Iterable, Iterator, Mapping
from operator import gt

import numpy as np

from seatdesk.domain.costs.pricer import Amounts, Rank
from seatdesk.domain.costs.priorities import BOARDING, Priority
from seatdesk.domain.costs.terms import PARTY_TERMS
from seatdesk.domain.flight import Seating, Sitters
from seatdesk.domain.passengers import Passenger
from seatdesk.domain.seating import occupancy
from seatdesk.domain.seating.cohesion import pieces
from seatdesk.solver.arrays import ILLEGAL, Floats, Indexes, Seats
from seatdesk.solver.instance import Instance
from seatdesk.solver.ledger import Ledger, Load
from seatdesk.solver.parties.units import Unit
from seatdesk.solver.solution import rank_of

Move = Mapping[int, int]  # those in each of these seats go to that one
LEAST_GAIN = 0.5  # points; less would be shown as none
_WORK_OF_A_TRIAL = 200  # for each seat of the aircraft, against one for each seat of a target
_STANDBY_SHARE = 0.9  # of their points in a guess, so that a tie with a confirmed passenger is tried
_NOBODY = -1
_MOST_HOPEFUL = 60  # targets looked at for one unit or run
_OF_PARTIES = frozenset(term.name for term in PARTY_TERMS)


class SeatMap:
    """Whoever is in a seat moves with any infant on their lap."""

    def __init__(self, instance: Instance, seating: Seating, spared: Collection[str]) -> None:
        """The `spared` keep their kind of seat, and their parties lose nothing but wishes and finer points."""
        self._spared = spared
        self._instance, self._pricer, self._layout = instance, instance.pricer, instance.layout
        flight, count = instance.flight.with_seats(seating), len(self._layout.seats)
        self.seating, self.sitters, self._ledger = dict(seating), dict(flight.sitters), Ledger(flight)
        self._infants = {p.seat: p for p in flight.passengers if p.seat and not p.needs_seat}
        self._people = {
            seat.index: (p, *filter(None, [self._infants.get(p.seat)])) for p, seat in flight.placed
        }
        self._amounts = {key: self._pricer.party(key, seating) for key in instance.units_of}
        self._cabin = self._pricer.cabin(self.sitters)
        self._numbers = {key: number for number, key in enumerate(instance.units_of)}
        self._sizes = np.array([len(self.of_party(key)) for key in instance.units_of] + [0])
        self.points: Floats = np.zeros((count, count))  # what those in each seat would pay in any other
        self._party_in = np.full(count, _NOBODY)
        self._is_fixed = ~instance.free_seats.is_free  # nobody can be displaced from there
        self._filling: Floats = np.zeros(count)
        self._places = self._pricer.seat_costs.tables.kept("place", lambda seat: seat.place)
        self.work = 0
        for unit in instance.units:
            self._enter(unit)

    def of(self, unit: Unit) -> Seats:
        """The members' seats; none unless all have one."""
        seats = self._indexes(unit.sitters)
        return seats if len(seats) == len(unit) else ()

    def of_party(self, key: str) -> Seats:
        return self._indexes(p for p in self._instance.flight.parties[key] if p.needs_seat)

    def points_of(self, key: str) -> float:
        """All that a party is charged."""
        return self._pricer.total(self._amounts[key])

    def trouble(self, key: str) -> float:
        """The points for how a party sits towards itself, if anything that it would notice is amiss."""
        cost = self._pricer.cost([{t: n for t, n in self._amounts[key].items() if t in _OF_PARTIES}])
        return (
            cost.total
            if "still_apart" in cost.amounts or any(cost.rank[BOARDING : Priority.FINER_POINTS])
            else 0
        )

    def weigh_empty_seats(self) -> None:
        """Work out what the cabin as a whole would gain by someone in each of them."""
        self._filling[:] = 0
        if now := self._unbalanced_points(self.sitters):
            for seat in self._instance.free_seats.open.difference(self.sitters):
                self._filling[seat] = self._unbalanced_points({**self.sitters, seat: Passenger("")}) - now

    def hopeful(self, own: Seats, targets: Indexes, change: Floats) -> Iterator[tuple[int, float]]:
        """The targets, one a column, that those in `own` might take with a gain for all, the likeliest first.

        `change` is what each would cost themselves. Gives its number, and the guess at what it costs the others.
        """
        self.work += targets.size
        others = self._seat_losses(own)[targets].sum(axis=0)
        chosen = np.flatnonzero(change + others < -LEAST_GAIN)
        if not len(chosen):
            return
        others = (
            others[chosen] + self._tearing(own, targets[:, chosen]) + self._tilting(own, targets[:, chosen])
        )
        totals = change[chosen] + others
        for at in np.argsort(totals, kind="stable")[
            : min(_MOST_HOPEFUL, np.count_nonzero(totals < -LEAST_GAIN))
        ].tolist():
            yield chosen.item(at), others.item(at)

    def loosening(self, displaced: Move) -> float:
        """The points that these people's parties would lose by new pieces and lone seats, which is quick to tell."""
        loss = 0.0
        for key in {self.sitters[seat].party_key for seat in displaced}:
            seats = self.of_party(key)
            if len(seats) > 1 and not any(self._pricer.excuses(key)):
                after = [displaced.get(seat, seat) for seat in seats]
                loss += max(0.0, self._looseness(after) - self._looseness(seats))
        return loss

    def make_if_better(self, move: Move) -> bool:
        """Make a move if it is legal and gains, and say whether it was made."""
        self.work += _WORK_OF_A_TRIAL * len(self.points)
        move = {old: new for old, new in move.items() if old != new}
        if self.points[list(move), list(move.values())].max(initial=0) >= _STANDBY_SHARE * ILLEGAL:
            return False
        seats = {p.id: self._layout.seats[new].name for old, new in move.items() for p in self._people[old]}
        keys = list(dict.fromkeys(self.sitters[old].party_key for old in move))
        before = {p.id: self.seating[p.id] for key in keys for p in self._instance.flight.parties[key]}
        amounts = {key: self._pricer.party(key, before | seats) for key in keys}
        old_rank = self._rank([self._cabin, *map(self._amounts.__getitem__, keys)], before)
        is_no_gain = self._rank([*amounts.values()], before | seats) >= old_rank  # whatever the cabin gains
        if is_no_gain or any(self._harms_the_spared(key, amounts[key]) for key in keys):
            return False
        sitters = {seat: p for seat, p in self.sitters.items() if seat not in move}
        sitters.update((new, self.sitters[old]) for old, new in move.items())
        cabin = self._pricer.cabin(sitters)
        if self._rank([cabin, *amounts.values()], before | seats) >= old_rank or not self._take_resources(
            move
        ):
            return False
        self.seating |= seats
        self._amounts |= amounts
        self.sitters, self._cabin = sitters, cabin
        self._shift(move)
        return True

    def _enter(self, unit: Unit) -> None:
        kind, flight = self._instance.class_of[unit], self._instance.flight
        for index, seat in enumerate(self.of(unit)):
            people = self._people[seat]
            has_same_lap = len(people) == len(unit.members[index].people)
            self.points[seat] = kind.seat_points[index] if has_same_lap else kind.points_of(index, people)
            self.points[seat] *= _STANDBY_SHARE if unit.is_standby else 1
            if people[0].id in self._spared:
                self.points[seat] += ILLEGAL * self._other_kinds(self._layout.seats[seat].column)
            self._party_in[seat] = self._numbers[unit.party]
        tied = (p for p in unit.sitters if p.is_extra_seat or p.id in flight.seat_owners or not self.of(unit))
        self._is_fixed[list(self._indexes(tied))] = True

    def _other_kinds(self, column: str) -> Floats:
        return self._pricer.seat_costs.tables.kept(("not", column), lambda seat: seat.column != column)

    def _harms_the_spared(self, key: str, amounts: Amounts) -> bool:
        if not any(p.id in self._spared for p in self._instance.flight.parties[key]):
            return False
        old, new = (
            self._pricer.cost([each]).rank[: Priority.WISHES] for each in (self._amounts[key], amounts)
        )
        return any(map(gt, new, old))

    def _indexes(self, people: Iterable[Passenger]) -> Seats:
        seats = self._layout.by_name
        return tuple([seats[name].index for p in people if (name := self.seating[p.id]) in seats])

    def _looseness(self, seats: Collection[int]) -> float:
        points, layout = self._pricer.points, self._layout
        lone = sum(not any(other in seats for other in layout.touching[seat]) for seat in seats)
        return points["isolated"] * lone + points["split"] * (len(pieces(seats, layout.linked)) > 1)

    def _rank(self, parts: list[Amounts], seating: Seating) -> Rank:
        return rank_of(self._instance.job, self._pricer.cost(parts), seating)

    def _take_resources(self, move: Move) -> bool:
        uses = [self._ledger.uses(self._people[old]) for old in move]
        old, new = (self._ledger.load(uses, list(seats)) for seats in (move, move.values()))
        more: Load = {place: new.get(place, 0) - old.get(place, 0) for place in old | new}
        if not self._ledger.fits(more):
            return False
        self._ledger.take(more)
        return True

    def _shift(self, move: Move) -> None:
        old, new = list(move), list(move.values())
        self._people |= dict(zip(new, [self._people.pop(seat) for seat in old], strict=True))
        for by_seat, when_empty in ((self.points, 0), (self._party_in, _NOBODY), (self._is_fixed, False)):
            moved = by_seat[old]
            by_seat[old] = when_empty
            by_seat[new] = moved

    def _seat_losses(self, own: Seats) -> Floats:
        """For each seat, the least that it costs others if it is given up for one of these."""
        losses: Floats = self.points[:, own].min(axis=1) - self.points.diagonal()
        is_empty = (self._party_in == _NOBODY) & ~self._is_fixed
        if is_empty.any():
            rest = {seat: p for seat, p in self.sitters.items() if seat not in own}
            leaving = self._unbalanced_points(rest) - self._unbalanced_points(self.sitters)
            losses[is_empty] = self._filling[is_empty] + leaving / len(own)
        losses[self._is_fixed] = np.inf
        losses[list(own)] = 0
        return losses

    def _tearing(self, own: Seats, targets: Indexes) -> Floats:
        """The points for splitting a party, for each target that would send only some of one far away."""
        sizes = self._sizes.copy()
        sizes[self._party_in[[other for seat in own for other in (seat, *self._layout.linked[seat])]]] = 0
        sizes[[self._numbers[key] for key, amounts in self._amounts.items() if amounts.get("split")]] = 0
        parties = self._party_in[targets]
        is_torn = np.zeros(targets.shape[1], dtype=bool)
        for there in parties:
            is_torn |= (parties == there).sum(axis=0) < sizes[there]
        return self._pricer.points["split"] * is_torn

    def _tilting(self, own: Seats, targets: Indexes) -> Floats:
        """The change in the points for balance, for each target."""
        change, flight = np.zeros(targets.shape[1]), self._instance.flight
        for balance in self._pricer.aims.balances:
            if not (counted := list(balance.seats(flight, self.sitters))):
                continue
            counts = np.zeros(len(self._places))
            counts[counted] = 1
            # Those in the way take the seats that are left, so only a difference in who counts tilts anything.
            shifts = (self._places - self._places[list(own)].mean()) * (counts[own[0]] - counts)
            trim = occupancy.trim(self._layout, counted)
            trims = np.abs(trim + 100 * shifts[targets].sum(axis=0) / len(counted))
            excess = np.maximum(0, trims - balance.allowance) - max(0, abs(trim) - balance.allowance)
            change += self._pricer.points[balance.term] * excess * len(counted) / 100
        return change

    def _unbalanced_points(self, sitters: Sitters) -> float:
        """The cabin's points for all but its balance."""
        balances = {balance.term: 0 for balance in self._pricer.aims.balances}
        return self._pricer.total(self._pricer.cabin(sitters) | balances)
