"""The exact model's rows for resources, balance and exits, and the runs that parties compete for."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike

from seatdesk.domain.costs.pricer import Pricer
from seatdesk.domain.costs.records import Balance
from seatdesk.domain.flight import Flight, Seating
from seatdesk.domain.seating.company import company_layout
from seatdesk.domain.seating.exits import mans_exit, unmanned
from seatdesk.solver.arrays import Floats, Indexes, Seats
from seatdesk.solver.exact.placing import Placer, Placings
from seatdesk.solver.exact.program import NO_ROW, Entries, Program
from seatdesk.solver.exact.roles import Cast
from seatdesk.solver.exact.seat_sets import Geometry, SeatSets
from seatdesk.solver.exact.stages import by_stage
from seatdesk.solver.ledger import NOWHERE, Ledger
from seatdesk.solver.settings import Settings


def pinned_seats(cast: Cast) -> Seats:
    """Those of its roles that stay put, in the cast's order."""
    return tuple([role.pinned for role in cast if role.pinned is not None])


class Cabin:
    """`fixed` is the flight with only those who stay put seated."""

    def __init__(
        self, fixed: Flight, ledger: Ledger, pricer: Pricer, stages: Sequence[int], settings: Settings
    ) -> None:
        self.program, self.pricer, self.settings, self.layout = (
            Program(),
            pricer,
            settings,
            company_layout(fixed),
        )
        self._fixed, self._taken, self._ledger = fixed, fixed.sitters, ledger
        self.free = [seat.index for seat in fixed.usable if seat.index not in self._taken]
        self.geometry = Geometry(self.layout)
        self.sets = SeatSets(self.geometry, self.free, settings.most_linked_sets)
        self.placer = Placer(pricer, self.geometry, ledger, stages)
        self._runs: dict[Cast, Placings] = {}
        self._place_rows = np.full(len(ledger.left), NO_ROW)
        self._levers = self._add_balance()
        self._exit_rows = self._add_exits()

    def runs(self, cast: Cast) -> Placings:
        """Every run that the cast can fill."""
        if cast not in self._runs:
            pinned = pinned_seats(cast)
            self._runs[cast] = self.placer.best(
                cast, self.sets.runs(pinned, len(cast) - len(pinned)), whole=False
            )
        return self._runs[cast]

    def entries(self, placings: Placings) -> Entries:
        """What the placings take of the cabin."""
        unpinned = [member for member, role in enumerate(placings.cast) if role.pinned is None]
        manning = [member for member, role in enumerate(placings.cast) if role.traits.mans_exit]
        seats = placings.seats
        taken = self._ledger.loads([role.uses for role in placings.cast], seats)
        stops = [placings.cast[member].traits.stops for member in unpinned]
        return self._entries(taken, seats[:, unpinned], stops, seats[:, manning])

    def entries_of(self, seating: Seating) -> Entries:
        """The same for one seating of some passengers."""
        seated = [
            (self._fixed.by_id[id], self.layout.by_name[name].index) for id, name in seating.items() if name
        ]
        load = self._ledger.load([self._ledger.uses([p]) for p, _ in seated], [seat for _, seat in seated])
        places, amounts, seats, manning = (
            np.array([numbers], dtype=np.intp)
            for numbers in (
                list(load),
                list(load.values()),
                [seat for p, seat in seated if p.needs_seat],
                [seat for p, seat in seated if p.needs_seat and mans_exit(p)],
            )
        )
        stops = [self._fixed.itinerary.stops_sat_out(p) for p, _ in seated if p.needs_seat]
        return self._entries((places, amounts), seats, stops, manning)

    def rows_for(self, name: object, numbers: Indexes, sense: str, limit: float) -> Indexes:
        """The row of one family for each of some numbers."""
        distinct, places = np.unique(numbers, return_inverse=True)
        rows = [self.program.row((name, number), sense, limit) for number in distinct.tolist()]
        return np.array(rows, dtype=np.intp)[places].reshape(numbers.shape)

    def _entries(
        self, taken: tuple[Indexes, Indexes], seats: Indexes, stops: Sequence[int], manning: Indexes
    ) -> Entries:
        """`taken` has the places and amounts of each line, and `seats` are those that it newly fills.

        Whoever is in each of those stays on board for so many `stops`.
        """
        places, amounts = taken
        for place in np.unique(places[self._place_rows[places] == NO_ROW]).tolist():
            if place != NOWHERE:
                self._place_rows[place] = self.program.row(
                    ("place", place), "<", self._ledger.left.item(place)
                )
        entries: list[tuple[ArrayLike, ArrayLike]] = [(self._place_rows[places], amounts)]
        for row, (balance, levers) in self._levers.items():
            entries.append((row, levers[seats[:, np.array(stops) >= balance.stops]].sum(axis=1)))
        if (exits := self._exit_rows[manning]).max(initial=NO_ROW) != NO_ROW:
            exits.sort(axis=1)
            exits[:, 1:][exits[:, 1:] == exits[:, :-1]] = NO_ROW
            entries.append((exits, 1))
        return entries

    def _add_balance(self) -> dict[int, tuple[Balance, Floats]]:
        """For each leg and each end that could be too heavy: its row, and what each seat adds to it."""
        rows: dict[int, tuple[Balance, Floats]] = {}
        for balance in self.pricer.aims.balances:
            for levers, spare in balance.at_risk(self._fixed, self._taken, self.free):
                row = self.program.row(("balance", len(rows)), "<", spare)
                self.program.add_slack(by_stage(self.pricer, {balance.term: 1}), row, -1, whole=False)
                rows[row] = balance, np.array(levers)
        return rows

    def _add_exits(self) -> Indexes:
        rows = np.full(len(self.layout.seats), NO_ROW)
        for seats in unmanned(self.pricer.aims.exits, self._taken):
            rows[seats] = row = self.program.row(("exit", seats[0]), ">", 1)
            self.program.add_slack(by_stage(self.pricer, {"exit_empty": 1}), row, 1, whole=True)
        return rows
