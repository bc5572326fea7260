"""The steps from a flight and its original messages to a PNL or an ADL."""

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from seatdesk.domain.errors import InputError
from seatdesk.domain.flight import Flight
from seatdesk.domain.originals import ADL, PNL
from seatdesk.domain.rules.breaches import breaches
from seatdesk.domain.words import listed
from seatdesk.formats.messages.people import read_people
from seatdesk.formats.messages.telex import ADD, DEL, read_messages
from seatdesk.formats.messages.writing.blocks import Block
from seatdesk.formats.messages.writing.bookings import Bookings, bookings_of
from seatdesk.formats.messages.writing.building import Builder, spelling_warnings
from seatdesk.formats.messages.writing.differences import Differences
from seatdesk.formats.messages.writing.finding import Finder
from seatdesk.formats.messages.writing.framing import LONGEST_LINE, LONGEST_PART, NEWLINE, framed, length
from seatdesk.formats.messages.writing.heading import Heading, configuration, for_new_aircraft
from seatdesk.formats.messages.writing.restating import Restater
from seatdesk.formats.notes import Notebook
from seatdesk.formats.source import Source

NOTHING_CHANGED = "Nothing has changed since the seats were issued, so the ADL names nobody."


class Written(NamedTuple):
    """A message, and what the agent should know before sending it."""

    data: bytes
    passengers: int  # how many it names
    warnings: list[str]


def checked_bookings(flight: Flight, kind: str, sources: Sequence[Source]) -> tuple[Bookings, list[str]]:
    """Raises InputError for whatever stands in the way of a message, whatever the seating."""
    messages, warnings = Finder(flight, sources).messages(Heading.of(flight).day)
    bookings = bookings_of(flight, messages)
    for message in messages:
        if kind == PNL and not message.complete and message.original.kind != ADL:
            raise InputError(
                f"a part of {message.original} was missing when it was read, so a PNL would leave passengers "
                "out. Open the list again with all its parts, or write an ADL"
            )
        if not message.complete:
            warnings.append(f"A part of {message.original} was missing when it was read.")
    if len(messages) > len(flight.originals) and len(bookings.passengers) < len(bookings.removed):
        raise InputError("most of the passengers in the messages given are not on this flight")
    return bookings, warnings


def write_message(flight: Flight, kind: str, sources: Sequence[Source]) -> Written:
    """`sources` must hold every message that the flight was read from."""
    heading, (bookings, warnings) = Heading.of(flight), checked_bookings(flight, kind, sources)
    cabins = {key: cabin for each in reversed(bookings.messages) for key, cabin in each.cabins.items()}
    tags = {person.tag for people in bookings.people for person in people}
    restater, builder = Restater(flight, bookings), Builder(flight, heading.airports[-1], cabins, tags)
    if kind == PNL:
        _part_the_groups(bookings, restater, builder)
    everyone = builder.completed(restater.blocks, restater.moved_remarks)
    if kind == ADL:
        differences = Differences(flight, bookings, builder)
        blocks, held = differences.among(everyone), differences.known
        warnings += differences.warnings + [NOTHING_CHANGED] * (not blocks)
    else:
        blocks, held = everyone, {}
        if removed := [p.passenger.label for p in bookings.removed if p not in bookings.strangers]:
            warnings.append(f"No longer on this flight, and so left out of the PNL: {listed(removed)}.")
    for block in blocks:
        block.add_seats(flight.policy.seat_remark, held)
    parts = framed(
        kind, heading, _preamble(flight, kind, bookings), _totals(bookings, everyone, blocks, heading), blocks
    )
    text = "".join(line + NEWLINE for part in parts for line in part)
    travelling = [block for block in blocks if block.action != DEL]
    warnings[:0] = [f"The seating breaks a rule: {breach.message}." for breach in breaches(flight)]
    named = {p.id for block in travelling for p in block.everyone}
    warnings += _of_own_data(bookings, travelling)
    warnings += _of_seats(flight, travelling) + _of_form(parts) + _misread(flight, kind, text, travelling)
    warnings += spelling_warnings([p for p in builder.spelt if p.id in named])
    return Written(text.encode("utf-8", "replace"), sum(len(block.everyone) for block in blocks), warnings)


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
        return [configuration(flight)] * (kind == PNL or flight.swapped) + classes
    lines = bookings.name_lists[0].preamble
    if flight.swapped:
        lines = for_new_aircraft(flight, lines)
    needed = ("RBD", "CFG") if flight.swapped else ("RBD",)
    return [line for line in lines if kind == PNL or line.startswith(needed)]


def _totals(
    bookings: Bookings, everyone: Sequence[Block], written: Sequence[Block], heading: Heading
) -> dict[tuple[str, str], str]:
    """An ADL has them only above its names, but they count the whole flight."""
    seats = Counter(block.booking for block in everyone for p in block.people if p.needs_seat)
    pads = {booking: pad for each in bookings.messages for booking, pad in each.pads.items()}
    used = {block.booking for block in written}
    amends = any(block.action for block in written)
    order = [*pads, *(block.booking for block in (*everyone, *written))] or [(heading.airports[-1], "Y")]
    return {
        booking: f"-{booking[0]}{seats[booking]:03}{booking[1]}{pads.get(booking, '')}"
        for booking in order
        if booking in used or not amends
    }


def _of_own_data(bookings: Bookings, blocks: Sequence[Block]) -> list[str]:
    built = [block for block in blocks if block.built]
    if built and bookings.name_lists:
        who = listed(block.people[0].label for block in built)
        return [
            f"In none of the airline's messages, and so written with no passport or ticket remarks: {who}."
        ]
    text = (
        "This message was built from a list, and has no passport or ticket remarks. "
        "A system that holds some for these passengers may drop them."
    )
    return [text] * any(block.action != ADD for block in built)


def _of_seats(flight: Flight, blocks: Sequence[Block]) -> list[str]:
    people = [p for block in blocks for p in block.everyone if p.needs_seat]
    groups = {
        "Written with no seat": [p.label for p in people if not p.seat and not p.standby],
        "Seated in another cabin, but still listed in the class that they booked": [
            p.label for p in people if (seat := flight.seat_of(p)) and seat.cabin != p.cabin
        ],
    }
    return [f"{text}: {listed(names)}." for text, names in groups.items() if names]


def _of_form(parts: Sequence[Sequence[str]]) -> list[str]:
    """What came like this in the original cannot be mended without changing it."""
    lines = [line for part in parts for line in part]
    faults = {
        f"has a line of over {LONGEST_LINE} characters": any(len(line) > LONGEST_LINE for line in lines),
        f"has a part of over {LONGEST_PART:,} characters": any(length(part) > LONGEST_PART for part in parts),
        "has letters other than A to Z, written as UTF-8": not all(line.isascii() for line in lines),
    }
    return [
        f"To keep what the original says, the message {fault}." for fault, found in faults.items() if found
    ]


def _misread(flight: Flight, kind: str, text: str, blocks: Sequence[Block]) -> list[str]:
    """The message is read back, since not every seating can be told in one."""
    (message,) = read_messages(Source.pasted(text), (kind,), "", Heading.of(flight).day)
    people = read_people(kind, message, flight.policy, Notebook())
    read = Counter(
        (None if person.position is None else person.name, person.passenger.seat)
        for person in people
        if person.entry.action != DEL
    )
    lost = []
    for block in blocks:
        for name, passenger in (*block.named, *((None, infant) for _, infant in block.infants)):
            read[name, passenger.seat] -= 1
            if passenger.seat and read[name, passenger.seat] < 0:
                lost.append(f"{passenger.label} ({passenger.seat})")
    return [
        f"The message cannot give these seats, so key them in by hand: {listed(lost, len(lost))}."
    ] * bool(lost)
