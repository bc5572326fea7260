"""The smallest dialogs: one line of text, one choice, and the flight's details."""

from collections.abc import Sequence
from dataclasses import replace

from PySide6.QtWidgets import QFormLayout, QLineEdit, QWidget

from seatdesk.desk.widgets import Dialog, choice, column, having, label
from seatdesk.domain.flight import Flight


def ask_text(parent: QWidget, title: str, question: str, start: str = "") -> str | None:
    """One line of text, or None if cancelled."""
    dialog, field = (
        Dialog(parent, title, "OK"),
        having(QLineEdit(start), minimumWidth=320, accessibleName=question),
    )
    dialog.setLayout(column(label(question, wrap=True), field, dialog.buttons, margin=12, spacing=10))
    field.setFocus()
    return field.text().strip() if dialog.run() else None


def ask_choice(parent: QWidget, title: str, question: str, options: Sequence[str]) -> str | None:
    """One of the choices, unless cancelled."""
    dialog, field = Dialog(parent, title, "OK"), choice({option: option for option in options})
    dialog.setLayout(column(label(question, wrap=True), field, dialog.buttons, margin=12, spacing=10))
    return field.currentText() if dialog.run() else None


class FlightDetailsDialog(Dialog):
    """The number, date and route that sheets carry."""

    def __init__(self, parent: QWidget, flight: Flight) -> None:
        super().__init__(parent, "Number, date and route", "OK")
        self._flight = flight
        self.number = having(
            QLineEdit(flight.number, placeholderText="XX298", maxLength=20), minimumWidth=220
        )
        self.date = QLineEdit(flight.date, placeholderText="Year-month-day", maxLength=30)
        self.route = QLineEdit(flight.route, placeholderText="LIS-AMS", maxLength=40)
        form = QFormLayout()
        for text, field in (("Flight &number", self.number), ("&Date", self.date), ("&Route", self.route)):
            form.addRow(text, field)
        self.setLayout(column(form, self.buttons, margin=12, spacing=10))
        self.number.setFocus()

    @property
    def flight(self) -> Flight:
        number, date, route = (field.text().strip() for field in (self.number, self.date, self.route))
        return replace(self._flight, number=number, date=date, route=route)
