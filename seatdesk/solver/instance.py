"""One job in the solver's terms: the units to seat, their classes, and the free seats."""

from collections import defaultdict
from collections.abc import Hashable
from dataclasses import replace
from functools import cache, cached_property

from seatdesk.domain.costs.pricer import Amounts, Pricer, usual_aims
from seatdesk.domain.costs.records import Balance, CabinAims
from seatdesk.domain.flight import Seating
from seatdesk.domain.seating import occupancy
from seatdesk.domain.seating.company import company_layout
from seatdesk.domain.seating.exits import unmanned
from seatdesk.solver.candidates.ordering import Orderer
from seatdesk.solver.candidates.pool import CandidatePool
from seatdesk.solver.candidates.shapes import FreeSeats, Patterns
from seatdesk.solver.job import Job
from seatdesk.solver.ledger import Ledger
from seatdesk.solver.parties.boarding import Boarding, decide_boarding, open_boarding
from seatdesk.solver.parties.unit_class import UnitClass, member_role
from seatdesk.solver.parties.units import (
    Member,
    Unit,
    fit_compartments,
    free_units,
    staying_put,
    waiting_for_seats,
)
from seatdesk.solver.parties.zones import choose_zones


def cabin_aims(job: Job) -> CabinAims:
    """In making room, gaps are no reason to move anyone, and the balance and the exits need only get no worse."""
    aims = usual_aims(job.flight)
    if not job.fewest_moves:
        return aims
    taken = job.flight.sitters

    def no_worse(balance: Balance) -> Balance:
        now = abs(occupancy.trim(job.flight.layout, balance.seats(job.flight, taken)))
        return replace(balance, allowance=max(balance.allowance, now))

    manned = [seats for seats in aims.exits if not unmanned([seats], taken)]
    return replace(
        aims, balances=tuple(map(no_worse, aims.balances)), no_gaps=False, no_crowding=False, exits=manned
    )


class Instance:
    """Without a `boarding`, counting decides one. Each `variant` makes another, equal choice of zones."""

    def __init__(
        self, job: Job, boarding: Boarding | None = None, variant: int = 0, pricer: Pricer | None = None
    ) -> None:
        self.job, self.settings = job, job.settings
        fixed, waiting = waiting_for_seats(job)
        self.boarding = boarding or decide_boarding(fixed, waiting)
        self.flight, units = free_units(
            job, fixed, self.boarding.cabins
        )  # only those who stay put are seated
        flight = self.flight
        self.staying = staying_put(job)
        self.pricer = pricer or Pricer(flight, cabin_aims(job))
        self.layout = company_layout(flight)
        self.patterns = Patterns(self.layout)
        self.settled = flight.sitters
        self.ledger = Ledger(flight)
        free = (seat.index for seat in flight.usable if seat.index not in self.settled)
        self.free_seats = FreeSeats(self.patterns, free)
        self.units = self._fitted(units, variant)
        self.units_of: dict[str, list[Unit]] = defaultdict(list)
        for unit in self.units:
            self.units_of[unit.party].append(unit)
        self._pools: dict[UnitClass, CandidatePool] = {}

    @classmethod
    def undecided(cls, job: Job) -> "Instance":
        """With everyone free to fly, in any cabin."""
        return cls(job, open_boarding(waiting_for_seats(job)[1]))

    @classmethod
    def as_seated(cls, job: Job, seating: Seating, is_best: bool = False) -> "Instance":
        """With those flying who have seats there, each in the cabin of theirs."""
        seats, waiting = job.flight.layout.by_name, waiting_for_seats(job)[1]
        cabins = {p.id: seats[seating[p.id]].cabin for p in waiting if seating[p.id]}
        return cls(job, Boarding(cabins, is_best))

    def is_boarded_in(self, seating: Seating) -> bool:
        """Whether everyone who is to fly has a seat there."""
        return all(seating[person.id] for unit in self.units for person in unit.people)

    def pool(self, kind: UnitClass, free_seats: FreeSeats | None = None) -> CandidatePool:
        """The class's candidates among some free seats, or by default among all."""
        if free_seats and free_seats is not self.free_seats:
            return CandidatePool(self.orderers[kind], free_seats)
        if kind not in self._pools:
            self._pools[kind] = CandidatePool(self.orderers[kind], self.free_seats)
        return self._pools[kind]

    def present(self, unit: Unit) -> list[int | None]:
        """Where the unit's members sat when the job began."""
        seats = self.flight.layout.by_name
        return [seat.index if (seat := seats.get(member.passenger.seat)) else None for member in unit.members]

    @cached_property
    def amounts_unplaced(self) -> dict[str, Amounts]:
        """What each party runs up while no unit has seats."""
        return {key: self.pricer.party(key, self.flight.seating) for key in self.flight.parties}

    def _fitted(self, units: list[Unit], variant: int) -> list[Unit]:
        """The units cut to their zones and compartments, with their members in a standard order."""
        flight, free = self.flight, self.free_seats.free
        zoned = choose_zones(flight, units, free, variant)
        fitted = [part for unit in zoned for part in fit_compartments(flight, unit, free)]
        order = cache(repr)  # any order would do that lines alike parties up alike

        def place(member: Member) -> str:
            return order(member_role(self.pricer, member))

        return [replace(unit, members=tuple(sorted(unit.members, key=place))) for unit in fitted]

    @cached_property
    def orderers(self) -> dict[UnitClass, Orderer]:
        return {kind: Orderer(kind) for kind in self.class_of.values()}

    @cached_property
    def class_of(self) -> dict[Unit, UnitClass]:
        classes: dict[Hashable, UnitClass] = {}
        class_of = {}
        for unit in self.units:
            key = self._class_key(unit)
            if key not in classes:
                present = self.present(unit) if self.job.fewest_moves else ()
                classes[key] = UnitClass(self.pricer, self.ledger, unit, present, self.settings.move_points)
            class_of[unit] = classes[key]
        return class_of

    def _class_key(self, unit: Unit) -> Hashable:
        """Only whole parties merge, and only where nobody has a seat to keep."""
        if self.job.fewest_moves or len(unit.people) < len(self.flight.parties[unit.party]):
            return unit
        roles = tuple([member_role(self.pricer, member) for member in unit.members])
        return roles, unit.cabin, unit.is_standby
