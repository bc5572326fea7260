"""Sorting the lines of a table into rows of passengers and everything else: headings, totals and footnotes."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from seatdesk.formats.flight_numbers import flight_in_heading, flight_number
from seatdesk.formats.lists.columns import Columns
from seatdesk.formats.lists.fields import KEEP, NAME_FIELDS, NEED_FIELDS, without_number
from seatdesk.formats.lists.header_row import header_score, names_a_column
from seatdesk.formats.lists.row import Row, Section
from seatdesk.formats.lists.totals import is_labelled_total
from seatdesk.formats.notes import Notebook
from seatdesk.formats.tables.table import NO_VALUE, Line
from seatdesk.formats.values.ages import dates_in
from seatdesk.formats.values.statuses import status_stated
from seatdesk.formats.values.text import Phrases, squeezed, vocabulary

_TYPE_HEADINGS = vocabulary(
    {
        "adult": "adults|teachers|staff|accompagnateurs|lehrer|profesores|引率|adultes|erwachsene|adultos|大人",
        "child": "children|pupils|élèves|schüler|alumnos|児童|生徒|enfants|kinder|niños|小児|子供",
        "infant": "infants|lap infants|babies|bébés|kleinkinder|babys|幼児",
    }
)
_DIRECTIONS = Phrases(
    "outbound|return|inbound|aller|retour|hinflug|rückflug|hinreise|rückreise|ida|vuelta|往路|復路"
)
_BOOKING_HEADING = Phrases(
    "^(booking|ref(erence)?|pnr|family|group|dossier|famille|groupe|buchung|familie|gruppe|reserva|familia|grupo)(?=[^\\w])"
)
_OTHER_HEADING = Phrases("^(hotel|hôtel|coach|bus|room|zimmer|chambre)(?=[^\\w])")
_FOOTNOTE = Phrases(
    "^(end of|end$|fin de|ende der|(page|seite|página) [0-9]+"
    "|printed|created|more[^\\w]{0,9}$|[^\\w]+md$|prepared|please|以上)"
)


@dataclass
class Body:
    """A table's lines, sorted."""

    rows: list[Row] = field(default_factory=list)
    totals: list[Row] = field(default_factory=list)
    footnotes: list[Row] = field(
        default_factory=list
    )  # and titles: prose that may still say something of someone


def sort_lines(columns: Columns, notebook: Notebook) -> Body:
    """Each line that is no passenger is recorded in the notebook."""
    sorter = _Sorter(columns, notebook)
    for line in columns.titles:
        sorter.take_title(line)
    for position, line in enumerate(columns.lines):
        sorter.take(line, columns.lines[position + 1 : position + 2])
    return sorter.body


def _day_in(heading: str, flight: str) -> str:
    after_number = re.split(re.sub("(?<=[A-Z])(?=[0-9])", " ?", flight), heading, flags=re.IGNORECASE)[-1]
    return next(iter(dates_in(after_number)), "")


class _Sorter:
    def __init__(self, columns: Columns, notebook: Notebook) -> None:
        self.body = Body()
        self._columns, self._notebook = columns, notebook
        self._section, self._party = Section(), ""  # what the headings so far say
        self._titles: set[str] = set()  # they come again on each page of a print
        self._last_number = columns.header.number  # of the last row of passengers
        self._order = list(range(len(columns.headers)))  # where each column stands, since the latest header
        named = sum(bool(Row(line, columns, notebook).name) for line in columns.lines)
        self._has_names = 2 * named > len(columns.lines)

    def take_title(self, line: Line) -> None:
        row = Row(line.padded(max(line.width, len(self._order))), self._columns, self._notebook)
        self._notebook.skip(f"{row.shown} is above the header, and was skipped.", line.number)
        text = " ".join(line.filled)
        self._titles.add(without_number(text))
        if flight := flight_in_heading(text):
            self._section = Section(flight, day=_day_in(text, flight))
        self.body.footnotes.append(row)

    def take(self, line: Line, following: Sequence[Line]) -> None:
        if self._took_header(line):
            return
        line = replace(line, cells=[line.cells[position] for position in self._order])
        row = Row(line, self._columns, self._notebook, self._section, line.number > self._last_number + 1)
        if all(re.fullmatch(r"[-=_+*|. ]+", cell) for cell in line.filled):
            return  # a ruled line
        if is_labelled_total(row) and self._leaves_out(row, "it is a total"):
            self.body.totals.append(row)
            return
        if self._took_heading(row, following) or self._took_continuation(row) or self._took_stray(row):
            return
        row.booking = self._party
        self.body.rows.append(row)
        self._last_number = line.number

    def _leaves_out(self, row: Row, why: str) -> bool:
        return self._notebook.leave_out("row", row.number, row.shown, why)

    def _took_header(self, line: Line) -> bool:
        """A header that comes again may have its columns in another order."""
        own = [squeezed(cell) for cell in self._columns.header.padded(len(line.cells)).cells]
        again = [squeezed(cell) for cell in line.cells]
        if any(own) and sorted(again) == sorted(own):
            reordered = again != own and len(set(own)) == len(own)
            self._order = [again.index(name) if reordered else position for position, name in enumerate(own)]
            self._notebook.skip("the header is repeated here.", line.number)
            self._last_number += 1
            return True
        may_be_header = sum(map(names_a_column, line.filled)) > max(1, len(line.filled) / 3)
        if may_be_header and header_score(line, names_a_column) >= max(2, 0.7 * len(line.filled)):
            row = Row(line, self._columns, self._notebook)
            return self._leaves_out(
                row, "it is another header. Check that the rows below it were read rightly"
            )
        return False

    def _took_heading(self, row: Row, following: Sequence[Line]) -> bool:
        filled = row.line.filled
        text = " ".join(filled)
        if (
            (len(filled) > 1 and row.name and not flight_in_heading(filled[0]))
            or len(filled) > 3
            or row.text("flight")
        ):
            return False
        if flight := flight_in_heading(text) or self._bare_flight(row):
            return self._begin(row, Section(flight, day=_day_in(text, flight)), f"flight {flight}")
        return len(filled) == 1 and self._took_lone_heading(row, text, following)

    def _took_lone_heading(self, row: Row, text: str, following: Sequence[Line]) -> bool:
        if _DIRECTIONS.fill(text) and text.lower() != "ida":
            return self._begin(row, Section(squeezed(text).upper()), "one flight")
        if row.line.cells.index(text) in self._columns.positions("status", *NEED_FIELDS):
            return False
        if status := status_stated(text):
            return self._begin(row, replace(self._section, status=status), status)
        if kind := _TYPE_HEADINGS.get(squeezed(re.sub(r"\(.*", "", text))):
            return self._begin(row, replace(self._section, type=kind), f"of the type {kind}")
        below = [Row(line, self._columns, self._notebook) for line in following]
        names_a_booking = (row.text("party") and self._has_names) or _BOOKING_HEADING.within(text)
        if names_a_booking and any(each.name and not each.raw("party") for each in below):
            return self._begin(row, self._section, "one booking", party=text)
        if _BOOKING_HEADING.within(text) or _OTHER_HEADING.within(text):
            return self._leaves_out(row, "it is a heading")
        return False

    def _bare_flight(self, row: Row) -> str:
        """A number alone is a heading only where an earlier heading named a flight of the same airline."""
        number = flight_number(row.line.filled[0]) if len(row.line.filled) == 1 else ""
        return number if self._section.flight and number[:2] == self._section.flight[:2] else ""

    def _begin(self, row: Row, section: Section, meaning: str, party: str = "") -> bool:
        text = f"{row.shown} was read as a heading: the rows under it are {meaning}."
        if self._notebook.guess("heading", text, "Ignore the heading", row.number, left_out=True):
            self._section, self._party = section, party
        return True

    def _took_continuation(self, row: Row) -> bool:
        """A row with no name of its own that only goes on with the remarks of the one above."""
        columns, line = self._columns, row.line
        above = self.body.rows[-1] if self.body.rows and not row.after_gap else None
        own = [at for at, cell in enumerate(line.cells) if cell and at not in line.merged]
        names = [at for at in columns.positions(*NAME_FIELDS) if line.cells[at]]
        if not above or not self._has_names or not line.merged.issuperset(names):
            return False
        if not set(own) <= set(columns.positions(*NEED_FIELDS, KEEP)) or (own == [0] and not names):
            return False
        if not row.guess(
            "row", f"{row.shown} was read as more about {above.label}.", "Read it as a passenger"
        ):
            return False
        more = {at: "; ".join(filter(None, (above.line.cells[at], line.cells[at]))) for at in own}
        above.line, self._last_number = above.line.with_cells(more), line.number
        return True

    def _took_stray(self, row: Row) -> bool:
        filled = row.line.filled
        if all(cell == NO_VALUE for cell in filled) and not row.raw("name") + row.raw("surname"):
            return self._leaves_out(row, "it holds only formulas")
        if without_number(" ".join(filled)) in self._titles and self._leaves_out(row, "it repeats the title"):
            return True
        if self._is_footnote(row) and self._leaves_out(row, "it is a remark"):
            self.body.footnotes.append(row)
            return True
        only_numbers = all(re.fullmatch(r"[-+0-9.,: ]+", cell) for cell in filled)
        in_a_booking = row.text("party") and len(filled) > 1
        nameless = (
            self._has_names and not self._columns.has("size", "adults", "men", "women") and not in_a_booking
        )
        return only_numbers and nameless and self._leaves_out(row, "it holds only numbers")

    def _is_footnote(self, row: Row) -> bool:
        """Whether a row is prose, and not a passenger of whom little is known."""
        text = " ".join(row.line.filled)
        if len(row.line.filled) > 1:  # on a screen print, prose falls into several columns
            return not row.text("seat") and not self._columns.delimited and _FOOTNOTE.within(text)
        if row.name:
            return (
                _FOOTNOTE.within(text)
                or bool(re.search(r":|^[#*※]| [0-9]{1,9} |^[0-9]+ ", text))
                or len(text.split()) > 6
            )
        return len(self._order) > 1 and (" " in text or text.startswith(("#", "※")) or _FOOTNOTE.within(text))
