"""Laying tables out over pages. Text wraps and is never cut, and headers repeat."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import partial

from PySide6.QtCore import QRectF
from PySide6.QtGui import QColor, QPainter

from seatdesk.charts.ink import PAPER
from seatdesk.charts.pages import Page
from seatdesk.charts.text import Style, style

_LINE, _PADDING, _HEADING = 10.5, 1.8, 24.0
_RULE = QColor(175, 175, 175)


@dataclass(frozen=True)
class Table:
    """A heading, columns with their shares of the width, and rows of text."""

    heading: str
    columns: Sequence[tuple[str, float]]  # header, and share of the width
    rows: Sequence[Sequence[str]]
    bold: Sequence[int] = (0,)  # columns
    if_empty: str = "None."


@dataclass(frozen=True)
class _Band:
    """One row of a table, or a heading."""

    height: float
    cells: Sequence[tuple[float, float, Style, list[str]]]  # left, width, font and lines
    rule: QColor | None = None


def table_pages(title: str, tables: Sequence[Table], body: QRectF) -> Iterator[Page]:
    """Flow tables over as many pages as they need."""
    bands: list[_Band] = []
    for table in tables:
        opening = [_Band(_HEADING, [(0, body.width(), style(11, bold=True), [table.heading])])]
        rows = [_row(table, row, body, table.bold) for row in table.rows]
        if rows:
            opening.append(
                _row(
                    table,
                    [header for header, _ in table.columns],
                    body,
                    range(len(table.columns)),
                    PAPER.text,
                )
            )
        elif table.if_empty:
            rows = [_row(Table("", [("", 1)], []), [table.if_empty], body, (), None)]
        for number, row in enumerate(rows):
            needed = [row] if number else [*opening, row]
            if bands and sum(band.height for band in (*bands, *needed)) > body.height():
                yield Page(title, partial(_draw, bands, body))
                bands, needed = [], [*opening, row]
            bands += needed
    yield Page(title, partial(_draw, bands, body))


def _row(
    table: Table, texts: Sequence[str], body: QRectF, bold: Sequence[int], rule: QColor | None = _RULE
) -> _Band:
    unit, left, cells = body.width() / sum(share for _, share in table.columns), 0.0, []
    most = int((body.height() - 3 * _HEADING) / _LINE)
    for column, (text, (_, share)) in enumerate(zip(texts, table.columns, strict=True)):
        font = style(9, bold=column in bold)
        cells.append((left, share * unit - 5, font, font.wrapped(text[:5000], share * unit - 5)[:most]))
        left += share * unit
    return _Band(2 * _PADDING + _LINE * max(len(lines) for *_, lines in cells), cells, rule)


def _draw(bands: Sequence[_Band], body: QRectF, painter: QPainter) -> None:
    top = body.top()
    for band in bands:
        first = top + band.height - _PADDING - _LINE * max(len(lines) for *_, lines in band.cells)
        for left, width, font, lines in band.cells:
            for number, line in enumerate(lines):
                font.draw(
                    painter,
                    QRectF(body.left() + left, first + number * _LINE, width, _LINE),
                    line,
                    PAPER.text,
                )
        top += band.height
        if band.rule:
            painter.fillRect(QRectF(body.left(), top, body.width(), 0.4), band.rule)
