"""Finding a flight's original messages again, in whatever files are given."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from datetime import date

from seatdesk.domain.errors import InputError
from seatdesk.domain.flight import Flight
from seatdesk.domain.originals import ADL, PNL, PRL, SOM, Original
from seatdesk.domain.words import listed, paragraph
from seatdesk.formats.listing import unique
from seatdesk.formats.messages.telex import Message, Part, message_of, parts_in, read_messages
from seatdesk.formats.reading import joined, whole_lists
from seatdesk.formats.source import AMENDMENT, MESSAGE, Source
from seatdesk.translation import gettext


class Finder:
    """Knows each part by its fingerprint, so that the files may have been renamed, joined or split since."""

    def __init__(self, flight: Flight, sources: Sequence[Source]) -> None:
        self._flight = flight
        self._parts: dict[str, tuple[Source, Part]] = {}
        self.used: list[Source] = []
        self._unused: list[Source] = []
        self._originals = [each for each in flight.originals if each.is_of_this_departure(flight.itinerary)]
        wanted = {part for original in flight.originals for part in original.parts}
        for source in (file for each in sources for file in each.files):
            found = {part.fingerprint: (source, part) for part in self._parts_of(source)}
            self._parts |= found
            if not wanted.isdisjoint(found):
                self.used.append(source)
            elif not found or any(self._may_be_wanted(part) for _, part in found.values()):
                self._unused.append(source)

    def _may_be_wanted(self, part: Part) -> bool:
        itinerary = self._flight.itinerary
        return part.kind != SOM and (not itinerary.has_stops or part.origin == itinerary.here)

    def at_hand(self, day: date) -> list[Message]:
        """Those of any station that can be found."""
        whole = (each for each in self._flight.originals if set(each.parts) <= set(self._parts))
        return [self._message(original, day) for original in whole]

    @property
    def missing(self) -> list[Original]:
        return [each for each in dict.fromkeys(self._originals) if not set(each.parts) <= set(self._parts)]

    @property
    def lack(self) -> str:
        """What is missing, in words."""
        return listed(map(self._lacking, self.missing), len(self.missing))

    @property
    def unused(self) -> list[str]:
        """The names of the files that hold nothing which the flight was read from."""
        return [source.name for source in self._unused]

    def messages(self, day: date) -> tuple[list[Message], list[str]]:
        """In the order that they apply, with any warnings."""
        if self.missing:
            cause = gettext(
                "this flight came from the airline's messages, which are read again so that no passport or "
                "ticket remark is lost. Give {messages} with --message."
            )
            others = gettext("Something else is in {files}.").format(files=listed(self.unused))
            raise InputError(paragraph((cause.format(messages=self.lack), others if self.unused else "")))
        known = [self._message(original, day) for original in self._originals]
        if any(original.kind != ADL for original in self._originals):
            text = gettext(
                "{file} is not one of the messages that this flight was read from, and was not used."
            )
            return known, [text.format(file=name) for name in self.unused]
        return self._taken_on_trust(known, day)

    def _taken_on_trust(self, known: list[Message], day: date) -> tuple[list[Message], list[str]]:
        """A spreadsheet, or a flight saved by the first release, knows of no PNL but may still have one."""
        for source in self._unused:
            if source.kind not in (MESSAGE, AMENDMENT):
                raise source.error(
                    gettext("this is {kind}, not a PNL, PRL or ADL").format(kind=source.kind_name)
                )
        lists = whole_lists([source for source in self._unused if source.kind == MESSAGE])
        amendments = [source for source in self._unused if source.kind == AMENDMENT]
        read: list[tuple[Source, Sequence[str]]] = [(source, (PNL, PRL)) for source in lists]
        if amendments:
            read.append((joined(amendments), (ADL,)))
        others = []
        for source, kinds in read:
            for message in read_messages(source, kinds, self._flight.number, day):
                if not message.original.is_of_this_departure(self._flight.itinerary):
                    continue
                if message.day != day:
                    cause = gettext("this message is for {its_day}, and the flight for {day}")
                    raise source.error(cause.format(its_day=message.day, day=day))
                others.append(message)
        text = gettext("This flight was not read from {files}, so its names and locators were gone by.")
        lists_first = sorted([*others, *known], key=lambda message: message.original.kind == ADL)
        return lists_first, [text.format(files=listed(self.unused))] if others else []

    def _parts_of(self, source: Source) -> Iterator[Part]:
        for encoding in ("", *unique(original.encoding for original in self._flight.originals)):
            with suppress(InputError):  # it is then among the unused
                yield from parts_in(replace(source, encoding=encoding) if encoding else source)

    def _message(self, original: Original, day: date) -> Message:
        found = [self._parts[part] for part in original.parts]
        return message_of(found[0][0], [part for _, part in found], day)

    def _lacking(self, original: Original) -> str:
        absent = sum(part not in self._parts for part in original.parts)
        return (
            str(original)
            if absent == len(original.parts)
            else gettext("the rest of {message}").format(message=original)
        )
