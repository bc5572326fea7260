"""The exceptions that concern comfort and not safety: cabins, company, needs, wishes and connections."""

from collections.abc import Iterator
from functools import cache, partial

from seatdesk.domain.flight import Flight
from seatdesk.domain.layout import SMOKING
from seatdesk.domain.passengers import Passenger, by_party
from seatdesk.domain.review.measures import Findings
from seatdesk.domain.review.problem import Problem, explained, names_of, problem_of
from seatdesk.domain.review.shortages import Shortages
from seatdesk.domain.seating import zoning
from seatdesk.domain.seating.comforts import is_worse_cabin
from seatdesk.domain.seating.wishes import NEEDS, need_met, needs, wished_zone
from seatdesk.domain.words import cabin_name, minute_count, name_and_seat
from seatdesk.translation import N_, gettext, ngettext

_NEED_BEFORE_WISH = {
    ("window", "movable_armrest"): N_(
        "{who} wished for a window seat, but needs a movable armrest, which comes first"
    ),
    ("window", "legroom"): N_("{who} wished for a window seat, but needs extra legroom, which comes first"),
    ("aisle", "movable_armrest"): N_(
        "{who} wished for an aisle seat, but needs a movable armrest, which comes first"
    ),
    ("aisle", "legroom"): N_("{who} wished for an aisle seat, but needs extra legroom, which comes first"),
}


def cabins_and_zones(flight: Flight, found: Findings, shortages: Shortages) -> Iterator[Problem]:
    seats = flight.layout.by_name

    def other_cabin(who: list[Passenger]) -> str:
        booked, now = cabin_name(who[0].cabin), cabin_name(seats[who[0].seat].cabin)
        return ngettext(
            "{who} is booked in {booked} and seated in {now}",
            "{who} are booked in {booked} and seated in {now}",
            len(who),
        ).format(who=names_of(who), booked=booked, now=now)

    def why_downgraded(passenger: Passenger) -> str:
        is_down = is_worse_cabin(seats[passenger.seat].cabin, passenger.cabin)
        return shortages.why_not_in_cabin(passenger) if is_down else ""

    of_zone = cache(lambda cabin, zone: ((cabin, zone), shortages.of_zone(cabin, zone)))
    yield from explained(
        "cabin",
        found.cabin_changes,
        lambda p: (p.cabin, shortages.of_cabin(p.cabin)),
        other_cabin,
        otherwise=why_downgraded,
    )
    yield from explained(
        "zone", found.zone_violations, lambda p: of_zone(seats[p.seat].cabin, wished_zone(p)), _other_zone
    )
    if flight.layout.has_zones:
        for members in flight.parties.values():
            if relaxed := zoning.relaxation(flight, members):
                yield problem_of("zone_rule", relaxed, members)


def _other_zone(who: list[Passenger]) -> str:
    if not who[0].zone:
        message = ngettext(
            "{who} is not in the non-smoking zone though privileged (Zone Preference 2 relaxed)",
            "{who} are not in the non-smoking zone though privileged (Zone Preference 2 relaxed)",
            len(who),
        )
    elif who[0].zone == SMOKING:
        message = ngettext(
            "{who} is not in the smoking zone as wished",
            "{who} are not in the smoking zone as wished",
            len(who),
        )
    else:
        message = ngettext(
            "{who} is not in the non-smoking zone as wished",
            "{who} are not in the non-smoking zone as wished",
            len(who),
        )
    return message.format(who=names_of(who))


def company(flight: Flight, found: Findings, shortages: Shortages) -> Iterator[Problem]:
    for part in found.splits:
        message = ngettext(
            "{party} is split: {who} does not sit in one piece",
            "{party} is split: {who} do not sit in one piece",
            len(part),
        ).format(party=flight.party_label(part[0].party_key), who=names_of(part))
        yield problem_of("split", message, part)
    least = cache(lambda cabin: (cabin, shortages.least_isolated(cabin)))
    yield from explained(
        "isolated",
        found.isolated,
        lambda p: least(flight.layout.by_name[p.seat].cabin),
        lambda who: ngettext(
            "{who} is beside nobody of their party", "{who} are beside nobody of their party", len(who)
        ).format(who=names_of(who)),
        together=True,
    )


def unmet_needs(flight: Flight, found: Findings, shortages: Shortages) -> Iterator[Problem]:
    seated = [(p, seat) for p in flight.passengers if (seat := flight.seat_of(p))]
    missed = [(flag, p) for p, seat in seated for flag in needs(flight, p) if not need_met(flag, seat)]

    def lacking(flag: str) -> Iterator[Problem]:
        of_need = cache(lambda cabin: (cabin, shortages.of_need(cabin, flag)))
        return explained(
            "need",
            [p for each, p in missed if each == flag],
            lambda p: of_need(flight.layout.by_name[p.seat].cabin),
            partial(_need_missed, flag),
        )

    for flag in NEEDS:
        yield from lacking(flag)


def _need_missed(flag: str, who: list[Passenger]) -> str:
    messages = {
        "bassinet": ngettext(
            "{who} needs a bassinet, and the seat has none",
            "{who} need a bassinet, and the seat has none",
            len(who),
        ),
        "movable_armrest": ngettext(
            "{who} needs a movable armrest, and the seat has none",
            "{who} need a movable armrest, and the seat has none",
            len(who),
        ),
        "legroom": ngettext(
            "{who} needs extra legroom, and the seat has none",
            "{who} need extra legroom, and the seat has none",
            len(who),
        ),
    }
    return messages[flag].format(who=names_of(who))


def wishes(flight: Flight, found: Findings, shortages: Shortages) -> Iterator[Problem]:
    seats = flight.layout.by_name

    def words(who: list[Passenger]) -> str:
        first = who[0]
        met = [flag for flag in needs(flight, first) if need_met(flag, seats[first.seat])]
        if met and len(who) == 1:
            return gettext(_NEED_BEFORE_WISH[first.wants, met[0]]).format(who=names_of(who))
        if first.wants == "window":
            return ngettext(
                "{who} wished for a window seat", "{who} wished for a window seat", len(who)
            ).format(who=names_of(who))
        return ngettext("{who} wished for an aisle seat", "{who} wished for an aisle seat", len(who)).format(
            who=names_of(who)
        )

    of_wish = cache(lambda cabin, wants: ((cabin, wants), shortages.of_wish(cabin, wants)))
    yield from explained("wish", found.wishes_missed, lambda p: of_wish(seats[p.seat].cabin, p.wants), words)
    for passenger, seat in flight.placed:
        if passenger.wants == "window" and seat.column == "window" and "no_window" in seat.flags:
            message = gettext("{who} wished for a window, and that seat has none").format(
                who=name_and_seat(passenger)
            )
            yield problem_of("wish", message, [passenger])


def connections(flight: Flight, found: Findings, shortages: Shortages) -> Iterator[Problem]:
    for who in by_party(found.connections_behind):
        time = minute_count(min(p.connection for p in who))
        message = ngettext(
            "{who} has {time} for a connection, from behind the front third",
            "{who} have {time} for a connection, from behind the front third",
            len(who),
        ).format(who=names_of(who), time=time)
        yield problem_of("connection", message, who)
