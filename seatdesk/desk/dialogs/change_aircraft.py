"""Comparing each aircraft with the passengers, before a swap."""

from collections.abc import Sequence
from itertools import groupby

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QRadioButton, QWidget

from seatdesk.charts.drawing.looks import looks
from seatdesk.desk.cabin.view import CabinView
from seatdesk.desk.dialogs.aircraft import AircraftPicker
from seatdesk.desk.dialogs.grid import Grid
from seatdesk.desk.look.widgets import (
    Dialog,
    column,
    holder,
    label,
    restyle,
    row,
)
from seatdesk.domain.editing.curtain import curtained_for
from seatdesk.domain.editing.forecast import swap_forecast
from seatdesk.domain.editing.swap import Demand, demand
from seatdesk.domain.flight import PASSES, ROWS, Flight
from seatdesk.domain.layout import Layout
from seatdesk.domain.words import (
    cabin_name,
    capitalised,
    column_note,
    curtain_note,
    paragraph,
    seat_count,
    with_commas,
    with_notes,
    zone_note,
)
from seatdesk.translation import gettext, ngettext, pgettext

_NONE = "–"


class ChangeAircraftDialog(Dialog):
    """Shows each aircraft's seats against the passengers, before a swap."""

    def __init__(self, parent: QWidget, flight: Flight) -> None:
        super().__init__(
            parent,
            gettext("Change aircraft"),
            gettext("Re-seat everyone") if flight.placed else gettext("Use this aircraft"),
        )
        self._flight = flight
        headers = [gettext("Left off"), gettext("Downgraded"), gettext("New passes")]
        self.picker, self.table, self.verdict = (
            AircraftPicker(headers if flight.placed else headers[:2], self._figures),
            Grid(gettext("Seats against passengers")),
            label(kind="heading", wrap=True),
        )
        self._picture = CabinView(looks(Flight(flight.layout)))
        self._picture.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.passes_out = QRadioButton(gettext("&Yes: keep seat numbers, so that few need a new pass"))
        self.no_passes = QRadioButton(gettext("&Not yet: keep everyone about as far from the front"))
        self.passes_out.setChecked(True)
        question = holder(
            column(
                label(gettext("Are the boarding passes out yet?"), "heading"),
                self.passes_out,
                self.no_passes,
                spacing=3,
            )
        )
        question.setVisible(bool(flight.placed))
        comparison = column((self._picture, 2), self.verdict, (self.table, 3), question)
        self.setLayout(
            column((row(self.picker, (comparison, 1), spacing=12), 1), self.buttons, margin=12, spacing=10)
        )
        self.picker.changed.connect(self._compare)
        self.picker.choose(flight.layout.undivided, gettext("the present one"))
        self.picker.list.setFocus()
        self.fit(1200, 680)

    @property
    def layout_chosen(self) -> Layout | None:
        """With its curtain where the bookings want it."""
        layout = self.picker.layout_chosen
        return layout and curtained_for(self._flight, layout)

    @property
    def prefer(self) -> str:
        return PASSES if self.passes_out.isChecked() else ROWS

    def _figures(self, layout: Layout) -> list[str]:
        left_off, downgraded, passes = swap_forecast(self._flight, curtained_for(self._flight, layout))
        # Those who are left off may be the ones whom their cabin had no room for.
        lower = gettext("up to {count}") if left_off else "{count}"
        figures = [str(left_off or _NONE), lower.format(count=downgraded) if downgraded else _NONE]
        if self._flight.placed:
            figures.append(
                gettext("about {count}").format(count=passes) if passes else gettext("few or none")
            )
        return figures

    def _compare(self) -> None:
        layout = self.layout_chosen
        self.ok.setEnabled(layout is not None)
        for part in (self._picture, self.verdict, self.table):
            part.setVisible(layout is not None)
        if layout is not None:
            self._picture.show_looks(looks(Flight(layout)))
            lines = demand(self._flight, layout)
            self._show_table(_comparison(lines))
            self._show_verdict(
                layout, sum(line.passengers for line in lines), sum(line.seats for line in lines)
            )

    def _show_table(self, rows: Sequence[tuple[str, str, int, int]]) -> None:
        self.table.fill(
            (
                gettext("Cabin"),
                gettext("Kind of seat"),
                gettext("Passengers"),
                pgettext("how many", "Seats"),
                gettext("Short by"),
            ),
            [
                (name, kind, str(wanted), str(seats), str(wanted - seats) if wanted > seats else "")
                for name, kind, wanted, seats in rows
            ],
            alerts=[number for number, (_, _, wanted, seats) in enumerate(rows) if wanted > seats],
            bold=[number for number, (name, *_) in enumerate(rows) if name],
        )

    def _show_verdict(self, layout: Layout, heads: int, seats: int) -> None:
        supply = ngettext(
            "{count:,} passenger for {seats} on {aircraft}.",
            "{count:,} passengers for {seats} on {aircraft}.",
            heads,
        ).format(count=heads, seats=seat_count(seats), aircraft=with_notes(layout.name, curtain_note(layout)))
        if heads > seats:
            outcome = ngettext(
                "At least {count} will be left without a seat.",
                "At least {count} will be left without a seat.",
                heads - seats,
            ).format(count=heads - seats)
        else:
            outcome = gettext("There is a seat for everyone.")
        self.verdict.setText(paragraph((supply, outcome)))
        restyle(self.verdict, "alarm" if heads > seats else "heading")


def _comparison(lines: Sequence[Demand]) -> list[tuple[str, str, int, int]]:
    """Passengers against seats: each cabin and zone as a whole, and then its kinds of seat."""
    rows = []
    for (cabin, zone), group in groupby(lines, lambda line: (line.cabin, line.zone)):
        there = list(group)
        name = with_commas((cabin_name(cabin), zone_note(zone)))
        rows.append(
            (
                name,
                pgettext("kinds of seat", "All"),
                sum(line.passengers for line in there),
                sum(line.seats for line in there),
            )
        )
        rows += [
            ("", capitalised(column_note(line.column)), line.passengers, line.seats)
            for line in there
            if line.column
        ]
    return rows
