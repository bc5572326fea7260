"""One row of a list, read by field. An odd cell gives a note and never stops the reading."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from typing import NamedTuple, TypeVar

from seatdesk.domain.errors import InputError
from seatdesk.formats.lists.columns.understanding import ListTable
from seatdesk.formats.lists.fields import CARRIED, NAME_FIELDS
from seatdesk.formats.lists.outliers import OddValues
from seatdesk.formats.notes import Notebook, quoted
from seatdesk.formats.tables.table import Line
from seatdesk.formats.values.cells import is_blank
from seatdesk.formats.values.names import read_name
from seatdesk.formats.values.own_words import Phrase
from seatdesk.formats.values.text import is_error, plain
from seatdesk.translation import gettext

T = TypeVar("T")
HEADING, COLOUR = -2, -1  # these are compared as if they were two more columns
_SOM_ID, _HAS_A_SEAT = re.compile("T[0-9]{3,}"), re.compile("[0-9][A-Z]")


@dataclass(frozen=True)
class Headings:
    """What the headings above a row say of it."""

    flight: str = ""
    day: str = ""  # of the flight, as written
    leg: str = ""
    status: str = ""  # as written
    type: str = ""
    is_crew: bool = False
    heading: str = ""  # one that was not understood


class Comparison(NamedTuple):
    """How the other rows show whether a value sets its row apart."""

    position: int  # of a column, or HEADING or COLOUR
    odd_values: OddValues


class Mark(NamedTuple):
    """Something in a row that was not understood."""

    phrase: Phrase
    unless_common: Comparison | None


class Hearsay(NamedTuple):
    """What is said of a row's passenger somewhere else."""

    place: str  # a sheet or a header; empty for a footnote
    text: str
    is_only_one: bool  # it names no other row


@dataclass(eq=False)
class ListRow:
    """A line with its columns' meanings, and the notebook that it reports to."""

    line: Line
    columns: ListTable
    notebook: Notebook
    section: Headings = field(default_factory=Headings)
    after_gap: bool = False  # an empty line, a heading or a total stands before it
    booking: str = ""  # from a heading, or made up, for a row that gives none
    standby: bool = False
    doubt: str = ""  # why its adults are in doubt for an exit, besides any marks
    mentions: list[Hearsay] = field(default_factory=list)
    marks: list[Mark] = field(default_factory=list)
    answers: list[tuple[Phrase, str]] = field(default_factory=list)  # marks that the user has explained

    @property
    def number(self) -> int:
        return self.line.number

    @property
    def overruled(self) -> bool:
        """Whether the agent has reversed a guess about this row, and so has looked at it."""
        return self.notebook.is_reversed_on(self.number)

    @property
    def colour(self) -> str:
        """That of the name. The colour of another cell is usually about that cell, as with an unpaid deposit."""
        return next(filter(None, map(self.line.colours.get, self.columns.positions(*NAME_FIELDS))), "")

    def compared(self, position: int) -> str:
        text = (*self.line.cells, self.section.heading, self.colour)[position]
        return "" if is_blank(text) else plain(text)

    def cells(self, *fields: str) -> Iterator[tuple[str, str]]:
        """The header and text of each cell of these fields that says something."""
        for position in self.columns.positions(*fields):
            text = self.line.cells[position]
            if text and not is_blank(text) and not is_error(text):
                yield self.columns.headers[position], text

    def remarks(self) -> list[tuple[str, str]]:
        """The header and text of each free remark, those put beside the name included."""
        header = next((header for header, _ in self.cells(*NAME_FIELDS)), "")
        asides = () if self.is_from_som else read_name(self.name).asides
        return [*self.cells("ssr", "remarks"), *((header, aside) for aside in asides)]

    @property
    def is_from_som(self) -> bool:
        """Whether Seatdesk wrote it for a through passenger who has a seat in place of a name."""
        is_nameless = self.columns.own_form and self.text("assumed_adult") and self.text("boarded")
        return bool(is_nameless and _SOM_ID.fullmatch(self.text("id")) and _HAS_A_SEAT.search(self.name))

    def raw(self, name: str) -> str:
        """The field's cell exactly as it stands."""
        positions = self.columns.positions(name)
        return self.line.cells[positions[0]] if positions else ""

    def text(self, name: str) -> str:
        positions = self.columns.positions(name)
        return "" if not positions or is_error(text := self.line.cells[positions[0]]) else text

    def get(self, name: str, parse: Callable[[str], T]) -> T:
        """The field's value. One that cannot be read is reported, and counts as empty."""
        for header, text in self.cells(name):
            try:
                return parse(text)
            except InputError as error:
                warning = gettext("the cell under {column} was left empty: {cause}.")
                self.warn(warning.format(column=quoted(header), cause=error.cause))
        return parse("")

    def put(self, name: str, text: str) -> None:
        self.line = self.line.with_cells(dict.fromkeys(self.columns.positions(name)[:1], text))

    @property
    def name(self) -> str:
        name, surname, given = self.text("name"), self.text("surname"), self.text("given_name")
        if name and not (surname and given) and (surname or given) in name:
            return name
        # Beside one half of a name, "Name", "Nom" or "Nombre" is the other half.
        return ", ".join(filter(None, (surname or name, given or (name if surname else ""))))

    @property
    def label(self) -> str:
        return self.name or self.shown

    @property
    def shown(self) -> str:
        return quoted(" ".join(self.line.filled))

    def carried(self, *also: str) -> tuple[tuple[str, str], ...]:
        """The cells that go into exports as they came."""
        positions = sorted(self.columns.positions(*CARRIED, *also))
        return tuple((self.columns.headers[at], self.line.cells[at]) for at in positions)

    def warn(self, text: str) -> None:
        self.notebook.warn(text, self.number)

    def guess(self, topic: str, text: str, instead: str) -> bool:
        return self.notebook.guess(topic, text, instead, self.number)

    def leave_out(self, topic: str, text: str) -> bool:
        """Record that the row is left out, and say whether that stands."""
        return self.notebook.guess(topic, text, gettext("Put it in the list"), self.number, left_out=True)

    def error(self, cause: str) -> InputError:
        return InputError(cause, self.columns.source, self.number)
