"""The packing model's rows for the cabin as a whole: balance, exits, gaps and crowding."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from itertools import pairwise
from typing import ClassVar

import numpy as np

from seatdesk.domain.costs.pricer import Pricer
from seatdesk.domain.costs.terms import CABIN_TERMS
from seatdesk.domain.flight import Sitters
from seatdesk.domain.passengers import Passenger
from seatdesk.domain.seating import occupancy
from seatdesk.domain.seating.exits import mans_exit, unmanned
from seatdesk.solver.arrays import Floats
from seatdesk.solver.candidates.shapes import FreeSeats, Shapes
from seatdesk.solver.model.cbc import LinearModel
from seatdesk.solver.model.resource_rows import ResourceRows


class CabinRows:
    """The linear form of every CabinTerm."""

    def __init__(
        self,
        model: LinearModel,
        pricer: Pricer,
        free_seats: FreeSeats,
        around: Sitters,
        resources: ResourceRows,
    ) -> None:
        """`around` gives who is in each seat taken outside the free ones."""
        self._model, self._pricer, self._free_seats, self._around = model, pricer, free_seats, around
        self._points = pricer.points
        self.constant = 0.0  # the cost that no column carries
        self.fronts: dict[int, range] = {}  # a column that says "all these seats are empty", and the seats
        self._entries: dict[int, list[tuple[int, float]]] = defaultdict(list)  # seat -> rows and coefficients
        self._cover_rows: set[int] = set()
        self._exit_row: dict[int, int] = {}  # by seat
        self._edges: dict[int, int] = {}  # a seat -> the row of the armrest to its right
        self._onward: list[
            tuple[int, int, Floats]
        ] = []  # a later leg's row, the stops before it, and its levers
        self._seat_rows, self._full = resources.of_seats, resources.is_full
        for term in CABIN_TERMS:
            self._ROWS_OF[term.name](self)
        flat = [(seat, row, value) for seat, entries in self._entries.items() for row, value in entries]
        self._flat_seats, self._flat_rows = (
            np.array([entry[i] for entry in flat], dtype=np.intp) for i in (0, 1)
        )
        self._flat_values = np.array([entry[2] for entry in flat])

    def column(self, sitters: Sequence[Passenger], seats: Sequence[int]) -> dict[int, float]:
        """The coefficients of a candidate, by row."""
        entries: dict[int, float] = {}
        for seat in seats:
            for row, value in self._entries[seat]:
                entries[row] = entries.get(row, 0) + value
        # Counting a party once in such a row keeps a fraction of it from passing for a whole passenger.
        entries.update(dict.fromkeys(self._cover_rows.intersection(entries), 1))
        exits = [(self._exit_row[s], p) for s, p in zip(seats, sitters, strict=True) if s in self._exit_row]
        for row in {row for row, _ in exits} - {row for row, p in exits if mans_exit(p)}:
            del entries[row]
        if self._edges:
            entries.update((self._edges[seat], 1) for seat in seats if seat in self._edges)
        for row, stops, levers in self._onward:
            kept = occupancy.seats_kept(self._pricer.flight, dict(zip(seats, sitters, strict=True)), stops)
            if kept:
                entries[row] = levers[list(kept)].sum()
        return entries

    def onward_charges(self, sitters: Sequence[Passenger]) -> Floats | float:
        """What the duals charge each of these passengers in each seat, for the later legs that they fly."""
        if not self._onward:
            return 0.0
        sat_out = np.array([self._pricer.flight.itinerary.stops_sat_out(p) for p in sitters])
        duals = self._model.duals
        by_row = (np.outer(sat_out >= stops, duals[row] * levers) for row, stops, levers in self._onward)
        return -sum(by_row, np.zeros(1))

    def seat_prices(self) -> Floats:
        """What the last solution's duals charge for each seat."""
        charges = self._model.duals[self._flat_rows] * self._flat_values
        return -np.bincount(self._flat_seats, charges, len(self._free_seats.is_free)).astype(float)

    def shape_prices(self, shapes: Shapes, seat_prices: Floats) -> Floats:
        """What the duals charge for each shape."""
        prices: Floats = seat_prices[shapes.by_position].sum(axis=0)
        if self._edges:
            # An armrest inside the party was charged for from both sides, and counts once.
            refunds = np.zeros(len(seat_prices))
            refunds[list(self._edges)] = self._model.duals[list(self._edges.values())]
            left, right = shapes.by_position[:-1], shapes.by_position[1:]
            prices += (refunds[left] * (right == left + 1)).sum(axis=0)
        return prices

    def _add_cover(self, term: str, seats: list[int]) -> int:
        """A row that charges for these seats unless someone sits in one."""
        row = self._model.add_row(">", 1)
        self._model.add_column(self._points[term], [row], [1])
        self._cover_rows.add(row)
        for seat in seats:
            self._entries[seat].append((row, 1))
        return row

    def _add_exits(self) -> None:
        for seats in unmanned(self._pricer.aims.exits, self._around):
            free = [seat for seat in seats if seat in self._seat_rows]
            self._exit_row |= dict.fromkeys(free, self._add_cover("exit_empty", free))

    def _add_unused_rows(self) -> None:
        if not self._pricer.aims.no_crowding:
            return
        for seats in occupancy.left_empty(occupancy.rows_to_use(self._pricer.flight), self._around):
            free = [seat for seat in seats if seat in self._seat_rows]
            if not (free and self._full):
                self._add_cover("row_empty", free)

    def _add_balance(self) -> None:
        flight, free = self._pricer.flight, self._free_seats.free
        for balance in self._pricer.aims.balances:
            points = self._points[balance.term]
            if self._full and not balance.stops:
                self.constant += points * balance.excess(
                    flight, {**self._around, **dict.fromkeys(free, Passenger(""))}
                )
                continue
            for levers, spare in balance.at_risk(flight, self._around, free):
                row = self._model.add_row("<", spare)
                self._model.add_column(points, [row], [-1])
                if balance.stops:
                    self._onward.append((row, balance.stops, np.array(levers)))
                    continue
                for seat in free:
                    self._entries[seat].append((row, levers[seat]))

    def _add_gaps(self) -> None:
        if not self._pricer.aims.no_gaps:
            return
        if self._full:
            taken = {*self._around, *self._free_seats.free}
            self.constant += self._points["gap"] * len(occupancy.gaps(self._pricer.flight, taken))
            return
        compartments: dict[int, dict[int, list[int]]] = defaultdict(lambda: defaultdict(list))
        for seat in self._pricer.flight.usable:
            compartments[seat.compartment][seat.row].append(seat.index)
        for rows in compartments.values():
            self._add_compartment_gaps(list(rows.values()))

    def _add_compartment_gaps(self, rows: list[list[int]]) -> None:
        """A row's empty seats are gaps, unless a column that stands for 'all ahead is empty' is chosen."""
        model = self._model
        spans: list[range] = []
        fronts: list[dict[int, float]] = []  # those columns, front to rear
        ahead: dict[int, float] = {}  # the seat rows that the next one must cover
        may_be_front = True
        for number, seats in enumerate(rows):
            free = [seat for seat in seats if seat in self._seat_rows]
            vacant = sum(seat not in self._around for seat in seats)
            if vacant and number:
                row = model.add_row(">", vacant)
                model.add_column(self._points["gap"], [row], [1])
                for seat in free:
                    self._entries[seat].append((row, 1))
                if may_be_front:
                    fronts.append(ahead | {row: vacant})
                    spans.append(range(rows[0][0], seats[0]))
                    ahead = {}
            ahead |= {self._seat_rows[seat]: 1 for seat in free}
            may_be_front = may_be_front and vacant == len(seats)
        for earlier, later in pairwise(fronts):
            link = model.add_row("<", 0)
            earlier[link], later[link] = -1, 1
        for front, span in zip(fronts, spans, strict=True):
            self.fronts[model.add_column(0, list(front), list(front.values()), 1)] = span

    def _add_crowding(self) -> None:
        if not self._pricer.aims.no_crowding:
            return
        layout = self._pricer.flight.layout
        self.constant += self._points["crowded"] * occupancy.crowding(layout, self._around)
        for left, near in enumerate(layout.touching):
            pair = (left, left + 1)
            if left + 1 in near and any(seat in self._seat_rows for seat in pair):
                row = self._edges[left] = self._model.add_row(
                    "<", 1 - sum(seat in self._around for seat in pair)
                )
                self._model.add_column(self._points["crowded"], [row], [-1])
                for seat in pair:
                    if seat in self._seat_rows:
                        self._entries[seat].append((row, 1))

    _ROWS_OF: ClassVar[dict[str, Callable[["CabinRows"], None]]] = {
        "balance": _add_balance,
        "light_balance": lambda rows: None,  # the same rows serve all three
        "onward_balance": lambda rows: None,
        "exit_empty": _add_exits,
        "row_empty": _add_unused_rows,
        "gap": _add_gaps,
        "crowded": _add_crowding,
    }
