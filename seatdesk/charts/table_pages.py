"""Laying tables out in columns over pages. Text wraps and is never cut, and headers repeat."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import accumulate
from typing import NamedTuple

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPen

from seatdesk.charts.drawing.ink import PAPER
from seatdesk.charts.drawing.text import Style, style
from seatdesk.charts.pages import Page
from seatdesk.translation import gettext

SNUG = 0  # a share of the width: just as much as the column's text needs
_PADDING, _GAP, _GUTTER, _ABOVE_HEADING = 1.3, 4.0, 13.0, 8.0
_MOST_SNUG = 0.24  # of the table's width
_MOST_LETTERS = 5000  # in a cell: about a page
_RULE = QColor(175, 175, 175)


@dataclass(frozen=True)
class PrintedTable:
    """A heading, columns with their shares of the width, and rows of text."""

    heading: str
    columns: Sequence[tuple[str, float]]  # header, and share of the width that the snug columns leave
    rows: Sequence[Sequence[str]]
    bold: Sequence[int] = (0,)  # columns
    if_empty: str = ""  # in place of "None."
    ticks: bool = False  # a box to tick before each row


class Density(NamedTuple):
    """How tightly a page is set."""

    size: int  # of the type
    across: int  # columns of tables on a page

    def font(self, bold: bool = False) -> Style:
        return style(self.size, bold, narrow=self.across > 1)

    @property
    def line(self) -> float:
        return self.size + 1.3


ROOMY = Density(9, 1)


@dataclass(frozen=True)
class _Band:
    """One row of a table, or a heading."""

    cells: Sequence[tuple[float, float, Style, list[str]]]  # left, width, font and lines
    line: float
    rule: QColor | None = None
    tick: bool = False
    above: float = 0.0

    @property
    def height(self) -> float:
        return self.above + 2 * _PADDING + self.line * max(len(lines) for *_, lines in self.cells)


def note(heading: str, text: str) -> PrintedTable:
    """A paragraph among the tables."""
    return PrintedTable(heading, (), (), if_empty=text)


def if_any(*tables: PrintedTable) -> list[PrintedTable]:
    """Those that have rows."""
    return [table for table in tables if table.rows]


def table_pages(
    title: str, tables: Sequence[PrintedTable], body: QRectF, densities: Sequence[Density] = (ROOMY,)
) -> list[Page]:
    """The tables on as few pages as any of the densities gives, at the first that gives so few."""
    best: list[Page] = []
    for density in densities:
        pages = list(_pages(title, tables, body, density))
        best = pages if not best or len(pages) < len(best) else best
        if len(best) == 1:
            break
    return best


def _pages(title: str, tables: Sequence[PrintedTable], body: QRectF, density: Density) -> Iterator[Page]:
    width = (body.width() - _GUTTER * (density.across - 1)) / density.across
    columns = _flow([_Setter(table, density, width, body.height()) for table in tables], body.height())
    for start in range(0, len(columns), density.across):
        yield Page(title, partial(_draw, columns[start : start + density.across], body, width))


def _flow(setters: Sequence["_Setter"], height: float) -> list[list[_Band]]:
    columns: list[list[_Band]] = [[]]
    used = 0.0
    for setter in setters:
        for number, row in enumerate(setter.rows()):
            needed = [row] if number else [*setter.opening(), row]
            if columns[-1] and used + sum(band.height for band in needed) > height:
                columns.append([])
                used, needed = 0.0, [*setter.opening(continued=bool(number)), row]
            columns[-1] += needed
            used += sum(band.height for band in needed)
    return columns


class _Setter:
    """Makes the bands of one table, for a column of the page."""

    def __init__(self, table: PrintedTable, density: Density, width: float, height: float) -> None:
        self._table, self._density, self._width = table, density, width
        self._most_lines = max(1, int(height / density.line) - 8)
        indent = density.size + _GAP - 1 if table.ticks else 0.0
        widths = self._widths(width - indent)
        self._places = list(zip(accumulate(widths, initial=indent), widths, strict=False))

    def opening(self, continued: bool = False) -> list[_Band]:
        table, bands = self._table, []
        if table.heading:
            font = style(self._density.size + 2, bold=True)
            heading = (
                gettext("{heading}, continued").format(heading=table.heading) if continued else table.heading
            )
            cell = (0.0, self._width, font, font.wrapped(heading, self._width))
            bands.append(_Band([cell], self._density.line + 2, above=_ABOVE_HEADING))
        if table.rows and any(header for header, _ in table.columns):
            headers = [header for header, _ in table.columns]
            bands.append(_Band(self._cells(headers, range(len(headers))), self._density.line, PAPER.text))
        return bands

    def rows(self) -> list[_Band]:
        table, line, font = self._table, self._density.line, self._density.font()
        if not table.rows:
            return [
                _Band(
                    [(0.0, self._width, font, font.wrapped(table.if_empty or gettext("None."), self._width))],
                    line,
                )
            ]
        return [band for row in table.rows for band in self._bands(row)]

    def _bands(self, row: Sequence[str]) -> Iterator[_Band]:
        """One, unless the row is taller than a page and must go on to the next."""
        cells, most = self._cells(row, self._table.bold), self._most_lines
        for start in range(0, max(len(lines) for *_, lines in cells), most):
            part = [(left, width, font, lines[start : start + most]) for left, width, font, lines in cells]
            yield _Band(part, self._density.line, _RULE, self._table.ticks and not start)

    def _widths(self, room: float) -> list[float]:
        """Each column has its share of what the snug ones leave, but no word of its header is broken."""
        columns, bold = self._table.columns, self._density.font(bold=True)
        fixed = {at: self._snug_width(at) for at, (_, share) in enumerate(columns) if share == SNUG}
        least = [max(map(bold.width, header.split()), default=0) + _GAP + 0.1 for header, _ in columns]
        while True:
            shares = {at: share for at, (_, share) in enumerate(columns) if at not in fixed}
            unit = (room - sum(fixed.values())) / (sum(shares.values()) or 1)
            short = {at: least[at] for at, share in shares.items() if unit * share < least[at]}
            if len(short) in (0, len(shares)):
                return [fixed.get(at, unit * share) for at, (_, share) in enumerate(columns)]
            fixed |= short

    def _snug_width(self, column: int) -> float:
        font = self._density.font(column in self._table.bold)
        header = self._density.font(bold=True).width(self._table.columns[column][0])
        widest = max(map(font.width, {row[column] for row in self._table.rows}), default=0.0)
        return max(header, min(widest, _MOST_SNUG * self._width)) + _GAP + 0.1

    def _cells(
        self, texts: Sequence[str], bold: Sequence[int]
    ) -> list[tuple[float, float, Style, list[str]]]:
        cells = []
        for column, (text, (left, width)) in enumerate(zip(texts, self._places, strict=True)):
            font, room = self._density.font(column in bold), max(1.0, width - _GAP)
            shown = text if len(text) <= _MOST_LETTERS else f"{text[:_MOST_LETTERS]}…"
            cells.append((left, room, font, font.wrapped(shown, room)))
        return cells


def _draw(columns: Sequence[Sequence[_Band]], body: QRectF, width: float, painter: QPainter) -> None:
    for number, bands in enumerate(columns):
        left, top = body.left() + number * (width + _GUTTER), body.top() - bands[0].above
        for band in bands:
            _draw_band(painter, band, QRectF(left, top, width, band.height))
            top += band.height


def _draw_band(painter: QPainter, band: _Band, box: QRectF) -> None:
    first = box.top() + band.above + _PADDING
    if band.tick:
        side = band.line - 2.2
        painter.setPen(QPen(PAPER.text, 0.6))
        painter.setBrush(Qt.BrushStyle.NoBrush)
        painter.drawRect(QRectF(box.left() + 0.3, first + 1.2, side, side))
    for left, width, font, lines in band.cells:
        for number, line in enumerate(lines):
            place = QRectF(box.left() + left, first + number * band.line, width, band.line)
            font.draw(painter, place, line, PAPER.text)
    if band.rule:
        painter.fillRect(QRectF(box.left(), box.bottom(), box.width(), 0.4), band.rule)
