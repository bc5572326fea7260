"""Seating those who are to fly: a first plan at once, better ones, and a proof as far as one can be had."""

from dataclasses import replace

from seatdesk.domain.costs.priorities import BOARDING, Priority
from seatdesk.domain.extra_seats import has_stretcher
from seatdesk.domain.flight import Seating
from seatdesk.domain.seating.occupancy import is_almost_empty
from seatdesk.solver.arrays import TOLERANCE
from seatdesk.solver.instance import Instance
from seatdesk.solver.search.first_plan import first_solution
from seatdesk.solver.search.local_search import improved
from seatdesk.solver.search.packing_search import PackingSearch
from seatdesk.solver.search.proof import counting_floors, priorities_proved
from seatdesk.solver.search.record import Record

_GRAVE = (
    Priority.CHILDREN_NEAR,
    Priority.CHILDREN_BESIDE,
    Priority.DOUBT,
    Priority.BALANCE,
    Priority.ONWARD_BALANCE,
)
_STAGE_SHARE = 0.15  # of the progress bar that is left
# The exact model goes first where this share of the seats is held, and the first plan has so many troubles.
_CROWDED_SHARE, _CROWDED_TROUBLES = 0.3, 4
_TINY_JOB = 20  # free seats


class Search:
    """The packing model is the better at an open cabin, and the exact model at a crowded one."""

    def __init__(self, instance: Instance, record: Record) -> None:
        self._instance, self._record = instance, record
        self._job, self._settings = instance.job, instance.settings
        self._optima: list[float] = []

    def run(self) -> int:
        """Search to the end. Says in how many of the first priorities the incumbent is proved the best."""
        instance, record = self._instance, self._record
        with record.step("first plan"):
            first = first_solution(instance, record.seating)
            record.offer(first.seating, first.cost)
            record.tell()
        if not instance.units:  # there is only the one seating
            return len(Priority) if instance.boarding.is_best else 0
        if instance.free_seats.free and not (self._is_crowded() and self._solve_exactly(afresh=True)):
            PackingSearch(first, record).run()
            self._improve()
            self._mend()
        floors = self._floors()
        if priorities_proved(record.cost, floors) < BOARDING:
            return priorities_proved(record.cost, floors)
        return priorities_proved(record.cost, floors, self._optima)

    def _floors(self) -> list[float]:
        return counting_floors(self._instance, self._record.seating, self._record.cost)

    def _excess(self) -> list[float]:
        """For each priority, the incumbent's points that counting does not explain."""
        return [points - floor for points, floor in zip(self._record.cost.rank, self._floors(), strict=True)]

    def _has_only_small_parties(self) -> bool:
        instance = self._instance
        sizes = (sum(map(len, units)) for units in instance.units_of.values())
        stretchers = (has_stretcher(instance.flight.parties[key]) for key in instance.units_of)
        return max(sizes) <= self._settings.pooled_members and not any(stretchers)

    def _is_crowded(self) -> bool:
        instance, amounts = self._instance, self._record.cost.amounts
        if instance.flight.swapped or self._job.fewest_moves or instance.flight.layout.has_zones:
            return False
        return (
            len(instance.settled) >= _CROWDED_SHARE * len(instance.flight.usable)
            and amounts.get("split", 0) + amounts.get("isolated", 0) >= _CROWDED_TROUBLES
            and max(self._excess()[: Priority.NEEDS]) > TOLERANCE
            and self._has_only_small_parties()
        )

    def _mend(self) -> None:
        """Call on the exact model for what counting cannot show to be unavoidable."""
        instance = self._instance
        excess = self._excess()
        is_grave = not instance.is_boarded_in(self._record.seating) or any(
            excess[priority] > TOLERANCE for priority in _GRAVE
        )
        # A slight excess is fewer points than a gap, so the packing model may keep it, and raise an alarm for nothing.
        is_grave |= "light_balance" in self._record.cost.amounts and is_almost_empty(instance.flight)
        lesser = excess[BOARDING if instance.settled else Priority.WHOLE : Priority.NEEDS]
        is_within_reach = len(instance.free_seats.free) <= self._settings.exact_seats and (
            bool(instance.settled) or self._has_only_small_parties()
        )
        if is_grave or (max(lesser) > TOLERANCE and is_within_reach):
            self._solve_exactly(afresh=False)

    def _solve_exactly(self, afresh: bool) -> bool:
        """Says whether the model gave a seating."""
        from seatdesk.solver.exact.solve import mend, seat_afresh  # most solves never wait for it to load

        record, before = self._record, self._record.seating
        instance = self._with_those_kept_apart_held()
        if instance is None:
            return False
        with record.step("exact model"):
            found = (seat_afresh if afresh else mend)(instance, before, self._after_stage)
            if found is None:
                return False
            record.columns += found.columns
            self._optima = found.optima if instance is self._instance else []
            record.offer(found.seating)
        if record.seating is not before:
            self._improve()
        return True

    def _with_those_kept_apart_held(self) -> Instance | None:
        """The exact model takes minutes to place them, so in all but a tiny job it leaves them where they are.

        None if someone has no seat yet: the smaller model of who flies must then come first.
        """
        instance, seating = self._instance, self._record.seating
        parties = {unit.party for unit in instance.units if instance.class_of[unit].keeps_others_away}
        if not parties or len(instance.free_seats.free) <= _TINY_JOB:
            return instance
        if not instance.is_boarded_in(seating):
            return None
        held = {p.id: seating[p.id] for key in parties for p in instance.flight.parties[key]}
        job = replace(self._job, flight=self._job.flight.with_seats(held), held=self._job.held.union(held))
        narrower = Instance.as_seated(job, seating)
        return narrower if narrower.units else None

    def _after_stage(self, seating: Seating | None) -> None:
        self._record.advance(_STAGE_SHARE)
        if (
            seating
            and self._instance.pricer.price(seating).rank[: Priority.NEEDS]
            < self._record.cost.rank[: Priority.NEEDS]
        ):
            self._record.offer(seating)

    def _improve(self) -> None:
        record = self._record
        # The packing model does not see that a tie goes to the confirmed.
        if not record.meets_bound or any(unit.is_standby for unit in self._instance.units):
            with record.step("local search"):
                record.offer(improved(self._instance, record.seating))
