"""The exceptions: everything that a seating does not meet, with who is affected and why."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

from seatdesk.domain.costs.pricer import Pricer
from seatdesk.domain.costs.records import Priority
from seatdesk.domain.costs.terms import PARTY_TERMS, SEAT_TERMS
from seatdesk.domain.extra_seats import lacking_extra_seats
from seatdesk.domain.flight import Flight
from seatdesk.domain.passengers import CHILD, EXTRA_SEAT_CODES, Passenger
from seatdesk.domain.review.measures import Findings, placed_members, survey
from seatdesk.domain.review.shortages import Shortages
from seatdesk.domain.rules.breaches import breaches
from seatdesk.domain.seating import occupancy, zoning
from seatdesk.domain.seating.wishes import NEED_NAMES, home_cabin, needs, wished_zone
from seatdesk.domain.words import CABIN_NAMES, counted, listed

SEVERE, WARNING, NOTE = ("severe", "warning", "note")

_SEAT_TERMS_LISTED = [term for term in SEAT_TERMS if term.exception]
_PARTY_TERMS_LISTED = [term for term in PARTY_TERMS if term.exception]

# Worst first.
KINDS = {
    "breach": SEVERE,
    "unseated": SEVERE,
    "balance": SEVERE,
    "child_apart": WARNING,
    "cabin": WARNING,
    "zone": WARNING,
    "lock": WARNING,
    "split": WARNING,
    "isolated": WARNING,
    "need": WARNING,
    "extra_seat": WARNING,
    **{
        term.name: WARNING if term.priority < Priority.WISHES else NOTE
        for term in sorted((*_SEAT_TERMS_LISTED, *_PARTY_TERMS_LISTED), key=lambda term: term.priority)
    },
    "standby": NOTE,
    "unaccompanied": NOTE,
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
    unavoidable: bool = False  # counting shows that no seating has fewer of its kind

    @property
    def severity(self) -> str:
        return KINDS[self.kind]


def problems(flight: Flight, found: Findings | None = None) -> list[Problem]:
    """Every exception, worst first."""
    found, shortages = found or survey(flight), Shortages(flight)
    every = [
        Problem("breach", b.message + _if_locked(flight, b.passengers), b.passengers, b.seats)
        for b in breaches(flight)
    ]
    for source in (_unseated, _balance, _children, _cabins_and_zones, _company, _needs_and_wishes, _notices):
        every += source(flight, found, shortages)
    every += _charges(flight)
    return sorted(every, key=lambda problem: list(KINDS).index(problem.kind))


def _if_locked(flight: Flight, ids: Iterable[str]) -> str:
    return " (locked there)" if any(flight.by_id[id].locked for id in ids) else ""


def _problem(kind: str, message: str, who: Sequence[Passenger], unavoidable_because: str = "") -> Problem:
    if unavoidable_because:
        message += f". Unavoidable: {unavoidable_because}"
    seats = tuple(dict.fromkeys(p.seat for p in who if p.seat))
    return Problem(kind, message, tuple(p.id for p in who), seats, bool(unavoidable_because))


def _names(who: Sequence[Passenger], singular: str, plural: str) -> str:
    names = listed(f"{p.label} ({p.seat})" if p.seat else p.label for p in who)
    return f"{names} {singular if len(who) == 1 else plural}"


def _by_party(passengers: Iterable[Passenger]) -> Iterable[list[Passenger]]:
    parties = defaultdict(list)
    for passenger in passengers:
        parties[passenger.party_key].append(passenger)
    return parties.values()


def _unseated(flight: Flight, found: Findings, shortages: Shortages) -> Iterator[Problem]:
    waiting = [p for p in flight.passengers if not p.seat and not p.standby]
    if waiting and not flight.placed and len(flight.parties) > 1 and flight.usable:
        yield _problem("unseated", f"Nobody has a seat yet ({counted(len(waiting), 'passenger')})", waiting)
        return
    full = len(flight.placed) >= len(flight.usable)
    for who in _by_party(waiting):
        message, why = f"{_names(who, 'has', 'have')} no seat", shortages.why_unseated(who[0])
        if full and why == shortages.of_seats():
            yield _problem("unseated", message, who, why)
        else:
            yield _problem("unseated", f"{message}: {why}", who)


def _balance(flight: Flight, found: Findings, shortages: Shortages) -> Iterator[Problem]:
    limit = flight.layout.balance_limit
    if limit is not None and found.imbalance > limit:
        end = (
            "tail" if occupancy.trim(flight.layout, {seat.index for _, seat in flight.placed}) > 0 else "nose"
        )
        yield Problem(
            "balance",
            f"The cabin is {end}-heavy: {found.imbalance:g}%, and the limit is {limit:g}%. Tell load control",
        )


def _children(flight: Flight, found: Findings, shortages: Shortages) -> Iterator[Problem]:
    for who in _by_party(found.children_apart):
        least, why = shortages.least_children_apart(flight.parties[who[0].party_key])
        message = (
            f"{_names(who, 'is a child who is', 'are children who are')} not beside an adult of the party"
        )
        yield _problem("child_apart", message, who, why if len(who) <= least else "")
    for members in flight.parties.values():
        children = [p for p in members if p.type == CHILD and not p.owner]
        if children and not any(p.is_adult for p in members):
            yield _problem(
                "unaccompanied",
                f"{_names(children, 'is a child', 'are children')} with no adult in the party",
                children,
            )


def _cabins_and_zones(flight: Flight, found: Findings, shortages: Shortages) -> Iterator[Problem]:
    seats = flight.layout.by_name
    for who in _by_party(found.cabin_changes):
        booked, now = who[0].cabin, seats[who[0].seat].cabin
        message = (
            f"{_names(who, 'is', 'are')} booked in {CABIN_NAMES[booked]} and seated in {CABIN_NAMES[now]}"
        )
        yield _problem("cabin", message, who, shortages.of_cabin(booked))
    for who in _by_party(found.zone_violations):
        zone = wished_zone(who[0])
        ground = "as wished" if who[0].zone else "though privileged (Zone Preference 2 relaxed)"
        message = f"{_names(who, 'is', 'are')} not in the {zone} zone {ground}"
        yield _problem("zone", message, who, shortages.of_zone(seats[who[0].seat].cabin, zone))
    if flight.layout.has_zones:
        for key, members in flight.parties.items():
            if relaxed := zoning.relaxation(flight, members):
                yield _problem("zone_rule", f"{flight.party_label(key)} {relaxed}", members)


def _company(flight: Flight, found: Findings, shortages: Shortages) -> Iterator[Problem]:
    for part in found.splits:
        message = f"{flight.party_label(part[0].party_key)} is split: {_names(part, 'does', 'do')} not sit in one piece"
        yield _problem("split", message, part)
    for cabin in flight.layout.cabins:
        there = [p for p in found.isolated if flight.layout.by_name[p.seat].cabin == cabin]
        least, why = shortages.least_isolated(cabin) if there else (0, "")
        if there and len(there) <= least:
            yield _problem(
                "isolated", f"{_names(there, 'is', 'are')} beside nobody of their party", there, why
            )
            continue
        for who in _by_party(there):
            hint = f". At least {least} must be: {why}" if least else ""
            yield _problem("isolated", f"{_names(who, 'is', 'are')} beside nobody of their party{hint}", who)


def _needs_and_wishes(flight: Flight, found: Findings, shortages: Shortages) -> Iterator[Problem]:
    for passenger in flight.passengers:
        seat = flight.seat_of(passenger)
        for flag in needs(flight, passenger):
            if seat and flag not in seat.flags:
                message = f"{_names([passenger], 'needs', '')} {NEED_NAMES[flag]}, and the seat has none"
                yield _problem(
                    "need", message, [passenger], shortages.of_need(home_cabin(flight, passenger), flag)
                )
    reasons = {key: shortages.of_wish(*key) for key in {(p.cabin, p.wants) for p in found.wishes_missed}}
    for passenger in found.wishes_missed:
        seat_kind = "a window" if passenger.wants == "window" else "an aisle"
        message = f"{_names([passenger], 'wished', '')} for {seat_kind} seat"
        if met := [
            NEED_NAMES[flag]
            for flag in needs(flight, passenger)
            if flag in flight.layout.by_name[passenger.seat].flags
        ]:
            message += f", but needs {met[0]}, which comes first"
        yield _problem("wish", message, [passenger], reasons[passenger.cabin, passenger.wants])


def _charges(flight: Flight) -> Iterator[Problem]:
    """The exceptions that cost records word for themselves."""
    pricer = Pricer(flight)
    seated = [(p, seat) for p in flight.passengers if (seat := flight.seat_of(p))]
    for term in _SEAT_TERMS_LISTED:
        concerned = (pair for pair in seated if term.concern(flight, pair[0]))
        for who in _by_party(
            p for p, seat in concerned if pricer.seat_costs.amounts(p)[term.name][seat.index]
        ):
            yield _problem(term.name, f"{_names(who, 'is', 'are')} {term.exception}", who)
    for key, members in flight.parties.items() if _PARTY_TERMS_LISTED else ():
        amounts = pricer.arrangement(key, placed_members(flight, members))
        for listed_term in _PARTY_TERMS_LISTED:
            if amounts.get(listed_term.name):
                yield _problem(
                    listed_term.name, f"{flight.party_label(key)} {listed_term.exception}", members
                )


def _notices(flight: Flight, found: Findings, shortages: Shortages) -> Iterator[Problem]:
    for passenger in flight.passengers:
        if passenger.lock_released and not passenger.locked:
            message = (
                f"{passenger.label} was locked in {passenger.previous_seat}, which could not be kept: "
                f"{passenger.lock_released}"
            )
            yield _problem("lock", message, [passenger])
    for passenger in lacking_extra_seats(flight.passengers):
        code = min(EXTRA_SEAT_CODES.intersection(passenger.ssr))
        message = f"{passenger.label} has the code {code}, but the party has no row for the extra seat"
        yield _problem("extra_seat", message, [passenger])
    for who in _by_party(p for p in flight.passengers if p.on_standby):
        yield _problem("standby", f"{_names(who, 'is', 'are')} on standby, with no seat", who)
