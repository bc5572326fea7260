"""A SOM, which gives the seats of those on board by the station where they leave."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import date

from seatdesk.domain.itinerary import stations_in
from seatdesk.domain.layout import Layout
from seatdesk.domain.originals import SOM
from seatdesk.domain.words import listed
from seatdesk.formats.flight_numbers import same_flight
from seatdesk.formats.messages.seat_lists import occupied_seats
from seatdesk.formats.messages.telex import Part, day_of_part, missing_parts, parts_in
from seatdesk.formats.notes import Note, quoted
from seatdesk.formats.source import Source
from seatdesk.translation import gettext

_DESTINATION = re.compile(r"- ?(?P<station>[^\W\d]{3})(?:[./ ]+(?P<seats>.*))?")
_SECTION = re.compile(r"PROT ?EX\b[^-]*|(?!NIL|ALL)[A-Z]{3}|NNNN|=")
_FREE_TEXT = re.compile(r"SI\b.*")


@dataclass
class SeatLine:
    """A destination's line, with those that continue it."""

    number: int
    station: str
    text: str


@dataclass
class Som:
    """All its parts. Which seats they name depends on the aircraft."""

    source: str
    line: int
    number: str
    day: date
    origin: str
    lines: list[SeatLine] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)

    @property
    def stations(self) -> tuple[str, ...]:
        """Its own, and then those ahead."""
        return (self.origin, *dict.fromkeys(line.station for line in self.lines))

    def chains_to(self, stations: Sequence[str]) -> list[tuple[str, ...]]:
        """The order of stations that it gives a flight with these; none if it is of another route.

        It may have no line for the next station, where nobody leaves.
        """
        own = [(self.origin, station) for station in self.stations[1:]]
        if self.origin in stations[:-1] or not stations or stations[0] in self.stations:
            return [*own]
        return [] if set(stations).isdisjoint(self.stations[1:]) else [*own, (self.origin, stations[0])]

    def seats(self, layout: Layout | None) -> tuple[dict[str, str], list[str]]:
        """The destination of each seat that is taken, and any warnings."""
        taken, twice, warnings, last = dict[str, str](), [], list(self.warnings), ""
        for line in self.lines:
            # REST goes on from the seat before it, even if that is another station's.
            seats, unread = occupied_seats(
                re.sub("^REST$", f"{last} REST" if last else "ALL", line.text), layout
            )
            seats = [seat for seat in seats if seat != last or line.text != "REST"]
            twice += [seat for seat in seats if taken.get(seat, line.station) != line.station]
            taken |= {
                seat: max(line.station, taken.get(seat, line.station), key=self._distance) for seat in seats
            }
            last = seats[-1] if seats else last
            if unread:
                text = gettext(
                    "{text} gives no seat of this aircraft, so someone may be on board in a seat that looks free."
                )
                warnings.append(Note(text.format(text=quoted(" ".join(unread))), line.number).sentence)
        if twice:
            text = gettext("The SOM gives {seats} to two stations, and the later one was taken.")
            warnings.append(text.format(seats=listed(twice)))
        return taken, warnings

    def _distance(self, station: str) -> int:
        return self.stations.index(station, 1)


def soms_in(source: Source, today: date, flight: str = "") -> list[Som]:
    """In the order of the file. One is passed over if it goes with the name list of a flight other than this."""
    parts, groups = parts_in(source), list[dict[int, Part]]()
    others = {part.flight for part in parts if part.kind != SOM and not same_flight(part.flight, flight)}
    for part in (each for each in parts if each.kind == SOM and each.flight not in others):
        own = next((group for group in reversed(groups) if _are_of_one_departure(part, group)), None)
        if own is None or (part.number in own and own[part.number].fingerprint != part.fingerprint):
            groups.append(own := {})
        own[part.number] = part
    return [_som_of(source, [group[number] for number in sorted(group)], today) for group in groups]


def _are_of_one_departure(part: Part, group: dict[int, Part]) -> bool:
    other = next(iter(group.values()))
    return same_flight(part.flight, other.flight) and part.departure == other.departure


def _som_of(source: Source, parts: Sequence[Part], today: date) -> Som:
    first = parts[0]
    som = Som(source.name, first.first_line, first.flight, day_of_part(source, first, today), first.origin)
    som.warnings += missing_parts(parts)
    for part in parts:
        for number, text in part.lines:
            if _FREE_TEXT.fullmatch(text):
                break
            if found := _DESTINATION.fullmatch(text):
                som.lines.append(SeatLine(number, found["station"], found["seats"] or ""))
            elif _SECTION.fullmatch(text):
                continue
            elif som.lines and not text.startswith("-"):
                som.lines[-1].text = f"{som.lines[-1].text} {text}".strip()
            else:
                cause = gettext("'{text}' is not a station with its seats, such as -OSL.14ABC")
                raise source.error(cause.format(text=text[:20]), number)
    if not som.lines:
        raise source.error(gettext("the SOM has no line of seats, such as -OSL.14ABC"), som.line)
    if not stations_in("-".join(som.stations)):
        cause = gettext("the line after {kind} must be like XX298/10DEC AER PART1")
        raise source.error(cause.format(kind=SOM), som.line)
    return som
