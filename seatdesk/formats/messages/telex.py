"""The framing of PNL, PRL and ADL messages: parts, flight lines, totals and name entries."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import date
from typing import NamedTuple

from seatdesk.formats.flight_numbers import choose_flight
from seatdesk.formats.source import Source
from seatdesk.formats.structured import located
from seatdesk.formats.values import ages, cells

_FLIGHT = re.compile(
    r"(?P<number>[\w ]{3,9}?) ?/ ?(?P<day>[0-9]{1,2})(?P<month>[A-Z]{3})(?:[0-9]{2})? +(?P<origin>\w{3})"
    r"(?: +PART ?(?P<part>[0-9]{1,3}))?.*"
)
_TOTALS = re.compile(
    r"-(?P<destination>[^\W\d]{3}) ?(?P<seats>[0-9]{1,4}) ?(?P<class>[^\W\d])(?:-?PAD[0-9]+)?"
)
_NAME = re.compile(r"[0-9]{1,3}[^\W\d]")
_ELEMENT = re.compile(r"(?:^|\s)\.([A-Z][A-Z0-9]{0,3})/")
_PREAMBLE = re.compile(r"CFG.*|AVAIL|ANA/.*|FQT.*|TRANSIT.*|NIL|NNNN|=")


class _Line(NamedTuple):
    number: int
    text: str


@dataclass
class Element:
    """A dot element, such as .L/AB12CD."""

    code: str
    text: str
    line: int


@dataclass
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
    entries: list[Entry] = field(default_factory=list)
    totals: dict[tuple[str, str], int] = field(default_factory=dict)
    warnings: list[str] = field(default_factory=list)


@dataclass
class _Part:
    kind: str
    head: re.Match[str]
    first_line: int
    lines: list[_Line] = field(default_factory=list)
    end: str = ""

    @property
    def flight(self) -> str:
        return self.head["number"].replace(" ", "")

    @property
    def number(self) -> int:
        return int(self.head["part"] or 1)


def read_messages(source: Source, kinds: Sequence[str], flight: str, today: date) -> list[Message]:
    """The messages of these kinds for one flight. Only ADLs come several to a flight."""
    flights = defaultdict(list)
    parts = _parts(source)
    for part in parts:
        if part.kind in kinds:
            flights[f"{part.flight}/{part.head['day']:0>2}{part.head['month']}"].append(part)
    if not flights:
        raise source.error(f"the file holds no {' or '.join(kinds)} message")
    with located(source):
        chosen = flights[choose_flight(list(flights), flight)]
    messages = [_message(source, group, today) for group in _whole_messages(source, chosen)]
    if others := sorted({part.kind for part in parts}.difference(kinds)):
        messages[0].warnings.append(
            f"The file also holds a {others[0]} message, which was not read. Open it on its own."
        )
    if source.decoded.warning:
        messages[0].warnings.append(source.decoded.warning)
    return messages


def _parts(source: Source) -> list[_Part]:
    parts: list[_Part] = []
    kind, number = "", 0
    for number, raw in enumerate(source.text.split("\n"), 1):
        text = " ".join(re.sub(r"[\x00-\x1f]", " ", unicodedata.normalize("NFKC", raw)).upper().split())
        if not text:
            continue
        if kind:
            head = _FLIGHT.fullmatch(text)
            if not head:
                raise source.error(f"the line after {kind} must be like XX298/10DEC AER PART1", number)
            parts.append(_Part(kind, head, number))
            kind = ""
        elif text in ("PNL", "PRL", "ADL"):
            kind = text
        elif parts and not parts[-1].end:
            if re.fullmatch(r"END ?(PNL|PRL|ADL|PART ?[0-9]*)=?", text):
                parts[-1].end = text
            else:
                parts[-1].lines.append(_Line(number, text))
    if kind:
        raise source.error(f"the message stops after {kind}", number)
    return parts


def _whole_messages(source: Source, parts: list[_Part]) -> list[list[_Part]]:
    groups: list[dict[int, _Part]] = [{}]
    for part in parts:
        earlier = groups[-1].get(part.number)
        if earlier and [line.text for line in earlier.lines] == [line.text for line in part.lines]:
            continue  # sent twice
        if earlier and part.kind != "ADL":
            raise source.error(f"part {part.number} appears twice, with different names", part.first_line)
        if earlier:
            groups.append({})
        groups[-1][part.number] = part
    return [[group[number] for number in sorted(group)] for group in groups]


def _message(source: Source, parts: list[_Part], today: date) -> Message:
    head = parts[0].head
    day = ages.nearest_day(head["month"], head["day"], today)  # a flight line has no year
    if day is None:
        raise source.error(f"{head['day']}{head['month']} is not a date", parts[0].first_line)
    message = Message(parts[0].flight, day, head["origin"], warnings=_missing_parts(parts))
    body = _Body(source, message, _cabins_by_class(parts))
    for part in parts:
        body.in_preamble = True
        for line in part.lines:
            body.take(line)
    if guessed := sorted({entry.booking[1] for entry in message.entries}.difference(body.cabins, "FCJWY")):
        message.warnings.append(
            f"No RBD line gives the cabin of booking class {', '.join(guessed)}; the usual one was taken."
        )
    return message


def _missing_parts(parts: Sequence[_Part]) -> list[str]:
    missing = [str(n) for n in range(1, parts[-1].number) if n not in {part.number for part in parts}]
    if "PART" in parts[-1].end:
        missing.append(f"{parts[-1].number + 1} and any later")
    gaps = [f"Part {', '.join(missing)} of the {parts[0].kind} is missing, so passengers may be too."]
    cut_short = [
        f"Part {part.number} has no END line and may be cut short." for part in parts if not part.end
    ]
    return gaps + cut_short if missing else cut_short


def _cabins_by_class(parts: Sequence[_Part]) -> dict[str, str]:
    return {
        letter: cells.cabin(cabin)
        for part in parts
        for line in part.lines
        if line.text.startswith("RBD")
        for cabin, letters in re.findall(r"([A-Z])/([A-Z]+)", line.text[3:])
        for letter in letters
    }


@dataclass
class _Body:
    """Takes a message's lines in turn, remembering which totals line and which ADL marker they are under."""

    source: Source
    message: Message
    cabins: dict[str, str]  # by booking class
    booking: tuple[str, str] | None = None
    action: str = ""
    in_preamble: bool = True

    def take(self, line: _Line) -> None:
        number, text = line
        if totals := _TOTALS.fullmatch(text):
            self.booking, self.action, self.in_preamble = (totals["destination"], totals["class"]), "", False
            self.message.totals[self.booking] = int(totals["seats"])
        elif text in ("ADD", "DEL", "CHG"):
            self.action = text
        elif self.booking and _NAME.match(text):
            names = _ELEMENT.split(text)[0].strip()
            self.message.entries.append(
                Entry(number, names, self._cabin(self.booking[1]), self.action, self.booking)
            )
            self._add_elements(line)
        elif text.startswith(".") and self.message.entries:
            self._add_elements(line)
        elif _NAME.match(text) and "/" in text:
            raise self.source.error("a name comes before any totals line, such as -PRG003Y", number)
        elif text.startswith("-"):
            raise self.source.error(f"'{text[:20]}' is not a totals line, such as -PRG003Y", number)
        elif not self.in_preamble and not _PREAMBLE.fullmatch(text):
            self.message.warnings.append(f"Line {number} was not understood and was skipped.")

    def _cabin(self, booking_class: str) -> str:
        return self.cabins.get(booking_class) or (
            cells.cabin(booking_class) if booking_class.isascii() else "Y"
        )

    def _add_elements(self, line: _Line) -> None:
        elements, pieces = self.message.entries[-1].elements, _ELEMENT.split(line.text)
        for code, text in zip(pieces[1::2], pieces[2::2], strict=True):
            remarks = [element for element in elements if element.code == "R"]
            if code == "RN" and remarks:
                remarks[-1].text += text.strip()  # it may split a word
            else:
                elements.append(Element(code, text.strip(), line.number))
