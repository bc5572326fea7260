"""The rules between passengers. Both models, the heuristics, the breaches and the drag all read these records."""

from collections.abc import Mapping
from functools import partial

from seatdesk.domain.airline_rules import APART, AT_MOST, AirlineRule
from seatdesk.domain.flight import Flight, once_a_flight
from seatdesk.domain.layout import Seat
from seatdesk.domain.rules.fitting import fits, place_of
from seatdesk.domain.rules.resources import Apart, AtMost, Quota, Resource, ResourceRule, Usage
from seatdesk.domain.seating.onward import spare_seats, stays_for
from seatdesk.translation import N_, gettext, ngettext

Uses = tuple[tuple[int, int], ...]  # each resource, by its place in `resources_of`, and how much of it


def _given_twice(seat: Usage) -> str:
    return gettext("{seat} is given to {names}").format(seat=seat.users[0].seat, names=seat.names)


def _too_few_masks(block: Usage) -> str:
    return gettext("One block has a spare oxygen mask for one infant, not for {names}").format(
        names=block.names
    )


def _capped_zone(flight: Flight, seat: Seat) -> str | None:
    zone = flight.layout.balance_zone_of(seat) if flight.zone_caps else None
    return zone if zone in flight.zone_caps else None


def _too_full(zone: Usage) -> str:
    return ngettext(
        "Zone {zone} holds {count:,} person, and load control's cap is {cap}",
        "Zone {zone} holds {count:,} people, and load control's cap is {cap}",
        zone.used,
    ).format(zone=zone.place, count=zone.used, cap=zone.capacity)


def _would_be_too_full(zone: Usage) -> str:
    return ngettext(
        "Zone {zone} would hold {count:,} person, and load control's cap is {cap}",
        "Zone {zone} would hold {count:,} people, and load control's cap is {cap}",
        zone.used,
    ).format(zone=zone.place, count=zone.used, cap=zone.capacity)


SEATS = AtMost(
    "twice", who=lambda flight, p: p.needs_seat, per=lambda flight, seat: seat.index, message=_given_twice
)
ZONE_CAPS = Quota(
    "zone_cap",
    who=lambda flight, p: bool(flight.zone_caps) and not p.is_extra_seat,
    per=_capped_zone,
    count=lambda flight, zone: flight.zone_caps[str(zone)],
    message=_too_full,
    refusal=_would_be_too_full,
)
RESOURCE_RULES: tuple[ResourceRule, ...] = (
    SEATS,
    AtMost(
        "masks",
        who=lambda flight, p: not p.needs_seat,
        per=lambda flight, seat: seat.block_key,
        message=_too_few_masks,
    ),
    ZONE_CAPS,
)


def resource_rule(rule: AirlineRule, name: str) -> ResourceRule:
    """An airline's `apart` or `at_most`."""
    who = partial(fits, rule.who)
    if rule.kind == APART:
        message = N_("Too few rows lie between {who} and {others} for the rule “{detail}”")
        return Apart(name, who, partial(fits, rule.others), rule.rows, message, rule)
    return AtMost(
        name, who, partial(place_of, rule.per), partial(_too_many, rule), lambda flight, place: rule.count
    )


def _too_many(rule: AirlineRule, place: Usage) -> str:
    return ngettext(
        "The rule “{rule}” allows {most:,}, and there is {count:,}: {names}",
        "The rule “{rule}” allows {most:,}, and there are {count:,}: {names}",
        place.used,
    ).format(rule=rule, most=place.capacity, count=place.used, names=place.names)


def _room_for_standby(leg: int) -> ResourceRule:
    """A standby passenger who flies on must not take the seat of a confirmed one who joins later."""

    def message(cabin: Usage) -> str:
        return gettext(
            "Confirmed passengers who join later need these seats, so not all can fly that far on standby: {names}"
        ).format(names=cabin.names)

    return AtMost(
        f"standby_{leg}",
        who=lambda flight, p: p.standby and p.needs_seat and stays_for(flight, p, leg),
        per=lambda flight, seat: seat.cabin,
        message=message,
        count=lambda flight, cabin: spare_seats(flight, leg, str(cabin)),
    )


def resources_of(flight: Flight) -> list[Resource]:
    """All that its passengers compete for, the seats first."""
    rules = enumerate(flight.policy.rules_in_force)
    stated = (
        resource_rule(rule, f"rule {number}") for number, rule in rules if rule.kind in (APART, AT_MOST)
    )
    onward = map(_room_for_standby, flight.itinerary.later_legs if flight.later_joiners else ())
    return [resource for rule in (*RESOURCE_RULES, *stated, *onward) for resource in rule.resources(flight)]


@once_a_flight
def uses_of(flight: Flight) -> Mapping[str, Uses]:
    """What each passenger uses, by id."""
    uses: dict[str, Uses] = dict.fromkeys(flight.by_id, ())
    for number, resource in enumerate(resources_of(flight)):
        for id, amount in resource.uses.items():
            uses[id] += ((number, amount),)
    return uses
