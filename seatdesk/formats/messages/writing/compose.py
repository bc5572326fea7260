"""The steps from a flight and its original messages to a PNL or an ADL."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from seatdesk.domain.errors import InputError
from seatdesk.domain.flight import Flight
from seatdesk.domain.originals import ADL, PNL, SOM
from seatdesk.formats.messages.doubts import exit_remarks
from seatdesk.formats.messages.telex import DEL
from seatdesk.formats.messages.writing import cautions, reception
from seatdesk.formats.messages.writing.blocks import Block
from seatdesk.formats.messages.writing.bookings import Bookings, bookings_of
from seatdesk.formats.messages.writing.building import Builder
from seatdesk.formats.messages.writing.differences import Differences
from seatdesk.formats.messages.writing.finding import Finder
from seatdesk.formats.messages.writing.framing import framed, text_of
from seatdesk.formats.messages.writing.heading import (
    Heading,
    configuration,
    for_new_aircraft,
    is_reconfigured,
)
from seatdesk.formats.messages.writing.joiners import joiners_only
from seatdesk.formats.messages.writing.linking import Companions, bind_extra_seats, extra_seats_by_owner
from seatdesk.formats.messages.writing.occupied import som_parts
from seatdesk.formats.messages.writing.restating import Restater
from seatdesk.formats.messages.writing.services import in_need_of_help, psm_parts
from seatdesk.formats.source import Source
from seatdesk.translation import gettext


class Written(NamedTuple):
    """A message, and what the agent should know before sending it."""

    data: bytes
    passengers: int  # how many it names
    cautions: list[str]
    nothing_changed: bool  # it is an ADL that names nobody

    @property
    def warnings(self) -> list[str]:
        empty = gettext("Nothing has changed since the seats were issued, so the ADL names nobody.")
        return [*self.cautions, empty] if self.nothing_changed else self.cautions


def checked_bookings(flight: Flight, kind: str, sources: Sequence[Source]) -> tuple[Bookings, list[str]]:
    """Raises InputError for whatever stands in the way of a message, whatever the seating."""
    messages, warnings = Finder(flight, sources).messages(Heading.of(flight).day)
    flight = joiners_only(flight)
    bookings = bookings_of(flight, messages)
    for message in messages:
        if kind == PNL and not message.complete and message.original.kind != ADL:
            cause = gettext(
                "a part of {message} was missing when it was read, so a PNL would leave passengers out. "
                "Open the list again with all its parts, or write an ADL"
            )
            raise InputError(cause.format(message=message.original))
        if not message.complete:
            text = gettext("A part of {message} was missing when it was read.")
            warnings.append(text.format(message=message.original))
    if len(messages) > len(flight.originals) and len(bookings.passengers) < len(bookings.removed):
        raise InputError(gettext("most of the passengers in the messages given are not on this flight"))
    return bookings, warnings


def check_message(flight: Flight, kind: str, sources: Sequence[Source]) -> None:
    """The same for a message of any kind."""
    if kind in (PNL, ADL):
        checked_bookings(flight, kind, sources)
    Heading.of(flight)


def write_message(flight: Flight, kind: str, sources: Sequence[Source]) -> Written:
    """For a PNL or an ADL, `sources` must hold every message of this station that the flight was read from."""
    heading, breaches = Heading.of(flight), cautions.of_breaches(flight)
    if kind in (PNL, ADL):
        written = _name_list(joiners_only(flight), kind, heading, *checked_bookings(flight, kind, sources))
        return written._replace(cautions=[*breaches, *written.cautions])
    parts, warnings = som_parts(flight, heading) if kind == SOM else psm_parts(flight, heading, sources)
    count = len(flight.placed if kind == SOM else in_need_of_help(flight))
    data = text_of(parts).encode("utf-8", "replace")
    return Written(data, count, [*breaches, *warnings, *cautions.of_form(parts)], nothing_changed=False)


def _name_list(
    flight: Flight, kind: str, heading: Heading, bookings: Bookings, warnings: list[str]
) -> Written:
    if flight.itinerary.has_stops and bookings.name_lists:  # a later station may be reached after midnight
        heading = replace(heading, day=bookings.name_lists[0].day)
    builder = _builder(flight, bookings)
    everyone = _all_blocks(flight, kind, bookings, builder)
    extras, companions = extra_seats_by_owner(flight), Companions(bookings)
    bind_extra_seats(everyone, extras)
    if kind == ADL:
        differences = Differences(flight, bookings, builder)
        blocks = differences.among(everyone)
        warnings += differences.warnings
    else:
        blocks = everyone
        warnings += cautions.of_left_out(bookings)
    companions.give_locators(blocks)
    companions.give_flights(blocks)
    _add_exit_remarks(flight, bookings, blocks)
    statuses = {p.id: person.seat_status for person, p in bookings.passengers.items()}
    for block in blocks:
        is_gone = block.action == DEL  # its ids are the message's, and not the flight's
        block.add_seats(flight.policy.seat_remark, {} if is_gone else statuses, {} if is_gone else extras)
    totals = _totals(bookings, everyone, blocks, flight.itinerary.ahead)
    parts = framed(kind, heading, _preamble(flight, kind, bookings), totals, blocks)
    travelling = [block for block in blocks if block.action != DEL]
    named = {p.id for block in travelling for p in block.everyone}
    return Written(
        text_of(parts).encode("utf-8", "replace"),
        sum(len(block.everyone) for block in blocks),
        [
            *reception.of_refusal(blocks),
            *reception.of_lost_seats(flight, kind, text_of(parts), blocks),
            *reception.of_unmatched(everyone, blocks),
            *(reception.of_second_pnl(flight, bookings) if kind == PNL else ()),
            *warnings,
            *cautions.of_own_data(bookings, travelling),
            *cautions.of_seated_infants(bookings, travelling),
            *cautions.of_references(blocks),
            *cautions.of_seats(flight, travelling),
            *cautions.of_form(parts),
            *cautions.of_spelling([p for p in builder.spelt if p.id in named]),
        ],
        nothing_changed=kind == ADL and not blocks,
    )


def _add_exit_remarks(flight: Flight, bookings: Bookings, blocks: Sequence[Block]) -> None:
    as_listed = {p.id: person.passenger for person, p in bookings.passengers.items()}
    for block in (each for each in blocks if each.action != DEL):
        for passenger in block.people:
            for text in exit_remarks(passenger, as_listed.get(passenger.id), flight.policy):
                block.add_remark(text + block.tail(passenger) if block.names_tell_apart else text)


def _builder(flight: Flight, bookings: Bookings) -> Builder:
    cabins = {key: cabin for each in reversed(bookings.messages) for key, cabin in each.cabins.items()}
    tags = {person.tag for people in bookings.people for person in people}
    return Builder(flight, cabins, tags)


def _all_blocks(flight: Flight, kind: str, bookings: Bookings, builder: Builder) -> list[Block]:
    """The airline's own, and new ones for those whom it does not name."""
    restater = Restater(flight, bookings)
    if kind == PNL:
        _part_the_groups(bookings, restater, builder)
    return builder.completed(restater.blocks, restater.moved_remarks)


def _part_the_groups(bookings: Bookings, restater: Restater, builder: Builder) -> None:
    """Each name list starts its tags at A, and in one message those would join strangers."""
    used: set[str] = set()
    for people in bookings.people[: len(bookings.name_lists)]:
        tags = {person.tag for person in people} - {""}
        fresh = {tag: builder.fresh_tag() for tag in sorted(tags & used)}
        for block in restater.blocks_of(people):
            block.names = block.names._replace(tag=fresh.get(block.names.tag, block.names.tag))
        used |= tags


def _preamble(flight: Flight, kind: str, bookings: Bookings) -> list[str]:
    if not bookings.name_lists:
        classes = [line for each in bookings.messages[:1] for line in each.preamble if line.startswith("RBD")]
        return [configuration(flight), *classes] if kind == PNL or flight.swapped else classes
    lines = bookings.name_lists[0].preamble
    if reconfigured := is_reconfigured(flight, lines):
        lines = for_new_aircraft(flight, lines)
    needed = ("RBD", "CFG") if reconfigured else ("RBD",)
    return [line for line in lines if kind == PNL or line.startswith(needed)]


def _totals(
    bookings: Bookings, everyone: Sequence[Block], written: Sequence[Block], ahead: Sequence[str]
) -> dict[tuple[str, str], str]:
    """They replace all earlier ones, so an ADL too has every destination and class."""
    seats = Counter(block.booking for block in everyone for p in block.people if p.needs_seat)
    for message, people in zip(bookings.name_lists, bookings.people, strict=False):
        if not message.complete:  # those of the missing part still fly
            seats += Counter(message.totals) - Counter(
                p.entry.booking for p in people if p.passenger.needs_seat
            )
    pads = {booking: pad for each in bookings.messages for booking, pad in each.pads.items()}
    order = [*pads, *(block.booking for block in (*everyone, *written))] or [(ahead[-1], "Y")]
    if ahead[1:]:  # a reader may take the route from them
        order += [(station, "Y") for station in ahead if not pads and station not in dict(order)]
        order.sort(key=lambda booking: ahead.index(booking[0]) if booking[0] in ahead else len(ahead))
    return {
        booking: f"-{booking[0]}{seats[booking]:03}{booking[1]}{pads.get(booking, '')}" for booking in order
    }
