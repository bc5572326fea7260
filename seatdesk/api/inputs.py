"""From the files and options that a command was given to a flight."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import date
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING

from seatdesk.domain.editing.curtain import row_for_list, with_curtain
from seatdesk.domain.editing.stations import go_to
from seatdesk.domain.errors import InputError
from seatdesk.domain.flight import Flight
from seatdesk.domain.layout import Layout
from seatdesk.domain.passengers import Passenger
from seatdesk.domain.policy import Policy
from seatdesk.formats.aircraft.fleet import layout_from_source, layout_source
from seatdesk.formats.details import Details
from seatdesk.formats.listing import NO_AIRCRAFT, Listing, ReadOptions
from seatdesk.formats.lists.doubt import DOUBT_TOPICS
from seatdesk.formats.reading import read_listings
from seatdesk.formats.source import FLIGHT, MESSAGE, SEAT_MAP, TABLE, Source
from seatdesk.formats.stored.flight_file import SUFFIX, read_flight_file
from seatdesk.formats.stored.policy_toml import read_policy_toml
from seatdesk.formats.values.own_words import ANY_COLUMN, NOTHING, Phrase, checked_answer
from seatdesk.translation import gettext

if TYPE_CHECKING:
    from seatdesk.formats.messages.adl import Amendment


def _names_a_doubt(key: str) -> bool:
    topic, _, line = key.rpartition(":")[2].rpartition("-")
    return topic in DOUBT_TOPICS and line.isdigit()


@dataclass
class Inputs:
    """Reads them, and gathers what was guessed on the way."""

    paths: Sequence[str | Path]
    policy_path: str | Path | None = None
    columns: Mapping[str, str] = field(default_factory=dict)
    sheet: str = ""
    flight_number: str = ""
    encoding: str = ""
    adl_paths: Sequence[str | Path] = ()
    has_header: bool = True
    reversed: Sequence[str] = ()  # keys of the guesses that are not to be made
    details: Details = field(default_factory=Details)
    arrival: str = ""
    message_paths: Sequence[str | Path] = ()  # the originals of a saved flight
    words: Mapping[str, str] = field(default_factory=dict)  # an unexplained word -> what it means
    no_bearing: Sequence[str] = ()  # headers under which nothing unexplained matters
    curtain: int | None = None  # the last Business row, in place of the list's or the saved flight's
    som_paths: Sequence[str | Path] = ()  # the last station's SOM or PRL
    warnings: list[str] = field(default_factory=list)
    amendments: "list[Amendment]" = field(default_factory=list)
    listing: Listing | None = None  # once a list has been read
    not_kept: dict[Path, str] = field(
        default_factory=dict
    )  # of each file read, what writing over it would lose

    def __post_init__(self) -> None:
        self.not_kept |= {Path(path): gettext("the airline's message") for path in self.message_paths}

    @cached_property
    def sources(self) -> list[Source]:
        return [Source.open(path, self.encoding) for path in self.paths]

    @cached_property
    def som_sources(self) -> list[Source]:
        sources = [Source.open(path, self.encoding) for path in self.som_paths]
        for source in sources:
            if source.kind != MESSAGE:
                raise source.error(
                    gettext("this is {kind}, not a SOM or a PRL").format(kind=source.kind_name)
                )
            self.not_kept[Path(source.name)] = gettext("the airline's message")
        return sources

    @cached_property
    def adl_sources(self) -> list[Source]:
        return [Source.open(path, self.encoding) for path in self.adl_paths]

    @cached_property
    def messages(self) -> list[Source]:
        """Every airline message among the files, for a PNL or an ADL to be written from."""
        given = [Source.open(path, self.encoding) for path in self.message_paths]
        lists = (source for source in (*self.sources, *self.som_sources) if source.kind == MESSAGE)
        return [*lists, *self.adl_sources, *given]

    @property
    def kind(self) -> str:
        """That of the one file. Several are lists, or else a saved flight and the lists to add to it."""
        return self.source.kind if len(self.sources) == 1 or self.source.kind == FLIGHT else TABLE

    @property
    def source(self) -> Source:
        return self.sources[0]

    def layout(self, name: str | Path | Source) -> Layout:
        source = name if isinstance(name, Source) else layout_source(name)
        layout = layout_from_source(source, self.flight_number)
        self.not_kept[Path(source.name)] = gettext("the layout as it was written")
        if source.decoded.warning:
            self.warnings.append(f"{source.name}: {source.decoded.warning}")
        if source.kind == SEAT_MAP:
            self.warnings.append(layout.note)
        return layout

    def flight(self, layout_name: str | Path | None, option: str = "--layout") -> Flight:
        if self.kind != FLIGHT:
            aircraft = None if layout_name is None else self.layout(layout_name)
            listing = self._listing(aircraft)
            if aircraft is None:
                raise self.source.error(
                    gettext("a list needs an aircraft: give one with {option}").format(option=option)
                )
            return self._on_aircraft(listing, aircraft)
        flight = read_flight_file(self.source)
        if Path(self.source.name).suffix.lower() != SUFFIX:
            self.not_kept[Path(self.source.name)] = gettext("all of the flight but its list")
        if layout_name is not None and (layout := self.layout(layout_name)) != flight.layout:
            if not layout.has_seats_of(flight.layout):
                cause = gettext("the flight is on {own}, not {given}; use reseat to move it")
                raise self.source.error(cause.format(own=flight.layout.name, given=layout.name))
            flight = replace(flight, layout=layout.with_curtain(flight.layout.curtain_row))
        if self.details.route.strip() in ("", flight.route):
            flight = go_to(flight, self.details.station)
        flight = with_curtain(flight, self.curtain)
        if flight.policy.notice and not self._policy:
            self.warnings.append(f"{self.source.name}: {flight.policy.notice}")
        flight = self.details.given_to(flight.with_policy(self._policy) if self._policy else flight)
        if self.sources[1:] or self.som_sources:
            flight = self._with_more_lists(flight)
        if self.arrival:
            from seatdesk.formats.messages.connections import (
                with_arrival,
            )  # its patterns take a moment to load

            flight, notes = with_arrival(flight, f"{flight.arrival} {self.arrival}")
            self.warnings += notes
        return self._amended(flight)

    def _with_more_lists(self, flight: Flight) -> Flight:
        from seatdesk.formats.stops.adding import add_listing  # loaded with the messages

        options = replace(self._options(flight.layout), arrival="").for_adding_to(flight)
        listing = self._read(self.sources[1:], options)
        listing.check_seats(flight.layout)
        flight, warnings = add_listing(flight, listing)
        self.warnings += warnings
        return self._at_station_given(flight)

    def _begun(self, listing: Listing, flight: Flight) -> Flight:
        """A list's flight with its details, and with those whom a SOM has on board."""
        flight = replace(self.details, route="").given_to(flight)
        if listing.soms:
            from seatdesk.formats.stops.adding import add_soms  # loaded with the messages

            flight, warnings = add_soms(flight, listing.soms)
            self.warnings += warnings
        return self._at_station_given(flight)

    def _at_station_given(self, flight: Flight) -> Flight:
        if (station := self.details.station.strip().upper()) not in ("", flight.itinerary.here):
            cause = gettext("the flight has already left {station}, and is now at {here}")
            raise InputError(cause.format(station=station, here=flight.itinerary.here))
        return flight

    def _on_aircraft(self, listing: Listing, aircraft: Layout) -> Flight:
        flight = listing.on(aircraft, self._policy or Policy())
        if self.curtain is not None:
            return self._amended(self._begun(listing, with_curtain(flight, self.curtain)))
        self.warnings += listing.curtain_warnings(flight.layout)
        flight = self._amended(self._begun(listing, flight))  # which may have changed the bookings
        return replace(
            flight,
            layout=aircraft.with_curtain(
                row_for_list(replace(flight, layout=aircraft), listing.configuration)
            ),
        )

    def passengers(self) -> tuple[Passenger, ...]:
        """The list alone, with no aircraft to check its seats against."""
        listing = self._listing()
        return self._amended(
            self._begun(listing, listing.unchecked_on(NO_AIRCRAFT, self._policy or Policy()))
        ).everyone

    @cached_property
    def _policy(self) -> Policy | None:
        if not self.policy_path:
            return None
        self.not_kept[Path(self.policy_path)] = gettext("the policy")
        policy = read_policy_toml(Source.open(self.policy_path))
        if policy.notice:
            self.warnings.append(f"{self.policy_path}: {policy.notice}")
        return policy

    def _listing(self, layout: Layout | None = None) -> Listing:
        return self._read(self.sources, self._options(layout))

    def _options(self, layout: Layout | None) -> ReadOptions:
        return ReadOptions(
            self.columns,
            self.sheet,
            self.flight_number,
            self.has_header,
            self._policy or Policy(),
            self.details.day or date.today(),
            frozenset(self.reversed),
            arrival=self.arrival,
            layout=layout,
            answers={phrase.key: answer for phrase, answer in self._answers.items()},
            route=self.details.route.strip(),
            station=self.details.station,
        )

    def _read(self, sources: Sequence[Source], options: ReadOptions) -> Listing:
        self.listing = listing = read_listings(sources, options, self.som_sources)
        # A line that an earlier release kept from exits may be in no doubt now.
        keys = {key for key in options.reversed if not _names_a_doubt(key)}
        if unknown := keys.difference(note.key for note in listing.notes):
            raise InputError(
                gettext("there is no guess '{key}' to reverse").format(key=min(unknown)), listing.source
            )
        self.warnings += [*listing.warnings, *self._unused_answers(listing)]
        self.not_kept |= {Path(each.name): listing.not_kept for each in sources}
        self.not_kept |= {Path(som.source): gettext("the airline's message") for som in listing.soms}
        return listing

    @cached_property
    def _answers(self) -> dict[Phrase, str]:
        answers = {Phrase(header, None): NOTHING for header in self.no_bearing}
        for given, answer in self.words.items():
            header, _, word = given.partition("::") if "::" in given else (ANY_COLUMN, "", given)
            answers[Phrase(header, word)] = checked_answer(answer)
        return answers

    def _unused_answers(self, listing: Listing) -> list[str]:
        """So that a mistyped word is noticed."""
        used = {
            Phrase(column, each.word).key
            for each in listing.unexplained
            for column in (each.column, ANY_COLUMN)
        }
        text = gettext("Nothing unexplained in the list matches '{word}'.")
        return [text.format(word=each.word or each.column) for each in self._answers if each.key not in used]

    def _amended(self, flight: Flight) -> Flight:
        for source in self.adl_sources:
            from seatdesk.formats.messages.adl import amend  # its patterns take a moment to load

            self.not_kept[Path(source.name)] = gettext("the ADL")
            try:
                self.amendments.append(amend(flight, source, on_aircraft=flight.layout is not NO_AIRCRAFT))
            except InputError as error:
                raise source.error(error.cause, error.line) from None
            flight = self.amendments[-1].flight
            self.warnings += [f"{source.name}: {warning}" for warning in self.amendments[-1].warnings]
        return flight
