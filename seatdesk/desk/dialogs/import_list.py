"""Opening a list: how each column was understood, what came of it, and on which aircraft."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QCheckBox, QComboBox, QPlainTextEdit, QWidget

from seatdesk.desk import settings
from seatdesk.desk.dialogs.aircraft import AircraftPicker
from seatdesk.desk.dialogs.grid import Grid
from seatdesk.desk.widgets import STRETCH, Dialog, choice, column, having, holder, label, row, say
from seatdesk.domain.errors import InputError
from seatdesk.domain.flight import Flight
from seatdesk.domain.layout import Layout
from seatdesk.domain.policy import Policy
from seatdesk.domain.words import counted, passenger_notes
from seatdesk.formats.encoding import CODE_PAGES
from seatdesk.formats.flight_numbers import ChoiceNeeded
from seatdesk.formats.listing import Listing, ReadOptions
from seatdesk.formats.lists.columns import Columns, understand
from seatdesk.formats.lists.headers import FIELDS, REPEATABLE
from seatdesk.formats.lists.spreadsheet import NO_PARTY_WARNING, read_spreadsheet
from seatdesk.formats.messages.pnl import read_name_list
from seatdesk.formats.source import MESSAGE, WORKBOOK, Source

_ROWS_SHOWN = 100


class ImportDialog(Dialog):
    def __init__(self, parent: QWidget, source: Source, policy: Policy, layout: Layout | None = None) -> None:
        """With a `layout`, the list is for a flight that is already open."""
        super().__init__(parent, f"Open {Path(source.name).name}", "Open")
        self._source, self._options = source, ReadOptions(policy=policy)
        self._listing: Listing | None = None
        self._columns: Columns | None = None
        self.flight: Flight | None = None
        self.fields: list[QComboBox] = []
        self.table, self.picker = Grid("Preview"), AircraftPicker()
        self.summary, self.error = label(kind="heading"), label(kind="alarm", wrap=True)
        self.warnings = having(
            QPlainTextEdit(readOnly=True, tabChangesFocus=True), maximumHeight=76, accessibleName="Warnings"
        )
        self.part, self._part_label = having(QComboBox(), accessibleName="Sheet or flight"), label()
        self.encoding = choice({"": "Text encoding: as guessed"} | CODE_PAGES)
        self.has_header = having(QCheckBox("The list has a &header row"), checked=True)
        self.drop_seats = QCheckBox("&Ignore the seats in the list")
        self._choosers = holder(row(self._part_label, self.part))
        hint = (
            "As read from the message."
            if source.kind == MESSAGE
            else "Each column was understood as shown under its name. Change any that is wrong."
        )
        options = row(self._choosers, self.encoding, self.has_header, self.drop_seats, STRETCH, spacing=14)
        preview = column(
            self.summary, label(hint, "faint"), (self.table, 1), options, self.warnings, self.error
        )
        self.setLayout(
            column((row((preview, 1), self.picker, spacing=12), 1), self.buttons, margin=12, spacing=10)
        )
        self._choosers.hide()
        self.has_header.setVisible(source.kind != MESSAGE)
        self.encoding.setVisible(source.kind != WORKBOOK and bool(source.decoded.warning))
        self.picker.setVisible(layout is None)
        self._read(recall=True)
        self.picker.choose(layout or self._likeliest_layout())
        self._check()
        self.picker.changed.connect(self._check)
        self.drop_seats.toggled.connect(self._check)
        for signal in (self.part.activated, self.encoding.activated, self.has_header.toggled):
            signal.connect(self._on_option)
        self.picker.list.setFocus()
        self.fit(1180, 620)

    def accept(self) -> None:
        if self.flight:
            if self._columns and self._options.columns:
                settings.remember_columns(self._columns.headers, self._options.columns)
            settings.remember("aircraft", self.flight.layout.name)
            super().accept()

    def _on_option(self) -> None:
        self._source = replace(self._source, encoding=self.encoding.currentData())
        part = self.part.currentText()
        self._options = replace(
            self._options, sheet=part, flight=part, has_header=self.has_header.isChecked(), columns={}
        )
        self._read(recall=True)
        self._check()

    def _on_field(self, number: int, field: str) -> None:
        # A field given to one column is taken from any other that the agent gave it to.
        others = {
            key: value
            for key, value in self._options.columns.items()
            if value != field or field in REPEATABLE
        }
        self._options = replace(self._options, columns=others | {str(number + 1): field})
        self._read(recall=False)
        self._check()

    def _read(self, recall: bool) -> None:
        self._listing, self._failure = None, ""
        try:
            if self._source.kind == MESSAGE:
                self._listing = read_name_list(self._source, self._options)
                rows = [
                    (p.label, p.party, p.cabin, p.seat, p.wants, passenger_notes(p))
                    for p in self._listing.passengers
                ]
                self.table.fill(("Name", "Party", "Cabin", "Seat", "Wish", "Notes"), rows[:1000])
                return
            columns = understand(self._source, self._options)
            if recall and (remembered := settings.recall_columns(columns.headers)):
                self._options = replace(self._options, columns=remembered)
                columns = understand(self._source, self._options)
            self._offer_parts("Sheet", columns.sheets, columns.sheet)
            self._show_columns(columns, rebuild=recall)
            self._listing = read_spreadsheet(self._source.name, columns, self._options)
        except ChoiceNeeded as needed:
            self._offer_parts(needed.option.capitalize(), needed.choices, "")
            self._failure = f"The file holds several {needed.option}s. Choose one above."
        except InputError as error:
            self._failure = str(error).partition(". Say what")[0]

    def _offer_parts(self, kind: str, names: Sequence[str], current: str) -> None:
        self._part_label.setText(kind)
        self.part.clear()
        self.part.addItems(list(names))
        self.part.setCurrentIndex(self.part.findText(current) if current else -1)
        self._choosers.setVisible(len(names) > 1)

    def _show_columns(self, columns: Columns, rebuild: bool) -> None:
        if rebuild or not self._columns or self._columns.headers != columns.headers:
            self.table.fill(
                columns.headers,
                [[""] * len(columns.headers), *(line.cells for line in columns.rows[:_ROWS_SHOWN])],
            )
            self.table.setRowHeight(0, 30)
            self.fields = [choice({key: name for key, (name, _) in FIELDS.items()}) for _ in columns.headers]
            for number, (field, meaning) in enumerate(zip(self.fields, columns.fields, strict=True)):
                field.setAccessibleName(f"Meaning of the column {columns.headers[number]}")
                field.setMaxVisibleItems(len(FIELDS))
                field.view().setMinimumWidth(field.sizeHint().width())
                field.activated.connect(
                    lambda _, number=number: self._on_field(number, self.fields[number].currentData()),
                    Qt.ConnectionType.QueuedConnection,
                )
                self.table.setCellWidget(0, number, field)
                needed = field.fontMetrics().horizontalAdvance(FIELDS[meaning][0]) + 36
                self.table.setColumnWidth(number, max(self.table.columnWidth(number), needed))
        for field, meaning in zip(self.fields, columns.fields, strict=True):
            field.setCurrentIndex(field.findData(meaning))
        self._columns = columns

    def _likeliest_layout(self) -> Layout:
        """The last one used if it will do, or else the smallest that has the list's seats, cabins and room."""
        listing, last = self._listing, settings.recall("aircraft")
        booked = Counter(p.cabin for p in listing.passengers if p.needs_seat) if listing else Counter()

        def unfitness(layout: Layout) -> tuple[bool, int, int, bool, int]:
            short = (booked - Counter(seat.cabin for seat in layout.seats)).total()
            strangers = bool(listing and listing.strangers(layout))
            return (
                strangers,
                max(0, booked.total() - len(layout.seats)),
                short,
                layout.name != last,
                len(layout.seats),
            )

        return min(self.picker.layouts, key=unfitness)

    def _check(self) -> None:
        listing, layout, failure = self._listing, self.picker.layout_chosen, self._failure
        self.flight = None
        self.drop_seats.setVisible(bool(listing and any(p.seat for p in listing.passengers)))
        notes = list(listing.warnings) if listing else []
        if listing and layout:
            if self.drop_seats.isChecked():
                listing = replace(
                    listing, passengers=tuple(replace(p, seat="", locked=False) for p in listing.passengers)
                )
            heads, parties = (
                sum(p.needs_seat for p in listing.passengers),
                len({p.party_key for p in listing.passengers}),
            )
            infants = f" and {counted(len(listing.passengers) - heads, 'infant')}" * (
                heads < len(listing.passengers)
            )
            people = f"{counted(heads, 'passenger')}{infants} in {counted(parties, 'party', 'parties')}"
            self.summary.setText(
                "  ·  ".join(filter(None, (listing.number, listing.date, listing.route, people)))
            )
            if heads > len(layout.seats):
                notes.insert(
                    0,
                    f"{layout.name} has only {len(layout.seats)} seats, so at least "
                    f"{heads - len(layout.seats)} will have none.",
                )
            try:
                self.flight = listing.on(layout, self._options.policy)
            except InputError as error:
                failure = f"{error}. Choose the list's aircraft, or ignore its seats."
        else:
            self.summary.setText("The list cannot be read yet")
        no_party = NO_PARTY_WARNING in notes
        notes = [note for note in notes if note != NO_PARTY_WARNING]
        say(self.error, failure or NO_PARTY_WARNING * no_party)
        self.warnings.setPlainText("\n".join(notes))
        self.warnings.setVisible(bool(notes))
        self.ok.setText("Open with everyone alone" if no_party else "Open")
        self.ok.setEnabled(self.flight is not None)
