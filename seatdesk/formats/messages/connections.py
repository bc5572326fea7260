"""Onward flights, as `.O/XX772Y20SIDRAI1540HK` gives them, and the time that is left to reach them."""

import re
from collections.abc import Collection, Sequence
from dataclasses import replace
from datetime import date, timedelta

from seatdesk.domain.flight import Flight
from seatdesk.domain.itinerary import Itinerary
from seatdesk.domain.passengers import Passenger
from seatdesk.domain.words import listed
from seatdesk.formats.messages.names import Named, labels
from seatdesk.formats.messages.telex import DEL, NOT_CONFIRMED
from seatdesk.formats.notes import Notebook
from seatdesk.formats.stops.arrivals import arrival_on, arrival_times
from seatdesk.formats.values.durations import DAY, HOUR, arrival_time
from seatdesk.translation import gettext, ngettext

# After the flight and its class: the day, perhaps a month, one or two airports, the time and the status.
_ONWARD = re.compile(
    r"\w{2,3}?[0-9]{1,4}[^\W\d]{1,2}(?P<day>[0-9]{1,2})(?:[A-Z]{3}[0-9]{2}(?=[^\W\d]{3}))?(?:[^\W\d]{3}){1,3}"
    r"(?P<hours>[01][0-9]|2[0-3])(?P<minutes>[0-5][0-9]).*"
)
_IN_BRIEF = re.compile(
    r"(?P<flight>\w{2,3}?[0-9]{1,4}[^\W\d]{1,2}[0-9]{1,2})(?:[A-Z]{3}[0-9]{2}(?=[^\W\d]{3}))?"
    r"(?P<airports>(?:[^\W\d]{3}){1,3})"
)
_STATUS = re.compile(rf"(?:[0-9]|^.*[0-9](?:[A-Z]{{3}})+)({'|'.join(NOT_CONFIRMED)})[0-9]*$")
_DAYS_AFTER = range(-1, 31)  # a flight across the date line can land the day before


def read_onward_flights(people: Sequence[Named], day: date, notebook: Notebook) -> None:
    """Give everyone the departure of their line's next flight."""
    untimed = []
    for person in people:
        flights = _flights_of(person)
        if flights and (leaves := _departure(flights[0], day)) is not None:
            person.change(onward=leaves)
        elif flights and person.entry.action != DEL:
            untimed.append(person)
    if untimed:
        text = gettext(
            "no time could be read for the onward flight of {names}, so the connection is not known."
        )
        notebook.warn(text.format(names=labels(untimed)), untimed[0].entry.line)


def onward_flight(person: Named) -> str:
    """As a PSM has it: the flight, its class, its day and where it goes. Empty for none."""
    found = _IN_BRIEF.match(next(iter(_flights_of(person)), ""))
    return found["flight"] + found["airports"][-3:] if found else ""


def _flights_of(person: Named) -> list[str]:
    texts = (each.text.replace(" ", "") for each in person.entry.elements if each.code == "O")
    return [text for text in texts if not _STATUS.search(text)]


def _departure(text: str, day: date) -> int | None:
    found = _ONWARD.fullmatch(text)
    days = [n for n in _DAYS_AFTER if found and (day + timedelta(n)).day == int(found["day"])]
    return days[0] * DAY + int(found["hours"]) * HOUR + int(found["minutes"]) if found and days else None


def with_arrival(flight: Flight, arrival: str) -> tuple[Flight, list[str]]:
    """The flight with these arrival times and the connections that follow from them, and what is to be said."""
    arrival, warnings = arrival_on(flight.itinerary, arrival)
    everyone, notes = timed_connections(flight.everyone, arrival, flight.itinerary)
    here = len(flight.passengers)
    return replace(
        flight, arrival=arrival, passengers=everyone[:here], elsewhere=everyone[here:]
    ), warnings + notes


def timed_connections(
    passengers: Sequence[Passenger],
    arrival: str,
    itinerary: Itinerary,
    concerned: Collection[str] | None = None,
) -> tuple[tuple[Passenger, ...], list[str]]:
    """The passengers with their connections worked out, and what is to be said of the ids concerned, or of all."""
    times, timed, notes = arrival_times(arrival, itinerary), dict[str, int](), list[str]()
    for station in dict.fromkeys(itinerary.destination(p) for p in passengers if p.onward):
        onward = [p for p in passengers if p.onward and itinerary.destination(p) == station]
        is_ahead = station in itinerary.ahead or not itinerary.has_stops
        told = [p for p in onward if is_ahead and not p.owner and (concerned is None or p.id in concerned)]
        if station not in times:
            timed |= {p.id: 0 for p in onward}
            notes += _lack_of_arrival(told, station if itinerary.has_stops else "")
            continue
        lands, of_the_day = _landing(times[station], [p.onward for p in onward])
        timed |= {p.id: max(0, p.onward - lands) for p in onward}
        notes += of_the_day + _missed(told, lands, times[station]) if told else []
    return tuple(replace(p, connection=timed[p.id]) if p.onward else p for p in passengers), notes


def _lack_of_arrival(onward: Sequence[Passenger], station: str) -> list[str]:
    text = ngettext(
        "{count:,} passenger has an onward flight, but this flight's arrival time is not given, "
        "so no tight connection is known.",
        "{count:,} passengers have an onward flight, but this flight's arrival time is not given, "
        "so no tight connection is known.",
        len(onward),
    )
    if station:
        text = ngettext(
            "{count:,} passenger has an onward flight from {station}, but the arrival time there is not given, "
            "so no tight connection is known.",
            "{count:,} passengers have an onward flight from {station}, but the arrival time there is not given, "
            "so no tight connection is known.",
            len(onward),
        )
    return [text.format(count=len(onward), station=station)] if onward else []


def _missed(onward: Sequence[Passenger], lands: int, arrival: str) -> list[str]:
    late = [p.label for p in onward if p.onward <= lands]
    text = gettext("The onward flight of {names} has left by the time this one lands at {time}.")
    return [text.format(names=listed(late), time=arrival)] if late else []


def _landing(arrival: str, departures: Sequence[int]) -> tuple[int, list[str]]:
    """A message gives no time of departure, so only the onward flights show that a flight lands the next day."""
    minute, days = arrival_time(arrival)
    if days is not None:
        return days * DAY + minute, []
    same_day, next_day = (
        sum(0 < leaves - minute - n * DAY <= DAY // 2 for leaves in departures) for n in (0, 1)
    )
    if next_day <= same_day:
        return minute, []
    text = gettext(
        "Going by the onward flights, this one lands at {time} on the day after it leaves. "
        "If it lands on the same day, give the time as {time}+0."
    )
    return DAY + minute, [text.format(time=arrival)]
