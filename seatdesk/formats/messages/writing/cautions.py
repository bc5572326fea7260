"""What the agent should know of a message before sending it."""

from collections.abc import Sequence

from seatdesk.domain.flight import Flight
from seatdesk.domain.passengers import Passenger
from seatdesk.domain.rules.breaches import breaches
from seatdesk.domain.words import folded, listed
from seatdesk.formats.listing import unique
from seatdesk.formats.messages.spelling import spelling_of
from seatdesk.formats.messages.telex import ADD
from seatdesk.formats.messages.writing.blocks import Block
from seatdesk.formats.messages.writing.bookings import Bookings
from seatdesk.formats.messages.writing.framing import LONGEST_LINE, LONGEST_PART, length
from seatdesk.translation import gettext, ngettext

_ACCENTED_LISTED = 3


def naming(text: str, names: Sequence[str]) -> list[str]:
    """The warning with its field for names filled in, or no warning if there are none."""
    return [text.format(names=listed(names))] if names else []


def of_breaches(flight: Flight) -> list[str]:
    """An unsafe seating is written, but never in silence."""
    return [
        gettext("The seating breaks a rule: {breach}.").format(breach=breach.message)
        for breach in breaches(flight)
    ]


def of_left_out(bookings: Bookings) -> list[str]:
    """Those whom the airline has booked and a PNL does not name."""
    removed = [p.passenger.label for p in bookings.removed if p not in bookings.strangers]
    return naming(gettext("No longer on this flight, and so left out of the PNL: {names}."), removed)


def of_own_data(bookings: Bookings, blocks: Sequence[Block]) -> list[str]:
    """Lines that Seatdesk built lack the airline's remarks."""
    listed_as_infants = {p.id for p in bookings.passengers.values()}
    built = [block for block in blocks if block.built and block.people[0].id not in listed_as_infants]
    if built and bookings.name_lists:
        text = gettext(
            "In none of the airline's messages, and so written with no passport or ticket remarks: {names}."
        )
        return naming(text, [block.people[0].label for block in built])
    text = gettext(
        "This message was built from a list, and has no passport or ticket remarks. "
        "A system that holds some for these passengers may drop them."
    )
    return [text] if any(block.action != ADD for block in built) else []


def of_seated_infants(bookings: Bookings, blocks: Sequence[Block]) -> list[str]:
    """The airline has them on a lap, and may have to ticket them anew."""
    booked = {p.id for p in bookings.passengers.values()}
    text = gettext("Booked as an infant, and written as a child with a seat, so check the ticket: {names}.")
    return naming(
        text, [block.people[0].label for block in blocks if block.built and block.people[0].id in booked]
    )


def of_references(blocks: Sequence[Block]) -> list[str]:
    """Those of a list that a message cannot hold."""
    people = (block.people[0] for block in blocks if block.built and not block.locators)
    text = gettext("A locator has 5 to 8 letters or digits, so these were left out: {names}.")
    return naming(text, unique(p.locator for p in people if p.locator != p.party))


def of_seats(flight: Flight, blocks: Sequence[Block]) -> list[str]:
    """Those with none, or with one outside their cabin."""
    people = [p for block in blocks for p in block.everyone if p.needs_seat]
    unseated = [p.label for p in people if not (p.seat or p.standby or p.no_show)]
    regraded = [p.label for p in people if (seat := flight.seat_of(p)) and seat.cabin != p.cabin]
    return [
        *naming(gettext("Written with no seat: {names}."), unseated),
        *naming(
            gettext("No-shows, who are still booked and were written with no seat: {names}."),
            [p.label for p in people if p.no_show],
        ),
        *naming(
            gettext("Seated in another cabin, but still listed in the class that they booked: {names}."),
            regraded,
        ),
    ]


def of_form(parts: Sequence[Sequence[str]]) -> list[str]:
    """What came like this in the original cannot be mended without changing it."""
    lines = [line for part in parts for line in part]
    warnings = []
    if any(len(line) > LONGEST_LINE for line in lines):
        text = gettext("To keep what the original says, the message has a line of over {limit} characters.")
        warnings.append(text.format(limit=LONGEST_LINE))
    if any(length(part) > LONGEST_PART for part in parts):
        text = gettext("To keep what the original says, the message has a part of over {limit:,} characters.")
        warnings.append(text.format(limit=LONGEST_PART))
    if not all(line.isascii() for line in lines):
        warnings.append(
            gettext(
                "To keep what the original says, the message has letters other than A to Z, written as UTF-8."
            )
        )
    return warnings


def of_spelling(spelt: Sequence[Passenger]) -> list[str]:
    """One for each name that could not be written as it stands, but only one for many that just lose accents."""
    passengers = [p for p in spelt if not p.is_extra_seat]
    spellings = {p.name: spelling_of(p) for p in passengers}
    respelt = gettext("{name} was written as {spelling}.")
    altered = {
        name: respelt.format(name=name, spelling=each) for name, each in spellings.items() if each.altered
    }
    accented = [name for name in altered if folded(name).isascii() and not name.isascii()][_ACCENTED_LISTED:]
    warnings = [warning for name, warning in altered.items() if name not in accented]
    if accented:
        text = ngettext(
            "{count:,} more name was written without its accents.",
            "{count:,} more names were written without their accents.",
            len(accented),
        )
        warnings.append(text.format(count=len(accented)))
    if guessed := [name for name, each in spellings.items() if each.order_guessed]:
        text = ngettext(
            "In {count:,} name with no comma, the surname was taken to come last, as in {spelling} for {name}.",
            "In {count:,} names with no comma, the surname was taken to come last, as in {spelling} for {name}.",
            len(guessed),
        )
        warnings.append(text.format(count=len(guessed), spelling=spellings[guessed[0]], name=guessed[0]))
    if unnamed := [p for p in passengers if spelling_of(p).made_up]:
        text = ngettext(
            "{count:,} passenger with no name was written as {spelling}.",
            "{count:,} passengers with no name were each given one, such as {spelling}.",
            len(unnamed),
        )
        warnings.append(text.format(spelling=spelling_of(unnamed[0]), count=len(unnamed)))
    return warnings
