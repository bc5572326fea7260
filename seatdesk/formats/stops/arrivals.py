"""When a flight lands: 15:05, or with stops a time for each station, as in AMS=10:50 OSL=13:30."""

import re

from seatdesk.domain.errors import InputError
from seatdesk.domain.itinerary import Itinerary
from seatdesk.formats.values.durations import arrival_text
from seatdesk.translation import gettext

_STATION = re.compile(r"(?<![^\W\d])([^\W\d]{3})\s*[=:\s]\s*(?=[0-9])")
_SECOND_TIME = re.compile(r"(?<=[0-9])[\s,;]+(?=[0-9]{1,2}[:.h]?[0-9]{2})")


def arrival_times(text: str, itinerary: Itinerary) -> dict[str, str]:
    """By station. A time that names none is the next station's, and of two for one the later holds."""
    return {station or _next(itinerary): time for station, time in _given(text)}


def arrival_on(itinerary: Itinerary, text: str) -> tuple[str, list[str]]:
    """The times as a flight holds them, and a warning if it is not sure which station one is for."""
    times, stations = arrival_times(text, itinerary), itinerary.stations[1:]
    for station in times.keys() - {*stations, _next(itinerary)}:
        cause = gettext("an arrival time is given for {station}, where the flight does not land")
        raise InputError(cause.format(station=station))
    if not itinerary.has_stops:
        return times.get(_next(itinerary), ""), []
    held = " ".join(f"{station}={times[station]}" for station in dict.fromkeys(stations) if station in times)
    bare = [time for station, time in _given(text) if not station]
    warning = gettext(
        "The arrival time {time} was taken for {station} alone. Give each station its own, as in {station}={time}."
    )
    return held, [
        warning.format(time=bare[-1], station=_next(itinerary))
    ] if bare and itinerary.later_legs else []


def _next(itinerary: Itinerary) -> str:
    return next(iter(itinerary.ahead), "")


def _given(text: str) -> list[tuple[str, str]]:
    pieces, given = ["", *_STATION.split(text)], []
    for station, times in zip(pieces[::2], pieces[1::2], strict=True):
        first, *bare = _SECOND_TIME.split(times.strip(" ,;"))
        given += [(station.upper(), first), *(("", time) for time in bare)]
    return [(station, arrival_text(time)) for station, time in given if time.strip()]
