"""Seating the rest, and then moving the fewest holders for what that could not give."""

from collections.abc import Callable
from dataclasses import replace

from seatdesk.domain.costs.pricer import Pricer
from seatdesk.domain.costs.records import Priority
from seatdesk.domain.flight import Seating
from seatdesk.solver.exact.holders import needs_mending
from seatdesk.solver.exact.parties import has_stretcher
from seatdesk.solver.exact.solve import move_holders
from seatdesk.solver.instance import Instance
from seatdesk.solver.job import SETTLED, Job, Quality, Report
from seatdesk.solver.search.polish import Polisher
from seatdesk.solver.search.proof import counting_floors, priorities_proved
from seatdesk.solver.search.record import Record
from seatdesk.solver.search.search import Search

_STAGE_SHARE = 0.15  # of the progress bar that is left


def move_few(job: Job, report: Callable[[Report], None]) -> Quality:
    """Holders move only for a gain in who is seated, children, cabins or balance."""
    seatings: list[Seating] = []

    def pass_on(news: Report) -> None:
        seatings.extend([] if news.seating is None else [news.seating])
        report(news._replace(fraction=news.fraction / 2))

    kept = Search(job, pass_on).run()
    pricer = Pricer(job.flight)
    cost = pricer.price(seatings[-1])
    if not any(cost.rank[: Priority.WHOLE]):
        return kept
    record = Record(job, report)
    record.offer(seatings[-1], cost)
    with record.step("moving a few"):
        moved = move_holders(replace(job, held=_too_unwieldy(job)), lambda _: record.advance(_STAGE_SHARE))
        if moved and pricer.price(moved).rank[: Priority.WHOLE] < cost.rank[: Priority.WHOLE]:
            moved = _polished(job, moved)
            record.offer(moved, pricer.price(moved))
    # Only counting covers every way of moving the holders.
    free = Instance(replace(job, held=frozenset()))
    proved = min(
        Priority.WHOLE, priorities_proved(record.cost, counting_floors(free, record.seating, record.cost))
    )
    quality = record.quality(SETTLED)
    return replace(
        quality,
        proved=proved,
        some_stay_put=bool(free.staying),
        statistics=kept.statistics + quality.statistics,
    )


def _too_unwieldy(job: Job) -> frozenset[str]:
    """The holders who stay put after all: those with a stretcher, and large parties that want for nothing."""
    flight, ids = job.flight, set[str]()
    for key, members in flight.parties.items():
        is_large = sum(p.needs_seat for p in members) > job.settings.sliding_members
        is_seated = all(p.seat or p.stays_behind for p in members)
        if has_stretcher(flight, key) or (is_large and is_seated and not needs_mending(flight, key)):
            ids.update(p.id for p in members if p.seat)
    return frozenset(ids)


def _polished(job: Job, seating: Seating) -> Seating:
    instance = Instance(Job(job.flight.with_seats(seating), job.held, settings=job.settings))
    return Polisher(instance, seating).polish(list(instance.units_of))
