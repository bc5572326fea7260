"""Delimited text and workbooks, as rows of text with their line numbers."""

import csv
import io
import re
import warnings
import zipfile
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from datetime import datetime, time
from itertools import islice
from typing import Any, NamedTuple

from seatdesk.domain.errors import InputError
from seatdesk.domain.flight import MAX_PASSENGERS
from seatdesk.formats.source import WORKBOOK, Source

MAX_UNPACKED_BYTES = 200 * 2**20
HEADER_SEARCH_ROWS = 40
_MAX_ROWS = 2 * MAX_PASSENGERS  # leaves room for titles and totals
_MAX_COLUMNS = 256
_LAST_EXCEL_ROW = 1_048_576
_FORMULA = re.compile(r"'*\s*[=+\-@＝＋－＠]")


class Line(NamedTuple):
    number: int
    cells: list[str]


@dataclass(frozen=True)
class Table:
    sheet: str
    lines: list[Line]  # without the empty ones


def guard_formula(text: str) -> str:
    """An apostrophe makes a spreadsheet show the cell as text. Reading takes it off again."""
    return f"'{text}" if _FORMULA.match(text) and not re.fullmatch(r"[+-]?[0-9.]*", text) else text


def read_tables(source: Source, is_header: Callable[[str], bool]) -> list[Table]:
    """One table for a text file, and one a sheet for a workbook."""
    if source.kind == WORKBOOK:
        return _sheets(source)
    text, delimiters, skipped = source.text, ",;\t|", 0
    if declared := re.match(r'"?sep=(.)"?[ \t]*\n', text, re.IGNORECASE):
        text, delimiters, skipped = (
            text[declared.end() :],
            declared[1] if declared[1] in delimiters else delimiters,
            1,
        )
    head = [line[:5000] for line in islice(filter(str.strip, text.split("\n")), HEADER_SEARCH_ROWS)]

    def fit(delimiter: str) -> tuple[int, int]:
        rows = [next(csv.reader([line], delimiter=delimiter, skipinitialspace=True)) for line in head]
        return max((sum(map(is_header, row)) for row in rows), default=0), sum(len(row) > 1 for row in rows)

    delimiter = max(delimiters, key=fit)
    return [Table("", _limited(source, _delimited(source, text, delimiter, skipped)))]


def _delimited(source: Source, text: str, delimiter: str, skipped: int) -> Iterator[Line]:
    raw = text.split("\n")
    reader = csv.reader((line + "\n" for line in raw), delimiter=delimiter, skipinitialspace=True)
    start = 0
    try:
        for cells in reader:
            record = "\n".join(raw[start : reader.line_num])
            # A quote left open swallows the rows after it, which must not pass in silence.
            if any("\n" in cell for cell in cells):
                list(csv.reader([record], delimiter=delimiter, skipinitialspace=True, strict=True))
            cleaned = (cell.strip() for cell in cells)
            yield Line(skipped + start + 1, [_unguarded(cell) for cell in cleaned])
            start = reader.line_num
    except csv.Error:
        raise source.error("a quotation mark is opened and never closed", skipped + start + 1) from None


def _unguarded(cell: str) -> str:
    if cell.startswith("'") and guard_formula(cell[1:]) == cell:
        return cell[1:]
    # ="007" is how exports keep leading zeros in Excel.
    return cell[2:-1] if re.fullmatch(r'="[^"]*"', cell) else cell


def _limited(source: Source, lines: Iterator[Line]) -> list[Line]:
    kept = list(islice((line for line in lines if any(line.cells)), _MAX_ROWS + 1))
    if len(kept) > _MAX_ROWS:
        raise source.error(
            f"the list has over {_MAX_ROWS:,} rows, and the limit is {MAX_PASSENGERS:,} passengers"
        )
    for line in kept:
        if any(line.cells[_MAX_COLUMNS:]):
            raise source.error(f"the row has over {_MAX_COLUMNS} columns", line.number)
    return kept


def _sheets(source: Source) -> list[Table]:
    import openpyxl

    try:
        with zipfile.ZipFile(io.BytesIO(source.data)) as archive:
            if sum(entry.file_size for entry in archive.infolist()) > MAX_UNPACKED_BYTES:
                raise source.error(
                    f"the workbook unpacks to over the limit of {MAX_UNPACKED_BYTES // 2**20} MB"
                )
            merges = any(
                b"<mergeCell " in archive.read(name) for name in archive.namelist() if "worksheets/" in name
            )
            small = sum(entry.file_size for entry in archive.infolist()) < MAX_UNPACKED_BYTES / 20
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # about styles and extensions, which a list does not need
            book = openpyxl.load_workbook(
                io.BytesIO(source.data), read_only=not (merges and small), data_only=True
            )
            shown = [sheet for sheet in book.worksheets if sheet.sheet_state == "visible"] or book.worksheets
            return [Table(sheet.title, _limited(source, _sheet_lines(sheet))) for sheet in shown]
    except InputError:
        raise
    except Exception:  # openpyxl passes on whatever its XML and zip readers raise
        raise source.error("this is not an .xlsx workbook, or it is damaged") from None


def _sheet_lines(sheet: Any) -> Iterator[Line]:
    merged = {}
    if hasattr(sheet, "merged_cells"):
        # A booking reference merged down over a family belongs to each of its rows.
        for area in sheet.merged_cells.ranges:
            for row in range(area.min_row + 1, min(area.max_row, area.min_row + _MAX_ROWS) + 1):
                merged[row, area.min_col] = sheet.cell(area.min_row, area.min_col).value
    else:
        sheet.reset_dimensions()  # the stated size is often wrong
    for number, row in enumerate(islice(sheet.iter_rows(values_only=True), _LAST_EXCEL_ROW), 1):
        if any(value is not None for value in row):
            yield Line(
                number,
                [_cell_text(merged.get((number, column), value)) for column, value in enumerate(row, 1)],
            )


def _cell_text(value: object) -> str:
    if isinstance(value, float) and value.is_integer():
        return str(int(value))
    if isinstance(value, datetime) and value.time() == time():
        return value.date().isoformat()
    return "" if value is None else str(value).strip()
