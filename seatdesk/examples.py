"""The example flights that come with Seatdesk."""

from dataclasses import dataclass
from pathlib import Path

from seatdesk.paths import bundled
from seatdesk.translation import N_


@dataclass(frozen=True)
class Example:
    """A list that comes with the program, and the flight that it is for."""

    title: str
    description: str  # for the first screen; without one, it is only in the menu
    file: str
    layout: str
    number: str
    route: str
    arrival: str = ""  # a message gives the onward flights, but not when this one lands

    @property
    def path(self) -> Path:
        return bundled("resources", "examples", self.file)


EXAMPLES = (
    Example(
        N_("A full A320"),
        N_("Couples, families and people alone, with no seat to spare"),
        "full-a320.csv",
        "a320",
        "XX201",
        "LIS-AMS",
    ),
    Example(
        N_("A 777 with tour groups"),
        N_("Two cabins, large groups and small parties"),
        "tours-777.csv",
        "777-300er",
        "XX404",
        "HND-CDG",
    ),
    Example(
        N_("An A320 with most seats taken"),
        N_("Families are left over, among scattered middle seats"),
        "taken-a320.csv",
        "a320",
        "XX318",
        "MAN-FAO",
    ),
    Example(
        N_("A shift at the gate"),
        N_("An airline's PNL for an A320, with held and paid seats, and connections"),
        "shift-a320.pnl",
        "a320",
        "XX612",
        "LIS-AMS",
        "13:40",
    ),
    Example(
        N_("A flight with a stop"),
        "",
        "stops-a320.csv",
        "a320",
        "XX725",
        "LIS-AMS-OSL",
    ),
)
