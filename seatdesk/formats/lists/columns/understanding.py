"""A file as one table whose columns each have a meaning."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from seatdesk.formats.listing import ReadOptions
from seatdesk.formats.lists.columns.header_row import (
    IsHeader,
    choose_table,
    find_header,
    names_a_column,
    split_at_header,
)
from seatdesk.formats.lists.columns.meanings import judge
from seatdesk.formats.lists.columns.profile import Column, Profile
from seatdesk.formats.lists.columns.unfolding import unfolded, upright, with_whole_dates
from seatdesk.formats.lists.fields import FIELDS, IGNORE, KEEP, is_own_form
from seatdesk.formats.notes import Note, Notebook
from seatdesk.formats.source import WORKBOOK, Source
from seatdesk.formats.tables.opening import read_tables
from seatdesk.formats.tables.table import Line, Table
from seatdesk.formats.values.lexicon import Words
from seatdesk.formats.values.own_words import remembered_answers
from seatdesk.formats.values.text import squeezed
from seatdesk.formats.values.titles import title_word
from seatdesk.translation import gettext

TOTAL, MAYBE_TOTAL = Words("line", "total"), Words("line", "maybe_total")
_COMMENTS = "Comments"


@dataclass(frozen=True)
class ListTable:
    """How a table was understood."""

    source: str
    sheet: str
    sheets: tuple[str, ...]
    other_sheets: tuple[Table, ...]
    all: tuple[Column, ...]
    titles: tuple[Line, ...]  # the lines above the header
    header: Line  # as it stands in the file
    lines: tuple[Line, ...]  # those below it, each as wide as the headers
    notes: tuple[Note, ...]
    delimited: bool

    @cached_property
    def headers(self) -> tuple[str, ...]:
        return tuple(column.name for column in self.all)

    @cached_property
    def fields(self) -> tuple[str, ...]:
        """For each header, a key of FIELDS."""
        return tuple(column.field for column in self.all)

    @cached_property
    def own_form(self) -> bool:
        return is_own_form(self.headers)

    @cached_property
    def _positions(self) -> dict[tuple[str, ...], list[int]]:
        return {}

    def positions(self, *fields: str) -> list[int]:
        """Where the columns of these fields stand, field by field."""
        if fields not in self._positions:
            self._positions[fields] = [
                at for field in fields for at, own in enumerate(self.fields) if own == field
            ]
        return self._positions[fields]

    def has(self, *fields: str) -> bool:
        return bool(self.positions(*fields))


def understand(source: Source, options: ReadOptions) -> ListTable:
    """Raises ChoiceNeeded where the file has several sheets that could be the list."""
    remembered_answers()  # for the user's own headers
    notebook, chosen = Notebook(options.reversed), _chosen_fields(source, options)

    def is_header(cell: str) -> bool:
        return names_a_column(cell) or (squeezed(cell) in chosen and not cell.isdigit())

    tables = [
        table for table in read_tables(source, is_header, options.progress) if table.lines or table.too_large
    ]
    listed = choose_table(source, _with_rows(source, tables), options, is_header, notebook)
    table = upright(_whole(source, listed), is_header, notebook)
    if source.kind != WORKBOOK and source.decoded.warning:
        notebook.warn(source.decoded.warning)
    titles, header, body = _parts(table, is_header, options, notebook)
    options.progress("Looking at the columns")
    names, body = unfolded(*_squared(header, body), notebook)
    names, body = with_whole_dates(names, body, options.today)
    columns = _columns(names, body, options)
    _check_chosen(source, options, columns, header)
    judge(columns, chosen, notebook, options.route)
    return ListTable(
        source=source.name,
        sheet=table.sheet,
        sheets=tuple(table.sheet for table in tables),
        other_sheets=tuple(other for other in tables if other is not listed),
        all=tuple(columns),
        titles=tuple(titles),
        header=header,
        lines=tuple(body),
        notes=notebook.notes,
        delimited=table.delimited,
    )


def _parts(
    table: Table, is_header: IsHeader, options: ReadOptions, notebook: Notebook
) -> tuple[Sequence[Line], Line, list[Line]]:
    """The lines that are not of the list, its header, and its body."""
    if table.prose is not None:
        return table.prose, Line(0, ["Name"]), table.lines
    found = find_header(table, is_header)
    if options.has_header and (
        found.score >= 1 or not _starts_with_data(table.lines[found.position :], options, notebook)
    ):
        return split_at_header(table, found.position, is_header)
    return [], Line(0, []), table.lines


def _chosen_fields(source: Source, options: ReadOptions) -> dict[str, str]:
    for field in options.columns.values():
        if field not in FIELDS:
            cause = gettext("there is no field '{field}'; the fields are {fields}")
            raise source.error(cause.format(field=field, fields=", ".join(FIELDS)))
    return {squeezed(header): field for header, field in options.columns.items()}


def _with_rows(source: Source, tables: Sequence[Table]) -> list[Table]:
    if not any(table.lines for table in tables):
        raise source.error(
            *next((t.too_large for t in tables if t.too_large), (gettext("the file is empty"), None))
        )
    return [table for table in tables if table.lines]


def _whole(source: Source, table: Table) -> Table:
    if table.too_large:
        raise source.error(*table.too_large)
    return table


def _starts_with_data(lines: Sequence[Line], options: ReadOptions, notebook: Notebook) -> bool:
    """Whether a first row with no known column name is a passenger: it has a value of a kind found below it."""
    first, *rest = _squared(Line(0, []), lines)[1]
    for column in _columns(Line(0, [""] * len(first.cells)), rest, options):
        text = first.cells[column.position]
        own = Profile([] if names_a_column(text) and not title_word(text) else [text], options.today)
        if any(
            own.values and column.profile.values and min(own.fit(field), column.profile.fit(field)) > 0.5
            for field in ("title", "birth_date", "seat", "size")
        ) or (own.holds_references() and column.profile.holds_references()):
            text = gettext("The list has no header, so each column was judged by its values.")
            return notebook.guess("no-header", text, gettext("Take the first row as the header"))
    return False


def _squared(header: Line, body: Sequence[Line]) -> tuple[Line, list[Line]]:
    """All lines at one width, with any cell comments as a last column."""
    width = max(line.width for line in (header, *body))
    header, lines = header.padded(width), [line.padded(width) for line in body]
    if any(line.comment for line in lines):
        return header.with_cells({width: _COMMENTS}), [
            line.with_cells({width: line.comment}) for line in lines
        ]
    return header, lines


def _columns(header: Line, body: Sequence[Line], options: ReadOptions) -> list[Column]:
    # Headings, footnotes, totals and repeated headers say nothing of a column.
    rows = [
        line
        for line in body
        if len(line.filled) > 1 and line.cells != header.cells and not _may_be_total(line)
    ]
    rows = rows if 2 * len(rows) >= len(body) else list(body)
    return [
        Column(
            position + 1,
            name,
            Profile([line.cells[position] for line in rows], options.today, name, header.cells),
        )
        for position, name in enumerate(header.cells)
    ]


def _may_be_total(line: Line) -> bool:
    return bool(TOTAL.within(line.filled[0]) or MAYBE_TOTAL.meaning(line.filled[0]))


def _check_chosen(source: Source, options: ReadOptions, columns: Sequence[Column], header: Line) -> None:
    known = {key for column in columns for key in (str(column.number), squeezed(column.name))}
    for given in options.columns:
        if squeezed(given) not in known and not options.one_of_several:
            names = ", ".join(column.name for column in columns)
            cause = gettext("there is no column '{column}'; the columns are {columns}")
            raise source.error(cause.format(column=given, columns=names), header.number or None)


def says_too_little(columns: ListTable, options: ReadOptions) -> bool:
    """Whether so little was understood that any passengers made of it would be invented."""
    read = [at for at, field in enumerate(columns.fields) if field not in (KEEP, IGNORE)]
    if options.columns or any(names_a_column(columns.headers[at]) for at in read):
        return not read
    return len(read) < 2
