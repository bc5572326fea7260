"""What to tell the agent about a scanned pass."""

from dataclasses import dataclass, replace
from datetime import date, timedelta

from seatdesk.desk.scanning.matching import Match, MatchKind, PassHolder
from seatdesk.domain.editing.edits import owner_of
from seatdesk.domain.flight import Flight
from seatdesk.domain.layout import Seat
from seatdesk.domain.passengers import Passenger
from seatdesk.domain.review.on_board import gate_state
from seatdesk.domain.review.refunds import refunds
from seatdesk.domain.rules.breaches import breaches
from seatdesk.domain.words import cabin_name, listed, paragraph, sentence, ticked, type_note, with_commas
from seatdesk.formats.boarding_pass import BoardingPass, Leg
from seatdesk.translation import N_, gettext

GOOD, CHANGED, STOP, WAITING = "good", "changed", "stop", "waiting"
HUES = {GOOD: 140, CHANGED: 42, STOP: 4}
ADULT_SEEN, NO_EXIT, TAKE_LATE, SLIP = "adult_seen", "no_exit", "take_late", "slip"  # buttons, while boarding
_MONTHS = (
    N_("Jan"), N_("Feb"), N_("Mar"), N_("Apr"), N_("May"), N_("Jun"),
    N_("Jul"), N_("Aug"), N_("Sep"), N_("Oct"), N_("Nov"), N_("Dec"),
)  # fmt: skip


@dataclass(frozen=True)
class Answer:
    """From the largest words to the smallest."""

    tone: str
    headline: str
    name: str = ""
    details: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()
    about: str = ""  # the id of the passenger whom a slip or a button is for
    choices: tuple[tuple[str, str], ...] = ()  # the id and description of each passenger whom it may be
    is_new_seat: bool = False  # the pass shows another seat or cabin
    buttons: tuple[str, ...] = ()

    @property
    def spoken(self) -> str:
        """All of it, for a screen reader."""
        return paragraph((sentence(self.headline), sentence(self.name), *self.warnings, *self.details))


def unreadable() -> Answer:
    """For a scan that is no boarding pass."""
    advice = gettext(
        "The barcode is damaged or of another kind. Scan it again, or find the passenger by name."
    )
    return Answer(STOP, gettext("Not a boarding pass"), details=(advice,))


def with_no_flight(scanned: BoardingPass, today: date) -> Answer:
    """The pass is still read out, so that the agent knows which flight to open."""
    return Answer(STOP, gettext("No flight is open"), scanned.name, (_flights_of(scanned, today),))


def answer(flight: Flight, found: Match, today: date) -> Answer:
    """For a pass as matched against this flight."""
    name, leg = found.scanned.name, found.leg
    on_pass = gettext("The pass: {details}.").format(
        details=with_commas((name, leg.locator, _flight_of(leg, today), leg.seat))
    )
    unchecked = (
        () if found.checked else (gettext("This flight has no number, so the pass may be for another."),)
    )
    if found.kind == MatchKind.OTHER_FLIGHT:
        this = gettext("This is {flight}.").format(flight=with_commas((flight.number, flight.date)))
        return Answer(STOP, gettext("Another flight"), name, (_flights_of(found.scanned, today), this))
    if found.kind == MatchKind.OTHER_LEG:
        return _of_another_leg(flight, name, _flights_of(found.scanned, today))
    if found.kind == MatchKind.UNKNOWN:
        return Answer(STOP, gettext("Not on the list"), name, (on_pass,), unchecked)
    doubts = (found.doubt, *unchecked) if found.doubt else unchecked
    if found.kind == MatchKind.UNSURE:
        choices = tuple((person.id, _described(flight, person)) for person in found.people)
        details = (on_pass, gettext("Ask the passenger, and choose:"))
        return Answer(STOP, gettext("Who is this?"), name, details, doubts, choices=choices)
    said = _for_person(flight, found.people[0], leg)
    is_routine = gate_state(flight) and said.about and not found.doubt  # with a queue, there is less to read
    told = said.details if is_routine else (*said.details, on_pass)
    return replace(said, details=told, warnings=said.warnings + doubts)


def without_a_scan(flight: Flight, passenger: Passenger, told: str = "") -> Answer:
    """As if they had shown the pass that they are known to hold, or else one for the seat they were `told`."""
    held = flight.passes.get(passenger.id)
    seat = held.seat if held and held.seat else told or passenger.seat
    return _for_passenger(flight, passenger, Leg("", "", "", "", "", 0, seat, False))


def _of_another_leg(flight: Flight, name: str, theirs: str) -> Answer:
    this = gettext("This is {flight}.").format(flight=flight.itinerary.name_of(flight.itinerary.leg))
    return Answer(STOP, gettext("Another leg"), name, (theirs, this))


def _for_person(flight: Flight, person: PassHolder, leg: Leg) -> Answer:
    if passenger := flight.by_id.get(person.id):
        return _for_passenger(flight, passenger, leg)
    away = next((p for p in flight.elsewhere if p.id == person.id), None)
    if away is None:
        why = gettext("No longer a passenger of this flight.")
        return Answer(STOP, gettext("Taken off the list"), person.name, (why,))
    legs, stations = flight.itinerary.legs_of(away), flight.itinerary.stations
    if flight.itinerary.leg in legs:
        why = gettext("Did not board at {station}.").format(station=away.joins_at or flight.itinerary.here)
        return Answer(STOP, gettext("No seat"), away.label, (why,))
    theirs = gettext("The list has them from {first} to {last}.")
    return _of_another_leg(
        flight, away.label, theirs.format(first=stations[legs.start], last=stations[legs.stop])
    )


def _for_passenger(flight: Flight, passenger: Passenger, leg: Leg) -> Answer:
    owed = tuple(
        gettext("Refund due. {reason}.").format(reason=each.reason)
        for each in refunds(flight)
        if each.passenger is passenger
    )
    if seat := flight.seat_of(passenger):
        return _for_seated(flight, passenger, seat, leg, owed)
    why = {
        gettext("On standby."): passenger.standby,
        gettext("Chosen to stay behind."): passenger.stays_behind,
        gettext("Their seat is not known here."): flight.has_unknown_seat(passenger),
    }
    is_waiting = gate_state(flight) and passenger.standby and not passenger.stays_behind
    return Answer(
        STOP,
        gettext("Standby") if is_waiting else gettext("No seat"),
        passenger.label,
        tuple(ticked(why)),
        owed,
    )


def _for_seated(flight: Flight, passenger: Passenger, seat: Seat, leg: Leg, owed: tuple[str, ...]) -> Answer:
    old = _seat_on_pass(flight, passenger, leg)
    old_name, old_cabin = (old.name, old.cabin) if old else (leg.seat, passenger.cabin)
    warnings = (*_to_heed(flight, passenger, seat, old, old_cabin), *owed)
    where = _whereabouts(flight, passenger, seat)
    is_new = (seat.name, seat.cabin) != (old_name, old_cabin)
    if leg.on_lap and not passenger.needs_seat and seat.name != old_name:
        tone, headline = CHANGED, gettext("On a lap in {seat}").format(seat=seat.name)
    elif seat.name != old_name:
        tone, headline = CHANGED, gettext("New seat {seat}").format(seat=seat.name)
        # Translators: {whereabouts} is a sentence such as "12A, Economy."
        where = (
            gettext("Was {seat}. Now {whereabouts}").format(seat=leg.seat, whereabouts=where)
            if leg.seat
            else gettext("The pass has no seat. Now {whereabouts}").format(whereabouts=where)
        )
    elif seat.cabin != old_cabin:
        tone, headline = CHANGED, gettext("{seat}, another cabin").format(seat=seat.name)
    else:
        tone, headline = CHANGED if warnings else GOOD, gettext("Seat unchanged")
    return Answer(tone, headline, passenger.label, (where,), warnings, passenger.id, is_new_seat=is_new)


def _whereabouts(flight: Flight, passenger: Passenger, seat: Seat) -> str:
    if not passenger.needs_seat and (holder := flight.by_id.get(owner_of(flight, passenger))):
        return gettext("On the lap of {name}, in {seat}.").format(name=holder.label, seat=seat.name)
    return gettext("{seat}, {cabin}.").format(seat=seat.name, cabin=cabin_name(seat.cabin))


def _seat_on_pass(flight: Flight, passenger: Passenger, leg: Leg) -> Seat | None:
    """As it was on the aircraft that the pass was issued for. An infant's pass names none, so the issued one."""
    issued, origin = flight.issued_seat(passenger.id), flight.origin_of(passenger)
    if leg.on_lap and not passenger.needs_seat:
        return issued[1] if issued else None
    known = (
        issued[1] if issued else None,
        origin[1] if origin else None,
        flight.first_seat(passenger),
        flight.layout.by_name.get(leg.seat),
    )
    return next((seat for seat in known if seat and seat.name == leg.seat), None)


def _to_heed(flight: Flight, passenger: Passenger, seat: Seat, old: Seat | None, old_cabin: str) -> list[str]:
    lines = [
        gettext("Unsafe: {breach}.").format(breach=breach.message)
        for breach in breaches(flight)
        if passenger.id in breach.passengers
    ]
    if seat.cabin != old_cabin:
        lines.append(
            gettext("Another cabin: {new}, and not {old}.").format(
                new=cabin_name(seat.cabin), old=cabin_name(old_cabin)
            )
        )
    is_newly_at_exit = "exit" in seat.flags and not (old and "exit" in old.flags)
    if is_newly_at_exit and not gate_state(flight):  # at boarding, everyone at an exit is asked
        lines.append(gettext("Exit seat: a briefing is due."))
    return lines


def _described(flight: Flight, person: PassHolder) -> str:
    passenger = next((p for p in flight.everyone if p.id == person.id), None)
    facts = (
        passenger.label if passenger else person.name,
        type_note(passenger) if passenger else gettext("off the list"),
        " ".join(sorted(person.locators)),
        gettext("was given {seats}").format(seats=listed(sorted(person.seats))) if person.seats else "",
    )
    return "  ·  ".join(filter(None, facts))


def _flights_of(scanned: BoardingPass, today: date) -> str:
    return gettext("The pass is for {flights}.").format(
        flights=listed(_flight_of(leg, today) for leg in scanned.legs)
    )


def _flight_of(leg: Leg, today: date) -> str:
    text = f"{leg.carrier}{leg.number} {leg.origin}-{leg.destination}"
    if not leg.day:
        return text
    days = (date(today.year + years, 1, 1) + timedelta(leg.day - 1) for years in (-1, 0, 1))
    day = min(days, key=lambda day: abs(day - today))
    return gettext("{flight} on {day} {month}").format(
        flight=text, day=day.day, month=gettext(_MONTHS[day.month - 1])
    )
