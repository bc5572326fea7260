"""A PSM, which tells the stations ahead who needs help, and in which seat."""

import re
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from textwrap import shorten

from anyascii import anyascii

from seatdesk.domain.flight import Flight
from seatdesk.domain.layout import CABINS
from seatdesk.domain.originals import PSM, SOM
from seatdesk.domain.passengers import ASSISTANCE_CODES, MALE, Passenger
from seatdesk.domain.privacy import masked
from seatdesk.formats.messages.connections import onward_flight
from seatdesk.formats.messages.names import Named, NameLine
from seatdesk.formats.messages.people import read_people
from seatdesk.formats.messages.spelling import spelling_of
from seatdesk.formats.messages.telex import DEL
from seatdesk.formats.messages.writing.building import title_of
from seatdesk.formats.messages.writing.cautions import naming, of_spelling
from seatdesk.formats.messages.writing.finding import Finder
from seatdesk.formats.messages.writing.framing import LONGEST_LINE, Passage, in_parts
from seatdesk.formats.messages.writing.heading import Heading
from seatdesk.formats.notes import Notebook
from seatdesk.formats.source import Source
from seatdesk.translation import gettext, ngettext


def in_need_of_help(flight: Flight) -> list[Passenger]:
    """Those of this leg whom a PSM names."""
    return [p for p in flight.passengers if p.assisted and not (p.stays_behind or p.on_standby)]


def psm_parts(
    flight: Flight, heading: Heading, sources: Sequence[Source]
) -> tuple[list[list[str]], list[str]]:
    """The lines of each part, and any warnings. Such originals as are in `sources` give the onward flights."""
    people, named = in_need_of_help(flight), _as_named(flight, heading, sources)
    pieces = (
        piece
        for station in dict.fromkeys(flight.itinerary.ahead)
        for piece in _station(
            flight, station, [p for p in people if flight.itinerary.destination(p) == station], named
        )
    )
    of_onward = gettext(
        "Written with no onward flight, as the message that gives it is not at hand: {names}."
    )
    return in_parts(PSM, heading, [], pieces), [
        *naming(gettext("Written with no seat: {names}."), [p.label for p in people if not p.seat]),
        *naming(of_onward, [p.label for p in people if p.onward and p.entry not in named]),
        *_of_the_nameless(flight),
        *of_spelling([p for p in people if p.entry not in named]),
    ]


def _as_named(flight: Flight, heading: Heading, sources: Sequence[Source]) -> dict[str, Named]:
    """By `entry`. An ADL's CHG leaves a passenger's entry as it was, so it is known by the name."""
    named, latest = dict[str, Named](), dict[object, Named]()
    for message in Finder(flight, sources).at_hand(heading.day):
        people = read_people(
            message.original.files[0], message, flight.policy, flight.aircraft[0], Notebook()
        )
        for person in (each for each in people if each.entry.action != DEL and each.position is not None):
            named[person.passenger.entry] = latest[person.name, person.locators] = person
    return {entry: latest[person.name, person.locators] for entry, person in named.items()}


def _station(
    flight: Flight, station: str, people: Sequence[Passenger], named: Mapping[str, Named]
) -> Iterator[Passage]:
    cabin_of = {p.id: (flight.seat_of(p) or p).cabin for p in people}
    cabins = [cabin for cabin in CABINS if flight.layout.seats_sold[cabin] or cabin in cabin_of.values()]
    counts = Counter((code, cabin_of[p.id]) for p in people for code in _codes(p))
    above = f"-{station} {_count(people)}"
    summary = [
        " ".join((code, *(f"{counts[code, cabin]:03}{cabin}" for cabin in cabins)))
        for code in sorted({code for code, _ in counts})
    ]
    yield Passage([above, *summary], [above, *summary])
    for cabin in cabins if people else ():
        own = sorted((p for p in people if cabin_of[p.id] == cabin), key=lambda p: spelling_of(p)[:2])
        of_class = f"{cabin} CLASS {_count(own)}"
        first, *rest = [_passenger(p, named.get(p.entry)) for p in own] or [[]]
        yield Passage([of_class, *first], [above, of_class, *first])
        yield from (Passage(lines, [above, of_class, *lines]) for lines in rest)


def _codes(passenger: Passenger) -> list[str]:
    return [code for code in passenger.ssr if code in ASSISTANCE_CODES]


def _count(people: Sequence[Passenger]) -> str:
    return f"{len(people)}PAX/{sum(len(_codes(p)) for p in people)}SSR" if people else "NIL"


def _passenger(passenger: Passenger, named: Named | None) -> list[str]:
    onward = onward_flight(named) if named else ""
    name_line = f"1{_name(passenger, named)}  {passenger.seat}".rstrip()
    return [name_line, *([f" {onward}"] if onward else []), *_services(passenger)]


def _name(passenger: Passenger, named: Named | None) -> str:
    """As the airline has it, where that is known."""
    if named:
        line = NameLine.of(named.entry.names)
        return "/".join(filter(None, (line.surname, line.givens[named.position or 0])))
    spelling, is_boy = spelling_of(passenger), passenger.is_child and passenger.sex == MALE
    return str(spelling) + (("MSTR" if is_boy else title_of(passenger)) if spelling.given else "")


def _services(passenger: Passenger) -> Iterator[str]:
    """The list's own words follow the first code that is not for a child alone."""
    words = re.sub(r"[^A-Z0-9/.-]+", " ", anyascii(masked(passenger.request)).upper())
    for code in _codes(passenger):
        if code == "UMNR":
            yield code if passenger.age is None else f"{code} AGED {passenger.age}"
        else:
            yield shorten(f"{code} {words.strip().removeprefix(code)}", LONGEST_LINE, placeholder="")
            words = ""


def _of_the_nameless(flight: Flight) -> list[str]:
    count = sum(p.entry == SOM and not p.assisted for p in flight.passengers)
    text = ngettext(
        "{count:,} through passenger is known only from a SOM, so this PSM lacks any help that they need.",
        "{count:,} through passengers are known only from a SOM, so this PSM lacks any help that they need.",
        count,
    )
    return [text.format(count=count)] if count else []
