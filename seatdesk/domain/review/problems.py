"""The exceptions: everything that a seating does not meet, with who is affected and why."""

from collections.abc import Iterator
from functools import cache

from seatdesk.domain.costs.pricer import Pricer
from seatdesk.domain.extra_seats import lacking_extra_seats
from seatdesk.domain.flight import Flight
from seatdesk.domain.passengers import EXTRA_SEAT_CODES, by_party
from seatdesk.domain.review import rule_review
from seatdesk.domain.review.changes import newly_at_exits
from seatdesk.domain.review.comfort_problems import (
    cabins_and_zones,
    company,
    connections,
    unmet_needs,
    wishes,
)
from seatdesk.domain.review.exit_check import exit_check
from seatdesk.domain.review.left_off import why_they
from seatdesk.domain.review.leg_problems import leg_problems, why_not_further
from seatdesk.domain.review.measures import Findings, placed_members, survey
from seatdesk.domain.review.problem import (
    KINDS,
    NOTE,
    PARTY_TERMS_LISTED,
    SEAT_TERMS_LISTED,
    SEVERE,
    WARNING,
    Problem,
    explained,
    names_of,
    problem_of,
)
from seatdesk.domain.review.refunds import refunds
from seatdesk.domain.review.shortages import Shortages
from seatdesk.domain.rules.breaches import Breach, breaches
from seatdesk.domain.seating import occupancy
from seatdesk.domain.seating.cohesion import escorts_elsewhere, escorts_needed
from seatdesk.domain.words import listed, name_and_seat, with_reason, with_stops
from seatdesk.translation import gettext, ngettext

__all__ = ["KINDS", "NOTE", "SEVERE", "WARNING", "Problem", "problems"]


def problems(flight: Flight, found: Findings | None = None) -> list[Problem]:
    """Every exception, worst first."""
    found, shortages = found or survey(flight), Shortages(flight)
    every = [_breach(flight, breach) for breach in breaches(flight)]
    for source in (
        _unseated,
        _unescorted,
        _balance,
        _children,
        _exits,
        cabins_and_zones,
        company,
        unmet_needs,
        wishes,
        connections,
        _notices,
        _airline_rules,
        _for_the_gate,
    ):
        every += source(flight, found, shortages)
    pricer = Pricer(flight)
    every += (*leg_problems(flight), *_seat_charges(pricer), *_party_charges(pricer))
    return sorted(every, key=lambda problem: list(KINDS).index(problem.kind))


def _breach(flight: Flight, breach: Breach) -> Problem:
    message = breach.message
    if not breach.zone and any(flight.by_id[id].locked for id in breach.passengers):
        message = gettext("{breach} (locked there)").format(breach=message)
    return Problem("breach", message, breach.passengers, breach.seats)


def _unseated(flight: Flight, found: Findings, shortages: Shortages) -> Iterator[Problem]:
    waiting = [p for p in flight.passengers if not (p.seat or p.standby or flight.has_unknown_seat(p))]
    if waiting and not flight.placed and len(flight.parties) > 1 and flight.usable:
        message = ngettext(
            "Nobody has a seat yet ({count:,} passenger)",
            "Nobody has a seat yet ({count:,} passengers)",
            len(waiting),
        ).format(count=len(waiting))
        yield problem_of("unseated", message, waiting)
        return
    overflow = shortages.overflow
    unwilling = sum(not p.stays_behind for p in found.unseated)
    is_least = overflow.least >= max(1, unwilling)
    for who in by_party(waiting):
        message = ngettext("{who} has no seat", "{who} have no seat", len(who)).format(who=names_of(who))
        if is_least and not shortages.own_reason(who[0]):
            verdict = overflow.verdict(unwilling)
            yield problem_of(
                "unseated", with_stops((message, verdict, why_they(flight, who[0]))), who, unavoidable=True
            )
        else:
            yield problem_of("unseated", with_reason(message, shortages.why_unseated(who[0])), who)


def _unescorted(flight: Flight, found: Findings, shortages: Shortages) -> Iterator[Problem]:
    for who in by_party(found.unescorted):
        ids, party = {p.id for p in who}, flight.parties[who[0].party_key]
        needed = (*escorts_needed(flight, party), *escorts_elsewhere(flight))
        escorts = list({e.id: e for p, theirs in needed if p.id in ids for e in theirs}.values())
        present = [escort for escort in escorts if escort.id in flight.by_id]
        if any(escort.seat for escort in present):
            message = ngettext(
                "{who} is in another cabin than {escorts}, and counts as unaccompanied",
                "{who} are in another cabin than {escorts}, and count as unaccompanied",
                len(who),
            )
        else:
            message = ngettext(
                "{who} would fly without {escorts}, and counts as unaccompanied",
                "{who} would fly without {escorts}, and count as unaccompanied",
                len(who),
            )
        named = listed(name_and_seat(escort) if escort in present else escort.label for escort in escorts)
        yield problem_of("unescorted", message.format(who=names_of(who), escorts=named), [*who, *present])


def _balance(flight: Flight, found: Findings, shortages: Shortages) -> Iterator[Problem]:
    limit = flight.layout.balance_limit
    if limit is None or found.imbalance <= limit:
        return
    if occupancy.trim(flight.layout, {seat.index for _, seat in flight.placed}) > 0:
        message = gettext(
            "The cabin is tail-heavy: {imbalance:g}%, and the limit is {limit:g}%. Tell load control"
        )
    else:
        message = gettext(
            "The cabin is nose-heavy: {imbalance:g}%, and the limit is {limit:g}%. Tell load control"
        )
    yield Problem("balance", message.format(imbalance=found.imbalance, limit=limit))


def _children(flight: Flight, found: Findings, shortages: Shortages) -> Iterator[Problem]:
    least = cache(lambda key: (key, shortages.least_children_apart(flight.parties[key])))
    yield from explained(
        "child_apart",
        found.children_apart,
        lambda child: least(child.party_key),
        lambda who: ngettext(
            "{who} is a child who is not beside an adult of the party",
            "{who} are children who are not beside an adult of the party",
            len(who),
        ).format(who=names_of(who)),
    )
    for who in by_party(found.children_far):
        message = ngettext(
            "{who} has no adult of the party within a row and an aisle",
            "{who} have no adult of the party within a row and an aisle",
            len(who),
        ).format(who=names_of(who))
        yield problem_of("child_far", message, who)
    for carer in found.carers_apart:
        cared = flight.by_id[carer.cares_for]
        message = gettext("{carer} must sit beside {cared}, and does not").format(
            carer=name_and_seat(carer), cared=name_and_seat(cared)
        )
        yield problem_of("carer", message, [carer, cared])
    for members in flight.parties.values():
        children = [p for p in members if p.is_child]
        if children and not any(p.is_adult for p in members):
            message = ngettext(
                "{who} is a child with no adult in the party",
                "{who} are children with no adult in the party",
                len(children),
            ).format(who=names_of(children))
            yield problem_of("unaccompanied", message, children)


def _exits(flight: Flight, found: Findings, shortages: Shortages) -> Iterator[Problem]:
    for query in exit_check(flight):
        if query.in_doubt:
            message = gettext("{who} is in doubt at an exit. {why}").format(
                who=name_and_seat(query.passenger), why=query.why
            )
            yield problem_of("exit_doubt", message, [query.passenger])
    for block in flight.self_help_exits if flight.placed else ():
        names = tuple(seat.name for seat in block)
        if not any(name in flight.occupants for name in names):
            message = (
                gettext("Nobody can open the exit at {seats}: its seats are blocked, and no crew sits there")
                if flight.blocked.issuperset(names)
                else gettext(
                    "Nobody can open the exit at {seats}: its seats are empty, and no crew sits there"
                )
            )
            yield Problem("exit", message.format(seats=listed(names)), seats=names)


def _airline_rules(flight: Flight, found: Findings, shortages: Shortages) -> Iterator[Problem]:
    for rule in flight.policy.rules_in_force:
        yield from (Problem("rule", fault) for fault in rule_review.faults(flight, rule))
        if who := rule_review.unmet(flight, rule):
            message = gettext("The rule “{rule}” is not met for {who}").format(rule=rule, who=names_of(who))
            yield problem_of("rule_not_met", message, who)


def _for_the_gate(flight: Flight, found: Findings, shortages: Shortages) -> Iterator[Problem]:
    for refund in refunds(flight):
        who = [refund.passenger]
        message = gettext("{who} is owed a refund. {reason}").format(who=names_of(who), reason=refund.reason)
        yield problem_of("refund", message, who)
    for who in by_party(newly_at_exits(flight)):
        message = ngettext(
            "{who} is newly in an exit row, for the crew's briefing",
            "{who} are newly in an exit row, for the crew's briefing",
            len(who),
        ).format(who=names_of(who))
        yield problem_of("briefing", message, who)


def _seat_charges(pricer: Pricer) -> Iterator[Problem]:
    """The exceptions that the costs of one passenger's seat word for themselves."""
    flight, costs = pricer.flight, pricer.seat_costs
    for term in SEAT_TERMS_LISTED:
        for passenger in flight.passengers:
            seat = flight.seat_of(passenger)
            if seat and term.concern(flight, passenger) and costs.amounts(passenger)[term.name][seat.index]:
                message = gettext(term.exception).format(who=name_and_seat(passenger))
                yield problem_of(term.name, message, [passenger])


def _party_charges(pricer: Pricer) -> Iterator[Problem]:
    """The exceptions that the costs of how a party sits word for themselves."""
    flight = pricer.flight
    for term in PARTY_TERMS_LISTED:
        for key, members in flight.parties.items():
            if pricer.arrangement(key, placed_members(flight, members)).get(term.name):
                message = gettext(term.exception).format(party=flight.party_label(key))
                yield problem_of(term.name, message, members)


def _notices(flight: Flight, found: Findings, shortages: Shortages) -> Iterator[Problem]:
    for passenger in flight.passengers:
        if passenger.lock_released and not passenger.locked:
            message = gettext("{name} was locked in {seat}, which could not be kept: {reason}").format(
                name=passenger.label, seat=passenger.previous_seat, reason=passenger.lock_released
            )
            yield problem_of("lock", message, [passenger])
    for passenger in lacking_extra_seats(flight.passengers):
        code = min(EXTRA_SEAT_CODES.intersection(passenger.ssr))
        message = gettext("{name} has the code {code}, but the party has no row for the extra seat").format(
            name=passenger.label, code=code
        )
        yield problem_of("extra_seat", message, [passenger])
    for who in by_party(p for p in flight.passengers if p.on_standby):
        message = ngettext(
            "{who} is on standby, with no seat", "{who} are on standby, with no seat", len(who)
        ).format(who=names_of(who))
        yield problem_of("standby", with_reason(message, why_not_further(flight, who)), who)
