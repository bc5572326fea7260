"""What the solver is asked, and what it answers."""

from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from seatdesk.domain.costs.priorities import Priority
from seatdesk.domain.editing.caps import with_zone_caps
from seatdesk.domain.editing.edits import block_seats, with_dependants
from seatdesk.domain.editing.swap import as_if_swapped, begin_swap, keeps_seats
from seatdesk.domain.flight import PASSES, Flight, Seating
from seatdesk.domain.layout import Layout
from seatdesk.domain.review.measures import survey
from seatdesk.domain.review.rule_review import unmet
from seatdesk.domain.rules.breaches import breaches
from seatdesk.domain.rules.zone_caps import over_caps
from seatdesk.domain.seating.exits import in_doubt_at_exits
from seatdesk.domain.seating.wishes import has_unmet_need
from seatdesk.domain.words import paragraph
from seatdesk.solver.settings import Settings
from seatdesk.solver.statistics import StepStatistics
from seatdesk.translation import N_, gettext

# How a search ended, or that it has not.
PROVED, SETTLED, STOPPED, TIMED_OUT = "proved", "settled", "stopped", "timed_out"
FAILED, SEARCHING = "failed", "searching"


@dataclass(frozen=True)
class Job:
    """With only a flight, it seats everyone who is not locked."""

    flight: Flight
    held: frozenset[str] = frozenset()  # ids that stay as they are, seated or not, besides the locked
    fewest_moves: bool = False  # disturb the present seating as little as possible
    time_limit: float | None = None  # seconds
    settings: Settings = field(default_factory=Settings)
    may_move_held: bool = False  # after all, to seat someone or to bring a child to an adult
    evicted: Seating = field(default_factory=dict)  # the seats that were taken from people, to mend a breach
    priced_as: Flight | None = None  # the same people and seats with another past, whose costs are to count

    @classmethod
    def allocation(cls, flight: Flight, keep_seats: bool, move_few: bool) -> "Job":
        """The job for the options of `allocate`."""
        if move_few:
            return cls.move_few(flight)
        return cls.unseated(flight) if keep_seats else cls(flight)

    @classmethod
    def unseated(cls, flight: Flight) -> "Job":
        """Seat only those without a seat."""
        return cls(flight, frozenset(p.id for p in flight.passengers if p.seat))

    @classmethod
    def move_few(cls, flight: Flight) -> "Job":
        """Seat those without a seat, moving the fewest holders. Whoever sits against a rule loses that seat."""
        unsafe = {id for breach in breaches(flight) for id in breach.culprits(flight)}
        leaving = (flight.by_id[id] for id in sorted(with_dependants(flight, unsafe)))
        evicted = {p.id: p.seat for p in leaving if p.seat and not p.is_pinned}
        job = cls.unseated(flight.with_seats(dict.fromkeys(evicted, "")))
        return replace(job, may_move_held=True, evicted=evicted)

    @classmethod
    def selection(cls, flight: Flight, ids: Iterable[str]) -> "Job":
        """Re-seat only these passengers, in their own seats and the empty ones."""
        return cls(flight, frozenset(flight.by_id) - with_dependants(flight, ids))

    @classmethod
    def make_room(cls, flight: Flight, pinned: Iterable[str], displaced: Iterable[str]) -> "Job":
        """Seat the displaced, moving few others. In `flight` the pinned already have their new seats."""
        held, found = set(pinned), survey(flight)
        # What was amiss elsewhere is the agent's business, and no reason to move anyone now.
        amiss = (
            *found.isolated,
            *found.children_apart,
            *found.children_far,
            *(p for rule in flight.policy.rules_in_force for p in unmet(flight, rule)),
            *found.carers_apart,
            *found.wishes_missed,
            *(p for p in flight.passengers if has_unmet_need(flight, p)),
            *found.paid_lost,
            *found.cabin_changes,
            *found.zone_violations,
            *in_doubt_at_exits(flight, flight.passengers),
        )
        left_alone = {p.party_key for p in (*amiss, *(part[0] for part in found.splits))}
        waiting = set(displaced)
        left_alone -= {flight.by_id[id].party_key for id in waiting}
        left_alone |= {flight.by_id[id].party_key for id in held}
        held |= {
            p.id
            for p in flight.passengers
            if p.id not in waiting and (not p.seat or p.party_key in left_alone)
        }
        return cls(flight, frozenset(held), fewest_moves=True)

    @classmethod
    def blocking(cls, flight: Flight, seats: Collection[str], reason: str) -> "Job":
        """Block seats, as a small swap: those who sat there get seats like their own, and few others move."""
        blocked, like_a_swap = (block_seats(each, seats, reason) for each in (flight, as_if_swapped(flight)))
        displaced = [p.id for p in flight.passengers if p.seat and not blocked.seating[p.id]]
        return replace(cls.make_room(like_a_swap, (), displaced), flight=blocked, priced_as=like_a_swap)

    @classmethod
    def swap(
        cls, flight: Flight, layout: Layout, prefer: str = PASSES, zone_caps: Mapping[str, int] | None = None
    ) -> "Job":
        """Re-seat everyone on another aircraft."""
        moved = with_zone_caps(begin_swap(flight, layout, prefer), zone_caps or {})
        if not keeps_seats(moved):
            return cls(moved)
        if over_caps(moved, moved.seating):
            return cls.move_few(moved)
        waiting = [p for p in moved.passengers if p.awaits_seat]
        waiting += in_doubt_at_exits(moved, (p for p in moved.passengers if not p.stays_put))
        if any(p.previous_seat for p in waiting):
            return cls.make_room(moved, (), (p.id for p in waiting))
        return cls.unseated(moved)


# The measure that stands for each priority in what is said to be proved.
_MEASURES = {
    Priority.WHO_FLIES: "unseated",
    Priority.UPGRADES: "cabin_changes",
    Priority.CHILDREN_NEAR: "children_far",
    Priority.CHILDREN_BESIDE: "children_apart",
    Priority.BALANCE: "imbalance",
    Priority.WHOLE: "splits",
    Priority.COMPANY: "isolated",
    Priority.REACH: "out_of_reach",
}
# For the last priority that each covers: the claim, and the same where some passengers stay put.
_CLAIMS = {
    Priority.WISHES: (
        N_("No seating can do better for parties, needs or wishes."),
        N_("Around the seats that stay, no seating can do better for parties, needs or wishes."),
    ),
    Priority.COMPANY: (
        N_("No seating splits or isolates fewer; the rest is the best found."),
        N_("Around the seats that stay, no seating splits or isolates fewer; the rest is the best found."),
    ),
    Priority.CHILDREN_BESIDE: (
        N_("No seating does better for the children; the rest is the best found."),
        N_(
            "Around the seats that stay, no seating does better for the children; the rest is the best found."
        ),
    ),
}
_CLAIMS_WITH_EXCUSES = _CLAIMS | {
    Priority.COMPANY: (
        N_("No seating splits or isolates fewer of those who sat together; the rest is the best found."),
        N_(
            "Around the seats that stay, no seating splits or isolates fewer of those who sat together; "
            "the rest is the best found."
        ),
    )
}
_BOARDING_GIVEN = N_("Who flies, and in which cabin, was settled first, by the order of precedence alone.")
_ENDINGS = {
    SETTLED: N_("This is the best seating found."),
    STOPPED: N_("Stopped early; this is the best plan found so far."),
    TIMED_OUT: N_("The time limit came first; this is the best plan found so far."),
    FAILED: N_("The optimiser failed ({failure}); this is the best plan found before that."),
    SEARCHING: N_("Looking for a better plan."),
}


@dataclass(frozen=True)
class Quality:
    """How a search ended, and how good its plan is known to be."""

    ending: str
    cost: float
    bound: float | None = None  # no choice among the packing model's candidates costs less
    failure: str = ""
    statistics: tuple[StepStatistics, ...] = field(default=(), compare=False)
    proved: int = 0  # in so many of the first priorities, no seating at all does better
    some_stay_put: bool = False  # the proof is of the seatings that leave them where they are
    some_excused: bool = False  # it leaves out those who were split or isolated before a swap
    boarding_given: bool = (
        False  # it is of those now on board in their cabins, though equals could have had their places
    )

    @property
    def proved_measures(self) -> list[str]:
        """Those that cannot be bettered without giving up something that comes before them."""
        proved = min(self.proved, Priority.WHOLE) if self.some_excused else self.proved
        proved = min(proved, Priority.ESCORTED) if self.boarding_given else proved
        return [name for priority, name in _MEASURES.items() if priority < proved]

    @property
    def statement(self) -> str:
        """How good the plan is known to be, in an agent's words."""
        claims = _CLAIMS_WITH_EXCUSES if self.some_excused else _CLAIMS
        for priority, (of_all, around_some) in claims.items():
            if priority < self.proved and self.ending in (PROVED, SETTLED):
                claim = gettext(around_some if self.some_stay_put else of_all)
                return paragraph((claim, gettext(_BOARDING_GIVEN))) if self.boarding_given else claim
        return gettext(_ENDINGS[self.ending]).format(failure=self.failure)


@dataclass(frozen=True)
class Plan:
    """A solve's answer: the flight with its new seats."""

    flight: Flight
    quality: Quality
    seconds: float


@dataclass(frozen=True)
class Progress:
    """News of a running solve, for whoever shows it."""

    step: str  # what the solver is doing, in an agent's words
    fraction: float  # a rough share of the work done, from 0 to 1
    plan: Plan | None = None  # set when a better plan has been found


class Crash(NamedTuple):
    """What the helper process sends in place of a Quality when its search raises."""

    cause: str  # for the agent; marked with N_, since the helper speaks no language
    trace: list[str]  # for the log
    status: str = ""  # CBC's, for that field of the cause


class Report(NamedTuple):
    """What the search sends to whoever started it."""

    step: str  # marked with N_
    fraction: float
    quality: Quality
    seating: Seating | None  # set when it is better than the last one reported
