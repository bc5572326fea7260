"""What stands above a message's names: the flight line, and the aircraft's configuration."""

import re
from dataclasses import dataclass
from datetime import date

from seatdesk.domain.editing.curtain import row_for_list
from seatdesk.domain.errors import InputError
from seatdesk.domain.flight import Flight
from seatdesk.domain.itinerary import stations_in
from seatdesk.domain.layout import CABINS
from seatdesk.domain.words import listed, paragraph
from seatdesk.formats.messages.configuration import configuration_in
from seatdesk.formats.values.ages import day_of
from seatdesk.translation import N_, gettext, ngettext

_MONTHS = ("JAN", "FEB", "MAR", "APR", "MAY", "JUN", "JUL", "AUG", "SEP", "OCT", "NOV", "DEC")
_EXAMPLES = {"number": "XX201", "date": "2026-12-20", "route": "LIS-AMS"}
_DETAIL_NAMES = {"number": N_("number"), "date": N_("date"), "route": N_("route")}
_AVAILABILITY = re.compile(r"AVAIL.*|\w{3}( \w{3})*|[^\W\d] ?[0-9]{1,3}( [0-9]{1,3})*")


@dataclass(frozen=True)
class Heading:
    """The flight, as a message names it."""

    number: str
    day: date
    station: str

    @classmethod
    def of(cls, flight: Flight) -> "Heading":
        day = day_of(flight.date)
        if (unfit := unfit_details(flight)) or day is None:
            flags = " ".join(f"--{name} {_EXAMPLES[name]}" for name in unfit)
            advice = ngettext("Give it as in {flags}", "Give them as in {flags}", len(unfit))
            raise InputError(paragraph((details_needed(flight), advice.format(flags=flags))))
        return cls(_number(flight.number), day, flight.itinerary.here)

    def line(self, part: int) -> str:
        return f"{self.number}/{self.day.day:02}{_MONTHS[self.day.month - 1]} {self.station} PART{part}"


def unfit_details(flight: Flight) -> list[str]:
    """Which of number, date and route are missing, or cannot stand in a message."""
    read = {"number": _number(flight.number), "date": day_of(flight.date), "route": stations_in(flight.route)}
    return [name for name, value in read.items() if not value]


def details_needed(flight: Flight) -> str:
    """A sentence on those; empty if there are none."""
    unfit = unfit_details(flight)
    if not unfit:
        return ""
    needed = gettext("A message needs the flight's {details}.").format(
        details=listed(gettext(_DETAIL_NAMES[name]) for name in unfit)
    )
    unlike = gettext("'{text}' is not like {example}.")
    given = {name: getattr(flight, name) for name in unfit}
    return paragraph(
        (needed, *(unlike.format(text=text, example=_EXAMPLES[name]) for name, text in given.items() if text))
    )


def _number(text: str) -> str:
    number = re.sub(r"[\s-]", "", text.upper())
    return number if re.fullmatch(r"(?![0-9]{2})[^\W_]{2}[^\W\d_]?[0-9]{1,4}[^\W\d_]?", number) else ""


def configuration(flight: Flight, earlier: str = "") -> str:
    """The CFG line. Business is J if the `earlier` line has it so."""
    seats = flight.layout.seats_sold
    letters = {"C": "J"} if "J" in earlier else {}
    return "CFG/" + "".join(
        f"{seats[cabin]:03}{letters.get(cabin, cabin)}" for cabin in CABINS if seats[cabin]
    )


def is_reconfigured(flight: Flight, preamble: list[str]) -> bool:
    """Whether the aircraft, or its curtain, is no longer as a message with this preamble had it."""
    layout, given = flight.layout, configuration_in(preamble)
    return flight.swapped or (given is not None and row_for_list(Flight(layout), given) != layout.curtain_row)


def for_new_aircraft(flight: Flight, preamble: list[str]) -> list[str]:
    """The configuration is replaced, and the count of seats for sale on the old aircraft is left out."""
    earlier = next((line for line in preamble if line.startswith("CFG")), "")
    kept, in_availability = [], False
    for line in preamble:
        in_availability = line.startswith("AVAIL") or (
            in_availability and bool(_AVAILABILITY.fullmatch(line))
        )
        if not (in_availability or line.startswith("CFG")):
            kept.append(line)
    return [configuration(flight, earlier), *kept]
