"""The framing of PNL, PRL and ADL messages: parts, flight lines, totals and name entries."""

import hashlib
import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from datetime import date
from itertools import pairwise
from pathlib import Path
from typing import NamedTuple

from seatdesk.domain.originals import ADL, MESSAGE_KINDS, SOM, Original
from seatdesk.domain.words import with_commas
from seatdesk.formats.flight_numbers import choose_flight
from seatdesk.formats.source import Source
from seatdesk.formats.structured import located
from seatdesk.formats.values import ages, cells
from seatdesk.translation import gettext

DEL, ADD, CHG = ACTIONS = ("DEL", "ADD", "CHG")
NOT_CONFIRMED = ("XX", "HX", "UC", "UN", "NO")  # statuses of a remark or an onward flight
_FLIGHT = re.compile(
    r"(?P<number>[\w ]{3,9}?) ?/ ?(?P<day>[0-9]{1,2})(?P<month>[A-Z]{3})(?:[0-9]{2})? +(?P<origin>\w{3})"
    r"(?: +PART ?(?P<part>[0-9]{1,3}))?.*"
)
_TOTALS = re.compile(
    r"-(?P<destination>[^\W\d]{3}) ?(?P<seats>[0-9]{1,4}) ?(?P<class>[^\W\d])(?P<pad>-?PAD[0-9]+)?"
)
_NAME = re.compile(r"[0-9]{1,3}[^\W\d]")
_ELEMENT = re.compile(r"(?:^|\s)\.([A-Z][A-Z0-9]{0,3})/")
_FILLER = re.compile(r"NIL|NNNN|=")
_PREAMBLE = re.compile(rf"CFG.*|AVAIL|ANA/.*|FQT.*|TRANSIT.*|{_FILLER.pattern}")


class _TelexLine(NamedTuple):
    number: int
    text: str


@dataclass(eq=False)
class Element:
    """A dot element, such as .L/AB12CD. One with no code is text that was not understood."""

    code: str
    text: str
    line: int
    breaks: tuple[int, ...] = ()  # where in the text each .RN/ took over


@dataclass(eq=False)
class Entry:
    """One name line, with the dot elements on it and under it."""

    line: int
    names: str
    cabin: str
    action: str  # in an ADL: ADD, DEL or CHG
    booking: tuple[str, str]  # destination and class, as in the totals line
    elements: list[Element] = field(default_factory=list)


@dataclass
class Message:
    """All the parts of one message, as entries."""

    number: str
    day: date
    origin: str
    original: Original
    complete: bool  # no part is missing
    preamble: list[str] = field(default_factory=list)  # CFG, RBD and whatever else precedes the totals
    cabins: dict[str, str] = field(default_factory=dict)  # by booking class, from RBD
    pads: dict[tuple[str, str], str] = field(default_factory=dict)  # what follows a total, such as -PAD002
    entries: list[Entry] = field(default_factory=list)
    totals: dict[tuple[str, str], int] = field(default_factory=dict)
    warnings: list[str] = field(default_factory=list)


@dataclass
class Part:
    """One part of a message, from its flight line to its END."""

    kind: str
    head: re.Match[str]
    kind_line: int
    first_line: int  # the flight line
    last_line: int
    lines: list[_TelexLine] = field(default_factory=list)
    end: str = ""

    @property
    def flight(self) -> str:
        return self.head["number"].replace(" ", "")

    @property
    def origin(self) -> str:
        return self.head["origin"]

    @property
    def departure(self) -> tuple[int, str, str]:
        """The day, month and station."""
        return int(self.head["day"]), self.head["month"], self.origin

    @property
    def number(self) -> int:
        return int(self.head["part"] or 1)

    @property
    def fingerprint(self) -> str:
        """The same however the part is framed, encoded or spread over files."""
        return fingerprint((self.kind, self.head[0], *(line.text for line in self.lines)))


def fingerprint(texts: Iterable[str]) -> str:
    """It tells texts apart, and gives nothing of them away."""
    return hashlib.sha256("\n".join(texts).encode("utf-8", "replace")).hexdigest()[:16]


def read_messages(source: Source, kinds: Sequence[str], flight: str, today: date) -> list[Message]:
    """The messages of these kinds for one flight. Only ADLs come several to a flight."""
    flights = defaultdict(list)
    parts = parts_in(source)
    for part in parts:
        if part.kind in kinds:
            flights[f"{part.flight}/{part.head['day']:0>2}{part.head['month']}"].append(part)
    if not flights:
        raise source.error(
            gettext("the file holds no ADL message")
            if ADL in kinds
            else gettext("the file holds no PNL or PRL message")
        )
    with located(source):
        chosen = flights[choose_flight(list(flights), flight)]
    stations = dict.fromkeys(part.origin for part in chosen)
    of_each = ([part for part in chosen if part.origin == station] for station in stations)
    groups = [
        group for own in (of_each if ADL in kinds else [chosen]) for group in _whole_messages(source, own)
    ]
    messages = [message_of(source, group, today) for group in groups]
    if others := sorted({part.kind for part in parts}.difference(kinds, () if ADL in kinds else (SOM,))):
        text = gettext("The file also holds a {kind} message, which was not read. Open it on its own.")
        messages[0].warnings.append(text.format(kind=others[0]))
    if source.decoded.warning:
        messages[0].warnings.append(source.decoded.warning)
    return messages


def parts_in(source: Source) -> list[Part]:
    """Of whatever kind and flight."""
    parts: list[Part] = []
    kind, kind_line, lines = "", 0, list(_telex_lines(source))
    for (number, text), (_, following) in pairwise([*lines, _TelexLine(0, "")]):
        if kind:
            head = _FLIGHT.fullmatch(text)
            if not head:
                cause = gettext("the line after {kind} must be like XX298/10DEC AER PART1")
                raise source.error(cause.format(kind=kind), number)
            parts.append(Part(kind, head, kind_line, number, number))
            kind = ""
        elif text in MESSAGE_KINDS or (text == SOM and _FLIGHT.fullmatch(following)):  # SOM is an airport too
            kind, kind_line = text, number
        elif parts and not parts[-1].end:
            parts[-1].last_line = number
            if re.fullmatch(r"END ?(PNL|PRL|ADL|SOM|PART ?[0-9]*)=?", text):
                parts[-1].end = text
            else:
                parts[-1].lines.append(_TelexLine(number, text))
    if kind:
        raise source.error(gettext("the message stops after {kind}").format(kind=kind), kind_line)
    return parts


def _telex_lines(source: Source) -> Iterator[_TelexLine]:
    for number, raw in enumerate(source.text.split("\n"), 1):
        if text := " ".join(re.sub(r"[\x00-\x1f]", " ", unicodedata.normalize("NFKC", raw)).upper().split()):
            yield _TelexLine(number, text)


def _whole_messages(source: Source, parts: list[Part]) -> list[list[Part]]:
    groups: list[dict[int, Part]] = [{}]
    for part in parts:
        earlier = groups[-1].get(part.number)
        if earlier and [line.text for line in earlier.lines] == [line.text for line in part.lines]:
            continue  # sent twice
        if earlier and part.kind != ADL:
            cause = gettext("part {number} appears twice, with different names")
            raise source.error(cause.format(number=part.number), part.first_line)
        if earlier:
            groups.append({})
        groups[-1][part.number] = part
    return [[group[number] for number in sorted(group)] for group in groups]


def message_of(source: Source, parts: Sequence[Part], today: date) -> Message:
    """From its parts, in order."""
    head, day = parts[0].head, day_of_part(source, parts[0], today)
    files = tuple(Path(file.name).name for file in source.files)
    encoding = source.encoding or source.files[0].encoding
    prints = tuple(part.fingerprint for part in parts)
    original = Original(parts[0].kind, prints, files, encoding, station=head["origin"])
    message = Message(parts[0].flight, day, head["origin"], original, complete=not _missing(parts))
    message.cabins, message.warnings = _cabins_by_class(parts), missing_parts(parts)
    body = _Body(source, message)
    for part in parts:
        body.in_preamble, body.earlier_preamble = True, frozenset(message.preamble)
        for line in part.lines:
            body.take(line)
    if guessed := sorted({entry.booking[1] for entry in message.entries}.difference(message.cabins, "FCJWY")):
        text = gettext("No RBD line gives the cabin of booking class {letters}; the usual one was taken.")
        message.warnings.append(text.format(letters=with_commas(guessed)))
    return message


def day_of_part(source: Source, part: Part, today: date) -> date:
    """A flight line has no year, so the nearest is taken."""
    day = ages.nearest_day(part.head["month"], part.head["day"], today)
    if day is None:
        cause = gettext("{text} is not a date").format(text=part.head["day"] + part.head["month"])
        raise source.error(cause, part.first_line)
    return day


def _missing(parts: Sequence[Part]) -> list[str]:
    numbers = {part.number for part in parts}
    missing = [str(number) for number in range(1, parts[-1].number) if number not in numbers]
    if "PART" in parts[-1].end:
        missing.append(gettext("{number} and any later").format(number=parts[-1].number + 1))
    return missing


def missing_parts(parts: Sequence[Part]) -> list[str]:
    """A warning for each that is missing or cut short."""
    gaps = []
    if missing := _missing(parts):
        text = gettext("Part {numbers} of the {kind} is missing, so passengers may be too.")
        gaps.append(text.format(numbers=with_commas(missing), kind=parts[0].kind))
    cut_short = gettext("Part {number} has no END line and may be cut short.")
    return gaps + [cut_short.format(number=part.number) for part in parts if not part.end]


def _cabins_by_class(parts: Sequence[Part]) -> dict[str, str]:
    return {
        letter: cells.cabin(cabin)
        for part in parts
        for line in part.lines
        if line.text.startswith("RBD")
        for cabin, letters in re.findall(r"([A-Z])/([A-Z]+)", line.text[3:])
        for letter in letters
    }


def cabin_of(booking_class: str, cabins: dict[str, str]) -> str:
    """As the RBD line gives it, or else as is usual."""
    return cabins.get(booking_class) or (cells.cabin(booking_class) if booking_class.isascii() else "Y")


@dataclass
class _Body:
    """Takes a message's lines in turn, remembering which totals line and which ADL marker they are under."""

    source: Source
    message: Message
    booking: tuple[str, str] | None = None
    action: str = ""
    in_preamble: bool = True
    earlier_preamble: frozenset[str] = frozenset()  # which a later part may repeat

    def take(self, line: _TelexLine) -> None:
        number, text = line
        if totals := _TOTALS.fullmatch(text):
            self.booking, self.action, self.in_preamble = (totals["destination"], totals["class"]), "", False
            self.message.totals[self.booking] = int(totals["seats"])
            self.message.pads[self.booking] = totals["pad"] or ""
        elif text.startswith("TRANSIT") and not self.in_preamble:  # some systems count them after the names
            self.in_preamble = True
            self.message.preamble.append(text)
        elif text in ACTIONS:
            self.action = text
        elif self.booking and _NAME.match(text):
            names = _ELEMENT.split(text)[0].strip()
            cabin = cabin_of(self.booking[1], self.message.cabins)
            self.message.entries.append(Entry(number, names, cabin, self.action, self.booking))
            self._add_elements(line)
        elif text.startswith(".") and self.message.entries:
            self._keep_unread(_ELEMENT.split(text)[0].strip(), number)
            self._add_elements(line)
        elif _NAME.match(text) and "/" in text:
            raise self.source.error(gettext("a name comes before any totals line, such as -PRG003Y"), number)
        elif text.startswith("-"):
            cause = gettext("'{text}' is not a totals line, such as -PRG003Y")
            raise self.source.error(cause.format(text=text[:20]), number)
        elif not self.in_preamble and not _PREAMBLE.fullmatch(text):
            self.message.warnings.append(
                gettext("Line {line} was not understood and was skipped.").format(line=number)
            )
            self._keep_unread(text, number)
        elif self.in_preamble and text not in self.earlier_preamble and not _FILLER.fullmatch(text):
            self.message.preamble.append(text)

    def _keep_unread(self, text: str, number: int) -> None:
        """It means nothing here, but may to the airline when the message is written out again."""
        if text and self.message.entries:
            self.message.entries[-1].elements.append(Element("", text, number))

    def _add_elements(self, line: _TelexLine) -> None:
        elements, pieces = self.message.entries[-1].elements, _ELEMENT.split(line.text)
        for code, text in zip(pieces[1::2], pieces[2::2], strict=True):
            remark = (
                next((each for each in reversed(elements) if each.code == "R"), None)
                if code == "RN"
                else None
            )
            if remark:
                remark.breaks += (len(remark.text),)
                remark.text += text.strip()  # it may split a word
            else:
                elements.append(Element(code, text.strip(), line.number))
