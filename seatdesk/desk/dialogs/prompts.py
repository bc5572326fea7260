"""The smallest dialogs: one line of text, one choice, and the flight's details."""

from collections.abc import Callable, Sequence
from dataclasses import replace

from PySide6.QtWidgets import QFormLayout, QLineEdit, QSpinBox, QWidget

from seatdesk.desk.look.route_field import RouteField
from seatdesk.desk.look.widgets import Dialog, choice, column, having, label, say
from seatdesk.domain.errors import InputError
from seatdesk.domain.flight import MAX_PASSENGERS, Flight
from seatdesk.domain.itinerary import Itinerary
from seatdesk.domain.words import capitalised, sentence
from seatdesk.formats.messages.connections import with_arrival
from seatdesk.formats.stops.routing import rerouted
from seatdesk.translation import gettext


def ask_text(parent: QWidget, title: str, question: str, start: str = "") -> str | None:
    """One line of text, or None if cancelled."""
    dialog, field = (
        Dialog(parent, title, gettext("OK")),
        having(QLineEdit(start), minimumWidth=320, accessibleName=question),
    )
    dialog.setLayout(column(label(question, wrap=True), field, dialog.buttons, margin=12, spacing=10))
    field.setFocus()
    return field.text().strip() if dialog.run() else None


def ask_choice(parent: QWidget, title: str, question: str, options: Sequence[str]) -> str | None:
    """One of the choices, unless cancelled."""
    dialog, field = Dialog(parent, title, gettext("OK")), choice({option: option for option in options})
    dialog.setLayout(column(label(question, wrap=True), field, dialog.buttons, margin=12, spacing=10))
    return field.currentText() if dialog.run() else None


class FlightDetailsDialog(Dialog):
    """The number, date and route that sheets and messages carry, and the arrival time that connections need."""

    def __init__(self, parent: QWidget, flight: Flight, lack: Callable[[Flight], str] = lambda _: "") -> None:
        """`lack` says what is still wrong with a flight's details, for the caller's purpose."""
        super().__init__(parent, gettext("Number, date and route"), gettext("OK"))
        self._flight, self._lack = flight, lack
        self.number = having(
            QLineEdit(flight.number, placeholderText="XX298", maxLength=20), minimumWidth=260
        )
        self.date = QLineEdit(flight.date, placeholderText=gettext("Year-month-day"), maxLength=30)
        self.route = RouteField(flight.route, flight.station)
        hint = self.route.arrival_hint or gettext("HH:MM, with +1 for the next day")
        self.arrival = QLineEdit(flight.arrival, placeholderText=hint, maxLength=100)
        self.transit = QSpinBox(maximum=max(MAX_PASSENGERS, self._transit), value=self._transit)
        self.problem = label(kind="alarm", wrap=True)
        fields: dict[str, QWidget] = {
            gettext("Flight &number"): self.number,
            gettext("&Date"): self.date,
            gettext("&Route"): self.route,
            gettext("&Lands at"): self.arrival,
            gettext("&Through passengers expected"): self.transit,
        }
        form = QFormLayout()
        for text, field in fields.items():
            form.addRow(text, field)
        form.setRowVisible(self.transit, bool(self._transit))
        self.setLayout(column(self.problem, form, self.buttons, margin=12, spacing=10))
        needed = (self.number, self.date, self.route.text)
        empty = [] if self._is_sound() else [field for field in needed if not field.text()]
        (empty[0] if empty else self.number).setFocus()

    @property
    def _transit(self) -> int:
        """As the PNL counts them. It may be out of date, and an alarm must not outlive its cause."""
        return self._flight.transit.get(self._flight.itinerary.here, 0)

    @property
    def flight(self) -> Flight:
        old, route = self._flight, self.route.route
        flight = replace(old, number=self.number.text().strip(), date=self.date.text().strip())
        if self.transit.value() != self._transit:
            flight = replace(flight, transit={**old.transit, old.itinerary.here: self.transit.value()})
        if old.itinerary.has_stops and not Itinerary.of(route, "").has_stops and old.elsewhere:
            raise InputError(gettext("the flight has passengers on other legs, so its route needs its stops"))
        flight = replace(rerouted(flight, route, self.route.station), route=route)
        return flight if self.arrival.text() == old.arrival else with_arrival(flight, self.arrival.text())[0]

    def accept(self) -> None:
        if self._is_sound():
            super().accept()

    def _is_sound(self) -> bool:
        try:
            problem = self._lack(self.flight)
        except InputError as error:
            problem = sentence(capitalised(error.cause))
        say(self.problem, problem)
        self.adjustSize()
        return not problem
