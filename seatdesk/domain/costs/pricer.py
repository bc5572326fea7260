"""What a seating costs. The solver minimises this, and the window shows it."""

from collections import defaultdict
from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass

from seatdesk.domain.costs.party_amounts import none_for_certain
from seatdesk.domain.costs.party_seating import Excuses, Outline, PartySeating, UnitFacts, excuses
from seatdesk.domain.costs.priorities import BOARDING, Priority
from seatdesk.domain.costs.records import Balance, CabinAims, PartyTerm
from seatdesk.domain.costs.seat_costs import SeatCosts
from seatdesk.domain.costs.terms import ABSENCE_TERMS, CABIN_TERMS, PARTY_TERMS, TERMS, weighted_points
from seatdesk.domain.flight import PASSES, Flight, Placed, Seating, Sitters
from seatdesk.domain.passengers import Passenger
from seatdesk.domain.policy import COMPACT
from seatdesk.domain.rules.resource_rules import uses_of
from seatdesk.domain.rules.seat_rules import rules_barring
from seatdesk.domain.seating import occupancy

STANDBY_DISCOUNT = 1e-4
Amounts = dict[str, float]  # term -> how much of it
Rank = tuple[float, ...]  # points by priority


@dataclass(frozen=True)
class Cost:
    """What some part of a seating runs up, term by term."""

    amounts: Mapping[str, float]  # term -> how much of it, such as 2 isolated passengers
    points: Mapping[str, float]  # term -> what that costs, highest priority first

    @property
    def total(self) -> float:
        return sum(self.points.values())

    @property
    def rank(self) -> Rank:
        """The smaller rank is the better seating, whatever the totals."""
        rank = [0.0] * len(Priority)
        for term, points in self.points.items():
            rank[TERMS[term].priority] += points
        return tuple(round(points, 3) for points in rank)


def usual_aims(flight: Flight) -> CabinAims:
    """After a swap, people stay as they were, and how the cabin is filled no longer counts."""
    compact, fresh = flight.policy.fill == COMPACT, not flight.swapped
    # Tight connections sit forward, and those who stay at a stop in the middle. Rows behind them may be empty.
    sat_out = flight.itinerary.stops_sat_out
    from_tail = (
        fresh and compact and not any(flight.policy.is_hurried(p) or sat_out(p) for p in flight.passengers)
    )
    return CabinAims(
        tuple(_balances(flight)), from_tail, fresh and not compact, occupancy.exits_to_man(flight)
    )


def _balances(flight: Flight) -> Iterator[Balance]:
    for stops in range(1 + len(flight.itinerary.later_legs)):
        term = "onward_balance" if stops else "balance"
        if (allowance := occupancy.balance_allowance(flight, stops)) is not None:
            yield Balance(
                "light_balance" if occupancy.is_almost_empty(flight, stops) else term, allowance, stops
            )


class Pricer:
    """Prices any seating of one flight's passengers on its aircraft."""

    def __init__(self, flight: Flight, aims: CabinAims | None = None) -> None:
        self.flight, self.aims = flight, aims or usual_aims(flight)
        self.points = weighted_points(flight.policy, flight.prefer == PASSES)
        self.seat_costs = SeatCosts(flight, self.points)
        self._party_terms: dict[str, list[PartyTerm]] = {}  # those that concern each party
        self._roles: dict[str, Hashable] = {}
        bounding = (term for term in PARTY_TERMS if term.least is not none_for_certain)
        self._bounds = [(self.points[term.name], term.least) for term in bounding if term.least]

    def cost(self, parts: Iterable[Mapping[str, float]]) -> Cost:
        """The sum of some amounts, with their points."""
        summed: Amounts = defaultdict(float)
        for part in parts:
            for term, amount in part.items():
                summed[term] += amount
        amounts = {term: summed[term] for term in TERMS if summed.get(term, 0) > 1e-9}
        return Cost(amounts, {term: amount * self.points[term] for term, amount in amounts.items()})

    def total(self, amounts: Mapping[str, float]) -> float:
        return sum([self.points[term] * amount for term, amount in amounts.items()])

    def price(self, seating: Seating) -> Cost:
        """The whole flight's cost with everyone seated as given."""
        seats = self.flight.layout.by_name
        sitters = {
            seats[seating[p.id]].index: p
            for p in self.flight.passengers
            if p.needs_seat and seating[p.id] in seats
        }
        return self.cost([*(self.party(key, seating) for key in self.flight.parties), self.cabin(sitters)])

    def party(self, key: str, seating: Seating) -> Amounts:
        """Everything that one party is charged for. Ties go to the confirmed, so on standby it is a hair less."""
        amounts = self.party_in_full(key, seating)
        if not all(p.standby for p in self.flight.parties[key]):
            return amounts
        return {
            term: n * (1 - STANDBY_DISCOUNT * (TERMS[term].priority >= BOARDING))
            for term, n in amounts.items()
        }

    def party_in_full(self, key: str, seating: Seating) -> Amounts:
        """The same, whether or not on standby."""
        amounts: Amounts = defaultdict(float)
        placed, absent = [], []
        for passenger in self.flight.parties[key]:
            seat = self.flight.layout.by_name.get(seating[passenger.id])
            if seat is None:
                absent.append(passenger)
                continue
            if passenger.needs_seat:
                placed.append((passenger, seat))
            for term, by_seat in self.seat_costs.amounts(passenger).items():
                amounts[term] += by_seat.item(seat.index)
        return amounts | self.left_out(absent) | self.arrangement(key, placed)

    def left_out(self, passengers: Sequence[Passenger]) -> Amounts:
        """Leaving these members of one party without seats."""
        expected = [p for p in passengers if not p.stays_behind]
        return {term.name: term.amount(self.flight, expected) for term in ABSENCE_TERMS} if expected else {}

    def arrangement(self, key: str, placed: Placed) -> Amounts:
        """The charges that depend on how the members of a party sit towards each other."""
        members = self.flight.parties[key]
        if len(members) == 1 or not placed:
            return {}
        party = PartySeating(self.flight, members, placed, self.excuses(key))
        if key not in self._party_terms:
            self._party_terms[key] = [
                t for t in PARTY_TERMS if any(t.concern(self.flight, p) for p in members)
            ]
        return {term.name: amount for term in self._party_terms[key] if (amount := term.amount(party))}

    def least_arrangement(self, unit: UnitFacts, shape: Outline) -> float:
        """Points that no arrangement of such a unit in seats of this outline costs less than."""
        return sum([points * least(unit, shape) for points, least in self._bounds])

    def cabin(self, sitters: Sitters) -> Amounts:
        """The charges that belong to no one party."""
        return {term.name: term.amount(self.flight, self.aims, sitters) for term in CABIN_TERMS}

    def excuses(self, key: str) -> Excuses:
        return excuses(self.flight, key)

    def role(self, passenger: Passenger) -> Hashable:
        """Equal for passengers who can take each other's place in any seating, for every rule and every cost.

        That holds once it is decided who flies, and in which cabin.
        """
        if passenger.id not in self._roles:
            self._roles[passenger.id] = self._role_of(passenger)
        return self._roles[passenger.id]

    def _role_of(self, passenger: Passenger) -> Hashable:
        flight = self.flight
        # An extra seat and its owner are tied to each other, and so are like nobody else.
        owner = passenger.owner if passenger.is_extra_seat else ""
        owns = passenger.id if passenger.id in flight.seat_owners else ""
        return (
            tuple([rule.name for rule in rules_barring(flight, passenger)]),
            self.seat_costs.concerns_within_a_cabin(passenger),
            tuple([term.concern(flight, passenger) for term in PARTY_TERMS]),
            (owner, owns),
            uses_of(flight)[passenger.id],
            flight.itinerary.stops_sat_out(passenger),
        )
