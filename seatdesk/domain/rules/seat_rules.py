"""Who may not take which seat. The solver, drags, exceptions, layout files and the editor all read these records."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

from seatdesk.domain.airline_rules import KEPT_FOR, MUST, NEVER, AirlineRule
from seatdesk.domain.flight import Flight, once_a_flight
from seatdesk.domain.layout import CABINS, Layout, Seat
from seatdesk.domain.passengers import CHILD, INFANT, MEDICAL_CODES, Passenger
from seatdesk.domain.rules.fitting import binds, is_wrong
from seatdesk.domain.seating.onward import held_seats, stays_for
from seatdesk.translation import N_, gettext


class Bar(NamedTuple):
    """Why a rule applies to a passenger: a sentence marked with N_, with {seat}, {name} and perhaps {detail}."""

    sentence: str
    detail: object = ""

    def worded(self, passenger: Passenger, seat: Seat) -> str:
        return gettext(self.sentence).format(seat=seat.name, name=passenger.label, detail=self.detail)


@dataclass(frozen=True)
class SeatRule:
    """Keeps some passengers out of some seats, whoever sits around them."""

    name: str  # also the flag that marks its seats in a layout, unless `seats` finds them
    label: str  # of that flag, in the layout editor and in tooltips; marked with N_
    bars: Callable[[Flight, Passenger], Bar | None]
    seats: Callable[[Layout, Seat], bool] | None = None
    layout_format: int = 1  # the first that has the flag

    def covers(self, layout: Layout, seat: Seat) -> bool:
        return self.seats(layout, seat) if self.seats else self.name in seat.flags


def barring(who: Callable[[Passenger], bool], sentence: str) -> Callable[[Flight, Passenger], Bar | None]:
    """The `bars` of a rule that has one reason."""
    return lambda flight, passenger: Bar(sentence) if who(passenger) else None


def _is_young(flight: Flight, passenger: Passenger) -> Bar | None:
    if passenger.type == INFANT:
        return Bar(N_("{seat} takes no child and {name} is an infant"))
    return Bar(N_("{seat} takes no child and {name} is a child")) if passenger.type == CHILD else None


def _is_medical_case(flight: Flight, passenger: Passenger) -> Bar | None:
    codes = [code for code in passenger.ssr if code in MEDICAL_CODES]
    return (
        Bar(N_("{seat} takes no medical case and {name} has the code {detail}"), codes[0]) if codes else None
    )


def _cannot_work_an_exit(flight: Flight, passenger: Passenger) -> Bar | None:
    policy = flight.policy
    if passenger.type == INFANT:
        return Bar(N_("{seat} is an exit seat and {name} is an infant"))
    if passenger.type == CHILD:
        return Bar(N_("{seat} is an exit seat and {name} is a child"))
    if passenger.age is not None and passenger.age < policy.exit_age:
        return Bar(N_("{seat} is an exit seat and {name} is under {detail}"), policy.exit_age)
    if codes := [code for code in passenger.ssr if code in policy.exit_barred_codes]:
        return Bar(N_("{seat} is an exit seat and {name} has the code {detail}"), codes[0])
    if passenger.is_extra_seat:
        return Bar(N_("{seat} is an exit seat and {name} is an extra seat"))
    if passenger.id in flight.seat_owners:
        return Bar(N_("{seat} is an exit seat and {name} has an extra seat"))
    if passenger.no_exit:
        return Bar(
            N_("{seat} is an exit seat and {name} is kept from exits ({detail})"), passenger.why_no_exit
        )
    return None


def _takes_no_child_seat(layout: Layout, seat: Seat) -> bool:
    """Anywhere else, it could block someone's way out."""
    return seat.column != "window" or (seat.deck, seat.row) in layout.rows_by_exits


EXIT = SeatRule("exit", N_("Exit"), _cannot_work_an_exit)
SEAT_RULES = (
    EXIT,
    SeatRule(
        "no_infant",
        N_("No infant"),
        barring(lambda p: p.type == INFANT, N_("{seat} takes no infant and {name} is an infant")),
    ),
    SeatRule("no_child", N_("No child"), _is_young),
    SeatRule("no_medical", N_("No medical case"), _is_medical_case, layout_format=2),
    SeatRule(
        "child_seat",
        N_("No child seat"),
        barring(
            lambda p: p.child_seat and p.needs_seat,
            N_(
                "{seat} takes no child seat (that needs a window, clear of the exit rows) and {name} sits in one"
            ),
        ),
        seats=_takes_no_child_seat,
    ),
)


def seat_rules_of(flight: Flight, passenger: Passenger) -> tuple[SeatRule, ...]:
    """Those of every flight, the airline's own as they read for this passenger's cabin, and of seats held later."""
    return _by_cabin(flight)[passenger.cabin]


@once_a_flight
def _by_cabin(flight: Flight) -> Mapping[str, tuple[SeatRule, ...]]:
    by_cabin = _with_airline_rules(flight.policy.rules_in_force)
    held = [_held_for(leg, seats) for leg, seats in held_seats(flight).items()]
    return {cabin: (*rules, *held) for cabin, rules in by_cabin.items()}


@lru_cache(maxsize=64)
def _held_for(leg: int, seats: frozenset[str]) -> SeatRule:
    def bars(flight: Flight, passenger: Passenger) -> Bar | None:
        if not (passenger.needs_seat and stays_for(flight, passenger, leg)):
            return None
        sentence = N_("{seat} is held by someone who joins at {detail}, and {name} would still be in it")
        return Bar(sentence, flight.itinerary.stations[leg])

    return SeatRule(f"held_{leg}", "", bars, seats=lambda layout, seat: seat.name in seats)


@lru_cache(maxsize=64)
def _with_airline_rules(rules: tuple[AirlineRule, ...]) -> Mapping[str, tuple[SeatRule, ...]]:
    barring = {number: rule for number, rule in enumerate(rules) if rule.kind in (MUST, NEVER, KEPT_FOR)}
    return {
        cabin: (*SEAT_RULES, *(_stated(rule, number, cabin) for number, rule in barring.items()))
        for cabin in CABINS
    }


def _stated(rule: AirlineRule, number: int, cabin: str) -> SeatRule:
    if rule.kind == KEPT_FOR:
        bar = Bar(N_("{seat} is kept for others than {name}, by the rule “{detail}”"), rule)
    else:
        bar = Bar(N_("{name} may not sit in {seat}, by the rule “{detail}”"), rule)
    return SeatRule(
        f"rule {number} in {cabin}",
        rule.name,
        bars=lambda flight, passenger: bar if binds(rule, flight, passenger) else None,
        seats=lambda layout, seat: is_wrong(rule, layout, seat, cabin),
    )


def rules_barring(flight: Flight, passenger: Passenger) -> tuple[SeatRule, ...]:
    """The rules that keep this passenger out of some seats."""
    return tuple(rule for rule in seat_rules_of(flight, passenger) if rule.bars(flight, passenger))
