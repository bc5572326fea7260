"""Running a job in the helper process, keeping the best plan whatever becomes of it."""

import queue
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace

from seatdesk.solver.job import FAILED, STOPPED, TIMED_OUT, Job, Plan, Progress, Quality, Report
from seatdesk.solver.process import HelperProcess

_POLL_SECONDS = 0.02


class Solver:
    """Runs one job at a time, and keeps its helper warm between them."""

    def __init__(self, helper: HelperProcess | None = None) -> None:
        self.helper = helper
        self._closed = False

    def __enter__(self) -> "Solver":
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def warm(self) -> None:
        if not self._closed and not (self.helper and self.helper.alive):
            with suppress(OSError):  # `run` then reports it
                self.helper = HelperProcess()

    def close(self) -> None:
        """May be called from another thread, to end a run at once."""
        self._closed = True
        if self.helper:
            self.helper.kill()

    def run(
        self,
        job: Job,
        on_progress: Callable[[Progress], None] | None = None,
        stop: threading.Event | None = None,
    ) -> Plan:
        """Stop and the time limit take effect once there is a first plan."""
        started = time.monotonic()
        self.warm()
        helper, best = self.helper, None
        if helper is None:
            return self._without_helper(job, "it could not be started", started)
        helper.send(job)
        while True:
            seconds = time.monotonic() - started
            late = job.time_limit is not None and seconds > job.time_limit
            if best and (late or (stop and stop.is_set())):
                helper.kill()
                return Plan(
                    best.flight, replace(best.quality, ending=TIMED_OUT if late else STOPPED), seconds
                )
            try:
                reply = helper.replies.get(timeout=_POLL_SECONDS)
            except queue.Empty:
                continue
            seconds = time.monotonic() - started
            if isinstance(reply, Report):
                if reply.seating is not None:
                    best = Plan(job.flight.with_seats(reply.seating), reply.quality, seconds)
                elif best:
                    best = replace(best, quality=reply.quality)
                if on_progress:
                    on_progress(
                        Progress(reply.step, reply.fraction, best if reply.seating is not None else None)
                    )
            elif isinstance(reply, Quality) and best:
                return Plan(best.flight, reply, seconds)
            else:
                helper.kill()
                failure = reply if isinstance(reply, str) else "it ended unexpectedly"
                if best:
                    return Plan(best.flight, replace(best.quality, ending=FAILED, failure=failure), seconds)
                return self._without_helper(job, failure, started)

    def _without_helper(self, job: Job, failure: str, started: float) -> Plan:
        """The first plan needs no CBC, so it is safe to make here."""
        if self._closed:
            return Plan(job.flight, Quality(STOPPED, 0.0), 0.0)
        from seatdesk.solver.greedy import first_draft
        from seatdesk.solver.problem import Problem

        draft = first_draft(Problem(job.confirmed_only()))
        return Plan(
            job.flight.with_seats({**dict.fromkeys(job.standby, ""), **draft.seating}),
            Quality(FAILED, draft.cost.total, None, failure),
            time.monotonic() - started,
        )
