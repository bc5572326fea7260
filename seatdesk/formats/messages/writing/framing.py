"""Blocks as the lines and parts of a message."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple

from seatdesk.formats.messages.telex import ACTIONS, Element
from seatdesk.formats.messages.writing.blocks import OWN_LINE, Block
from seatdesk.formats.messages.writing.heading import Heading

LONGEST_LINE, LONGEST_PART = 64, 3000
_NEWLINE = "\r\n"
_END = "ENDPART999"  # as long as any


class Passage(NamedTuple):
    """What has to stay in one part."""

    lines: list[str]
    opening_a_part: list[str]  # the same, with whatever they must stand under


def framed(
    kind: str,
    heading: Heading,
    preamble: Sequence[str],
    totals: Mapping[tuple[str, str], str],
    blocks: Sequence[Block],
) -> list[list[str]]:
    """The lines of each part. `totals` has the totals line of each destination and class, in order."""
    pieces = []
    above: list[str] = []  # the totals line and the marker that the last block stands under
    for headings, lines in _pieces(totals, blocks):
        pieces.append(Passage([*_not_yet_written(headings, above), *lines], [*headings, *lines]))
        above = headings
    return in_parts(kind, heading, preamble, pieces)


def in_parts(
    kind: str, heading: Heading, preamble: Sequence[str], pieces: Iterable[Passage]
) -> list[list[str]]:
    """The lines of each part of any message."""
    parts = [[kind, heading.line(1), *preamble]]
    for count, piece in enumerate(pieces):
        if count and length([*parts[-1], *piece.lines, _END]) > LONGEST_PART:
            parts[-1].append(f"ENDPART{len(parts)}")
            parts.append([kind, heading.line(len(parts) + 1), *piece.opening_a_part])
        else:
            parts[-1] += piece.lines
    parts[-1].append(f"END{kind}")
    return parts


def _not_yet_written(headings: list[str], above: list[str]) -> list[str]:
    if headings == above:
        return []
    has_same_total = headings[:1] == above[:1]
    return headings[1:] if has_same_total else headings


def text_of(parts: Sequence[Sequence[str]]) -> str:
    """The whole message."""
    return "".join(line + _NEWLINE for part in parts for line in part)


def length(lines: Sequence[str]) -> int:
    """In characters, with the ends of the lines."""
    return sum(len(line) + len(_NEWLINE) for line in lines)


def _pieces(
    totals: Mapping[tuple[str, str], str], blocks: Sequence[Block]
) -> Iterator[tuple[list[str], list[str]]]:
    """What has to stay in one part, with the lines that it must stand under."""
    for booking, total in totals.items():
        booked = [block for block in blocks if block.booking == booking]
        if not booked:
            yield [total], []
        for block in sorted(booked, key=lambda block: ("", *ACTIONS).index(block.action)):
            yield list(filter(None, (total, block.action))), _lines(block)


def _lines(block: Block) -> list[str]:
    """Elements share a line where they came on one, and it has room."""
    lines, last = [str(block.names)], block.line
    for element in block.elements:
        first, *rest = _written(element)
        shares = element.code and element.line == last and last != OWN_LINE
        if shares and len(lines[-1]) + 1 + len(first) <= LONGEST_LINE:
            lines[-1] += f" {first}"
        else:
            lines.append(first)
        lines += rest
        last = OWN_LINE if rest else element.line
    return lines


def _written(element: Element) -> list[str]:
    if element.code != "R":
        return [f".{element.code}/{element.text}" if element.code else element.text]
    cuts = pairwise((0, *element.breaks, len(element.text)))
    first, *rest = (piece for start, end in cuts for piece in _cut(element.text[start:end], bool(start)))
    return [f".R/{first}", *(f".RN/{piece}" for piece in rest)]


def _cut(text: str, continued: bool) -> Iterator[str]:
    """Never beside a space, which the end of a line would lose."""
    while len(text) > (room := LONGEST_LINE - len(".RN/" if continued else ".R/")):
        cut = next((at for at in range(room, 0, -1) if " " not in text[at - 1 : at + 1]), room)
        yield text[:cut]
        text, continued = text[cut:], True
    yield text
