"""Solving a job in two turns where it has standby passengers, so that they take nothing from anyone else."""

from collections.abc import Callable
from dataclasses import replace

from seatdesk.domain.costs.pricer import Pricer
from seatdesk.domain.editing.edits import update
from seatdesk.solver.job import PROVED, SETTLED, Job, Quality, Report
from seatdesk.solver.search.search import Search


def solve(job: Job, report: Callable[[Report], None]) -> Quality:
    """Report each better seating as it is found, and give the quality of the last."""
    waiting = job.standby
    if not waiting:
        return Search(job, report).run()
    seating = {**job.flight.seating, **dict.fromkeys(waiting, "")}

    def pass_on(news: Report) -> None:
        seating.update(news.seating or {})
        report(news._replace(seating=None if news.seating is None else dict(seating)))

    first = Search(job.confirmed_only(), pass_on).run()
    cleared = update(job.flight.with_seats(seating), waiting, standby=False)
    second = Search(Job(cleared, frozenset(cleared.by_id) - waiting, settings=job.settings), pass_on).run()
    ending = PROVED if first.ending == second.ending == PROVED else SETTLED
    return replace(
        first,
        ending=ending,
        cost=Pricer(job.flight).price(seating).total,
        bound=None,
        statistics=first.statistics + second.statistics,
    )
