"""A SOM, which tells the next station the seats that are taken."""

from collections.abc import Iterator, Sequence
from itertools import groupby
from textwrap import wrap

from seatdesk.domain.flight import Flight
from seatdesk.domain.layout import Seat
from seatdesk.domain.originals import SOM
from seatdesk.domain.words import listed
from seatdesk.formats.messages.som import soms_in
from seatdesk.formats.messages.writing.cautions import naming
from seatdesk.formats.messages.writing.framing import LONGEST_LINE, Passage, in_parts, text_of
from seatdesk.formats.messages.writing.heading import Heading
from seatdesk.formats.source import Source
from seatdesk.formats.stops.through import of_transit
from seatdesk.translation import gettext


def som_parts(flight: Flight, heading: Heading) -> tuple[list[list[str]], list[str]]:
    """The lines of each part, and any warnings."""
    taken = {seat.name: flight.itinerary.destination(p) for p, seat in flight.placed}
    parts = in_parts(SOM, heading, [], _pieces(flight, taken))
    (read,) = soms_in(Source.pasted(text_of(parts)), heading.day)
    read_back = read.seats(flight.layout)[0]
    lost = [seat for seat, station in taken.items() if read_back.get(seat) != station]
    unseated = [p.label for p in flight.passengers if p.needs_seat and p.awaits_seat and not p.standby]
    of_lost = gettext("The message cannot give these seats, so key them in by hand: {seats}.")
    return parts, [
        *([of_lost.format(seats=listed(lost, len(lost)))] if lost else []),
        *naming(gettext("With no seat, and so not in the SOM: {names}."), unseated),
        *of_transit(flight),
    ]


def _pieces(flight: Flight, taken: dict[str, str]) -> Iterator[Passage]:
    for station in dict.fromkeys(flight.itinerary.ahead):
        start = f"-{station}."
        rows = _rows([seat for seat in flight.layout.seats if taken.get(seat.name) == station])
        first, *rest = wrap(" ".join(rows), LONGEST_LINE - len(start)) or ["NIL"]
        yield Passage([start + first], [start + first])
        yield from (Passage([line], [start + line]) for line in rest)


def _rows(seats: Sequence[Seat]) -> Iterator[str]:
    """One plain list a row, which is what every parser takes."""
    for number, row in groupby(
        sorted(seats, key=lambda seat: (seat.number, seat.letter)), lambda seat: seat.number
    ):
        yield f"{number}{''.join(seat.letter for seat in row)}"
