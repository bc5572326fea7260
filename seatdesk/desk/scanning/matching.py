"""Whose pass it is, on one flight."""

import re
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from datetime import date
from enum import IntEnum
from typing import NamedTuple

from seatdesk.desk.scanning.names import Fit, name_fit
from seatdesk.domain.flight import Flight
from seatdesk.domain.itinerary import Itinerary
from seatdesk.domain.passengers import INFANT, Passenger
from seatdesk.formats.boarding_pass import BoardingPass, Leg
from seatdesk.formats.flight_numbers import flight_number
from seatdesk.formats.values.ages import flight_day
from seatdesk.translation import N_, gettext

_NUMBER = re.compile(r"(?P<carrier>[A-Z]{2,3}|[A-Z][0-9]|[0-9][A-Z])?0*(?P<digits>[0-9]+)[A-Z]?")
_LOCATOR = re.compile(r"[A-Z0-9]{6}")
_NAME_NOT_LISTED = N_("The name on the pass is not on the list.")


class MatchKind(IntEnum):
    """The more telling comes later."""

    OTHER_FLIGHT = 0
    OTHER_LEG = 1
    UNKNOWN = 2
    UNSURE = 3
    FOUND = 4


class PassHolder(NamedTuple):
    """Someone on the list, or taken off it, as a pass can know them."""

    id: str
    name: str
    locators: frozenset[str]
    seats: frozenset[str]  # all that a pass of theirs may show
    on_lap: bool
    elsewhere: bool = False  # on the list for another leg


@dataclass(frozen=True)
class Match:
    """What one flight makes of a pass."""

    kind: MatchKind
    scanned: BoardingPass
    leg: Leg
    checked: bool = False  # the flight has a number, and it is the leg's
    people: tuple[PassHolder, ...] = ()  # the one found, or those whom it may be
    doubt: str = ""  # what did not agree

    @property
    def strength(self) -> tuple[bool, bool, int, bool]:
        """For choosing among readings, legs and flights."""
        return bool(self.people), self.checked, self.kind, not self.doubt


class _Candidates(NamedTuple):
    people: list[PassHolder]  # whom the pass may belong to
    doubt: str  # what does not agree
    enough: bool  # whether the rest is enough to name one of them


def match(flight: Flight, readings: Sequence[BoardingPass], today: date) -> Match:
    """The best that any leg of any reading gives."""
    people = _people(flight)
    found = [_match_leg(flight, people, each, leg, today) for each in readings for leg in each.legs]
    return max(found, key=lambda each: (each.strength, _likelihood(flight, each)))


def _likelihood(flight: Flight, found: Match) -> tuple[bool, bool]:
    """Tells apart the legs of a through flight, or of one with no number."""
    same_start = (flight.itinerary.here or flight.route.upper()).startswith(found.leg.origin)
    return same_start, any(found.leg.seat in person.seats for person in found.people)


def _match_leg(
    flight: Flight, people: list[PassHolder], scanned: BoardingPass, leg: Leg, today: date
) -> Match:
    number = _NUMBER.fullmatch(flight_number(flight.number.strip()))
    if _has_another_number(leg, number) or _is_on_another_day(flight, leg, today):
        return Match(MatchKind.OTHER_FLIGHT, scanned, leg)
    checked = bool(number)
    if _is_of_another_leg(flight.itinerary, leg):
        return Match(MatchKind.OTHER_LEG, scanned, leg, checked)
    chosen, doubt, enough = _candidates(people, scanned, leg, checked)
    if len(chosen) == 1 and not checked and scanned.legs[1:] and leg.seat not in chosen[0].seats:
        doubt, enough = gettext("The pass has several flights, and any of them may be this one."), False
    if len(chosen) > 1 and not doubt:
        doubt = gettext("The pass fits more than one passenger.")
    kind = (
        MatchKind.FOUND if enough and len(chosen) == 1 else MatchKind.UNSURE if chosen else MatchKind.UNKNOWN
    )
    return Match(kind, scanned, leg, checked, tuple(chosen), doubt)


def _has_another_number(leg: Leg, number: re.Match[str] | None) -> bool:
    """An airline has a code of two characters and one of three, which cannot be compared."""
    if number is None:
        return False
    carrier = number["carrier"] or ""
    other_carrier = carrier != leg.carrier and len(carrier) == len(leg.carrier)
    return other_carrier or number["digits"] != re.sub("[A-Z]", "", leg.number)


def _is_of_another_leg(itinerary: Itinerary, leg: Leg) -> bool:
    """Whether it ends before this departure, or begins after it."""
    has_ended = leg.destination in itinerary.stations and leg.destination not in itinerary.ahead
    return has_ended or (
        leg.origin in itinerary.ahead and leg.origin not in itinerary.stations[: itinerary.leg + 1]
    )


def _is_on_another_day(flight: Flight, leg: Leg, today: date) -> bool:
    day = flight_day(flight.date, today) if flight.date else None
    return day is not None and leg.day not in (0, day.timetuple().tm_yday)


def _candidates(people: list[PassHolder], scanned: BoardingPass, leg: Leg, checked: bool) -> _Candidates:
    """By the most that agrees: the booking and the name, the name alone, or not even that."""
    booking = [person for person in people if leg.locator in person.locators]
    if named := _named(booking, scanned, leg):
        sure = name_fit(scanned, named[0].name) == Fit.FULL or leg.seat in named[0].seats
        return _Candidates(
            named, "" if sure else gettext("The name on the pass is not quite the same."), sure
        )
    if named := _named(people, scanned, leg):
        return _outside_the_booking(named, scanned, leg, checked)
    if booking:
        return _under_another_name(booking, leg)
    return _by_seat_alone(people if checked else [], leg)


def _by_seat_alone(people: list[PassHolder], leg: Leg) -> _Candidates:
    nameless = [person for person in people if not person.name and leg.seat in person.seats]
    return _Candidates(nameless, gettext(_NAME_NOT_LISTED) if nameless else "", False)


def _outside_the_booking(
    named: list[PassHolder], scanned: BoardingPass, leg: Leg, checked: bool
) -> _Candidates:
    person = named[0]
    other_booking = any(map(_LOCATOR.fullmatch, person.locators))
    doubt = gettext("The list has another booking reference.") if other_booking else ""
    if leg.seat in person.seats:
        return _Candidates(named, doubt, True)
    by_name_alone = checked and not other_booking and name_fit(scanned, person.name) == Fit.FULL
    return _Candidates(named, doubt or gettext("Only the name agrees."), by_name_alone)


def _under_another_name(booking: list[PassHolder], leg: Leg) -> _Candidates:
    if seated := [person for person in booking if leg.seat in person.seats]:
        return _Candidates(
            seated, gettext("The booking and the seat agree, but not the name."), not seated[0].name
        )
    return _Candidates(_preferring(booking, lambda person: not person.name), gettext(_NAME_NOT_LISTED), False)


def _named(people: Iterable[PassHolder], scanned: BoardingPass, leg: Leg) -> list[PassHolder]:
    """Those with the name, narrowed by the seat. Where the name and the seat point at different people, both."""
    fits = {person: fit for person in people if (fit := name_fit(scanned, person.name))}
    alike = _preferring(list(fits), lambda person: person.on_lap == leg.on_lap)
    best = _preferring(alike, lambda person: fits[person] == Fit.FULL)
    best = _preferring(best, lambda person: not person.elsewhere)  # someone may be listed once for each leg
    alike = [person for person in alike if person in best or not person.elsewhere]
    if in_seat := [person for person in best if leg.seat in person.seats]:
        return in_seat
    return best + [person for person in alike if leg.seat in person.seats]


def _preferring(people: list[PassHolder], test: Callable[[PassHolder], bool]) -> list[PassHolder]:
    return list(filter(test, people)) or people


def _people(flight: Flight) -> list[PassHolder]:
    listed = {p.id for p in flight.everyone}
    removed = (
        PassHolder(
            held.id, held.name, _locators(held.locator), frozenset([held.seat]) - {""}, held.head == INFANT
        )
        for held in flight.passes.values()
        if held.id not in listed
    )
    return [*(_person(flight, passenger) for passenger in flight.everyone), *removed]


def _person(flight: Flight, p: Passenger) -> PassHolder:
    held = flight.passes.get(p.id)
    told = {held.seat if held else "", p.issued, p.origin.seat if p.origin else "", p.previous_seat} - {""}
    seats = frozenset(told or {p.seat}) - {""}
    is_elsewhere = flight.itinerary.leg not in flight.itinerary.legs_of(p)
    return PassHolder(p.id, p.name, _locators(p.booking), seats, not p.needs_seat, is_elsewhere)


def _locators(text: str) -> frozenset[str]:
    return frozenset(re.findall(r"[A-Z0-9]+", text.upper()))
