"""The exceptions of a flight with stops: what is not known of the last leg, and what will be amiss on a later one."""

from collections.abc import Iterator, Sequence

from seatdesk.domain.flight import Flight
from seatdesk.domain.passengers import Passenger, by_party
from seatdesk.domain.review.problem import Problem, names_of, problem_of
from seatdesk.domain.seating import onward
from seatdesk.domain.words import cabin_name
from seatdesk.translation import gettext, ngettext


def leg_problems(flight: Flight) -> Iterator[Problem]:
    for source in (_unknown_seats, _onward_balance, _overbooking, _children_left_alone):
        yield from source(flight)


def why_not_further(flight: Flight, standby: Sequence[Passenger]) -> str:
    """That a later leg has no room for a party on standby, whatever is free on this one; or empty."""
    first, heads = standby[0], sum(p.needs_seat for p in standby)
    for leg in flight.itinerary.later_legs if flight.later_joiners else ():
        if onward.stays_for(flight, first, leg) and onward.spare_seats(flight, leg, first.cabin) < heads:
            return gettext("confirmed passengers need the seats on {leg}").format(
                leg=flight.itinerary.name_of(leg)
            )
    return ""


def _unknown_seats(flight: Flight) -> Iterator[Problem]:
    if count := onward.unknown_seats(flight):
        message = ngettext(
            "{count:,} through passenger is on board in a seat that is not known, so it may be given twice. "
            "Add the SOM or the seated list from the last station",
            "{count:,} through passengers are on board in seats that are not known, so those may be given twice. "
            "Add the SOM or the seated list from the last station",
            count,
        ).format(count=count)
        yield problem_of("transit", message, list(filter(flight.has_unknown_seat, flight.passengers)))


def _onward_balance(flight: Flight) -> Iterator[Problem]:
    limit = flight.layout.balance_limit
    for leg, trim in onward.onward_trims(flight).items():
        if limit is not None and (imbalance := round(abs(trim), 1)) > limit:
            message = (
                gettext(
                    "Those who stay on board for {leg} are tail-heavy: {imbalance:g}%, and the limit is {limit:g}%"
                )
                if trim > 0
                else gettext(
                    "Those who stay on board for {leg} are nose-heavy: {imbalance:g}%, and the limit is {limit:g}%"
                )
            )
            yield Problem(
                "onward_balance",
                message.format(leg=flight.itinerary.name_of(leg), imbalance=imbalance, limit=limit),
            )


def _overbooking(flight: Flight) -> Iterator[Problem]:
    for leg, cabin, booked, seats in onward.overbooked_legs(flight) if flight.later_joiners else ():
        counts = {"leg": flight.itinerary.name_of(leg), "booked": booked, "seats": seats}
        if cabin:
            message = gettext("{cabin} is overbooked on {leg}: {booked:,} confirmed, and seats for {seats:,}")
            yield Problem("later_leg", message.format(cabin=cabin_name(cabin), **counts))
        else:
            message = gettext("{leg} is overbooked: {booked:,} confirmed, and seats for {seats:,}")
            yield Problem("later_leg", message.format(**counts))


def _children_left_alone(flight: Flight) -> Iterator[Problem]:
    policy, itinerary = flight.policy, flight.itinerary
    adults = filter(
        policy.is_guardian, (*flight.passengers, *flight.later_joiners) if itinerary.later_legs else ()
    )
    for guardians in by_party(adults):
        escorted = {leg for p in guardians for leg in itinerary.legs_of(p)}
        minors = [
            p
            for p in flight.parties.get(guardians[0].party_key, ())
            if policy.is_minor(p) or not p.needs_seat
        ]
        for leg in (leg for leg in itinerary.later_legs if leg not in escorted):
            if who := [p for p in minors if onward.stays_for(flight, p, leg)]:
                message = ngettext(
                    "{who} is booked on {leg} with no adult of the party",
                    "{who} are booked on {leg} with no adult of the party",
                    len(who),
                ).format(who=names_of(who), leg=itinerary.name_of(leg))
                yield problem_of("later_leg", message, who)
