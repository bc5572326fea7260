"""Who flies and in which cabin, where counting is not enough."""

from collections import Counter, defaultdict
from collections.abc import Collection, Hashable, Iterable, Iterator, Mapping, Sequence
from functools import partial
from itertools import islice, permutations
from typing import NamedTuple, TypeVar

import numpy as np

from seatdesk.domain.costs.priorities import Priority
from seatdesk.domain.extra_seats import extra_seats_of
from seatdesk.domain.flight import Flight, Seating
from seatdesk.domain.passengers import Passenger, by_party
from seatdesk.domain.rules.seat_rules import EXIT
from seatdesk.domain.seating.cohesion import escorts_needed, pieces
from seatdesk.domain.seating.precedence import lots
from seatdesk.solver.exact.alike_places import AlikePlaces, pools_of
from seatdesk.solver.exact.cabin import Cabin
from seatdesk.solver.exact.groups import Members, seating_of
from seatdesk.solver.exact.lexicographic import Effort, solve_in_stages
from seatdesk.solver.exact.placing import Placings
from seatdesk.solver.exact.program import NO_ROW, Program
from seatdesk.solver.exact.roles import Cast, Roles, cast_of
from seatdesk.solver.exact.stages import STAGES, by_stage
from seatdesk.solver.instance import Instance
from seatdesk.solver.ledger import Ledger
from seatdesk.solver.parties.boarding import Boarding
from seatdesk.solver.parties.order import Aim, Order, Step

_AS_COUNTED = STAGES  # the stage that keeps as near to the count as it can; those of the steps follow
_LAPS_TRIED = 6  # ways to share out the infants of a lot that changes cabin as one

Key = TypeVar("Key")
Costs = Mapping[Step, float]
Rows = Mapping[int, float]  # a column's entries


class _Request(NamedTuple):
    """Sends one passenger to a cabin, with their extra seats and any infant."""

    members: Members
    cast: Cast
    supply: Hashable
    cabin: str
    costs: Costs
    rows: Rows


class _Variable(NamedTuple):
    """A column: some requests, a lot left off, seats that are supplied, or else a charge or a run."""

    costs: Costs
    rows: Rows
    requests: Sequence[_Request] = ()
    left_off: Sequence[Passenger] = ()
    given: tuple[Hashable, list[int]] | None = None  # a supply in a cabin, and its seats


class Boarded(NamedTuple):
    """The model's answer."""

    boarding: Boarding
    seating: Seating | None  # legal, however poor; None if the seats were pooled


class BoardingModel:
    """Lots fly or stay, their members ask for seats in a cabin, and those who are alike draw on one supply."""

    def __init__(self, fixed: Flight, waiting: Sequence[Passenger], counted: Instance) -> None:
        """The `counted` cabins show the families that each cabin keeps of its own."""
        self._fixed, self._ledger, self._counted = fixed, Ledger(fixed), counted.boarding.cabins
        self._roles = Roles(counted.pricer, (), self._ledger, {})
        self._cabin = Cabin(fixed, self._ledger, counted.pricer, (), counted.settings)
        self._order, self._program = Order(fixed, waiting, self._counted), Program()
        self._row = self._program.row
        self._columns: list[_Variable] = []
        self._supplies: dict[Hashable, Placings] = {}
        self._entries: dict[tuple[str, str], Counter[int]] = defaultdict(Counter)  # by id and cabin
        self._longest_run = {name: self._add_runs(name, waiting) for name in fixed.layout.cabins[:-1]}
        for people in by_party(waiting):
            party = fixed.parties[people[0].party_key]
            self._add_escorts(party)
            for name in self._longest_run:
                self._add_company(party, people, name)
            self._add_lots(party, people)

    def solve(self, effort: Effort, is_pooled: bool, skipped: Collection[Aim]) -> Boarded | None:
        """The best in every aim but the `skipped`."""
        steps = sorted({step for column in self._columns for step in column.costs if step[0] not in skipped})
        stage_of = {step: stage for stage, step in enumerate(steps, _AS_COUNTED + 1)}
        columns = [*self._columns, *self._supply(is_pooled)]
        solve = partial(solve_in_stages, self._filled(columns, stage_of), tell=lambda _: None)
        stages = list(stage_of.values())
        outcome = solve(stages, effort, trust=[True])
        # Whole parties did not fit some bound. CBC must then branch, which is slow unless it has a good start.
        if outcome is None and (start := solve([_AS_COUNTED], effort, trust=[False])):
            outcome = solve(stages, effort._replace(start=start.chosen), trust=[False])
        if outcome is None:
            return None
        chosen = [columns[line] for line in outcome.chosen]
        cabins = {
            p.id: each.cabin
            for column in chosen
            for each in column.requests
            for p, role in each.members
            if role.pinned is None
        }
        is_best = all(
            stage in outcome.optima for (aim, _), stage in stage_of.items() if aim <= Aim.WHO_IS_NOT_UP
        )
        return Boarded(Boarding(cabins, is_best), None if is_pooled else self._seating(chosen))

    def _filled(self, columns: Sequence[_Variable], stage_of: Mapping[Step, int]) -> Program:
        costs = np.zeros((len(columns), _AS_COUNTED + 1 + len(stage_of)))
        rows = np.full((len(columns), max(len(column.rows) for column in columns)), NO_ROW)
        values = np.zeros(rows.shape)
        for line, column in enumerate(columns):
            rows[line, : len(column.rows)] = list(column.rows)
            values[line, : len(column.rows)] = list(column.rows.values())
            costs[line, _AS_COUNTED] = self._departures(column)
            for step in stage_of.keys() & column.costs.keys():
                costs[line, stage_of[step]] = column.costs[step]
        self._program.add(None, costs, [(rows, values)], first=True)
        return self._program

    def _departures(self, column: _Variable) -> int:
        """How far it is from the count. A charge for some fault weighs less than one passenger out of place."""
        if not column.requests:
            return bool(column.costs) + 2 * sum(p.id in self._counted for p in column.left_off)
        return 2 * sum(self._counted.get(each.members[0][0].id) != each.cabin for each in column.requests)

    def _supply(self, is_pooled: bool) -> Iterator[_Variable]:
        """Each way to seat each cast. Pooled, many of them are the same, which makes the model far quicker."""
        ledger, seats, made = self._ledger, self._fixed.layout.seats, set[Hashable]()
        pools = pools_of(self._fixed.layout, ledger, self._supplies.values()) if is_pooled else {}
        for supply, runs in self._supplies.items():
            uses = [role.uses for role in runs.cast]
            for line in runs.seats.tolist():
                cabin = seats[line[0]].cabin
                rows = Counter({self._row((supply, cabin)): 1})
                for place, amount in ledger.load(uses, line).items():
                    pool = pools.get((place, cabin)) or AlikePlaces(place, ledger.left.item(place))
                    rows[self._row(pool, "<", pool.left)] += amount
                if (key := frozenset(rows.items())) not in made:
                    made.add(key)
                    yield _Variable({}, rows, given=((supply, cabin), line))

    def _seating(self, chosen: Sequence[_Variable]) -> dict[str, str]:
        supplied, seating = defaultdict(list), dict(self._fixed.seating)
        for key, seats in (column.given for column in chosen if column.given):
            supplied[key].append(seats)
        for each in (each for column in chosen for each in column.requests):
            seats = supplied[each.supply, each.cabin].pop()
            seating |= seating_of(self._fixed.layout, each.members, [(each.cast, seats)])
        return seating

    def _add_lots(self, party: Sequence[Passenger], people: Sequence[Passenger]) -> None:
        """Each flies or stays as one, and standby members fly only if the confirmed ones do."""
        pricer = self._cabin.pricer
        confirmed_first = sorted(lots(self._fixed, people), key=lambda lot: lot[0].standby)
        order = [self._row(("standby", people[0].id), "<")] if len(confirmed_first) > 1 else []
        for lot, sign in zip(confirmed_first, (1, -1), strict=False):
            points = by_stage(pricer, pricer.left_out(lot))
            off = {(Aim.MUST_FLY_OFF, 0): points[Priority.MUST_FLY], (Aim.OFF, 0): points[Priority.SEATED]}
            rows = {self._row(p.id, "=", 1): 1 for p in lot} | dict.fromkeys(order, sign)
            self._columns.append(_Variable({**self._order.staying_behind(lot), **off}, rows, left_off=lot))
        requests = [
            self._request(members, cast, cabin)
            for members, cast in self._bundles(party, people)
            for cabin in self._fixed.layout.cabins
        ]
        for lot in lots(self._fixed, party):
            self._add_moves(lot, [each for each in requests if each.members[0][0] in lot])

    def _add_moves(self, lot: Sequence[Passenger], requests: Sequence[_Request]) -> None:
        """A lot changes cabin as one, or else is charged for being parted."""
        is_several = len({each.members[0][0].id for each in requests}) > 1 or any(p.seat for p in lot)
        for each in requests:
            head, rows = each.members[0][0], dict(each.rows)
            if is_several and not head.seat and (fall := self._order.fall(head, each.cabin)):
                rows[self._parted(lot, is_upgrade=fall < 0)] = 1
            self._columns.append(_Variable(each.costs, rows, [each]))
        for cabin in self._fixed.layout.cabins if is_several else ():
            if any(self._order.fall(p, cabin) for p in lot) and all(
                seat.cabin == cabin for seat in map(self._fixed.seat_of, lot) if seat
            ):
                for whole in _covers([each for each in requests if each.cabin == cabin]):
                    costs, rows = _summed(each.costs for each in whole), _summed(each.rows for each in whole)
                    self._columns.append(_Variable(costs, rows, whole))

    def _parted(self, lot: Sequence[Passenger], is_upgrade: bool) -> int:
        """The row that charges for moving part of a lot. Once an upgrade must part one, the order alone counts."""
        known = len(self._program.senses)
        row = self._row(("parted", is_upgrade or lot[0].id), "<")
        if row >= known:
            aim = Aim.ANY_PARTED_BY_UPGRADE if is_upgrade else Aim.PARTED_BY_DOWNGRADE
            self._columns.append(
                _Variable({(aim, 0): 1}, {row: -len(self._cabin.free if is_upgrade else lot)})
            )
        return row

    def _request(self, members: Members, cast: Cast, cabin: str) -> _Request:
        role, *others = cast
        # Most passengers differ in nothing that limits them to certain seats.
        is_plain = not others and role.pinned is None
        supply = (role.allowed.tobytes(), role.uses) if is_plain else cast
        if supply not in self._supplies:
            self._supplies[supply] = self._cabin.runs(cast)
        waiting = [p for p, role in members if role.pinned is None]
        own = {self._row((supply, cabin)): -1} | {self._row(p.id, "=", 1): 1 for p in waiting}
        costs = _summed(self._order.flying(p, cabin) for p in waiting if p.needs_seat)
        rows = _summed([own, *(self._entries[p.id, cabin] for p in waiting)])
        return _Request(members, cast, supply, cabin, costs, rows)

    def _add_escorts(self, party: Sequence[Passenger]) -> None:
        """In each cabin, someone who needs an escort has one or is charged for."""
        for number, (dependant, escorts) in enumerate(escorts_needed(self._fixed, party)):
            signs = [(dependant, 1), *((escort, -1) for escort in escorts)]
            for cabin in self._fixed.layout.cabins:
                there = sum(
                    sign for p, sign in signs if (seat := self._fixed.seat_of(p)) and seat.cabin == cabin
                )
                row = self._row((dependant.id, number, cabin), "<", -there)
                self._columns.append(_Variable({(Aim.UNESCORTED, 0): 1}, {row: -1}))
                for passenger, sign in signs:
                    self._entries[passenger.id, cabin][row] += sign

    def _add_runs(self, cabin: str, waiting: Sequence[Passenger]) -> int:
        """Rows for its runs of free seats clear of the exits, which can be cut shorter. Gives the longest."""
        seats = (self._cabin.layout.seats[index] for index in self._cabin.free)
        clear = [seat.index for seat in seats if seat.cabin == cabin and "exit" not in seat.flags]
        runs = Counter(map(len, pieces(clear, self._cabin.layout.touching)))
        longest = max(runs, default=0)
        rows = {size: self._row(("run", cabin, size), "<", runs[size]) for size in range(1, longest + 1)}
        for size in rows:
            for cut in range(1, size // 2 + 1):
                self._columns.append(
                    _Variable({}, _summed([{rows[size]: 1, rows[cut]: -1}, {rows[size - cut]: -1}]))
                )
        kept_from_exits = [p for p in waiting if p.needs_seat and self._is_kept_from_exits(p)]
        self._add_heads(("clear", cabin), kept_from_exits, cabin, most=len(clear))
        return longest

    def _is_kept_from_exits(self, passenger: Passenger) -> bool:
        return bool(passenger.doubt or EXIT.bars(self._fixed, passenger))

    def _add_heads(
        self, key: Hashable, people: Collection[Passenger], cabin: str, most: int = 0, sign: int = 1
    ) -> int:
        """A row of those who go up to a cabin. Those there by right count as fixed, so it sways no downgrade."""
        rising = [p for p in people if self._order.fall(p, cabin) < 0]
        kept = sum(self._counted.get(p.id) == cabin and self._order.fall(p, cabin) >= 0 for p in people)
        row = self._row(key, "<", most - sign * kept)
        if sign > 0:
            self._columns.append(_Variable({(Aim.UNSUITED, 0): 1}, {row: -1}))
        for passenger in rising:
            self._entries[passenger.id, cabin][row] = sign
        return row

    def _add_company(self, party: Sequence[Passenger], people: Sequence[Passenger], cabin: str) -> None:
        """Children and those cared for who go up share runs with escorts, as do those that the cabin keeps."""
        needs = [(p, others) for p, others in escorts_needed(self._fixed, party) if p in people]
        dependants = {p for p, _ in needs if p.is_child or p.id in self._fixed.cared_for}
        escorts = {p for dependant, others in needs if dependant in dependants for p in others if p in people}
        if not dependants:
            return
        beside = self._add_heads(("beside", party[0].id, cabin), dependants, cabin)
        leading = self._add_heads(("leading", party[0].id, cabin), escorts - dependants, cabin, sign=-1)
        takes_clear = not all(map(self._is_kept_from_exits, escorts))
        for size in range(2, min(len(dependants) + 1, self._longest_run[cabin]) + 1):
            taken = {self._row(("run", cabin, size)): 1, self._row(("clear", cabin)): takes_clear}
            self._columns.append(_Variable({}, _summed([taken, {beside: 1 - size, leading: 1}])))

    def _bundles(
        self, party: Sequence[Passenger], people: Sequence[Passenger]
    ) -> Iterator[tuple[Members, Cast]]:
        """Each person with their extra seats, by themselves and with each infant, wherever any of those waits."""
        fixed, roles, waiting = self._fixed, self._roles, {p.id for p in people}
        infants = [(p, roles.of(p)) for p in people if not p.needs_seat]
        for head in (
            p for p in party if p.needs_seat and not p.is_extra_seat and (p.seat or p.id in waiting)
        ):
            members = [
                (p, roles.of(p, pinned=seat.index if (seat := fixed.seat_of(p)) else None))
                for p in (head, *extra_seats_of(head, party))
                if p.seat or p.id in waiting
            ]
            own, *extras = (role for _, role in members)
            if any(p.id in waiting for p, _ in members):
                yield members, cast_of([own, *extras])
            for infant, role in infants if head.is_adult else ():
                yield [*members, (infant, role)], cast_of([roles.holding(own, role), *extras])


def _covers(requests: Sequence[_Request]) -> Iterator[list[_Request]]:
    """A few ways to take in all whom the requests name, each of them once."""
    plain = {each.members[0][0]: each for each in requests if each.members[-1][0].needs_seat}
    holding = {(each.members[0][0], each.members[-1][0]): each for each in requests}
    holding = {(adult, last): each for (adult, last), each in holding.items() if not last.needs_seat}
    adults, infants = (dict.fromkeys(pair[side] for pair in holding) for side in (0, 1))
    for laps in islice(permutations(adults, len(infants)), _LAPS_TRIED):
        yield list((plain | {pair[0]: holding[pair] for pair in zip(laps, infants, strict=True)}).values())


def _summed(parts: Iterable[Mapping[Key, float]]) -> dict[Key, float]:
    total: dict[Key, float] = defaultdict(float)
    for part in parts:
        for key, amount in part.items():
            total[key] += amount
    return {key: amount for key, amount in total.items() if amount}
