"""One job in the solver's terms, and a draft of its answer."""

from collections import defaultdict
from collections.abc import Hashable, Iterable, Mapping
from dataclasses import replace
from functools import cached_property

from seatdesk.domain import occupancy
from seatdesk.domain.costs import Amounts, Pricer, Rank
from seatdesk.domain.flight import Seating
from seatdesk.domain.rules import mask_block
from seatdesk.solver.groups import MOVE_POINTS, Group, role
from seatdesk.solver.job import Job
from seatdesk.solver.menu import Menu
from seatdesk.solver.shapes import Patterns, Room, Seats
from seatdesk.solver.triage import parties_left_out
from seatdesk.solver.units import Unit, fit_compartments, free_units
from seatdesk.solver.zones import choose_zones

Placements = Mapping[Unit, Seats | None]  # seats in the order of the members; None leaves the unit out


class Problem:
    def __init__(self, job: Job, variant: int = 0) -> None:
        self.job = job
        self.flight, units = free_units(job)  # only those who stay put are seated
        flight = self.flight
        self.pricer = Pricer(flight)
        self.patterns = Patterns(self.pricer)
        self.settled = {seat.index: p.party_key for p, seat in flight.placed}
        self.settled_masks: set[Hashable] = {
            mask_block(seat) for p in flight.passengers if not p.needs_seat and (seat := flight.seat_of(p))
        }
        free = [seat.index for seat in flight.usable if seat.index not in self.settled]
        self.room = Room(self.pricer, self.patterns, free)
        self.left_out = parties_left_out(self.pricer, units, free, variant)
        boarding = choose_zones(
            flight, [unit for unit in units if unit.party not in self.left_out], free, variant
        )
        units = [part for unit in boarding for part in fit_compartments(flight, unit, free)] + [
            unit for unit in units if unit.party in self.left_out
        ]
        self.units = [
            replace(u, members=tuple(sorted(u.members, key=lambda m: repr(role(self.pricer, m)))))
            for u in units
        ]
        self.units_of: dict[str, list[Unit]] = defaultdict(list)
        for unit in self.units:
            self.units_of[unit.party].append(unit)
        self.group_of = self._merge()
        self._menus: dict[Group, Menu] = {}
        if job.fewest_moves:
            self._leave_well_alone()

    def menu(self, group: Group, room: Room) -> Menu:
        if room is not self.room:
            return Menu(group, room)
        if group not in self._menus:
            self._menus[group] = Menu(group, room)
        return self._menus[group]

    def present(self, unit: Unit) -> list[int | None]:
        """Where the unit's members sat when the job began."""
        seats = self.flight.layout.by_name
        return [seat.index if (seat := seats.get(member.passenger.seat)) else None for member in unit.members]

    @cached_property
    def empty_draft(self) -> "Draft":
        amounts = {key: self.pricer.party(key, self.flight.seating) for key in self.flight.parties}
        return Draft(self, dict.fromkeys(self.units), dict(self.flight.seating), amounts)

    @cached_property
    def settled_cost(self) -> float:
        """The part of any plan's cost that the model does not see: that of the people it cannot move."""
        total = sum(self.pricer.total(amounts) for amounts in self.empty_draft.amounts.values())
        for key, units in self.units_of.items():
            people = [p for unit in units for member in unit.members for p in member.people]
            total -= self.pricer.total(self.pricer.left_out(people))
            total -= len(units) * self.pricer.total(
                self.pricer.arrangement(key, self.group_of[units[0]].fixed)
            )
        return total

    def _merge(self) -> dict[Unit, Group]:
        groups: dict[Hashable, Group] = {}
        group_of = {}
        for unit in self.units:
            people = sum(len(member.people) for member in unit.members)
            whole = people == len(self.flight.parties[unit.party])
            protected = self.pricer.left_out([unit.members[0].passenger])["protected_unseated"]
            alike = (tuple(role(self.pricer, member) for member in unit.members), protected)
            key = alike if whole and not self.job.fewest_moves else unit
            if key not in groups:
                groups[key] = Group(self.pricer, unit, self.present(unit) if self.job.fewest_moves else ())
            group_of[unit] = groups[key]
        return group_of

    def _leave_well_alone(self) -> None:
        """In making room, gaps are no reason to move anyone, and the balance need only get no worse."""
        pricer = self.pricer
        pricer.charges_gaps = pricer.charges_crowding = False
        if pricer.balance_allowance is not None:
            now = occupancy.trim(self.flight.layout, {seat.index for _, seat in self.job.flight.placed})
            pricer.balance_allowance = max(pricer.balance_allowance, abs(now))


class Draft:
    """A legal seating of the problem's units, with its true cost."""

    def __init__(
        self, problem: Problem, placements: Placements, seating: Seating, amounts: Mapping[str, Amounts]
    ) -> None:
        self.problem, self.placements, self.seating, self.amounts = problem, placements, seating, amounts
        self.unit_at = {seat: unit for unit, seats in placements.items() for seat in seats or ()}
        self.party_at = problem.settled | {seat: unit.party for seat, unit in self.unit_at.items()}
        self.cost = problem.pricer.cost([*amounts.values(), problem.pricer.cabin(self.party_at)])

    @property
    def total(self) -> float:
        return self.cost.total + self._disturbance

    @cached_property
    def rank(self) -> Rank:
        rank = self.cost.rank
        # Moves trade against needs, wishes and the finer points, and against nothing above them.
        return (*rank[:-2], sum(rank[-2:]) + self._disturbance) if self.problem.job.fewest_moves else rank

    @cached_property
    def _disturbance(self) -> float:
        job = self.problem.job
        placed = job.flight.placed if job.fewest_moves else ()
        return MOVE_POINTS * sum(self.seating[passenger.id] != seat.name for passenger, seat in placed)

    def with_placements(self, changes: Placements) -> "Draft":
        problem = self.problem
        placements = {**self.placements, **changes}
        seating, amounts = dict(self.seating), dict(self.amounts)
        for party in dict.fromkeys(
            unit.party for unit, seats in changes.items() if seats != self.placements[unit]
        ):
            units = problem.units_of[party]
            # A party travels whole or not at all, unless some of it is staying put.
            if not problem.group_of[units[0]].fixed and not all(placements[unit] for unit in units):
                placements.update(dict.fromkeys(units))
            for unit in units:
                seats = placements[unit]
                for index, member in enumerate(unit.members):
                    for person in member.people:
                        seating[person.id] = problem.flight.layout.seats[seats[index]].name if seats else ""
            amounts[party] = problem.pricer.party(party, seating)
        return Draft(problem, placements, seating, amounts)

    def masks(self, without: Iterable[Unit] = ()) -> set[Hashable]:
        """The blocks whose spare oxygen mask is in use, leaving some units out of account."""
        ignored, masks = set(without), set(self.problem.settled_masks)
        for unit, seats in self.placements.items():
            if seats and unit not in ignored:
                masks |= self.problem.group_of[unit].masks(seats)
        return masks
