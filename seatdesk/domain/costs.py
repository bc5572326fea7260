"""What a seating costs. The solver minimises this, and the window shows it."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from seatdesk.domain import occupancy
from seatdesk.domain.cohesion import cohesion, pieces
from seatdesk.domain.flight import Flight, Placed, Seating
from seatdesk.domain.likeness import RIGID, likeness, moves_by_part
from seatdesk.domain.passengers import Passenger
from seatdesk.domain.policy import COMPACT
from seatdesk.domain.seat_costs import SeatCosts
from seatdesk.domain.terms import LAST_PRIORITY, TERMS

Amounts = dict[str, float]  # term -> how much of it
Rank = tuple[float, ...]


@dataclass(frozen=True)
class Cost:
    amounts: Mapping[str, float]  # term -> how much of it, such as 2 isolated passengers
    points: Mapping[str, float]  # term -> what that costs, highest priority first

    @property
    def total(self) -> float:
        return sum(self.points.values())

    @property
    def rank(self) -> Rank:
        """Points by priority. The smaller rank is the better seating, whatever the totals."""
        rank = [0.0] * (LAST_PRIORITY + 1)
        for term, points in self.points.items():
            rank[TERMS[term].priority] += points
        return tuple(round(points, 3) for points in rank)


class Outline(NamedTuple):
    runs: list[int]  # their lengths, longest first
    parts: int  # linked pieces
    spread: float


class Pricer:
    """Prices any seating of one flight's passengers on its aircraft."""

    def __init__(self, flight: Flight) -> None:
        self.flight = flight
        self.seat_costs = SeatCosts(flight)
        self.balance_allowance = occupancy.balance_allowance(flight)
        self.charges_gaps = flight.policy.fill == COMPACT and not flight.swapped
        self.charges_crowding = flight.policy.fill != COMPACT and not flight.swapped
        self._excused: dict[str, tuple[frozenset[str], frozenset[str]]] = {}
        self._widths = [
            max(sum(map(str.isalpha, row.cells)) for row in c.rows) for c in flight.layout.compartments
        ]

    def cost(self, parts: Iterable[Mapping[str, float]]) -> Cost:
        summed: Amounts = defaultdict(float)
        for part in parts:
            for term, amount in part.items():
                summed[term] += amount
        amounts = {term: summed[term] for term in TERMS if summed.get(term, 0) > 1e-9}
        return Cost(
            amounts, {term: amount * self.flight.policy.points[term] for term, amount in amounts.items()}
        )

    def total(self, amounts: Mapping[str, float]) -> float:
        points = self.flight.policy.points
        return sum(points[term] * amount for term, amount in amounts.items())

    def price(self, seating: Seating) -> Cost:
        """The whole flight's cost with everyone seated as given."""
        seats = self.flight.layout.by_name
        party_at = {
            seats[seating[p.id]].index: p.party_key
            for p in self.flight.passengers
            if p.needs_seat and seating[p.id] in seats
        }
        return self.cost([*(self.party(key, seating) for key in self.flight.parties), self.cabin(party_at)])

    def party(self, key: str, seating: Seating) -> Amounts:
        """Everything that one party is charged for."""
        amounts: Amounts = defaultdict(float)
        placed = []
        for passenger in self.flight.parties[key]:
            seat = self.flight.layout.by_name.get(seating[passenger.id])
            if seat is None:
                for term, amount in self.left_out([passenger]).items():
                    amounts[term] += amount
                continue
            if passenger.needs_seat:
                placed.append((passenger, seat))
            for term, by_seat in self.seat_costs.amounts(passenger).items():
                amounts[term] += by_seat.item(seat.index)
        return amounts | self.arrangement(key, placed)

    def left_out(self, passengers: Sequence[Passenger]) -> Amounts:
        """Leaving these members of one party without seats."""
        expected = [p for p in passengers if not p.stays_behind and not p.standby]
        count = sum(p.needs_seat for p in expected)
        infants = len(expected) - count
        protected = any(p.privileged or p.assisted for p in self.flight.parties[passengers[0].party_key])
        # An infant frees no seat, but is one more person left behind.
        return {"unseated": count + 0.05 * infants, "protected_unseated": count * protected}

    def arrangement(self, key: str, placed: Placed) -> Amounts:
        """The charges that depend on how the members of a party sit towards each other."""
        members = self.flight.parties[key]
        if len(members) == 1 or not placed:
            return {}
        found = cohesion(self.flight, members, placed)
        was_isolated, was_split = self.excuses(key)
        amounts: Amounts = {
            "child_apart": len(found.children_apart),
            "split": sum(was_split.isdisjoint(p.id for p in part) for part in found.split),
            "isolated": sum(p.id not in was_isolated for p in found.isolated),
        }
        if not any(p.origin for p, _ in placed):
            zones: dict[tuple[str, str], list[int]] = defaultdict(list)
            for passenger, seat in placed:
                zones[passenger.cabin, seat.zone].append(seat.index)
            return amounts | {"spread_out": sum(self.outline(seats).spread for seats in zones.values())}
        shapes = [likeness(part) for part in moves_by_part(self.flight, placed)]
        return amounts | {
            "parted": sum(len(shape.parted) for shape in shapes),
            "reshaped": sum(
                (1 if shape.changed else 0.2) + 0.1 * sum(slip**1.5 for slip in shape.row_slips)
                for shape in shapes
                if shape.kind != RIGID
            ),
        }

    def outline(self, seats: Sequence[int]) -> Outline:
        """The facts about a set of seats that do not depend on who takes which."""
        layout, count = self.flight.layout, len(seats)
        first, last = layout.seats[min(seats)], layout.seats[max(seats)]
        runs = sorted(map(len, pieces(seats, layout.touching)), reverse=True)
        parts = len(pieces(seats, layout.linked)) if len(runs) > 1 else 1
        width = self._widths[first.compartment]
        spare_rows = max(0, abs(last.row - first.row) + 1 - -(-count // width))
        # The paper's density cost above its least value, and a little for each break in the party.
        return Outline(runs, parts, (spare_rows * width + len(runs) - 1) / count + 4 * (parts - 1))

    def cabin(self, party_at: Mapping[int, str]) -> Amounts:
        """The charges that belong to no one party. `party_at` gives the party in each taken seat."""
        amounts: Amounts = {}
        if self.balance_allowance is not None:
            excess = abs(occupancy.trim(self.flight.layout, party_at)) - self.balance_allowance
            # In passengers moved the length of the deck, which a linear model can express.
            amounts["balance"] = max(0.0, excess) * len(party_at) / 100
        if self.charges_gaps:
            amounts["gap"] = len(occupancy.gaps(self.flight, party_at))
        if self.charges_crowding:
            amounts["crowded"] = occupancy.crowding(self.flight.layout, party_at)
        return amounts

    def excuses(self, key: str) -> tuple[frozenset[str], frozenset[str]]:
        """Who was already isolated, and who already in a split party, before the aircraft changed."""
        if key not in self._excused:
            members = self.flight.parties[key]
            isolated: list[Passenger] = []
            split: list[Passenger] = []
            for index in Counter(p.origin.layout for p in members if p.origin):
                layout = self.flight.earlier_layouts[index]
                placed = [
                    (p, layout.by_name[p.origin.seat])
                    for p in members
                    if p.needs_seat and p.origin and p.origin.layout == index
                ]
                before = cohesion(self.flight, members, placed, layout)
                isolated += before.isolated
                split += [p for part in before.split for p in part]
            self._excused[key] = frozenset(p.id for p in isolated), frozenset(p.id for p in split)
        return self._excused[key]
