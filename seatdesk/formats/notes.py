"""The record of a reading: every row left out, every guess, and every doubt."""

from collections.abc import Collection, Iterable
from dataclasses import dataclass

_QUOTED_LENGTH = 60


@dataclass(frozen=True)
class Note:
    """One line of a reading's summary."""

    text: str
    line: int | None = None
    key: str = ""  # names a choice that the agent can reverse
    instead: str = ""  # what reversing it does
    left_out: int = 0  # how many rows it leaves out of the list
    reversed: bool = False
    file: str = ""  # set where several are read together

    @property
    def sentence(self) -> str:
        if self.file:
            return f"{self.file}, line {self.line}: {self.text}" if self.line else f"{self.file}: {self.text}"
        return f"Line {self.line}: {self.text}" if self.line else self.text


class Notebook:
    """A reader asks here before each guess, so that none is made unseen and each can be reversed."""

    def __init__(self, reversed_keys: Collection[str] = (), earlier: Iterable[Note] = ()) -> None:
        self._reversed = reversed_keys
        self._notes = dict.fromkeys(earlier)
        self._reversed_lines: set[int | None] = set()

    @property
    def notes(self) -> tuple[Note, ...]:
        """Those about the whole list first, and then by line."""
        return tuple(sorted(self._notes, key=lambda note: note.line or 0))

    def is_reversed_on(self, line: int) -> bool:
        """Whether a guess already made about this line was reversed."""
        return line in self._reversed_lines

    def warn(self, text: str, line: int | None = None) -> None:
        self._notes[Note(text, line)] = None

    def skip(self, text: str, line: int | None = None, rows: int = 1) -> None:
        """Record rows that are left out beyond doubt."""
        self._notes[Note(text, line, left_out=rows)] = None

    def guess(
        self, topic: str, text: str, instead: str, line: int | None = None, left_out: bool = False
    ) -> bool:
        """Record a guess, and say whether it stands."""
        key = f"{topic}-{line}" if line else topic
        self._notes[Note(text, line, key, instead, int(left_out), key in self._reversed)] = None
        if key in self._reversed:
            self._reversed_lines.add(line)
        return key not in self._reversed

    def leave_out(self, topic: str, line: int, what: str, why: str) -> bool:
        """Record that a row is left out, and say whether that stands."""
        return self.guess(topic, f"{what} was left out, as {why}.", "Put it in the list", line, left_out=True)


def quoted(text: str) -> str:
    """A cell for a message: on one line, in quotes, and cut if long."""
    text = " ".join(text.split())
    return f"'{text}'" if len(text) <= _QUOTED_LENGTH else f"'{text[:_QUOTED_LENGTH]}…'"
