"""Rows of text cells, with what the file shows of them besides: hidden, struck out, merged or annotated."""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import datetime, time
from typing import NamedTuple

from seatdesk.domain.flight import MAX_PASSENGERS

MAX_ROWS = 2 * MAX_PASSENGERS  # leaves room for titles and totals
MAX_COLUMNS = 256
HEADER_SEARCH_ROWS = 40
NO_VALUE = "#FORMULA?"  # stands for a formula that was saved without its result
_FORMULA = re.compile(r"'*\s*[=+\-@＝＋－＠]")
_ROWS_BETWEEN_REPORTS = 100

Progress = Callable[[str], None]  # told what is being done; it may raise, to stop the reading


@dataclass(frozen=True)
class Line:
    """One row, with its number in the file."""

    number: int
    cells: list[str]
    hidden: bool = False
    struck: frozenset[int] = frozenset()  # positions of the cells that are struck out
    merged: frozenset[int] = frozenset()  # positions of the cells whose text is merged down from above
    comment: str = ""
    deleted: str = ""  # words struck out of cells that say more besides

    @property
    def filled(self) -> list[str]:
        return [cell for cell in self.cells if cell]

    @property
    def width(self) -> int:
        return max((index for index, cell in enumerate(self.cells, 1) if cell), default=0)

    def padded(self, width: int) -> "Line":
        return replace(self, cells=(self.cells + [""] * width)[:width])

    def with_cells(self, texts: Mapping[int, str]) -> "Line":
        cells = self.cells + [""] * (max(texts, default=0) + 1 - len(self.cells))
        return replace(self, cells=[texts.get(index, cell) for index, cell in enumerate(cells)])


@dataclass(frozen=True)
class Table:
    """One sheet, or one text file."""

    sheet: str
    lines: list[Line]  # without the empty ones
    hidden: bool = False
    too_large: tuple[str, int] | None = None  # why it was cut short, and at which line
    delimited: bool = False  # its cells are parted by a sign, so a stray one shifts a row


class Cell(NamedTuple):
    """One cell, as a reader hands it to a TableBuilder."""

    text: str
    struck: bool = False
    deleted: str = ""

    @classmethod
    def of_runs(cls, runs: Sequence[tuple[str, bool]]) -> "Cell":
        """From pieces of text, each struck out or not. Where only some are, the cell is what is left."""
        standing, struck = (
            "".join(text for text, gone in runs if gone == wanted).strip() for wanted in (False, True)
        )
        return cls(standing, deleted=struck) if standing else cls(struck, struck=True)


@dataclass
class TableBuilder:
    """Collects only the cells in use, so that time and memory follow them and not the sheet's extent."""

    sheet: str
    progress: Progress
    lines: list[Line] = field(default_factory=list)
    too_large: tuple[str, int] | None = None

    def add(self, number: int, cells: Mapping[int, Cell], hidden: bool = False, comment: str = "") -> None:
        """`cells` are by position, from 0. Rows must come in order."""
        used = {position: cell for position, cell in cells.items() if cell.text}
        if not used or self.too_large:
            return
        if max(used) >= MAX_COLUMNS:
            self.too_large = f"the row has over {MAX_COLUMNS} columns", number
        elif len(self.lines) == MAX_ROWS:
            cause = f"the list has over {MAX_ROWS:,} rows, and the limit is {MAX_PASSENGERS:,} passengers"
            self.too_large = cause, number
        else:
            texts = [used[position].text if position in used else "" for position in range(max(used) + 1)]
            struck = frozenset(position for position, cell in used.items() if cell.struck)
            deleted = "; ".join(cell.deleted for cell in used.values() if cell.deleted)
            self.lines.append(Line(number, texts, hidden, struck, comment=comment, deleted=deleted))
            if not len(self.lines) % _ROWS_BETWEEN_REPORTS:
                self.progress(f"Reading line {number:,}" + (f" of {self.sheet}" if self.sheet else ""))

    def add_texts(self, number: int, texts: Iterable[str]) -> None:
        self.add(number, dict(enumerate(map(Cell, texts))))

    def merge_down(self, first: int, last: int, position: int) -> None:
        """A booking reference merged down over a family belongs to each of its rows."""
        start = bisect_left(self.lines, first, key=lambda line: line.number)
        end = bisect_right(self.lines, last, key=lambda line: line.number)
        if start == end or self.lines[start].number != first or position >= len(self.lines[start].cells):
            return
        text = self.lines[start].cells[position]
        for index in range(start + 1, end):
            line = self.lines[index]
            self.lines[index] = replace(line.with_cells({position: text}), merged=line.merged | {position})

    def table(self, hidden: bool = False, delimited: bool = False) -> Table:
        return Table(self.sheet, self.lines, hidden, self.too_large, delimited)


def cell_text(value: object) -> str:
    """A spreadsheet's value as a person would type it."""
    if isinstance(value, float) and value.is_integer():
        return str(int(value))
    if isinstance(value, datetime) and value.time() == time():
        return value.date().isoformat()
    return "" if value is None else str(value).strip()


def guard_formula(text: str) -> str:
    """An apostrophe makes a spreadsheet show the cell as text. Reading takes it off again."""
    return f"'{text}" if _FORMULA.match(text) and not re.fullmatch(r"[+-]?[0-9.]*", text) else text
