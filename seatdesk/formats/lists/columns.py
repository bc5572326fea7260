"""Finding a table's header, what each column means, and which rows are data."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from seatdesk.domain.errors import InputError
from seatdesk.formats.flight_numbers import ChoiceNeeded
from seatdesk.formats.listing import ReadOptions
from seatdesk.formats.lists.headers import (
    FIELDS,
    HEAD_COUNTS,
    IGNORE,
    KEEP,
    OWN_HEADERS,
    REPEATABLE,
    recognise,
    squeezed,
)
from seatdesk.formats.source import WORKBOOK, Source
from seatdesk.formats.tables.table import HEADER_SEARCH_ROWS, Line, Table, read_tables
from seatdesk.formats.values import cells

_TOTAL = re.compile(
    r"(?i)((grand|sub)[ -]?)?(totals?|totaux|totales|sum|summe|suma|somme|gesamt|gesamtsumme|insgesamt|"
    r"合計|総計|小計|計)"
    r"(\s+(pax|passengers|passagers|passagiere|pasajeros|général|general))?[\s:：]*[0-9]*(\s+(pax|passengers))?"
)


@dataclass(frozen=True)
class Columns:
    """How a table was understood."""

    sheet: str
    sheets: tuple[str, ...]
    headers: tuple[str, ...]
    fields: tuple[str, ...]  # for each header, a key of FIELDS
    header_line: int
    rows: tuple[Line, ...]
    warnings: tuple[str, ...]

    def values(self, field: str) -> list[str]:
        if field not in self.fields:
            return []
        return [row.cells[self.fields.index(field)] for row in self.rows]

    @property
    def one_row_a_party(self) -> bool:
        if {"type", "age", "birth_date"}.intersection(self.fields):
            return False
        if {"men", "women", "adults"}.intersection(self.fields):
            return True
        parties = [party for party in self.values("party") if party]
        counted = "size" in self.fields or any(value for field in HEAD_COUNTS for value in self.values(field))
        return (
            counted
            and len(set(parties)) == len(parties)
            and ("size" in self.fields or "name" not in self.fields)
        )


def understand(source: Source, options: ReadOptions) -> Columns:
    chosen = {squeezed(header): field for header, field in options.columns.items()}
    for field in chosen.values():
        if field not in FIELDS:
            raise source.error(f"there is no field '{field}'; the fields are {', '.join(FIELDS)}")

    def is_header(cell: str) -> bool:
        return bool(recognise(cell)) or (squeezed(cell) in chosen and not cell.isdigit())

    def header_of(table: Table) -> tuple[int, int, int]:
        """How many known names the likeliest header row has, how many cells, and minus its position."""
        rows = enumerate(table.lines[:HEADER_SEARCH_ROWS])
        scores = [
            (sum(map(is_header, set(line.cells))), sum(map(bool, line.cells)), -index) for index, line in rows
        ]
        widest = max(score[1] for score in scores)
        best = max(
            scores, key=lambda score: (score[0] * (2 * score[1] >= widest), 2 * score[1] > widest, score[2])
        )
        return best if best[0] else max(scores, key=lambda score: (score[0], 2 * score[1] > widest, score[2]))

    tables = [table for table in read_tables(source, is_header) if table.lines]
    if not tables:
        raise source.error("the file is empty")
    table, warnings = _choose_sheet(source, tables, options.sheet, [header_of(table)[0] for table in tables])
    if source.kind != WORKBOOK and source.decoded.warning:
        warnings.append(source.decoded.warning)
    start = -header_of(table)[2] if options.has_header else -1
    header = table.lines[start] if options.has_header else Line(0, [])
    warnings += [_skipped(line, "is above the header") for line in table.lines[: max(0, start)]]
    body = table.lines[start + 1 :]
    width = max(_width(line) for line in [header, *body])
    headers = tuple(name or f"Column {n}" for n, name in enumerate(_padded(header, width).cells, 1))
    for key, given in zip(chosen, options.columns, strict=False):
        if key not in map(squeezed, headers) and key not in map(str, range(1, width + 1)):
            raise source.error(
                f"there is no column '{given}'; the columns are {', '.join(headers)}", header.number
            )
    fields = _fields(headers, [_padded(line, width) for line in body], chosen, warnings)
    rows = _data_rows(header, body, fields, warnings)
    if source.kind != WORKBOOK and options.has_header:
        _check_widths(source, header, rows)
    sheets = tuple(table.sheet for table in tables)
    return Columns(
        table.sheet,
        sheets,
        headers,
        fields,
        header.number,
        tuple(_padded(r, width) for r in rows),
        tuple(warnings),
    )


def _choose_sheet(
    source: Source, tables: Sequence[Table], wanted: str, scores: Sequence[int]
) -> tuple[Table, list[str]]:
    names = [table.sheet for table in tables]
    if wanted and source.kind == WORKBOOK:
        matches = [table for table in tables if squeezed(table.sheet) == squeezed(wanted)]
        if matches:
            return next((table for table in matches if table.sheet == wanted), matches[0]), []
        error = ChoiceNeeded(
            f"there is no sheet '{wanted}'; the sheets are {', '.join(names)}", "sheet", names
        )
    else:
        lists = [
            t
            for t, score in zip(tables, scores, strict=True)
            if score >= min(max(scores), max(2, max(scores) - 1))
        ]
        if len(lists) == 1:
            others = ", ".join(name for name in names if name != lists[0].sheet)
            return lists[0], [f"The sheet {lists[0].sheet} was read, and not: {others}."] if others else []
        names = [table.sheet for table in lists]
        error = ChoiceNeeded(
            f"several sheets could be the list: {', '.join(names)}. Choose one with --sheet", "sheet", names
        )
    error.file = source.name
    raise error


def _width(line: Line) -> int:
    return max((index for index, cell in enumerate(line.cells, 1) if cell), default=0)


def _padded(line: Line, width: int) -> Line:
    return Line(line.number, (line.cells + [""] * width)[:width])


def _skipped(line: Line, why: str) -> str:
    return f"Line {line.number} {why} and was skipped: {' '.join(filter(None, line.cells))[:60]}"


def _check_widths(source: Source, header: Line, rows: Sequence[Line]) -> None:
    """A row longer than the header has usually slipped sideways, and every later cell would be misread."""
    for row in rows:
        if _width(row) > len(header.cells):
            cause = f"the row has {_width(row)} cells and the header {len(header.cells)}"
            raise InputError(
                f"{cause}; a name with a comma in it needs quotes around it", source.name, row.number
            )


def _fields(
    headers: Sequence[str], body: Sequence[Line], chosen: dict[str, str], warnings: list[str]
) -> tuple[str, ...]:
    claims: list[tuple[str, int]] = []
    for index, header in enumerate(headers):
        field, rank = recognise(header) or (KEEP, 0)
        values = [line.cells[index] for line in body if not cells.is_blank(line.cells[index])]
        numbers = 2 * sum(map(cells.is_count, values)) > len(values)
        # "Pax", "Passenger" and "Nombre" head a column of names as often as one of numbers.
        if field == "size" and values and not numbers and squeezed(header).startswith("pa"):
            field, rank = "name", 99
        elif field == "name" and numbers and squeezed(header) == "nombre":
            field, rank = "size", 99
        elif header == f"Column {index + 1}" and not values:
            field = IGNORE
        given = chosen.get(str(index + 1)) or chosen.get(squeezed(header))
        claims.append((given, -1) if given else (field, rank))
    fields = [field for field, _ in claims]
    ours = set(OWN_HEADERS) <= set(headers)
    for field in dict.fromkeys(fields):
        rivals = sorted((rank, index) for index, (claimed, rank) in enumerate(claims) if claimed == field)
        if field in (KEEP, IGNORE) or (field in REPEATABLE and not ours):
            continue
        for rank, index in rivals[1:]:
            if rank < 0 and field in REPEATABLE:
                continue
            fields[index] = KEEP
            if not ours:
                winner = headers[rivals[0][1]]
                warnings.append(
                    f"Both '{winner}' and '{headers[index]}' could be the {field.replace('_', ' ')}; "
                    f"'{winner}' was used."
                )
    if "party" not in fields and "locator" in fields:
        fields[fields.index("locator")] = "party"
    return tuple(fields)


def _data_rows(header: Line, body: Sequence[Line], fields: Sequence[str], warnings: list[str]) -> list[Line]:
    rows: list[Line] = []
    for line in body:
        filled = [cell for cell in line.cells if cell]
        labels = [cell for cell in filled if not re.fullmatch(r"[-+0-9.,: ]+", cell)]
        if filled == [cell for cell in header.cells if cell]:
            warnings.append(_skipped(line, "repeats the header"))
        elif len(labels) == 1 and filled[0] == labels[0] and _TOTAL.fullmatch(labels[0]):
            warnings.append(_skipped(line, "is a total"))
        elif (
            len(filled) == 1
            and len(fields) > 1
            and _is_remark(filled[0], fields[line.cells.index(filled[0])])
        ):
            warnings.append(_skipped(line, "is a remark"))
        elif all(re.fullmatch(r"[-=_ ]+", cell) for cell in filled):
            warnings.append(_skipped(line, "is a ruled line"))
        else:
            rows.append(line)
    return rows


def _is_remark(text: str, field: str) -> bool:
    """Whether the only cell of a row is a footnote, and not a passenger of whom little is known."""
    if field in ("name", "surname", "given_name"):
        return bool(re.search(r"^#|:| [0-9]|[0-9] |^end of", text, re.IGNORECASE))
    return " " in text or text.startswith("#")
