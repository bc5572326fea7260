"""Head counts by balance zone, and load control's cap on each."""

from PySide6.QtCore import QRegularExpression, Qt
from PySide6.QtGui import QRegularExpressionValidator
from PySide6.QtWidgets import QGridLayout, QLineEdit, QScrollArea, QWidget

from seatdesk.desk.look.widgets import STRETCH, Dialog, column, having, holder, label
from seatdesk.domain.flight import Flight
from seatdesk.domain.review.changes import has_passes
from seatdesk.domain.review.head_counts import HEAD_NAMES, ZoneCount, head_counts, leg_counts
from seatdesk.domain.words import paragraph, ticked
from seatdesk.translation import gettext, pgettext, translated

_RIGHT = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter


class ZonesDialog(Dialog):
    """Once accepted, `caps` holds the cap of each zone that has one."""

    def __init__(self, parent: QWidget, flight: Flight) -> None:
        super().__init__(parent, gettext("Zones and head counts"), gettext("OK"))
        self._flight, self._grid = flight, QGridLayout()
        self._grid.setHorizontalSpacing(18)
        self.fields: dict[str, QLineEdit] = {}
        self._add_line(
            0,
            [
                gettext("Zone"),
                *translated(HEAD_NAMES).values(),
                gettext("People"),
                pgettext("how many", "Seats"),
                gettext("Cap"),
            ],
            "heading",
        )
        zones = head_counts(flight)
        for line, zone in enumerate(zones, 1):
            self._add_zone(line, zone)
        legs = leg_counts(flight)
        if legs:
            self._add_line(len(zones) + 1, [gettext("Leg")], "heading")
        for line, leg in enumerate(legs, len(zones) + 2):
            self._add_line(
                line, [leg.name, *(str(leg.heads[head]) for head in HEAD_NAMES), str(leg.heads.total())]
            )
        area = QScrollArea(widgetResizable=True)
        area.setWidget(holder(column(self._grid, STRETCH, margin=10)))
        self.setLayout(
            column((area, 1), label(self._hint(), "faint", wrap=True), self.buttons, margin=12, spacing=10)
        )
        for field in list(self.fields.values())[:1]:
            field.setFocus()
        self.fit(800, 190 + 40 * (len(zones) + len(legs)))

    @property
    def caps(self) -> dict[str, int]:
        return {zone: int(field.text()) for zone, field in self.fields.items() if field.text()}

    def _hint(self) -> str:
        sentences = {
            gettext("In brackets: the change since the seats were issued."): has_passes(self._flight),
            gettext("A cap counts infants too."): self.fields,
            gettext("This layout has no balance zones to cap."): not self.fields,
            gettext("This counts heads only, and is no load sheet."): True,
        }
        return paragraph(ticked(sentences))

    def _add_line(self, line: int, cells: list[str], kind: str = "") -> None:
        for place, text in enumerate(cells):
            self._grid.addWidget(
                label(text, kind),
                line,
                place,
                _RIGHT if place else Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter,
            )

    def _add_zone(self, line: int, zone: ZoneCount) -> None:
        flight, rows = self._flight, zone.zone
        figures = [self._figure(zone.heads[head], zone.change(head)) for head in HEAD_NAMES]
        name = (
            gettext("{zone}, rows {first}–{last}").format(
                zone=zone.name, first=rows.first_row, last=rows.last_row
            )
            if rows
            else zone.label
        )
        seats = sum(flight.layout.balance_zone_of(seat) == zone.name for seat in flight.usable)
        cells = [name, *figures, self._figure(zone.people, zone.change()), str(seats) if rows else ""]
        self._add_line(line, cells)
        if rows:
            field = QLineEdit(
                "" if zone.cap is None else str(zone.cap), placeholderText=pgettext("no cap", "none")
            )
            field.setValidator(QRegularExpressionValidator(QRegularExpression("[0-9]{0,4}"), field))
            self.fields[zone.name] = having(
                field, maximumWidth=64, accessibleName=gettext("Cap on {zone}").format(zone=zone.name)
            )
            self._grid.addWidget(field, line, len(cells), _RIGHT)

    def _figure(self, people: int, change: int) -> str:
        return f"{people} ({change:+})" if change and has_passes(self._flight) else str(people)
