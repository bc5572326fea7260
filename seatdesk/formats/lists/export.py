"""Tables out, as CSV or XLSX that Excel opens safely and Seatdesk reads back unchanged."""

import csv
import io
from collections import Counter
from collections.abc import Sequence

from seatdesk.domain.passengers import Passenger
from seatdesk.formats.lists.fields import OWN_HEADERS
from seatdesk.formats.tables.table import guard_formula

Rows = list[list[str]]  # the header first
TABLE_SUFFIXES = (".csv", ".xlsx")
_OPTIONAL = (
    *("previous_seat", "age", "owner", "locator", "stays_behind", "sex", "standby", "no_exit", "doubt"),
    *("assumed_adult", "request", "paid", "child_seat", "cares_for", "connection", "rank", "must_fly"),
    *("joins_at", "leaves_at", "left_off_at", "boarded", "no_show"),
)
# The others are named as their fields are.
_HEADERS = {"owner": "owner_id", "request": "needs_in_words", "joins_at": "from", "leaves_at": "to"}


def passenger_rows(passengers: Sequence[Passenger], swapped: bool = False) -> Rows:
    """Seatdesk's own columns, those of the rest that anyone uses, and then the list's others."""
    fields = {header: header for header in OWN_HEADERS} | {
        _HEADERS.get(field, field): field
        for field in _OPTIONAL
        if any(_cell(p, field) for p in passengers) or (swapped and field == "previous_seat")
    }
    others = [_numbered(p) for p in passengers]
    kept = list(dict.fromkeys(key for columns in others for key in columns))
    rows = [
        [_cell(p, field) for field in fields.values()] + [columns.get(key, "") for key in kept]
        for p, columns in zip(passengers, others, strict=True)
    ]
    return [[*fields, *(header for header, _ in kept)], *rows]


def table_bytes(rows: Rows, suffix: str) -> bytes:
    """The content of a .csv or .xlsx file."""
    if suffix.lower() != ".xlsx":
        return _csv(rows)
    from seatdesk.formats.tables.xlsx_writing import workbook_bytes  # openpyxl is slow to load

    return workbook_bytes(rows)


def _numbered(passenger: Passenger) -> dict[tuple[str, int], str]:
    """Other columns by header and occurrence, since two may share a header."""
    seen: Counter[str] = Counter()
    columns = {}
    for header, value in passenger.other_columns:
        seen[header] += 1
        columns[header, seen[header]] = value
    return columns


def _cell(passenger: Passenger, field: str) -> str:
    value = getattr(passenger, field)
    if (field in ("connection", "rank") and not value) or (field == "paid" and passenger.no_show):
        return ""
    if isinstance(value, bool):
        return "yes" if value else ""
    if isinstance(value, tuple):
        return " ".join(value)
    return "" if value is None else str(value)


def _csv(rows: Rows) -> bytes:
    text = io.StringIO()
    csv.writer(text).writerows(map(guard_formula, row) for row in rows)
    # Without the byte-order mark, Excel reads the file in the machine's code page.
    return text.getvalue().encode("utf-8-sig", "replace")
