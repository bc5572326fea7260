"""The uses of the exact model: choosing who flies, seating the rest, mending a plan, and moving a few holders."""

from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from seatdesk.domain.costs.priorities import BOARDING, Priority
from seatdesk.domain.extra_seats import has_stretcher
from seatdesk.domain.flight import Seating
from seatdesk.domain.passengers import Passenger
from seatdesk.domain.seating.exits import yields_to_known_adults
from seatdesk.solver.exact.boarding import Boarded, BoardingModel
from seatdesk.solver.exact.cabin import Cabin
from seatdesk.solver.exact.groups import AS_OFFERED, Group
from seatdesk.solver.exact.holders import Holders
from seatdesk.solver.exact.lexicographic import Effort, Outcome, solve_in_stages
from seatdesk.solver.exact.model import ExactModel
from seatdesk.solver.exact.parties import Parties, people_to_seat, stretcher_seatings
from seatdesk.solver.exact.roles import Roles, Standing
from seatdesk.solver.exact.stages import KIND_OF_SEAT, MOVES, by_stage, through
from seatdesk.solver.instance import Instance
from seatdesk.solver.job import Job
from seatdesk.solver.ledger import Ledger
from seatdesk.solver.parties.boarding import Boarding, open_boarding
from seatdesk.solver.parties.order import CHOOSING_CONFIRMED, CHOOSING_STANDBY
from seatdesk.solver.parties.units import free_units, waiting_for_seats

Tell = Callable[[Seating | None], None]  # called after each stage, with any seating that it found

_ALL_FLY = (Priority.MUST_FLY, Priority.SEATED, Priority.WHO_FLIES, Priority.STANDBY)
_AFRESH = (*_ALL_FLY, *through(Priority.WISHES, Priority.CHILDREN_NEAR))
_MENDING = (*_AFRESH[:-1], MOVES)
_CHOOSING_MOVERS = (
    *_ALL_FLY,
    *through(Priority.ONWARD_BALANCE, Priority.CHILDREN_NEAR),
    MOVES,
    KIND_OF_SEAT,
    Priority.WHOLE,
)
_PLACING_MOVERS = (*_CHOOSING_MOVERS, *through(Priority.WISHES, Priority.COMPANY))


class Exact(NamedTuple):
    """A seating of the whole flight, and the least points that any seating has in the first priorities."""

    seating: Seating
    optima: list[float]
    columns: int
    unreached: list[int]  # the stages that it ran out of work for


def board(counted: Instance, stretchers: Seating, is_pooled: bool) -> Boarded | None:
    """Who flies and in which cabin, as well as could be found. A party with a stretcher has the seats given for it."""
    job, cabins = counted.job, counted.boarding.cabins
    job = replace(job, flight=job.flight.with_seats(stretchers), held=job.held.union(stretchers))
    fixed, waiting = waiting_for_seats(job)
    flight, units = free_units(job, fixed, open_boarding(waiting).cabins)
    seatable = {p.id for unit in units for p in unit.people}
    everyone = [p for p in waiting if p.id in seatable or flight.seating[p.id]]
    effort = Effort({}, job.settings.exact_work, job.settings.exact_work, job.settings.exact_nodes)
    let_on = [p for p in everyone if p.id in cabins]
    shut_out = {p.party_key for p in everyone if p.id not in cabins and not p.standby}
    with_standby = [p for p in everyone if p.party_key not in shut_out]
    # The model chooses among standby passengers, and then among all, only if those who were counted cannot fly.
    for people, skipped, needed in (
        (let_on, (*CHOOSING_CONFIRMED, *CHOOSING_STANDBY), let_on),
        (with_standby, CHOOSING_CONFIRMED, [p for p in let_on if not p.standby]),
        (everyone, (), []),
    ):
        found = BoardingModel(fixed, people, counted).solve(effort, is_pooled, skipped) if people else None
        if found and all(p.id in found.boarding.cabins for p in needed):
            seats = flight.layout.by_name
            carried = {id: seats[seat].cabin for id, seat in stretchers.items() if seat and id in cabins}
            is_best = found.boarding.is_best and not stretchers
            return found._replace(boarding=Boarding({**found.boarding.cabins, **carried}, is_best))
    return None


def seat_afresh(instance: Instance, incumbent: Seating, tell: Tell) -> Exact | None:
    """The best seating in all but the finer points."""
    problem = _Problem(instance, _AFRESH)
    return problem.solve(list(problem.free_parties(incumbent)), tell)


def mend(instance: Instance, incumbent: Seating, tell: Tell) -> Exact | None:
    """The best seating down to needs and paid seats, with as much of the incumbent left as can be, and
    so its finer points.
    """
    problem = _Problem(instance, _MENDING)
    return problem.solve(list(problem.free_parties(incumbent)), tell)


def move_holders(
    job: Job, cabins: Mapping[str, str], unissued: Collection[str], tell: Tell
) -> Seating | None:
    """First choose who moves, and then seat only them and the rest, which is a far smaller model.

    Moving the `unissued` costs nothing. Holders move only in some ways, so this proves nothing.
    """
    flight, stages = job.flight, _CHOOSING_MOVERS
    if any(yields_to_known_adults(flight, p) for p in flight.passengers):
        stages += (Priority.NEEDS,)  # it matters which holders are moved to the exits
    rough = _with_holders_moved(job, cabins, unissued, stages, tell)
    if rough is None:
        return None
    seated = [p for p in job.flight.passengers if p.seat]
    changed = {p.seat for p in seated if p.seat != rough[p.id]}
    held = job.held | {p.id for p in seated if p.seat not in changed}
    return _with_holders_moved(replace(job, held=held), cabins, unissued, _PLACING_MOVERS, tell) or rough


def _with_holders_moved(
    job: Job, cabins: Mapping[str, str], unissued: Collection[str], stages: Sequence[int], tell: Tell
) -> Seating | None:
    waiting, present = waiting_for_seats(job)[1], job.flight
    instance = Instance(job, Boarding({p.id: cabins[p.id] for p in waiting if p.id in cabins}))
    if not instance.units:
        return None
    problem = _Problem(instance, stages)
    holders = Holders(job, unissued, problem.cabin, problem.roles, problem.parties)
    people = ([present.by_id[p.id] for p in there] for there in problem.people.values())
    groups = [group for there in people for group in holders.groups(there)]
    for group in groups:
        problem.offer_stretcher_places(group)
    found = problem.solve(groups, tell)
    return found.seating if found and MOVES not in found.unreached else None


class _Problem:
    def __init__(self, instance: Instance, stages: Sequence[int]) -> None:
        self._instance, self._stages, self.people = instance, stages, people_to_seat(instance)
        self.fixed = fixed = instance.flight.with_seats(
            {p.id: "" for each in self.people.values() for p in each}
        )
        ledger = Ledger(fixed)
        self.roles = Roles(instance.pricer, stages, ledger, instance.boarding.cabins)
        self.cabin = Cabin(fixed, ledger, instance.pricer, stages, instance.settings)
        self.parties = Parties(fixed, instance.pricer, self.roles)

    def free_parties(self, incumbent: Seating) -> Iterator[Group]:
        for people in self.people.values():
            group = self.parties.group(
                people, self._instance.flight.seating, self._standings(people, incumbent)
            )
            if any(incumbent[id] != seat for id, seat in group.offers[0].seating.items()):
                group.offers[0].costs[MOVES], group.present = len(people), 1
                group.offers.append(self.parties.offer(people, incumbent))
            if not group.present:
                self.offer_stretcher_places(group)
            yield group

    def offer_stretcher_places(self, group: Group) -> None:
        key = group.members[0][0].party_key
        if has_stretcher(self.fixed.parties[key]):
            people, seating = self.people[key], self._instance.flight.seating
            group.offers += (
                self.parties.offer(people, {**seating, **each})
                for each in stretcher_seatings(self._instance, key)
            )

    def _standings(self, people: list[Passenger], incumbent: Seating) -> dict[str, Standing]:
        """A small party counts as moved unless it stays just as it is, which lets alike ones share their runs."""
        if MOVES not in self._stages:
            return {}
        seats = self.fixed.layout.by_name
        is_large = len(people) > self._instance.settings.pooled_members
        own = frozenset(seats[incumbent[p.id]].index for p in people if is_large and incumbent[p.id])
        return {p.id: Standing(own) for p in people if p.needs_seat}

    def solve(self, groups: list[Group], tell: Tell) -> Exact | None:
        instance = self._instance
        model = ExactModel(self.cabin, self.roles, groups, self._stages, instance.free_seats)

        def seating(chosen: dict[int, int]) -> Seating:
            return {**self.fixed.seating, **model.seating(chosen)}

        settings = instance.settings
        job = instance.job
        is_main_work = job.may_move_held or (
            instance.settled and not job.fewest_moves and not job.flight.swapped
        )
        lesser_work = settings.exact_work if is_main_work else settings.exact_work_open
        effort = Effort(model.start, settings.exact_work, lesser_work, settings.exact_nodes)
        outcome = solve_in_stages(
            model.program,
            self._stages,
            effort,
            lambda chosen: tell(seating(chosen) if chosen else None),
        )
        if outcome is None:
            return None
        found = seating(outcome.chosen)
        return Exact(
            found, self._optima(model, groups, outcome, found), model.program.size, outcome.unreached
        )

    def _optima(
        self, model: ExactModel, groups: list[Group], outcome: Outcome, found: Seating
    ) -> list[float]:
        """For as many of the first priorities as the model covers. Those that it takes as decided are as found."""
        instance, pricer = self._instance, self._instance.pricer
        if any(group.freedom == AS_OFFERED for group in groups):
            return []
        others = (
            pricer.party_in_full(key, found) for key in instance.flight.parties if key not in self.people
        )
        constant, rank = by_stage(pricer, pricer.cost(others).amounts), pricer.price(found).rank
        covered = len(Priority) if model.covers_pieces else Priority.WHOLE
        is_excused = any(any(pricer.excuses(key)) for key in self.people)
        if (rank[Priority.WHOLE] or is_excused) and (rank[Priority.COMPANY] or is_excused):
            covered = min(
                covered, Priority.REACH
            )  # it does not see two runs of a split party that face each other
        optima: list[float] = []
        for priority in range(covered):
            if priority < BOARDING:
                optima.append(rank[priority])
            elif priority in outcome.optima:
                optima.append(outcome.optima[priority] + constant[priority])
            else:
                break
        return optima
