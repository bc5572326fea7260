"""Files of message parts, sorted into one source for each station's list."""

from collections.abc import Sequence
from dataclasses import replace

from seatdesk.domain.errors import InputError
from seatdesk.domain.originals import PNL, PRL, SOM
from seatdesk.formats.flight_numbers import same_flight
from seatdesk.formats.messages.telex import Part, parts_in
from seatdesk.formats.source import Source


def holds_only_soms(source: Source) -> bool:
    """Whether it tells of seats and names nobody."""
    return {part.kind for part in _parts(source)} == {SOM}


def by_station(source: Source) -> list[Source]:
    """A file with the lists of one flight's several stations, as one for each. Every line keeps its number."""
    lists = [part for part in _parts(source) if part.kind in (PNL, PRL)]
    stations = list(dict.fromkeys(part.origin for part in lists))
    if len(stations) < 2 or not _are_of_one_flight(lists):
        return [source]
    # A SOM stays with the first, so that it is read once.
    kept = [
        [p for p in _parts(source) if (stations[0] if p.kind == SOM else p.origin) == each]
        for each in stations
    ]
    return [_with_only(source, parts) for parts in kept]


def _parts(source: Source) -> list[Part]:
    try:
        return parts_in(source)
    except InputError:  # reading it says what is wrong
        return []


def _are_of_one_flight(parts: Sequence[Part]) -> bool:
    """Each station on one day, and all within a night."""
    departures = {part.departure for part in parts}
    days = sorted({day for day, _, _ in departures})
    is_overnight = len(days) == 2 and (days[1] - days[0] == 1 or (days[0] == 1 and days[1] >= 28))
    return (
        all(same_flight(part.flight, parts[0].flight) for part in parts)
        and len(departures) == len({part.origin for part in parts})
        and (len(days) == 1 or is_overnight)
    )


def _with_only(source: Source, parts: Sequence[Part]) -> Source:
    numbers = {number for part in parts for number in range(part.kind_line, part.last_line + 1)}
    lines = (line if number in numbers else "" for number, line in enumerate(source.text.split("\n"), 1))
    return replace(source, data="\n".join(lines).encode(), encoding="", joined_from=source.files)
