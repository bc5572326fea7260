"""Choosing the sheets, previewing them, and printing or exporting them."""

from PySide6.QtCore import QMarginsF, QSizeF, Qt
from PySide6.QtGui import QPageLayout, QPageSize
from PySide6.QtPrintSupport import QPageSetupDialog, QPrintDialog, QPrinter, QPrintPreviewWidget
from PySide6.QtWidgets import QCheckBox, QDialog, QWidget

from seatdesk.charts.choices import PAPERS, SHEETS, chosen_sheets
from seatdesk.charts.output import Printout
from seatdesk.charts.pages import MARGIN
from seatdesk.desk import settings
from seatdesk.desk.panels.status import alarm_text
from seatdesk.desk.review import Review
from seatdesk.desk.widgets import (
    STRETCH,
    Dialog,
    button,
    choice,
    column,
    file_to_save,
    having,
    holder,
    label,
    row,
    say,
    tell,
)
from seatdesk.domain.errors import InputError
from seatdesk.domain.flight import Flight
from seatdesk.domain.words import counted
from seatdesk.formats.atomic import write_atomically

_KINDS = {".pdf": "PDF document", ".svg": "SVG drawing", ".png": "PNG picture"}
_POINTS = QPageLayout.Unit.Point


class PrintDialog(Dialog):
    """Previews the ticked sheets, and prints or exports them."""

    def __init__(self, parent: QWidget, flight: Flight, title: str) -> None:
        super().__init__(parent, "Print or export charts", "&Print…")
        self._flight, self._title = flight, title
        self._alarm = alarm_text(Review(flight))
        self.printer = QPrinter(QPrinter.PrinterMode.HighResolution)
        self.printer.setFullPage(True)  # the sheets keep their own margins
        self.printer.setColorMode(QPrinter.ColorMode.GrayScale)
        self.printer.setDocName(title)
        usual = chosen_sheets(None, flight.swapped, ".pdf")
        self.sheets = {
            key: having(QCheckBox(name), checked=key in usual, enabled=flight.swapped or key != "changes")
            for key, name in SHEETS.items()
        }
        self.paper = choice({name: name.capitalize() for name in PAPERS}, settings.recall("paper", "a4"))
        self.count, self.warning = label(kind="faint"), label(kind="alarm", wrap=True)
        self.export = button("&Export as PDF, SVG or PNG…", self._export)
        self._set_paper()
        self.preview = QPrintPreviewWidget(self.printer, self)
        self.preview.paintRequested.connect(self._paint)
        zoom = row(
            button("−", self.preview.zoomOut),
            button("+", self.preview.zoomIn),
            button("Whole page", self.preview.fitInView),
        )
        side = holder(
            column(
                label("Sheets", "heading"),
                *self.sheets.values(),
                self.count,
                label("Paper", "heading"),
                self.paper,
                button("Page &set-up…", self._set_up_page),
                label("Preview", "heading"),
                zoom,
                self.warning,
                STRETCH,
                self.export,
                spacing=8,
            )
        )
        side.setFixedWidth(240)
        self.setLayout(
            column((row(side, (self.preview, 1), spacing=12), 1), self.buttons, margin=12, spacing=10)
        )
        for box in self.sheets.values():
            box.toggled.connect(self._refresh)
        self.paper.activated.connect(self._change_paper)
        self._lay_out()
        self.preview.fitToWidth()
        self.fit(1080, 700)

    def accept(self) -> None:
        dialog = QPrintDialog(self.printer, self)
        dialog.setMinMax(1, len(self.printout.pages))
        if dialog.exec() == QDialog.DialogCode.Accepted:
            self._lay_out()  # the paper may have been changed there
            ranges = self.printer.pageRanges()
            pages = [n for n in range(len(self.printout.pages)) if ranges.isEmpty() or ranges.contains(n + 1)]
            try:
                self.printout.print_on(self.printer, pages, self._inset)
            except InputError as error:
                tell(self, "Nothing was printed", error)
            else:
                super().accept()

    def _set_paper(self) -> None:
        self.printer.setPageSize(QPageSize(QSizeF(*PAPERS[self.paper.currentData()]), QPageSize.Unit.Point))

    def _change_paper(self) -> None:
        settings.remember("paper", self.paper.currentData())
        self._set_paper()
        self._refresh()

    def _set_up_page(self) -> None:
        if QPageSetupDialog(self.printer, self).exec() == QDialog.DialogCode.Accepted:
            self._refresh()

    def _lay_out(self) -> None:
        page = self.printer.pageLayout()
        asked = page.margins(_POINTS)
        extra = QMarginsF(
            *(
                min(72, max(0.0, side - MARGIN))
                for side in (asked.left(), asked.top(), asked.right(), asked.bottom())
            )
        )
        area = page.fullRect(_POINTS).marginsRemoved(extra)
        self._inset = area.topLeft()
        self.printout = Printout(
            self._flight, [key for key, box in self.sheets.items() if box.isChecked()], area.size()
        )
        self.count.setText(counted(len(self.printout.pages), "page"))
        say(self.warning, " ".join((self._alarm, *self.printout.warnings)).strip())
        self.ok.setEnabled(bool(self.printout.pages))
        self.export.setEnabled(bool(self.printout.pages))

    def _refresh(self) -> None:
        self._lay_out()
        self.preview.updatePreview()

    def _paint(self, printer: QPrinter) -> None:
        self.printout.print_on(printer, None, self._inset)

    def _export(self) -> None:
        if path := file_to_save(self, "Export the charts", self._title, _KINDS):
            self.setCursor(Qt.CursorShape.WaitCursor)
            try:
                write_atomically(path, self.printout.as_bytes(path.suffix.lower()))
                self.count.setText(f"Exported as {path.name}")
            except InputError as error:
                tell(self, "Not exported", error)
            finally:
                self.unsetCursor()
