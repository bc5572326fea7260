"""One row of a list, read by field. An odd cell gives a note and never stops the reading."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from typing import TypeVar

from seatdesk.domain.errors import InputError
from seatdesk.formats.lists.columns import Columns
from seatdesk.formats.lists.fields import CARRIED
from seatdesk.formats.notes import Notebook, quoted
from seatdesk.formats.tables.table import Line
from seatdesk.formats.values.text import is_blank, is_error

T = TypeVar("T")


@dataclass(frozen=True)
class Section:
    """What the headings above a row say of it."""

    flight: str = ""
    status: str = ""
    type: str = ""
    day: str = ""  # of the flight, as written


@dataclass(eq=False)
class Row:
    """A line with its columns' meanings, and the notebook that it reports to."""

    line: Line
    columns: Columns
    notebook: Notebook
    section: Section = field(default_factory=Section)
    after_gap: bool = False  # an empty line, a heading or a total stands before it
    booking: str = ""  # from a heading, or made up, for a row that gives none
    standby: bool = False
    doubt: str = ""  # why its people are to be kept from exits

    @property
    def number(self) -> int:
        return self.line.number

    @property
    def overruled(self) -> bool:
        """Whether the agent has reversed a guess about this row, and so has looked at it."""
        return self.notebook.is_reversed_on(self.number)

    def cells(self, *fields: str) -> Iterator[tuple[str, str]]:
        """The header and text of each cell of these fields that says something."""
        for position in self.columns.positions(*fields):
            text = self.line.cells[position]
            if text and not is_blank(text) and not is_error(text):
                yield self.columns.headers[position], text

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
                self.warn(f"under {quoted(header)}, {error.cause}, and was left empty.")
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

    def keep_from_exits(self, topic: str, problem: str, reason: str) -> None:
        """Report something that leaves it unsure whether an exit seat is allowed, and take the safe side."""
        if self.guess(
            topic,
            f"{problem}, so {self.name or 'the passenger'} is kept from exit seats.",
            "Allow an exit seat",
        ):
            self.doubt = self.doubt or reason

    def error(self, cause: str) -> InputError:
        return InputError(cause, self.columns.source, self.number)
