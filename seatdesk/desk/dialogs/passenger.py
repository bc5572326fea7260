"""Adding or editing one passenger."""

from dataclasses import replace

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QCheckBox, QCompleter, QFormLayout, QLineEdit, QSpinBox, QWidget

from seatdesk.desk.widgets import Dialog, choice, column, having, label, say
from seatdesk.domain.flight import Flight
from seatdesk.domain.layout import ZONES
from seatdesk.domain.passengers import ADULT, CHILD, INFANT, WISHES, Passenger
from seatdesk.domain.words import CABIN_NAMES, listed
from seatdesk.formats.values import cells

_NO_AGE = -1


class PassengerDialog(Dialog):
    def __init__(self, parent: QWidget, flight: Flight, passenger: Passenger) -> None:
        super().__init__(
            parent,
            "Edit the passenger" if passenger.id else "Add a passenger",
            "OK" if passenger.id else "Add",
        )
        self._flight, self._before = flight, passenger
        self.name = having(QLineEdit(passenger.name, placeholderText="Surname, given name"), minimumWidth=320)
        self.party = QLineEdit(
            passenger.party, placeholderText="A booking reference; empty if travelling alone"
        )
        completer = QCompleter(sorted({p.party for p in flight.passengers} - {""}), self.party)
        completer.setCaseSensitivity(Qt.CaseSensitivity.CaseInsensitive)
        self.party.setCompleter(completer)
        self.type = choice({ADULT: "Adult", CHILD: "Child", INFANT: "Infant on a lap"}, passenger.type)
        self.age = having(QSpinBox(minimum=_NO_AGE, maximum=cells.MAX_AGE), specialValueText="Not given")
        self.age.setValue(_NO_AGE if passenger.age is None else passenger.age)
        self.cabin = choice(CABIN_NAMES, passenger.cabin)
        self.wants = choice({"": "No wish"} | {wish: wish.capitalize() for wish in WISHES}, passenger.wants)
        self.zone = choice({"": "No wish"} | {zone: zone.capitalize() for zone in ZONES}, passenger.zone)
        self.codes = QLineEdit(
            " ".join(passenger.ssr), placeholderText="Such as WCHR or BSCT; EXST for an extra seat"
        )
        self.privileged = having(
            QCheckBox("P&rivileged: seated forward, and left out last"), checked=passenger.privileged
        )
        self._companions = label(kind="caption", wrap=True)
        form = QFormLayout()
        for text, field in (
            ("&Name", self.name),
            ("&Party", self.party),
            ("", self._companions),
            ("&Type", self.type),
            ("A&ge", self.age),
            ("&Booked cabin", self.cabin),
            ("Seat &wish", self.wants),
            ("S&moking wish", self.zone),
            ("&Service codes", self.codes),
            ("", self.privileged),
        ):
            form.addRow(text, field)
        self.setLayout(column(form, self.buttons, margin=12, spacing=10))
        form.setRowVisible(self.zone, flight.layout.has_zones)
        self.party.textChanged.connect(self._show_companions)
        self.age.valueChanged.connect(self._follow_age)
        self._show_companions()
        self.name.setFocus()

    @property
    def passenger(self) -> Passenger:
        return replace(
            self._before,
            name=self.name.text().strip(),
            party=self._party_key(),
            type=self.type.currentData(),
            age=None if self.age.value() == _NO_AGE else self.age.value(),
            cabin=self.cabin.currentData(),
            wants=self.wants.currentData(),
            zone=self.zone.currentData(),
            ssr=cells.codes(self.codes.text()),
            privileged=self.privileged.isChecked(),
        )

    def _party_key(self) -> str:
        typed, parties = self.party.text().strip(), self._flight.parties
        return (
            typed
            if typed in parties
            else next((key for key in parties if key.casefold() == typed.casefold()), typed)
        )

    def _follow_age(self, age: int) -> None:
        if age != _NO_AGE:
            self.type.setCurrentIndex(self.type.findData(self._flight.policy.type_for_age(age)))

    def _show_companions(self) -> None:
        others = [p.label for p in self._flight.parties.get(self._party_key(), ()) if p.id != self._before.id]
        say(self._companions, f"With {listed(others, 2)}" if others else "Nobody else is in this party.")
