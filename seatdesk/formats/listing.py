"""A passenger list as read from a file, before it is put on an aircraft."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from datetime import date
from typing import TYPE_CHECKING

from seatdesk.domain.editing.curtain import Split, row_configured, row_for_list
from seatdesk.domain.editing.stations import with_route
from seatdesk.domain.errors import InputError
from seatdesk.domain.flight import BOARDING_OPEN, CLOSED, MAX_PASSENGERS, Flight
from seatdesk.domain.layout import Compartment, Layout, Row
from seatdesk.domain.originals import PRL, Original
from seatdesk.domain.passengers import Passenger
from seatdesk.domain.policy import Policy
from seatdesk.domain.words import seats_by_cabin
from seatdesk.formats.notes import Note, Unexplained
from seatdesk.formats.tables.table import Progress
from seatdesk.formats.values.own_words import Answers
from seatdesk.translation import gettext

if TYPE_CHECKING:
    from seatdesk.formats.messages.som import Som

Place = tuple[str, int | None]  # a file, and a line in it
NO_AIRCRAFT = Layout("no aircraft", (Compartment("Y", (Row(0, "A"),)),))  # for work on a list alone


class ColumnsNeeded(InputError):
    """So little of a table is understood that any passengers made of it would be invented."""

    def __init__(self, file: str, line: int | None) -> None:
        cause = gettext(
            "no column name was recognised, such as name, party or seat. Say what one is with --column HEADER=FIELD, "
            "or with --no-header and --column NUMBER=FIELD if the first row is a passenger"
        )
        super().__init__(cause, file, line)


def _no_progress(step: str) -> None:
    """For readers that nobody watches."""


@dataclass(frozen=True)
class ReadOptions:
    """What the agent has said of how to read a list."""

    columns: Mapping[str, str] = field(default_factory=dict)  # header, or column number, -> field
    sheet: str = ""
    flight: str = ""
    has_header: bool = True
    policy: Policy = field(default_factory=Policy)
    today: date = field(
        default_factory=date.today
    )  # ages are taken on this day, unless the list gives its own
    reversed: frozenset[str] = frozenset()  # keys of the notes whose guess is not to be made
    one_of_several: bool = False  # so a column or sheet that it lacks may be meant for another list
    progress: Progress = _no_progress
    arrival: str = ""  # of this flight, from which a message's onward flights are timed
    answers: Answers = field(default_factory=dict)  # what unexplained words mean, by each phrase's key
    layout: Layout | None = None  # the aircraft, which says what a message's seat ranges cover
    route: str = ""  # in place of the lists' own
    station: str = ""  # the one that this departure is from
    adding: bool = False  # to a flight that is open, whose route and station these are

    def for_adding_to(self, flight: Flight) -> "ReadOptions":
        """For a list that is then given to `add_listing`."""
        route = flight.route if flight.itinerary.has_stops else ""
        return replace(self, route=route, station=flight.station, layout=flight.layout, adding=True)


@dataclass(frozen=True)
class Listing:
    """The passengers, and the notes on how they were read."""

    source: str
    passengers: tuple[Passenger, ...]
    notes: tuple[Note, ...] = ()
    places: Mapping[str, Place] = field(default_factory=dict)  # by passenger id
    number: str = ""
    date: str = ""
    route: str = ""
    not_kept: str = ""  # what the file holds that a list written from this one would not
    cares_for: Mapping[str, str] = field(
        default_factory=dict
    )  # carer's id -> someone named, and not yet found
    arrival: str = ""
    originals: tuple[Original, ...] = ()
    unexplained: tuple[Unexplained, ...] = ()
    depends_on_aircraft: bool = False  # it has seat ranges, so another aircraft needs another reading
    configuration: Split | None = None  # the seats of each class, as a message's CFG line counts them
    station: str = ""  # the one that this departure is from
    chains: tuple[tuple[str, ...], ...] = ()  # stations whose order a message leaves in no doubt
    station_headers: Mapping[str, str] = field(default_factory=dict)  # kept columns that may be from or to
    transit: Mapping[str, int] = field(default_factory=dict)  # as a flight has it
    soms: "tuple[Som, ...]" = ()  # for `add_soms`, once the aircraft is known
    has_left: bool = False  # it is given as the last station's, so the flight is at the next

    def __post_init__(self) -> None:
        check_head_count(len(self.passengers), self.source)

    @property
    def warnings(self) -> tuple[str, ...]:
        standing = (note.sentence for note in self.notes if not note.reversed)
        return (*standing, *(word.sentence for word in self.unexplained if not word.answer))

    @property
    def is_prl(self) -> bool:
        """Whether it names those who have boarded."""
        return any(original.kind == PRL for original in self.originals)

    def strangers(self, layout: Layout) -> list[Passenger]:
        """Those with a seat that this aircraft does not have."""
        return [p for p in self.passengers if p.seat and p.seat not in layout.by_name]

    def curtained(self, layout: Layout, policy: Policy | None = None) -> Layout:
        """The aircraft with its curtain where this list wants it."""
        return layout.with_curtain(
            row_for_list(self.unchecked_on(layout, policy or Policy()), self.configuration)
        )

    def is_for_other_cabin(self, layout: Layout) -> bool:
        """Whether no position of the aircraft's curtain gives the seats of the list's CFG line."""
        return self.configuration is not None and row_configured(layout, self.configuration) is None

    def curtain_warnings(self, layout: Layout) -> list[str]:
        """That the curtain could not be put where the CFG line has it."""
        if not (self.configuration and layout.curtain.rows and self.is_for_other_cabin(layout)):
            return []
        text = gettext(
            "The CFG line gives {business} Business and {economy} Economy seats, which no position of the curtain "
            "gives on {aircraft}. It was set for {seats}."
        )
        seats = seats_by_cabin(self.curtained(layout))
        return [text.format(**self.configuration._asdict(), aircraft=layout.name, seats=seats)]

    def check_seats(self, layout: Layout) -> None:
        for passenger in self.strangers(layout):
            cause = gettext("there is no seat {seat} on {aircraft}").format(
                seat=passenger.seat, aircraft=layout.name
            )
            raise InputError(cause, *self.places.get(passenger.id, (self.source, None)))

    def on(self, layout: Layout, policy: Policy) -> Flight:
        self.check_seats(layout)
        return self.unchecked_on(self.curtained(layout, policy), policy)

    def unchecked_on(self, layout: Layout, policy: Policy) -> Flight:
        """Whether or not the aircraft has the list's seats."""
        flight = Flight(
            layout,
            self.passengers,
            policy,
            number=self.number,
            date=self.date,
            route=self.route,
            arrival=self.arrival,
            originals=self.originals,
            transit=self.transit,
        )
        flight = with_route(flight, station=self.station if flight.itinerary.has_stops else "")
        is_boarding = any(p.boarded and not p.through for p in flight.passengers)
        return replace(flight, gate=CLOSED if flight.no_shows else BOARDING_OPEN if is_boarding else "")


def check_head_count(count: int, source: str, line: int | None = None) -> None:
    """Refuse a list as soon as it is seen to be too long."""
    if count > MAX_PASSENGERS:
        cause = gettext("the list has more than the limit of {limit:,} passengers")
        raise InputError(cause.format(limit=MAX_PASSENGERS), source, line)


def unique(values: Iterable[str]) -> tuple[str, ...]:
    """Each once, in order, without the empty one."""
    return tuple(dict.fromkeys(filter(None, values)))
