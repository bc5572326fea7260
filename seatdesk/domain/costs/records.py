"""The kinds of cost term. A term's kind says what it may depend on, and so how the solver can use it."""

from collections.abc import Callable, Collection, Hashable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from seatdesk.domain.costs.party_seating import Outline, PartySeating, UnitFacts
from seatdesk.domain.costs.priorities import Priority
from seatdesk.domain.costs.seat_tables import BySeat, SeatTables
from seatdesk.domain.flight import Flight, Sitters
from seatdesk.domain.layout import Seat
from seatdesk.domain.passengers import Passenger
from seatdesk.domain.seating import occupancy

Concern = Callable[[Flight, Passenger], Hashable]  # all that a term needs to know of a passenger


@dataclass(frozen=True)
class Term:
    """Something that a seating is charged for."""

    name: str  # in the JSON and in policy files
    priority: Priority
    points: float  # for one unit, at the standard weights
    label: str  # in an agent's words, marked with N_
    fixed: bool = field(default=False, kw_only=True)  # it is no matter of taste, so a policy cannot weight it


@dataclass(frozen=True)
class AbsenceTerm(Term):
    """For leaving passengers of one party without seats."""

    amount: Callable[[Flight, Sequence[Passenger]], float]


@dataclass(frozen=True)
class SeatTerm(Term):
    """For one passenger in one seat, whoever sits around it.

    `amounts` sees only what `concern` gives, so two passengers with one concern cost the same everywhere.
    A false concern means that the term does not apply.
    """

    concern: Concern
    amounts: Callable[[SeatTables, Any], BySeat]
    exception: str = ""  # marked with N_, with {who} for one passenger; empty lists no exception
    positional: bool = False  # it says where to fill the cabin from, and is the same for everyone


def whole_passenger(flight: Flight, passenger: Passenger) -> Hashable:
    """Everything about a passenger but who they are and where they sit now."""
    nameless = replace(passenger, id="", name="", party="", locator="", doubt="", other_columns=())
    return replace(nameless, seat="", issued="", issued_on=0), bool(passenger.doubt)


@dataclass(frozen=True)
class PartyTerm(Term):
    """For how a party sits towards itself, wherever in the cabin that is.

    The last two fields only make the solver faster: a narrower `concern` lets it merge more parties, and
    `least`, which must never exceed `amount`, lets it pass over shapes without pricing them. A party
    in which every concern is false is not charged.
    """

    amount: Callable[[PartySeating], float]
    exception: str = ""  # marked with N_, with {party} for its name; empty lists no exception
    concern: Concern = whole_passenger
    least: Callable[[UnitFacts, Outline], float] | None = None


@dataclass(frozen=True)
class Balance:
    """That those now on board who fly one leg sit within the limit, by themselves."""

    term: str  # the one that charges for exceeding the allowance
    allowance: float
    stops: int  # between here and that leg

    def seats(self, flight: Flight, sitters: Sitters) -> Collection[int]:
        """Those of the taken ones that count."""
        return occupancy.seats_kept(flight, sitters, self.stops)

    def excess(self, flight: Flight, sitters: Sitters) -> float:
        """In passengers moved the length of the deck, which a linear model can express."""
        seats = self.seats(flight, sitters)
        return max(0.0, abs(occupancy.trim(flight.layout, seats)) - self.allowance) * len(seats) / 100

    def at_risk(
        self, flight: Flight, fixed: Sitters, free: Collection[int]
    ) -> Iterator[tuple[list[float], float]]:
        """For each end that filling free seats could make too heavy: each seat's lever, and the sum that is safe."""
        counted = self.seats(flight, fixed)
        for levers in occupancy.balance_levers(flight.layout, self.allowance):
            spare = -sum(levers[seat] for seat in counted)
            if sum(max(0.0, levers[seat]) for seat in free) > spare - 1e-9:
                yield levers, spare


@dataclass(frozen=True)
class CabinAims:
    """What is asked of the cabin as a whole."""

    balances: Sequence[Balance]  # this leg's first; none where the layout has no limit
    no_gaps: bool
    no_crowding: bool
    exits: Sequence[list[int]] = ()  # the seats of each one at which someone must sit


@dataclass(frozen=True)
class CabinTerm(Term):
    """For the cabin as a whole, given who is in each taken seat. The solver needs rows of its own for each."""

    amount: Callable[[Flight, CabinAims, Sitters], float]


def each_seat(amount: Callable[[Any, Seat], float]) -> Callable[[SeatTables, Any], BySeat]:
    """A SeatTerm's `amounts`, from a function of the concern and one seat."""
    return lambda tables, concern: tables.of(lambda seat: amount(concern, seat))
