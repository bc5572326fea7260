"""One whole solve: who flies and in which cabin, then where each of them sits, then any holders to move."""

from collections.abc import Callable
from dataclasses import replace
from typing import TYPE_CHECKING

from seatdesk.domain.costs.priorities import Priority
from seatdesk.domain.extra_seats import has_stretcher
from seatdesk.domain.review.rule_review import shortfall
from seatdesk.solver.instance import Instance
from seatdesk.solver.job import PROVED, SETTLED, Job, Quality, Report
from seatdesk.solver.parties.units import staying_put
from seatdesk.solver.search.first_plan import first_solution
from seatdesk.solver.search.proof import had_choice_of_boarding, priorities_proved
from seatdesk.solver.search.record import Record
from seatdesk.solver.search.search import Search

if TYPE_CHECKING:
    from seatdesk.solver.exact.boarding import Boarded


def solve(job: Job, report: Callable[[Report], None]) -> Quality:
    """Report each better seating as it is found, and give the quality of the last."""
    if job.priced_as:
        job = replace(job, flight=job.priced_as, priced_as=None)
    counted = Instance(job)
    record = Record(job, counted.pricer, report)
    proved = _seat(counted, record)
    has_holders = any(p.seat and not p.stays_put for p in job.flight.passengers)
    if job.may_move_held and (job.evicted or (has_holders and any(record.cost.rank[: Priority.WHOLE]))):
        from seatdesk.solver.search.move_few import move_few  # it loads the exact model, which few jobs need

        return _verdict(replace(job, held=frozenset()), record, move_few(job, record))
    return _verdict(job, record, proved)


def _rules_leave_no_room(counted: Instance) -> bool:
    """Whether one of the airline's rules plainly cannot be met for all whom counting let on."""
    flight = counted.flight
    flying = [p for p in flight.passengers if p.seat or p.id in counted.boarding.cabins]
    return any(shortfall(flight, rule, flying) for rule in flight.policy.rules_in_force)


def _seat(counted: Instance, record: Record) -> int:
    """Counting settles who flies, and the exact model who changes cabin. Gives the number of priorities proved.

    Where the rules then leave someone no seat, the model chooses again, seat by seat.
    """
    job, instance = counted.job, counted
    if not _rules_leave_no_room(counted):
        if not counted.boarding.is_best and (found := _board(counted, record, is_pooled=True)):
            instance = Instance(job, found.boarding, pricer=counted.pricer)
        proved = _search(instance, record)
        if instance.is_boarded_in(record.seating):
            return proved
    is_best = False
    if (found := _board(counted, record, is_pooled=False)) and found.seating:
        is_best = found.boarding.is_best and record.adopt(found.seating)
        record.offer(found.seating)
    if not is_best:  # it ran out of work, so counting may have done better
        record.offer(first_solution(counted).seating)
    return _search(Instance.as_seated(job, record.seating, is_best), record)


def _search(instance: Instance, record: Record) -> int:
    """A search takes who flies as given, so that must be the best for it to prove more than what costs nothing."""
    proved = Search(instance, record).run()
    return proved if instance.boarding.is_best else min(proved, priorities_proved(record.cost))


def _board(counted: Instance, record: Record, is_pooled: bool) -> "Boarded | None":
    from seatdesk.solver.exact.solve import board

    parties = counted.job.flight.parties.values()
    carried = [p.id for party in parties if has_stretcher(party) for p in party]
    with record.step("who flies"):
        placed = first_solution(counted, record.seating).seating if carried else {}
        return board(counted, {id: placed[id] for id in carried}, is_pooled)


def _verdict(job: Job, record: Record, proved: int) -> Quality:
    flight, pricer = job.flight, record.pricer
    if "light_balance" in record.cost.amounts:
        proved = min(proved, Priority.BALANCE)
    # After a swap, the finer points are the new boarding passes, which are no small matter.
    if flight.swapped and proved <= Priority.FINER_POINTS:
        proved = min(proved, Priority.WISHES)
    had_choice = had_choice_of_boarding(job, record.seating)
    return replace(
        record.quality(PROVED if proved > Priority.WISHES and not had_choice else SETTLED),
        proved=proved,
        some_stay_put=bool(staying_put(job)),
        some_excused=any(any(pricer.excuses(key)) for key in flight.parties),
        boarding_given=had_choice,
    )
