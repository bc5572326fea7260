"""What a flight remembers of the airline's messages: enough to know them again, and none of their content."""

from dataclasses import dataclass, field

from seatdesk.domain.itinerary import Itinerary
from seatdesk.domain.passengers import Pass
from seatdesk.domain.words import with_commas
from seatdesk.translation import gettext

PNL, PRL, ADL = MESSAGE_KINDS = ("PNL", "PRL", "ADL")
SOM, PSM = (
    "SOM",
    "PSM",
)  # these go to the stations ahead. SOM is also the `entry` of those known only from one


@dataclass(frozen=True)
class Original:
    """One message that the flight was read from or amended by."""

    kind: str
    parts: tuple[str, ...]  # a fingerprint of each
    files: tuple[str, ...]  # without their folders
    encoding: str = ""  # where the agent chose one
    # A fingerprint of each word that most of its passengers have, and that so puts nobody in doubt.
    usual: tuple[str, ...] = field(default=(), compare=False)
    station: str = field(default="", compare=False)  # in its flight line; an earlier release noted none

    def is_of_this_departure(self, itinerary: Itinerary) -> bool:
        """With stops, each station has messages of its own."""
        return not itinerary.has_stops or (self.station or itinerary.stations[0]) == itinerary.here

    def __str__(self) -> str:
        return gettext("the {kind} ({files})").format(kind=self.kind, files=with_commas(self.files))


@dataclass(frozen=True)
class Told:
    """A state that the airline's system may be in: as the list came, or as a written message left it."""

    passes: tuple[Pass, ...]
    written: bool = False
    entries: tuple[str, ...] = ()  # of those who were on the flight when it was written
    messages: int = 0  # how many of the flight's originals had been read by then
