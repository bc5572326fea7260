"""Opening lists: how each column was understood, what came of it, and on which aircraft."""

from collections import Counter
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import Any

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QCheckBox, QComboBox, QLineEdit, QWidget

from seatdesk.desk import settings
from seatdesk.desk.dialogs.aircraft import AircraftPicker
from seatdesk.desk.importing.batch import Import, ListFile
from seatdesk.desk.importing.list_preview import ListPreview
from seatdesk.desk.importing.reading_notes import ReadingNotes
from seatdesk.desk.importing.unexplained_words import UnexplainedWords
from seatdesk.desk.look.route_field import RouteField
from seatdesk.desk.look.waiting import Cancelled, wait_for
from seatdesk.desk.look.widgets import (
    STRETCH,
    Dialog,
    choice,
    column,
    having,
    holder,
    label,
    row,
    say,
    tell,
    tip,
)
from seatdesk.domain.errors import InputError
from seatdesk.domain.flight import Flight
from seatdesk.domain.itinerary import Itinerary
from seatdesk.domain.layout import Layout
from seatdesk.domain.passengers import Passenger
from seatdesk.domain.policy import Policy
from seatdesk.domain.words import date_text, listed, paragraph
from seatdesk.formats.encoding import CODE_PAGES
from seatdesk.formats.listing import Listing
from seatdesk.formats.lists.fields import REPEATABLE
from seatdesk.formats.notes import Note
from seatdesk.formats.private_columns import private_headers, without_private
from seatdesk.formats.reading import arriving
from seatdesk.formats.source import MESSAGE, WORKBOOK, Source
from seatdesk.formats.stops.adding import add_listing, add_soms
from seatdesk.formats.summary import Summary
from seatdesk.formats.values.own_words import Phrase, remember_answers
from seatdesk.translation import N_, gettext, ngettext

_READING = N_("Reading the list")


class ImportDialog(Dialog):
    """Once accepted, `flight` holds the passengers on the chosen aircraft, after any who were there."""

    def __init__(
        self,
        parent: QWidget,
        sources: Sequence[Source],
        policy: Policy,
        adding_to: Flight | None = None,
    ) -> None:
        """The lists may be for a flight that is already open. Raises Cancelled."""
        self.lists = wait_for(parent, gettext(_READING), Import.of(sources, policy, adding_to).read)
        layout, arrival = (adding_to.layout, adding_to.arrival) if adding_to else (None, "")
        title = gettext("Open {files}").format(files=listed(Path(source.name).name for source in sources))
        super().__init__(parent, title, gettext("Open"))
        self._policy = policy
        self.flight: Flight | None = None
        self.clashes: list[str] = []  # with those who were there
        self.table, self.notes, self.picker = ListPreview(), ReadingNotes(), AircraftPicker()
        self.words = UnexplainedWords()
        self.summary, self.error = label(kind="heading", wrap=True), label(kind="alarm", wrap=True)
        self._hint = label(kind="faint")
        self.file = choice({str(n): Path(file.source.name).name for n, file in enumerate(self.lists.files)})
        self.choosers = {
            "sheet": having(
                QComboBox(placeholderText=gettext("Choose the sheet")), accessibleName=gettext("Sheet")
            ),
            "flight": having(
                QComboBox(placeholderText=gettext("Choose the flight")), accessibleName=gettext("Flight")
            ),
        }
        code_pages = {key: gettext(name) for key, name in CODE_PAGES.items()}
        self.encoding = choice({"": gettext("Text encoding: as guessed")} | code_pages)
        self.has_header = QCheckBox(gettext("The list has a &header row"))
        self.drop_seats = QCheckBox(gettext("&Ignore the seats in the list"))
        self.keep_private = QCheckBox(gettext("&Keep passports, phones and e-mail"))
        self.arrival = having(
            QLineEdit(arrival, placeholderText=gettext("HH:MM"), maxLength=100), maximumWidth=80
        )
        caption = label(gettext("This flight &lands at"))
        caption.setBuddy(self.arrival)
        self._landing = holder(row(caption, self.arrival))
        self.route = having(RouteField(), maximumWidth=260)
        options = row(
            self.file,
            *self.choosers.values(),
            self.encoding,
            self.has_header,
            self.drop_seats,
            self.keep_private,
            self.route,
            self._landing,
            STRETCH,
            spacing=14,
        )
        preview = column(
            options, self._hint, (self.table, 3), self.summary, self.words, (self.notes, 2), self.error
        )
        self.setLayout(
            column((row((preview, 1), self.picker, spacing=12), 1), self.buttons, margin=12, spacing=10)
        )
        self.file.setVisible(len(self.lists.files) > 1)
        self.picker.setVisible(layout is None)
        self.picker.choose(layout or self._likeliest_layout())
        self._show_file()
        self._on_aircraft()
        self._connect()
        self.picker.list.setFocus()
        self.fit(1240, 680)

    def accept(self) -> None:
        if self.flight:
            for file in self.lists.files:
                if file.columns and file.options.columns:
                    settings.remember_columns(file.columns.headers, file.options.columns)
            settings.remember("aircraft", self.flight.layout.name)
            self._remember_answers()
            super().accept()

    def _remember_answers(self) -> None:
        try:
            if lasting := {
                phrase: answer for phrase, answer in self.lists.answers.items() if phrase.is_lasting
            }:
                remember_answers(lasting)
        except InputError as error:
            text = gettext("Your answers hold for this list, but could not be kept for later ones. {error}.")
            tell(self, gettext("Unexplained words"), text.format(error=error))

    @property
    def _current(self) -> ListFile:
        return self.lists.files[self.file.currentIndex()]

    def _connect(self) -> None:
        self.picker.changed.connect(self._on_aircraft)
        self.drop_seats.toggled.connect(self._show_outcome)
        self.keep_private.toggled.connect(self._show_file)
        self.route.edited.connect(self._on_route, Qt.ConnectionType.QueuedConnection)
        self.arrival.textChanged.connect(self._show_file)
        self.file.currentIndexChanged.connect(self._show_file)
        self.table.field_chosen.connect(self._on_field)
        # Queued, because reading again rebuilds the table whose click is still being handled.
        self.notes.toggled.connect(self._on_reversed, Qt.ConnectionType.QueuedConnection)
        self.words.answered.connect(self._on_answer, Qt.ConnectionType.QueuedConnection)
        self.notes.pointed.connect(self._point_out)
        self.choosers["flight"].activated.connect(self._on_flight)
        for signal in (self.choosers["sheet"].activated, self.encoding.activated, self.has_header.clicked):
            signal.connect(self._on_other_table)

    def _on_aircraft(self) -> None:
        """A message's seat ranges cover other seats on another aircraft."""
        self.lists = replace(self.lists, layout=self.picker.layout_chosen)
        if any(file.listing and file.listing.depends_on_aircraft for file in self.lists.files):
            self.lists = self.lists.read(lambda _: None)
            self._show_file()
        else:
            self._show_outcome()

    def _on_other_table(self) -> None:
        """Choices about columns, rows and flights were made for the table as it was read before."""
        file, sheet = self._current, self.choosers["sheet"].currentText()
        options = replace(
            file.options, sheet=sheet, flight="", has_header=self.has_header.isChecked(), columns={}
        )
        fresh = ListFile(replace(file.source, encoding=self.encoding.currentData()), options)
        self._read(replace(self.lists.with_file(self.file.currentIndex(), fresh), reversed=frozenset()))

    def _on_route(self) -> None:
        listing, chosen = self.lists.listing, (self.route.route, self.route.station)
        if self.isVisible() and not (listing and chosen == (listing.route, listing.station)):
            self._read(replace(self.lists, route=chosen[0], station=chosen[1]))

    def _on_flight(self) -> None:
        self._read_with(flight=self.choosers["flight"].currentText())

    def _on_field(self, number: int, field: str) -> None:
        # A field given to one column is taken from any other that the agent gave it to.
        chosen = self._current.options.columns
        others = {key: value for key, value in chosen.items() if value != field or field in REPEATABLE}
        self._read_with(columns=others | {str(number): field})

    def _on_reversed(self, key: str, is_reversed: bool) -> None:
        keys = self.lists.reversed
        self._read(replace(self.lists, reversed=keys | {key} if is_reversed else keys - {key}))

    def _on_answer(self, phrase: Phrase, answer: str) -> None:
        self._read(self.lists.answered(phrase, answer))

    def _read_with(self, **options: Any) -> None:
        file = replace(self._current, options=replace(self._current.options, **options))
        self._read(self.lists.with_file(self.file.currentIndex(), file))

    def _read(self, lists: Import) -> None:
        with suppress(Cancelled):
            self.lists = wait_for(self, gettext(_READING), lists.read)
        self._show_file()

    def _point_out(self, note: Note) -> None:
        if note.file:
            self.file.setCurrentText(note.file)
        if note.line:
            self.table.go_to_line(note.line)

    def _show_file(self) -> None:
        file = self._current
        is_message, sheet = file.source.kind == MESSAGE, file.columns.sheet if file.columns else ""
        if file.columns:
            self.table.show_columns(file.columns, self.keep_private.isChecked())
        else:
            self.table.show_passengers(self._timed(file.listing)[0])
        self._hint.setText(
            gettext("As read from the message.")
            if is_message
            else gettext("Each column was understood as shown under its name. Change any that is wrong.")
        )
        for option, current in (("sheet", sheet), ("flight", file.options.flight)):
            chooser, names = self.choosers[option], file.choices.get(option, ())
            chooser.clear()
            chooser.addItems(list(names))
            chooser.setCurrentIndex(chooser.findText(current))
            chooser.setVisible(len(names) > 1)
        self.has_header.setVisible(not is_message)
        self.has_header.setChecked(file.options.has_header)
        self.encoding.setCurrentIndex(self.encoding.findData(file.source.encoding))
        self.encoding.setVisible(bool(file.source.encoding) or _encoding_was_guessed(file.source))
        self._show_outcome()

    def _likeliest_layout(self) -> Layout:
        """The last one used if it will do, or else the smallest that has the list's seats, cabins and room."""
        listing, last = self.lists.listing, settings.recall("aircraft")
        booked = Counter(p.cabin for p in _fullest_leg(listing) if p.needs_seat) if listing else Counter()

        def unfitness(layout: Layout) -> tuple[bool, int, bool, int, bool, int]:
            short = (booked - (listing.curtained(layout) if listing else layout).seats_sold).total()
            strangers = bool(listing and listing.strangers(layout))
            return (
                strangers,
                max(0, booked.total() - len(layout.seats)),
                bool(listing and listing.is_for_other_cabin(layout)),
                short,
                layout.name != last,
                len(layout.seats),
            )

        return min(self.picker.layouts, key=unfitness)

    def _timed(self, listing: Listing | None) -> tuple[Listing | None, str]:
        """With the connections that the arrival time gives, or else what is wrong with that."""
        try:
            return listing and arriving(listing, self.arrival.text()), ""
        except InputError:
            return (
                listing,
                gettext("Give the arrival time like 15:05, or 06:10+1 for the next day, or leave it empty."),
            )

    def _show_outcome(self) -> None:
        (listing, bad_time), layout = self._timed(self.lists.listing), self.picker.layout_chosen
        failure = next((file.failure for file in self.lists.files if file.failure), bad_time)
        self._show_listing(listing, bad_time)
        self.flight, notes = None, list(listing.notes) if listing else []
        if listing and layout and not bad_time:
            notes[:0] = [*_shortage(listing, layout), *map(Note, listing.curtain_warnings(layout))]
            failure = self._put_on(layout, self._as_chosen(listing)) or failure
            notes[:0] = map(Note, self.clashes)
        self._show_notes(notes, failure, is_read=listing is not None)
        self.ok.setEnabled(self.flight is not None)

    def _put_on(self, layout: Layout, listing: Listing) -> str:
        """Sets `flight`, or says why there can be none."""
        self.clashes, adding_to = [], self.lists.adding_to
        try:
            listing.check_seats(layout)
        except InputError as error:
            return gettext("{error}. Choose the list's aircraft, or ignore its seats.").format(error=error)
        try:
            self.flight, self.clashes = (
                add_listing(adding_to, listing)
                if adding_to
                else add_soms(listing.on(layout, self._policy), listing.soms)
            )
        except InputError as error:
            return str(error)
        return ""

    def _show_route(self, listing: Listing | None) -> None:
        """Only where there are stops, or may be."""
        has_stops = bool(listing and Itinerary.of(listing.route, "").has_stops)
        if listing:
            self.route.show_route(listing.route, listing.station)
        may_have = has_stops or bool(self.lists.route or (listing and listing.station_headers))
        self.route.setVisible(may_have and not self.lists.adding_to)
        self.arrival.setMaximumWidth(190 if has_stops else 80)
        self.arrival.setPlaceholderText(self.route.arrival_hint or gettext("HH:MM"))

    def _show_listing(self, listing: Listing | None, bad_time: str) -> None:
        """Its headline, and the options that only some lists need."""
        passengers = listing.passengers if listing else ()
        self._show_route(listing)
        self._landing.setVisible(bool(bad_time) or any(p.onward for p in passengers))
        self.drop_seats.setVisible(any(p.seat for p in passengers))
        self.summary.setText(_headline(listing) if listing else gettext("The list cannot be read yet"))
        private = private_headers(passengers)
        self.keep_private.setVisible(bool(private))
        hint = gettext("Unless this is ticked, the numbers and addresses under {columns} are not stored.")
        self.keep_private.setToolTip(tip(hint.format(columns=listed(private, len(private)))))
        if listing:  # while an answer makes the list unreadable, its button must stay to take it back
            self.words.show_words(listing.unexplained)
        elif not self.lists.answers:
            self.words.hide()

    def _show_notes(self, notes: list[Note], failure: str, is_read: bool) -> None:
        """A grave note stands in the alarm, and that a list has no parties on the button too."""
        say(self.error, failure or paragraph(note.sentence for note in notes if note.grave))
        shown = [note for note in notes if not note.grave]
        if is_read and shown != self.notes.notes:
            self.notes.show_notes(shown)
        # While a reversal makes the list unreadable, its box must stay to be cleared.
        self.notes.setVisible(bool(shown) or bool(self.lists.reversed))
        people = self.flight.passengers if self.flight else ()
        all_alone = len(people) > 1 and len(shown) < len(notes) and not any(p.party for p in people)
        self.ok.setText(gettext("Open with everyone alone") if all_alone else gettext("Open"))

    def _as_chosen(self, listing: Listing) -> Listing:
        passengers = (
            listing.passengers if self.keep_private.isChecked() else without_private(listing.passengers)
        )
        if self.drop_seats.isChecked():
            passengers = tuple(replace(p, seat="", issued="", locked=False, paid=False) for p in passengers)
        return replace(listing, passengers=passengers)


def _encoding_was_guessed(source: Source) -> bool:
    return source.kind != WORKBOOK and bool(source.decoded.warning)


def _headline(listing: Listing) -> str:
    counts = str(Summary.of(listing.passengers, listing.notes))
    return "  ·  ".join(filter(None, (listing.number, date_text(listing.date), listing.route, counts)))


def _fullest_leg(listing: Listing) -> list[Passenger]:
    itinerary = Itinerary.of(listing.route, listing.station)
    legs = (itinerary.leg, *itinerary.later_legs)
    return max(([p for p in listing.passengers if leg in itinerary.legs_of(p)] for leg in legs), key=len)


def _shortage(listing: Listing, layout: Layout) -> list[Note]:
    short = sum(p.needs_seat and not p.standby for p in _fullest_leg(listing)) - len(layout.seats)
    text = ngettext(
        "{aircraft} has only {seats} seat, so at least {short} will have none.",
        "{aircraft} has only {seats} seats, so at least {short} will have none.",
        len(layout.seats),
    )
    return (
        [Note(text.format(aircraft=layout.name, seats=len(layout.seats), short=short))] if short > 0 else []
    )
