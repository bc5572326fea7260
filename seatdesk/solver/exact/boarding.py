"""Who flies and in which cabin, where counting is not enough. Each is given some legal seat, however poor."""

from collections import Counter, defaultdict
from collections.abc import Collection, Hashable, Iterable, Iterator, Mapping, Sequence
from itertools import islice, permutations
from typing import NamedTuple, TypeVar

import numpy as np

from seatdesk.domain.costs.priorities import Priority
from seatdesk.domain.extra_seats import extra_seats_of
from seatdesk.domain.flight import Flight
from seatdesk.domain.passengers import Passenger, by_party
from seatdesk.domain.rules.seat_rules import EXIT
from seatdesk.domain.seating.cohesion import escorts_needed, pieces
from seatdesk.domain.seating.precedence import lots
from seatdesk.solver.exact.cabin import Cabin
from seatdesk.solver.exact.groups import Members, seating_of
from seatdesk.solver.exact.lexicographic import Effort, solve_in_stages
from seatdesk.solver.exact.placing import Placings
from seatdesk.solver.exact.program import NO_ROW
from seatdesk.solver.exact.roles import Cast, Roles, cast_of
from seatdesk.solver.exact.stages import STAGES, by_stage
from seatdesk.solver.parties.order import Aim, Order, Step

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
    costs: Costs
    rows: Rows
    requests: Sequence[_Request] = ()


class BoardingModel:
    """Lots fly or stay, their members ask for seats in a cabin, and those who are alike draw on one supply."""

    def __init__(
        self,
        fixed: Flight,
        cabin: Cabin,
        roles: Roles,
        waiting: Sequence[Passenger],
        counted: Mapping[str, str],
    ) -> None:
        """`counted` has the cabins that counting gave, which show the families that a cabin keeps of its own."""
        self._fixed, self._cabin, self._roles, self._counted = fixed, cabin, roles, counted
        self._order, self._row = Order(fixed, waiting, counted), cabin.program.row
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

    def solve(self, effort: Effort, may_leave_confirmed: bool) -> tuple[dict[str, str], bool] | None:
        """The seats of those who fly, and whether no boarding is better but for ties.

        Unless it `may_leave_confirmed` passengers behind, it does not ask which, so an answer that does is useless.
        """
        skipped = () if may_leave_confirmed else (Aim.MUST_FLY_OFF, Aim.WHO_IS_OFF, Aim.WHICH_EQUAL_IS_OFF)
        steps = {step for column in self._columns for step in column.costs if step[0] not in skipped}
        stage_of = {step: stage for stage, step in enumerate(sorted(steps), STAGES)}
        self._fill_program(stage_of)
        outcome = solve_in_stages(self._cabin.program, list(stage_of.values()), effort, lambda _: None)
        if outcome is None:
            return None
        asked = (stage for (aim, _), stage in stage_of.items() if aim <= Aim.WHO_IS_NOT_UP)
        return self._seating(outcome.chosen), all(stage in outcome.optima for stage in asked)

    def _fill_program(self, stage_of: Mapping[Step, int]) -> None:
        program, columns, stages = self._cabin.program, self._columns, STAGES + len(stage_of)
        costs = np.zeros((len(columns), stages))
        rows = np.full((len(columns), max(len(column.rows) for column in columns)), NO_ROW)
        values = np.zeros(rows.shape)
        for line, column in enumerate(columns):
            rows[line, : len(column.rows)] = list(column.rows)
            values[line, : len(column.rows)] = list(column.rows.values())
            for step in stage_of.keys() & column.costs.keys():
                costs[line, stage_of[step]] = column.costs[step]
        program.add(None, costs, [(rows, values)], first=True)
        for supply, runs in self._supplies.items():
            costs, seats = np.zeros((len(runs.seats), stages)), self._fixed.layout.seats
            given = [self._row((supply, seats[first].cabin)) for first in runs.seats[:, 0].tolist()]
            if given:
                program.add(supply, costs, [(given, 1), *self._cabin.entries(runs)], first=True)

    def _seating(self, chosen: Mapping[int, int]) -> dict[str, str]:
        layout, supplied, requests = self._fixed.layout, defaultdict(list), list[_Request]()
        for supply, line in map(self._cabin.program.meaning, chosen):
            if supply is None:
                requests += self._columns[line].requests
            else:
                seats = self._supplies[supply].seats[line]
                supplied[supply, layout.seats[seats[0]].cabin].append(seats)
        seating: dict[str, str] = {}
        for each in requests:
            seating |= seating_of(
                layout, each.members, [(each.cast, supplied[each.supply, each.cabin].pop())]
            )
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
            self._columns.append(_Variable({**self._order.staying_behind(lot), **off}, rows))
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
        known = len(self._cabin.program.senses)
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
