"""One whole solve: who flies and in which cabin, then where each of them sits, then any holders to move."""

from collections.abc import Callable
from dataclasses import replace

from seatdesk.domain.costs.priorities import Priority
from seatdesk.domain.extra_seats import has_stretcher
from seatdesk.domain.review.rule_review import shortfall
from seatdesk.solver.instance import Instance
from seatdesk.solver.job import PROVED, SETTLED, Job, Quality, Report
from seatdesk.solver.parties.units import staying_put
from seatdesk.solver.search.first_plan import first_solution
from seatdesk.solver.search.proof import had_choice_of_boarding
from seatdesk.solver.search.record import Record
from seatdesk.solver.search.search import Search


def solve(job: Job, report: Callable[[Report], None]) -> Quality:
    """Report each better seating as it is found, and give the quality of the last."""
    if job.priced_as:
        job = replace(job, flight=job.priced_as, priced_as=None)
    counted = Instance(job)
    record = Record(job, counted.pricer, report)
    proved = None
    if counted.boarding.is_best and not _rules_leave_no_room(counted):
        proved = Search(counted, record).run()
    if proved is None or not counted.is_boarded_in(record.seating):
        proved = Search(_boarded_exactly(counted, record), record).run()
    if job.may_move_held and (job.evicted or any(record.cost.rank[: Priority.WHOLE])):
        from seatdesk.solver.search.move_few import move_few  # it loads the exact model, which few jobs need

        return _verdict(replace(job, held=frozenset()), record, move_few(job, record))
    return _verdict(job, record, proved)


def _rules_leave_no_room(counted: Instance) -> bool:
    """Whether one of the airline's rules plainly cannot be met for all whom counting let on."""
    flight = counted.flight
    flying = [p for p in flight.passengers if p.seat or p.id in counted.boarding.cabins]
    return any(shortfall(flight, rule, flying) for rule in flight.policy.rules_in_force)


def _boarded_exactly(counted: Instance, record: Record) -> Instance:
    """With the exact model's choice of who flies and where, since someone changes cabin or the rules leave no seat."""
    from seatdesk.solver.exact.solve import board

    job = counted.job
    carried = [p.id for party in job.flight.parties.values() if has_stretcher(party) for p in party]
    with record.step("who flies"):
        if carried:
            record.offer(first_solution(counted).seating)
        found = board(counted, {id: record.seating[id] for id in carried})
    seating, is_best = found or (record.seating, False)
    if is_best:
        record.adopt(seating)
    else:  # it ran out of work, so counting may have done better
        record.offer(first_solution(counted).seating)
        record.offer(seating)
    return Instance.as_seated(job, record.seating, is_best and record.seating is seating, counted.pricer)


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
