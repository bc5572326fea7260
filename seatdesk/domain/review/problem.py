"""One exception, the kinds that there are, and how its line is put together."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterator, Sequence
from dataclasses import dataclass

from seatdesk.domain.costs.priorities import Priority
from seatdesk.domain.costs.terms import PARTY_TERMS, SEAT_TERMS
from seatdesk.domain.passengers import Passenger, by_party
from seatdesk.domain.review.shortages import Shortage
from seatdesk.domain.words import listed, name_and_seat, with_reason, with_stops

SEVERE, WARNING, NOTE = ("severe", "warning", "note")

SEAT_TERMS_LISTED = [term for term in SEAT_TERMS if term.exception]
PARTY_TERMS_LISTED = [term for term in PARTY_TERMS if term.exception]

# Worst first.
KINDS = {
    "breach": SEVERE,
    "exit_doubt": SEVERE,
    "transit": SEVERE,
    "unseated": SEVERE,
    "unescorted": SEVERE,
    "balance": SEVERE,
    "rule": WARNING,
    "onward_balance": WARNING,
    "later_leg": WARNING,
    "child_apart": WARNING,
    "child_far": WARNING,
    "carer": WARNING,
    "exit": WARNING,
    "cabin": WARNING,
    "refund": WARNING,
    "zone": WARNING,
    "lock": WARNING,
    "split": WARNING,
    "isolated": WARNING,
    "need": WARNING,
    "extra_seat": WARNING,
    **{
        term.name: WARNING if term.priority < Priority.WISHES else NOTE
        for term in sorted((*SEAT_TERMS_LISTED, *PARTY_TERMS_LISTED), key=lambda term: term.priority)
    },
    "rule_not_met": NOTE,
    "briefing": NOTE,
    "standby": NOTE,
    "unaccompanied": NOTE,
    "connection": NOTE,
    "wish": NOTE,
    "zone_rule": NOTE,
}


@dataclass(frozen=True)
class Problem:
    """One line of the exceptions."""

    kind: str  # a key of KINDS
    message: str
    passengers: tuple[str, ...] = ()  # ids
    seats: tuple[str, ...] = ()
    unavoidable: bool = False  # counting shows that so many passengers must go without this

    @property
    def severity(self) -> str:
        return KINDS[self.kind]


def problem_of(kind: str, message: str, who: Sequence[Passenger], unavoidable: bool = False) -> Problem:
    seats = tuple(dict.fromkeys(p.seat for p in who if p.seat))
    return Problem(kind, message, tuple(p.id for p in who), seats, unavoidable)


def explained(
    kind: str,
    affected: Sequence[Passenger],
    shortage_of: Callable[[Passenger], tuple[Hashable, Shortage]],
    words: Callable[[list[Passenger]], str],
    together: bool = False,
    otherwise: Callable[[Passenger], str] = lambda _: "",
) -> Iterator[Problem]:
    """A line for each party. Of those who lack one thing, only as many are unavoidable as its shortage covers.

    `shortage_of` names what a passenger lacks. With `together`, the unavoidable share one line.
    `otherwise` gives any reason for the rest.
    """
    lacking = defaultdict(list)
    for passenger in affected:
        lacking[shortage_of(passenger)].append(passenger)
    for (_, shortage), everyone in lacking.items():
        covered, others = shortage.ration(everyone)
        reason = shortage.verdict(len(everyone))
        for who in [covered] if together and covered else by_party(covered):
            yield problem_of(kind, with_stops((words(who), reason)), who, unavoidable=True)
        for who in by_party(others):
            yield problem_of(kind, with_reason(words(who), otherwise(who[0])), who)


def names_of(who: Sequence[Passenger]) -> str:
    return listed(map(name_and_seat, who))
