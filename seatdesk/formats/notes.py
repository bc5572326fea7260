"""The record of a reading: every row left out, every guess, and every doubt."""

from collections.abc import Collection, Iterable
from dataclasses import dataclass, replace

from seatdesk.domain.words import listed
from seatdesk.formats.values.own_words import Answers, Phrase
from seatdesk.translation import gettext, ngettext, pgettext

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
    grave: bool = False  # it puts the whole reading in question

    @property
    def sentence(self) -> str:
        if self.file and self.line:
            form = gettext("{file}, line {line}: {text}")
        elif self.file:
            form = gettext("{file}: {text}")
        else:
            form = gettext("Line {line}: {text}") if self.line else "{text}"
        return form.format(file=self.file, line=self.line, text=self.text)


@dataclass(frozen=True)
class Unexplained:
    """A word that was not understood, with who has it."""

    word: str | None  # empty for a missing tick; None for a whole column that has no bearing
    column: str
    names: tuple[str, ...]
    lines: tuple[int, ...]
    answer: str = ""  # what the user has said that it means

    @property
    def phrase(self) -> Phrase:
        return Phrase(self.column, self.word)

    @property
    def sentence(self) -> str:
        """The warning, while it has no answer."""
        count = len(self.names)
        if not self.word:
            form = ngettext(
                "Most have a tick under {column}, so {names}, who has none, is in doubt for an exit seat.",
                "Most have a tick under {column}, so {names}, who have none, are in doubt for an exit seat.",
                count,
            )
        elif self.column:
            form = ngettext(
                "{word} under {column} is unexplained, so {names} is in doubt for an exit seat.",
                "{word} under {column} is unexplained, so {names} are in doubt for an exit seat.",
                count,
            )
        else:
            form = ngettext(
                "{word} is unexplained, so {names} is in doubt for an exit seat.",
                "{word} is unexplained, so {names} are in doubt for an exit seat.",
                count,
            )
        text = form.format(word=quoted(self.word or ""), column=quoted(self.column), names=listed(self.names))
        return Note(text, self.lines[0] if len(self.lines) == count == 1 else None).sentence


def each_once(words: Iterable[Unexplained]) -> tuple[Unexplained, ...]:
    """With all who have it."""
    alike: dict[Phrase, list[Unexplained]] = {}
    for word in words:
        alike.setdefault(word.phrase.widest.key, []).append(word)
    return tuple(
        replace(
            same[0],
            names=tuple(name for word in same for name in word.names),
            lines=tuple(line for word in same for line in word.lines),
        )
        for same in alike.values()
    )


class Notebook:
    """A reader asks here before each guess, so that none is made unseen and each can be reversed."""

    def __init__(
        self,
        reversed_keys: Collection[str] = (),
        earlier: Iterable[Note] = (),
        answers: Answers | None = None,
    ) -> None:
        self.answers = answers or {}
        self.unexplained: list[Unexplained] = []
        self._reversed = reversed_keys
        self._notes = dict.fromkeys(earlier)
        self._reversed_lines: set[int | None] = set()

    @property
    def notes(self) -> tuple[Note, ...]:
        """Those about the whole list first, and then by line."""
        return tuple(sorted(self._notes, key=lambda note: note.line or 0))

    def is_reversed(self, key: str) -> bool:
        """Whether a guess that a later step would make is not to be made."""
        return key in self._reversed

    def is_reversed_on(self, line: int) -> bool:
        """Whether a guess already made about this line was reversed."""
        return line in self._reversed_lines

    def is_unclaimed(self, topic: str, line: int) -> bool:
        """Whether the agent asked to reverse this guess, and no such guess has been made."""
        key = f"{topic}-{line}"
        return key in self._reversed and all(note.key != key for note in self._notes)

    def alarm(self, text: str) -> None:
        self._notes[Note(text, grave=True)] = None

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


def quoted(text: str) -> str:
    """A cell for a message: on one line, in quotes, and cut if long."""
    text = " ".join(text.split())
    shown = text if len(text) <= _QUOTED_LENGTH else f"{text[:_QUOTED_LENGTH]}…"
    return pgettext("quotation marks around a cell", "'{text}'").format(text=shown)
