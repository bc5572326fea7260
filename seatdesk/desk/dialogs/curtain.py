"""Choosing the curtain's row without the mouse."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QWidget

from seatdesk.desk.cabin.curtain import consequences, position_name
from seatdesk.desk.look.widgets import Dialog, choice, column, having, label
from seatdesk.domain.flight import Flight
from seatdesk.translation import gettext


class CurtainDialog(Dialog):
    """Once accepted, `row` is the last Business row, or 0."""

    def __init__(self, parent: QWidget, flight: Flight) -> None:
        super().__init__(parent, gettext("Business curtain"), gettext("Move the curtain"))
        self._flight = flight
        positions = {str(row): position_name(flight, row) for row in (0, *flight.layout.curtain.rows)}
        self.position = having(
            choice(positions, str(flight.layout.curtain_row)), accessibleName=gettext("Business curtain")
        )
        self.note = having(label(wrap=True), minimumHeight=110)
        self.note.setAlignment(Qt.AlignmentFlag.AlignTop)
        self.setLayout(column(self.position, self.note, self.buttons, margin=12, spacing=10))
        self.position.currentIndexChanged.connect(self._explain)
        self._explain()

    @property
    def row(self) -> int:
        return int(self.position.currentData())

    def _explain(self) -> None:
        self.note.setText("\n".join(consequences(self._flight, self.row)))
        self.ok.setEnabled(self.row != self._flight.layout.curtain_row)
