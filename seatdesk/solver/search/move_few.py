"""Moving the fewest holders, for what seating the rest could not give."""

from collections.abc import Collection, Mapping
from dataclasses import replace

from seatdesk.domain.costs.priorities import Priority
from seatdesk.domain.extra_seats import has_stretcher
from seatdesk.domain.flight import Flight, Seating
from seatdesk.solver.exact.holders import needs_mending
from seatdesk.solver.exact.solve import move_holders
from seatdesk.solver.instance import Instance
from seatdesk.solver.job import Job
from seatdesk.solver.parties.boarding import ANY_CABIN, decide_boarding
from seatdesk.solver.parties.units import waiting_for_seats
from seatdesk.solver.search.local_search import improved
from seatdesk.solver.search.proof import counting_floors, priorities_proved
from seatdesk.solver.search.record import Record

_STAGE_SHARE = 0.05  # of the progress bar that is left
_SLIDING_MEMBERS = 6  # holders in larger parties stay put
# With more seats in play, or more parties to mend that hold seats, a few parties are mended at a time.
_SEATS_AT_ONCE, _HOLDING_PARTIES_AT_ONCE, _PARTIES_A_TURN = 400, 3, 3
_TURN_SHARE = 0.4  # of the work for all at once


def move_few(job: Job, record: Record) -> int:
    """Holders move only for a gain in who is seated, children, cabins, doubt at an exit or balance.

    Says in how many of the first priorities the result is proved the best.
    """
    free = Instance(replace(job, held=frozenset()))
    holders = [p for p in job.flight.passengers if p.seat and p.id not in free.staying]
    cabins = decide_boarding(*waiting_for_seats(job), shifting=holders).cabins
    if cabins == decide_boarding(*waiting_for_seats(job)).cabins and all(map(record.seating.get, cabins)):
        # Moving holders makes room for nobody more, so the cabins stay as they were settled.
        cabins = Instance.as_seated(job, record.seating).boarding.cabins
    with record.step("moving a few"):
        _Movers(job, cabins, record).run()
    # Only counting covers every way of moving the holders.
    seats = free.layout.by_name
    now_in = {id: seats[name].cabin for id, name in record.seating.items() if name}
    if any(now_in.get(p.id) != unit.cabin for unit in free.units for p in unit.sitters):
        return min(Priority.WHOLE, priorities_proved(record.cost))
    return min(
        Priority.WHOLE, priorities_proved(record.cost, counting_floors(free, record.seating, record.cost))
    )


class _Movers:
    """Mends all parties at once where the model is small enough, which takes the fewest moves, and else in turns."""

    def __init__(self, job: Job, cabins: Mapping[str, str], record: Record) -> None:
        """`cabins` has that of each newcomer who is to fly. A holder's standing keeps them in theirs."""
        self._job, self._record, self._settings = job, record, job.settings
        self._cabins = {**{p.id: ANY_CABIN for p in job.flight.passengers if p.seat}, **cabins}

    def run(self) -> None:
        flight, settings = self._job.flight, self._settings
        wanting = [key for key in flight.parties if _is_wanting(flight, key)]
        holding = [key for key in wanting if any(p.seat and not p.stays_put for p in flight.parties[key])]
        seats = len(flight.usable) - sum(p.stays_put for p, _ in flight.placed)
        is_small = seats <= _SEATS_AT_ONCE and len(holding) <= _HOLDING_PARTIES_AT_ONCE
        if not (is_small and self._mend(flight, wanting, settings.moving_work)):
            self._mend_in_turns()

    def _mend_in_turns(self) -> None:
        flight, size = self._job.flight, _PARTIES_A_TURN
        so_far = flight.with_seats(self._record.seating)
        wanting = [key for key in flight.parties if _is_wanting(so_far, key)]
        wanting.sort(key=lambda key: all(p.seat for p in so_far.parties[key]))
        for first in range(0, max(1, len(wanting)), size):
            turn = wanting[first : first + size]
            newcomers = {p.id: "" for key in turn for p in flight.parties[key] if not p.seat}
            self._mend(
                flight.with_seats({**self._record.seating, **newcomers}),
                turn,
                _TURN_SHARE * self._settings.moving_work,
            )

    def _mend(self, present: Flight, keys: Collection[str], work: float) -> bool:
        """Move holders for the sake of these parties. Says whether the model gave an answer."""
        job, record = self._job, self._record
        step = replace(
            job,
            flight=present,
            held=self._held(present, keys),
            settings=replace(job.settings, exact_work=work),
        )
        unissued = {p.id for p in present.passengers if p.seat != job.flight.seating[p.id]}
        moved = move_holders(step, self._cabins, unissued, lambda _: record.advance(_STAGE_SHARE))
        if moved and record.offer(moved):
            record.offer(self._improved(moved))
        return moved is not None

    def _improved(self, seating: Seating) -> Seating:
        """With the finer points mended for those who get a new pass anyway."""
        flight = self._job.flight.with_seats(seating)
        had = {**self._job.flight.seating, **self._job.evicted}
        unmoved = frozenset(id for id, seat in had.items() if seat and seat == seating[id])
        instance = Instance.as_seated(Job(flight, unmoved, settings=self._settings), seating)
        return improved(instance, seating, spared={id for id, seat in had.items() if seat})

    def _held(self, present: Flight, keys: Collection[str]) -> frozenset[str]:
        """Those who stay as they are for now: stretchers, large parties, and parties whose turn it is not."""
        ids = set[str]()
        for key, members in present.parties.items():
            is_large = sum(p.needs_seat for p in members) > _SLIDING_MEMBERS
            if key not in keys and (is_large or _is_wanting(present, key)):
                ids.update(p.id for p in members)
            elif has_stretcher(members):
                ids.update(p.id for p in members if p.seat)
        return frozenset(ids)


def _is_wanting(flight: Flight, key: str) -> bool:
    """Whether a party lacks something that others may be moved for."""
    members = flight.parties[key]
    return any(p.awaits_seat for p in members) or needs_mending(flight, key)
