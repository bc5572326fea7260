"""An integer program that covers every seating in which the holders stay put.

A party that still needs seats is left off, or takes one linked piece (a whole), or is split and takes any
runs of touching seats whose heads add up to its own. Any seating can be cut into its longest runs, and is
then priced exactly; cut shorter, or called split when it is not, it is only priced too high. So the optimum
is that of all seatings.

Each measure is a row, under its name in Score.
"""

from collections import Counter, defaultdict
from collections.abc import Hashable

from tests.benchmarks.held.aircraft import Aircraft, near
from tests.benchmarks.held.measures import SEAT_OFF, cabin_cost, measure_party
from tests.benchmarks.held.passengers import Passenger, Seating, by_party, held_seating, needing_seats
from tests.benchmarks.held.placings import INFANT, Kind, OpenSeats, Placing, Role, Roles
from tests.benchmarks.held.program import INFINITY, Program


class Model:
    def __init__(self, aircraft: Aircraft, people: list[Passenger]) -> None:
        self.aircraft, self.people = aircraft, people
        self.open = OpenSeats(aircraft, people)
        self.program = Program()
        self.waiting = [party for party in by_party(people) if not all(person.seat for person in party)]
        self.kinds = [Kind.of(party) for party in self.waiting]
        if sum(kind.infants for kind in self.kinds) >= SEAT_OFF:
            raise ValueError("so many infants could outweigh a seat, and leave it open how many fly")
        # Placings lie in stocks, from which the parties draw. That spares HiGHS the swaps of like parties.
        self.stocks: dict[Hashable, dict[int, Placing]] = defaultdict(dict)
        self.draws: list[dict[int, Hashable]] = [{} for _ in self.waiting]
        for seat in self.open.free:
            self.program.bound(("seat", seat), most=1)
        for seat in aircraft.usable:
            self.program.bound(("mask", seat.block), most=1)
        for party, kind in enumerate(self.kinds):
            self._add_party(party, kind)

    def _add_party(self, party: int, kind: Kind) -> None:
        size = len(kind.sitters)
        self.program.bound(("party", party), 1, 1)
        if not kind.held:
            off = measure_party(self.aircraft, self.waiting[party], {})
            self.program.add_column({("party", party): 1} | off._asdict())
        heads = {("heads", party, role): -count for role, count in kind.heads.items()}
        self.program.add_column({("party", party): 1, "splits": size > 1} | heads)
        for key in heads:
            self.program.bound(key, 0, 0)
        self._add_runs(party, kind)

    def _add_runs(self, party: int, kind: Kind) -> None:
        """A run costs the same for any party of its cabin, unless it matters where the other runs are."""
        owner = party if kind.escorts_children else (kind.cabin, len(kind.sitters) > 1)
        by_heads: dict[Roles, list[Placing]] = defaultdict(list)
        for run in self.open.runs(kind):
            by_heads[run.heads].append(run)
        for heads, runs in by_heads.items():
            stock = ("runs", owner, heads)
            if stock not in self.stocks:
                for run in runs:
                    self._add_placing(stock, kind, run, self._run_entries(party, kind, run))
            entries = {("heads", party, role): count for role, count in Counter(heads).items()}
            self._add_draw(party, stock, entries, most=len(kind.sitters))
        if kind.escorts_children:
            for seat in self.open.open_to(kind):
                self.program.add_column({("far", party, seat): -1, "children_far": 1})
                self.program.bound(("far", party, seat), most=0)

    def _run_entries(self, party: int, kind: Kind, run: Placing) -> dict[Hashable, float]:
        """A seat's "far" row charges for a child there, unless one of the party's runs has an adult near."""
        entries: dict[Hashable, float] = {"isolated": len(run.seats) == 1 < len(kind.sitters)}
        if not kind.escorts_children:
            return entries
        if not run.adults:
            return entries | {"children_apart": len(run.seats)} | {("far", party, s): 1 for s in run.seats}
        watched = [s for s in self.open.open_to(kind) if near(s, run.seats[0]) and s not in run.seats]
        return entries | {("far", party, seat): -1 for seat in watched}

    def add_wholes(self, limits: dict[str, int]) -> None:
        """Only splits need these. Any that alone would pass the limit of a measure is left out."""
        for kind in dict.fromkeys(kind for kind in self.kinds if len(kind.sitters) > 1):
            for placing, apart, far, isolated in self.open.wholes(kind):
                changes = len(placing.seats) * cabin_cost(kind.cabin, placing.seats[0].cabin)
                costs = {"children_apart": apart, "children_far": far, "cabin_changes": changes}
                if all(cost <= limits[name] for name, cost in costs.items()):
                    self._add_placing(("wholes", kind), kind, placing, costs | {"isolated": isolated})
        for party, kind in enumerate(self.kinds):
            if ("wholes", kind) in self.stocks:
                self._add_draw(party, ("wholes", kind), {("party", party): 1}, most=1)

    def _add_placing(self, stock: Hashable, kind: Kind, placing: Placing, entries: dict) -> None:
        free = [seat for seat in placing.seats if seat.name not in kind.held]
        entries = entries | {("seat", seat): 1 for seat in free}
        entries |= {("mask", placing.seats[index].block): 1 for index in placing.laps}
        entries["cabin_changes"] = sum(cabin_cost(kind.cabin, seat.cabin) for seat in placing.seats)
        entries["moment"] = sum(seat.place for seat in free)
        self.stocks[stock][self.program.add_column(entries | {stock: 1})] = placing

    def _add_draw(self, party: int, stock: Hashable, entries: dict, most: int) -> None:
        self.draws[party][self.program.add_column(entries | {stock: -1}, most)] = stock
        self.program.bound(stock, 0, 0)

    def add_balance(self, unseated: int) -> None:
        """The mean place is linear once it is known how many fly."""
        flying = len(needing_seats(self.people)) - unseated // SEAT_OFF
        if self.aircraft.balance_limit is None or not flying:
            return
        held = sum(self.aircraft.seats[p.seat].place for p in needing_seats(self.people) if p.seat)
        level = flying * self.aircraft.centre - held
        tenth = flying / 1000  # the moment of a tenth of a per cent
        allowed = (round(10 * self.aircraft.balance_limit) + 0.5) * tenth  # the half is lost in rounding
        for direction in (tenth, -tenth):
            self.program.add_column({"moment": direction, "imbalance": 1}, most=INFINITY)
        self.program.bound("moment", level - allowed, level + allowed)

    def seating(self) -> Seating:
        """The program's last solution, passenger by passenger."""
        chosen = {column: value for column, value in enumerate(self.program.values) if value}
        stocks = {key: [p for c, p in stock.items() if c in chosen] for key, stock in self.stocks.items()}
        seating = held_seating(self.people)
        for party, draws in zip(self.waiting, self.draws, strict=True):
            placings = [stocks[key].pop() for c, key in draws.items() for _ in range(chosen.get(c, 0))]
            seating |= hand_out(party, placings)
        return seating


def hand_out(party: list[Passenger], placings: list[Placing]) -> Seating:
    seats: dict[Role, list[str]] = defaultdict(list)
    for placing in placings:
        for seat, role in zip(placing.seats, placing.roles, strict=True):
            seats[role].append(seat.name)
        seats[INFANT] += [placing.seats[index].name for index in placing.laps]
    return {person.id: seats[Role.of(person)].pop() for person in party if placings and not person.seat}
