"""The lists being opened, with the agent's choices about each. It has no widgets, so a thread can run it."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from pathlib import Path

from seatdesk.desk import settings
from seatdesk.domain.errors import InputError
from seatdesk.domain.flight import Flight
from seatdesk.domain.layout import Layout
from seatdesk.domain.policy import Policy
from seatdesk.formats.flight_numbers import ChoiceNeeded
from seatdesk.formats.listing import ColumnsNeeded, Listing, ReadOptions
from seatdesk.formats.lists.columns.understanding import ListTable, understand
from seatdesk.formats.reading import combined, options_for, read_listing, whole_lists
from seatdesk.formats.source import MESSAGE, Source
from seatdesk.formats.tables.table import Progress
from seatdesk.formats.values.own_words import Answers, Phrase
from seatdesk.translation import gettext


@dataclass(frozen=True)
class ListFile:
    """One file, how it is to be read, and what came of that."""

    source: Source
    options: ReadOptions
    columns: ListTable | None = None
    listing: Listing | None = None
    failure: str = ""
    choices: dict[str, Sequence[str]] = field(
        default_factory=dict
    )  # the sheets and the flights that it offers


@dataclass(frozen=True)
class Import:
    """All of them, and the guesses that the agent has reversed."""

    files: tuple[ListFile, ...]
    reversed: frozenset[str] = frozenset()
    listing: Listing | None = None  # of all the files, once each can be read
    layout: Layout | None = None
    answers: Answers = field(default_factory=dict)  # what the agent has said that unexplained words mean
    route: str = ""  # where the agent has given one
    station: str = ""
    adding_to: Flight | None = None

    @classmethod
    def of(cls, sources: Sequence[Source], policy: Policy, adding_to: Flight | None = None) -> "Import":
        files = tuple(ListFile(source, ReadOptions(policy=policy)) for source in whole_lists(sources))
        return cls(files, adding_to=adding_to)

    @property
    def messages(self) -> list[Source]:
        return [file.source for file in self.files if file.source.kind == MESSAGE]

    @property
    def not_kept(self) -> dict[Path, str]:
        """Of each file, what an export written over it would lose."""
        paths = (Path(part.name) for file in self.files for part in file.source.files)
        return dict.fromkeys(paths, self.listing.not_kept) if self.listing else {}

    def with_file(self, position: int, file: ListFile) -> "Import":
        return replace(self, files=(*self.files[:position], file, *self.files[position + 1 :]))

    def answered(self, phrase: Phrase, answer: str) -> "Import":
        """The latest answer comes last, so that it is the one that counts when they are remembered."""
        earlier = {each: given for each, given in self.answers.items() if each != phrase.widest}
        return replace(self, answers={**earlier, phrase.widest: answer})

    def read(self, progress: Progress) -> "Import":
        files, answers = [], {phrase.key: answer for phrase, answer in self.answers.items()}
        for position, file in enumerate(self.files):
            options = self._shared(replace(file.options, progress=progress, answers=answers))
            files.append(_read(file, options_for(options, position, len(self.files))))
        listings = [file.listing for file in files if file.listing]
        try:
            whole = combined(listings, self._shared(ReadOptions())) if len(listings) == len(files) else None
        except InputError as error:
            whole, files[0] = None, replace(files[0], failure=str(error))
        return replace(self, files=tuple(files), listing=whole)

    def _shared(self, options: ReadOptions) -> ReadOptions:
        """With the choices that hold for all of the files."""
        options = replace(
            options, reversed=self.reversed, layout=self.layout, route=self.route, station=self.station
        )
        return options.for_adding_to(self.adding_to) if self.adding_to else options


def _read(file: ListFile, options: ReadOptions) -> ListFile:
    file = replace(file, columns=None, listing=None, failure="")
    try:
        if file.source.kind != MESSAGE:
            file, options = _with_columns(file, options)
        return replace(file, listing=read_listing(file.source, options, file.columns))
    except ChoiceNeeded as needed:
        if needed.option == "sheet":
            failure = gettext("{file} holds several sheets. Choose one above.").format(file=file.source.name)
        else:
            failure = gettext("{file} holds several flights. Choose one above.").format(file=file.source.name)
        return replace(file, failure=failure, choices=file.choices | {needed.option: needed.choices})
    except ColumnsNeeded:
        failure = gettext("No column of {file} was recognised. Choose what each holds under its name, above.")
        return replace(file, failure=failure.format(file=file.source.name))
    except InputError as error:
        return replace(file, failure=str(error))


def _with_columns(file: ListFile, options: ReadOptions) -> tuple[ListFile, ReadOptions]:
    """Where the agent has chosen nothing yet, the columns mean what they did in the last such file."""
    columns = understand(file.source, options)
    if not options.columns and (remembered := settings.recall_columns(columns.headers)):
        with suppress(InputError):
            columns = understand(file.source, replace(options, columns=remembered))
            options = replace(options, columns=remembered)
    own = replace(file.options, columns=options.columns)
    return replace(
        file, options=own, columns=columns, choices=file.choices | {"sheet": columns.sheets}
    ), options
