"""The framing of PNL, PRL and ADL messages: parts, flight lines, totals and name entries."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from datetime import date

from seatdesk.formats.flight_numbers import choose_flight
from seatdesk.formats.source import Source
from seatdesk.formats.structured import located
from seatdesk.formats.tables.table import Line
from seatdesk.formats.values import cells

_FLIGHT = re.compile(
    r"([\w ]{3,9}?) ?/ ?([0-9]{1,2})([A-Z]{3})(?:[0-9]{2})? +(\w{3})(?: +PART ?([0-9]{1,3}))?.*"
)
_TOTALS = re.compile(r"-([^\W\d]{3}) ?([0-9]{1,4}) ?([^\W\d])(?:-?PAD[0-9]+)?")
_NAME = re.compile(r"[0-9]{1,3}[^\W\d]")
_ELEMENT = re.compile(r"(?:^|\s)\.([A-Z][A-Z0-9]{0,3})/")
_PREAMBLE = re.compile(r"CFG.*|AVAIL|ANA/.*|FQT.*|TRANSIT.*|NIL|NNNN|=")


@dataclass
class Entry:
    """One name line, with the dot elements on it and under it."""

    line: int
    names: str
    cabin: str
    action: str  # in an ADL: ADD, DEL or CHG
    booking: tuple[str, str]  # destination and class, as in the totals line
    elements: list[list[str]] = field(default_factory=list)  # code and text


@dataclass
class Message:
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
    lines: list[Line]
    end: str = ""

    @property
    def number(self) -> int:
        return int(self.head[5] or 1)


def read_messages(source: Source, kinds: Sequence[str], flight: str, today: date) -> list[Message]:
    """The messages of these kinds for one flight. Only ADLs come several to a flight."""
    flights = defaultdict(list)
    parts = _parts(source)
    for part in parts:
        if part.kind in kinds:
            flights[f"{part.head[1].replace(' ', '')}/{part.head[2]:0>2}{part.head[3]}"].append(part)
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
            parts.append(_Part(kind, head, [Line(number, [])]))
            kind = ""
        elif text in ("PNL", "PRL", "ADL"):
            kind = text
        elif parts and not parts[-1].end:
            if re.fullmatch(r"END ?(PNL|PRL|ADL|PART ?[0-9]*)=?", text):
                parts[-1].end = text
            else:
                parts[-1].lines.append(Line(number, [text]))
    if kind:
        raise source.error(f"the message stops after {kind}", number)
    return parts


def _whole_messages(source: Source, parts: list[_Part]) -> list[list[_Part]]:
    groups: list[dict[int, _Part]] = [{}]
    for part in parts:
        earlier = groups[-1].get(part.number)
        if earlier and [line.cells for line in earlier.lines] == [line.cells for line in part.lines]:
            continue  # sent twice
        if earlier and part.kind != "ADL":
            raise source.error(
                f"part {part.number} appears twice, with different names", part.lines[0].number
            )
        if earlier:
            groups.append({})
        groups[-1][part.number] = part
    return [[group[number] for number in sorted(group)] for group in groups]


def _message(source: Source, parts: list[_Part], today: date) -> Message:
    head = parts[0].head
    message = Message(head[1].replace(" ", ""), _nearest_day(source, parts[0], today), head[4])
    missing = [str(n) for n in range(1, parts[-1].number) if n not in {part.number for part in parts}]
    if "PART" in parts[-1].end:
        missing.append(f"{parts[-1].number + 1} and any later")
    if missing:
        message.warnings.append(
            f"Part {', '.join(missing)} of the {parts[0].kind} is missing, so passengers may be too."
        )
    message.warnings += [
        f"Part {part.number} has no END line and may be cut short." for part in parts if not part.end
    ]
    classes = {
        letter: cells.cabin(cabin)
        for part in parts
        for line in part.lines[1:]
        if line.cells[0].startswith("RBD")
        for cabin, letters in re.findall(r"([A-Z])/([A-Z]+)", line.cells[0][3:])
        for letter in letters
    }
    booking, action = None, ""
    for part in parts:
        in_preamble = True
        for number, (text,) in part.lines[1:]:
            if totals := _TOTALS.fullmatch(text):
                booking, action, in_preamble = (totals[1], totals[3]), "", False
                message.totals[booking] = int(totals[2])
            elif text in ("ADD", "DEL", "CHG"):
                action = text
            elif booking and _NAME.match(text):
                cabin = classes.get(booking[1]) or (cells.cabin(booking[1]) if booking[1].isascii() else "Y")
                message.entries.append(Entry(number, _ELEMENT.split(text)[0].strip(), cabin, action, booking))
                _add_elements(message.entries[-1], text)
            elif text.startswith(".") and message.entries:
                _add_elements(message.entries[-1], text)
            elif _NAME.match(text) and "/" in text:
                raise source.error("a name comes before any totals line, such as -PRG003Y", number)
            elif text.startswith("-"):
                raise source.error(f"'{text[:20]}' is not a totals line, such as -PRG003Y", number)
            elif not in_preamble and not _PREAMBLE.fullmatch(text):
                message.warnings.append(f"Line {number} was not understood and was skipped.")
    guessed = sorted(
        {e.booking[1] for e in message.entries if e.booking[1] not in classes and e.booking[1] not in "FCJWY"}
    )
    if guessed:
        message.warnings.append(
            f"No RBD line gives the cabin of booking class {', '.join(guessed)}; the usual one was taken."
        )
    return message


def _add_elements(entry: Entry, text: str) -> None:
    pieces = _ELEMENT.split(text)
    for code, value in zip(pieces[1::2], pieces[2::2], strict=True):
        remarks = [element for element in entry.elements if element[0] == "R"]
        if code == "RN" and remarks:
            remarks[-1][1] += value.strip()  # it may split a word
        else:
            entry.elements.append([code, value.strip()])


def _nearest_day(source: Source, part: _Part, today: date) -> date:
    """A flight line has no year, so take the one that puts the flight nearest to today."""
    days = []
    for year in range(today.year - 2, today.year + 3):
        with suppress(ValueError):
            days.append(date(year, cells.MONTHS.index(part.head[3].lower()) + 1, int(part.head[2])))
    if not days:
        raise source.error(f"{part.head[2]}{part.head[3]} is not a date", part.lines[0].number)
    return min(days, key=lambda day: abs(day - today))
