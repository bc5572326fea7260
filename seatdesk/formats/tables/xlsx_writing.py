"""Rows of text as an Excel workbook."""

import io
import zipfile
from collections.abc import Sequence
from typing import Any

from openpyxl import Workbook
from openpyxl.styles import Font
from openpyxl.utils import get_column_letter
from openpyxl.worksheet._writer import WorksheetWriter
from openpyxl.writer.excel import ExcelWriter

from seatdesk.domain.words import without_controls

_WIDEST_COLUMN = 60  # characters


class _InMemoryWriter(ExcelWriter):
    """openpyxl's own puts each sheet in a temporary file, which can fail and can leave names on the disk."""

    def write_worksheet(self: Any, sheet: Any) -> None:
        sheet._drawing = None
        writer = WorksheetWriter(sheet, io.BytesIO())
        writer.write()
        sheet._rels = []
        self._archive.writestr(sheet.path[1:], writer.read())
        self.manifest.append(sheet)


def workbook_bytes(rows: Sequence[Sequence[str]]) -> bytes:
    """The first row is the header."""
    book = Workbook()
    sheet = book.worksheets[0]
    sheet.title = "Passengers"
    for number, row in enumerate(rows, 1):
        for column, text in enumerate(row, 1):
            if text:
                cell = sheet.cell(number, column, without_controls(text))
                cell.data_type = "s"  # never a formula
                cell.number_format = "@"
    for column, texts in enumerate(zip(*rows, strict=True), 1):
        sheet.cell(1, column).font = Font(bold=True)
        sheet.column_dimensions[get_column_letter(column)].width = min(
            _WIDEST_COLUMN, 3 + max(map(len, texts))
        )
    sheet.freeze_panes = "A2"
    output = io.BytesIO()
    _InMemoryWriter(book, zipfile.ZipFile(output, "w", zipfile.ZIP_DEFLATED)).save()
    return output.getvalue()
