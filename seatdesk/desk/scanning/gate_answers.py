"""What to tell the agent while the flight is boarding."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from seatdesk.desk.scanning.answers import (
    ADULT_SEEN,
    CHANGED,
    GOOD,
    NO_EXIT,
    SLIP,
    STOP,
    TAKE_LATE,
    WAITING,
    Answer,
)
from seatdesk.domain.editing.edits import with_dependants
from seatdesk.domain.flight import Flight
from seatdesk.domain.passengers import MEDICAL_CODES, WHEELCHAIR_CODES, Passenger
from seatdesk.domain.privacy import masked
from seatdesk.domain.review.exit_check import exit_check
from seatdesk.domain.review.on_board import aboard, is_final
from seatdesk.domain.seating.cohesion import is_escorted
from seatdesk.domain.words import listed, name_and_seat, passenger_count, ticked, with_commas
from seatdesk.translation import N_, gettext, ngettext

_EXIT_QUESTION = N_("Exit seat: ask whether they can and will help in an emergency.")
_MOST_MOVES = 10


def waiting(flight: Flight) -> Answer:
    """While there is no passenger to answer."""
    if is_final(flight):
        advice = gettext(
            "Print the chart and the crew sheet (Ctrl+Shift+P). A late pass can still be scanned."
        )
        return Answer(WAITING, gettext("Gate closed"), details=(advice,))
    advice = gettext("Scan a pass, or select a passenger and press Ctrl+T.")
    return Answer(WAITING, gettext("Boarding"), details=(advice,))


def refused(said: Answer, why: str = "") -> Answer:
    """The usual answer, for someone who was not ticked."""
    if why:
        return Answer(STOP, gettext("Not boarded"), said.name, warnings=(why,))
    return replace(said, tone=STOP, details=(gettext("Not boarded."), *said.details))


def boarded(flight: Flight, passenger: Passenger, said: Answer, again: bool) -> Answer:
    """The usual answer, for someone who is now on board; `again` if they already were."""
    group = [p for p in flight.passengers if p.id in with_dependants(flight, [passenger.id])]
    warnings = (*(line for p in group for line in _to_do(flight, p)), *said.warnings)
    details = (*said.details, *_company(passenger, group))
    buttons = ticked(
        {
            ADULT_SEEN: (on_check := _is_on_exit_check(flight, passenger)) and passenger.is_adult,
            NO_EXIT: on_check,
            SLIP: said.is_new_seat,
        }
    )
    if again:
        tone, headline = STOP, gettext("Already boarded")
    elif said.is_new_seat:
        tone, headline, details = CHANGED, said.headline, (gettext("Boarded."), *details)
    else:
        tone, headline = CHANGED if warnings else GOOD, gettext("Boarded {seat}").format(seat=passenger.seat)
    return Answer(tone, headline, said.name, details, warnings, passenger.id, buttons=tuple(buttons))


def boarded_together(flight: Flight, people: Sequence[Passenger], said: Sequence[Answer]) -> Answer:
    """For several who were ticked at once, from the answer that each would have had."""
    notes = {
        gettext("New seats: {names}."): [p for p, a in zip(people, said, strict=True) if a.is_new_seat],
        gettext("Select each and press Ctrl+T, to see what is to be done: {names}."): [
            p for p, a in zip(people, said, strict=True) if a.warnings or any(_to_do(flight, p))
        ],
    }
    warnings = tuple(text.format(names=listed(map(name_and_seat, who))) for text, who in notes.items() if who)
    details = (listed(map(name_and_seat, people)),)
    return Answer(
        CHANGED if warnings else GOOD, gettext("Boarded"), passenger_count(len(people)), details, warnings
    )


def late(no_show: Passenger, taken: Flight | None) -> Answer:
    """For a no-show, with the flight as it would be if they were taken."""
    old, new = no_show.previous_seat, taken.seating[no_show.id] if taken else ""
    if not new:
        seat = gettext("There is no free seat that they may have.")
    elif old in (new, ""):
        seat = gettext("{seat} is free for them.").format(seat=new)
    else:
        seat = gettext("They can no longer have {old}, but {new} is free.").format(old=old, new=new)
    details = (gettext("Not boarded."), gettext("The gate was closed without them."))
    buttons = (TAKE_LATE,) if new else ()
    return Answer(STOP, gettext("No-show"), no_show.label, details, (seat,), no_show.id, buttons=buttons)


def after_change(before: Flight, after: Flight) -> Answer:
    """What any other edit has done to those on board."""
    were = [p for p in before.passengers if p.id in aboard(before) and not p.is_extra_seat]
    if were and not aboard(after) and len(after.aircraft) > len(before.aircraft):
        advice = gettext("The aircraft has changed, so everyone boards again.")
        return Answer(CHANGED, gettext("Board again"), warnings=(advice,))
    off = [p for p in were if p.id not in aboard(after)]
    moved = [p for p in were if p.id in aboard(after) and p.seat not in ("", after.seating[p.id])]
    warnings = (*_moves(after, moved), *_taken_off(after, off))
    names = listed(p.label for p in off)
    if moved:
        unticked = (gettext("No longer ticked: {names}.").format(names=names),) if off else ()
        return Answer(CHANGED, gettext("Moved on board"), details=unticked, warnings=warnings)
    return Answer(CHANGED, gettext("Not on board"), names, warnings=warnings) if off else waiting(after)


def _moves(after: Flight, moved: Sequence[Passenger]) -> Iterator[str]:
    notes = [
        gettext("{name} from {old} to {new}").format(name=p.label, old=p.seat, new=new)
        if (new := after.seating[p.id])
        else gettext("{who} to no seat").format(who=name_and_seat(p))
        for p in moved
    ]
    if notes:
        yield gettext("Tell them, or have the crew tell them: {moves}.").format(
            moves=listed(notes, _MOST_MOVES)
        )
    if after.layout.flags.get("exit", frozenset()).intersection(after.seating[p.id] for p in moved):
        yield gettext(_EXIT_QUESTION)


def _taken_off(after: Flight, off: Sequence[Passenger]) -> Iterator[str]:
    flying = {p.id for p in after.everyone if not p.stays_behind}
    if gone := [name_and_seat(p) for p in off if p.id not in flying]:
        yield ngettext(
            "{names} had boarded, and is now not to fly. Tell the crew.",
            "{names} had boarded, and are now not to fly. Tell the crew.",
            len(gone),
        ).format(names=listed(gone))


def _company(passenger: Passenger, group: Sequence[Passenger]) -> Iterator[str]:
    if passenger.needs_seat and (infants := [p.label for p in group if not p.needs_seat]):
        yield gettext("With the infant {name}.").format(name=listed(infants))
    if passenger.through:
        yield gettext("Came with the aircraft.")


def _is_on_exit_check(flight: Flight, passenger: Passenger) -> bool:
    return any(query.passenger.id == passenger.id for query in exit_check(flight))


def _to_do(flight: Flight, passenger: Passenger) -> Iterator[str]:
    """What the agent must say or do before this passenger walks on."""
    seat, codes = flight.seat_of(passenger), with_commas(passenger.ssr)
    if passenger.is_extra_seat:
        return
    if _is_on_exit_check(flight, passenger):
        yield gettext("Exit seat: look at them. Are they an adult who can and will help in an emergency?")
        if passenger.doubt:
            yield masked(passenger.doubt)
    elif seat and "exit" in seat.flags:
        yield gettext(_EXIT_QUESTION)
    is_alone = passenger.is_child and not is_escorted(flight.parties[passenger.party_key])
    if is_alone or "UMNR" in passenger.ssr:
        yield gettext("A child who travels alone: hand them over to the crew.")
    if not WHEELCHAIR_CODES.isdisjoint(passenger.ssr):
        yield gettext("Wheelchair ({codes}): call for help to board, and tell the crew.").format(codes=codes)
    elif not MEDICAL_CODES.isdisjoint(passenger.ssr):
        yield gettext("Medical case ({codes}): see the clearance, and tell the crew.").format(codes=codes)
    elif passenger.assisted and passenger.ssr != ("UMNR",):
        yield gettext("Assistance ({codes}): ask what help they need, and tell the crew.").format(codes=codes)
    if passenger.request:
        yield gettext("The list says “{words}”.").format(words=masked(passenger.request))


def with_news_of_closing(before: Flight, said: Answer) -> Answer:
    """Someone has boarded after the final figures were there to be handed on."""
    if not is_final(before):
        return said
    news = gettext("The final figures have changed: tell load control, and print the sheets again.")
    return replace(said, tone=CHANGED, warnings=(*said.warnings, news))
