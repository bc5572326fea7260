"""Choosing the sheets, previewing them, and printing or exporting them; and printing one slip at once."""

from collections.abc import Sequence

from PySide6.QtCore import QMarginsF, QSignalBlocker, QSizeF, Qt
from PySide6.QtGui import QPageLayout, QPageSize
from PySide6.QtPrintSupport import QPageSetupDialog, QPrintDialog, QPrinter, QPrintPreviewWidget
from PySide6.QtWidgets import QCheckBox, QDialog, QWidget

from seatdesk.charts.choices import FOR_THE_CREW, OF_CHANGES, PAPERS, SHEETS, chosen_sheets
from seatdesk.charts.output import Printout
from seatdesk.charts.pages import MARGIN
from seatdesk.charts.private import printable
from seatdesk.charts.sheets.changes import has_news
from seatdesk.charts.sheets.slips import NO_SLIPS, Slip, lone_slip, needed_slips, slip_of
from seatdesk.desk import printers, settings
from seatdesk.desk.document.review import Review
from seatdesk.desk.look.widgets import (
    STRETCH,
    Dialog,
    button,
    choice,
    column,
    confirm,
    file_to_save,
    having,
    holder,
    label,
    row,
    say,
    tell,
)
from seatdesk.desk.panels.status import alarm_text
from seatdesk.desk.wording import exit_check_line
from seatdesk.domain.errors import InputError
from seatdesk.domain.flight import Flight
from seatdesk.domain.review.changes import has_passes
from seatdesk.domain.rules.breaches import breaches
from seatdesk.domain.words import name_and_seat, paragraph
from seatdesk.formats.atomic import write_atomically
from seatdesk.languages import catalogue, languages
from seatdesk.translation import N_, current, gettext, language_code, ngettext, speaking, translated

_KINDS = {".pdf": N_("PDF document"), ".svg": N_("SVG drawing"), ".png": N_("PNG picture")}
_PAPER_NAMES = {"a4": N_("A4"), "letter": N_("Letter"), "a3": N_("A3"), "legal": N_("Legal")}
_POINTS = QPageLayout.Unit.Point
_SIDE_WIDTH, _AROUND_SIDE = 250, 34


class PrintDialog(Dialog):
    """Previews the ticked sheets, and prints or exports them."""

    def __init__(
        self, parent: QWidget, flight: Flight, title: str, sheets: Sequence[str] | None = None
    ) -> None:
        """`sheets` are ticked in place of the usual ones."""
        super().__init__(parent, gettext("Print or export charts"), gettext("&Print…"))
        self._flight, self._title = flight, title
        review = Review(flight)
        self._alarm = paragraph(
            (alarm_text(review), exit_check_line([query for query in review.exit_check if query.in_doubt]))
        )
        self.printer = printers.prepared(printers.usual_printer(), title)
        ticked = chosen_sheets(sheets, has_news(flight), ".pdf")
        self.sheets = {
            key: having(
                QCheckBox(name), checked=key in ticked, enabled=has_passes(flight) or key not in OF_CHANGES
            )
            for key, name in translated(SHEETS).items()
        }
        self.paper = choice(translated(_PAPER_NAMES), settings.recall("paper", "a4"))
        self.language, self._catalogue = choice(languages(), language_code()), current()
        self.paper.setAccessibleName(gettext("Paper"))
        self.language.setAccessibleName(gettext("Language of the sheets"))
        self.count, self.warning = label(kind="faint"), label(kind="alarm", wrap=True)
        self.export = button(gettext("&Export as PDF, SVG or PNG…"), self._export)
        self.for_the_crew = button(gettext("Print the &chart and crew sheet only"), self._print_for_the_crew)
        self._set_paper()
        self.preview = QPrintPreviewWidget(self.printer, self)
        self.preview.paintRequested.connect(self._paint)
        zoom = row(
            button("−", self.preview.zoomOut),
            button("+", self.preview.zoomIn),
            button(gettext("Whole page"), self.preview.fitInView),
        )
        self._side = side = holder(
            column(
                label(gettext("Sheets"), "heading"),
                *self.sheets.values(),
                self.count,
                label(gettext("Paper and language"), "heading"),
                row(self.paper, self.language),
                button(gettext("Page &set-up…"), self._set_up_page),
                label(gettext("Preview"), "heading"),
                zoom,
                self.warning,
                STRETCH,
                self.for_the_crew,
                self.export,
                spacing=8,
            )
        )
        self.setLayout(
            column((row(side, (self.preview, 1), spacing=12), 1), self.buttons, margin=12, spacing=10)
        )
        for box in self.sheets.values():
            box.toggled.connect(self._refresh)
        self.paper.activated.connect(self._change_paper)
        self.language.activated.connect(self._change_language)
        self.fit(1080, 700)
        self._lay_out()
        self.preview.fitToWidth()

    def accept(self) -> None:
        if not printers.can_choose(self.printer):
            tell(
                self,
                gettext("No printer"),
                gettext("This computer has no printer. Export the charts as a PDF instead."),
            )
            return
        if "slips" in self._ticked:
            self.printer.setDuplex(QPrinter.DuplexMode.DuplexNone)  # they are cut apart
        dialog = QPrintDialog(self.printer, self)
        dialog.setMinMax(1, len(self.printout.pages))
        if dialog.exec() == QDialog.DialogCode.Accepted:
            self._lay_out()  # the paper may have been changed there
            try:
                printers.send(self.printout, self.printer, self._inset)
            except InputError as error:
                tell(self, gettext("Nothing was printed"), error)
            else:
                super().accept()

    @property
    def _ticked(self) -> list[str]:
        return [key for key, box in self.sheets.items() if box.isChecked()]

    def _print_for_the_crew(self) -> None:
        for key, box in self.sheets.items():
            with QSignalBlocker(box):
                box.setChecked(key in FOR_THE_CREW)
        self._refresh()
        self.accept()

    def _set_paper(self) -> None:
        self.printer.setPageSize(QPageSize(QSizeF(*PAPERS[self.paper.currentData()]), QPageSize.Unit.Point))

    def _change_paper(self) -> None:
        settings.remember("paper", self.paper.currentData())
        self._set_paper()
        self._refresh()

    def _change_language(self) -> None:
        self._catalogue = catalogue(self.language.currentData())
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
        with speaking(self._catalogue):
            self.printout = Printout.of_sheets(self._flight, self._ticked, area.size())
        self.count.setText(
            ngettext("{count:,} page", "{count:,} pages", len(self.printout.pages)).format(
                count=len(self.printout.pages)
            )
        )
        no_slips = "slips" in self._ticked and not needed_slips(self._flight)
        say(
            self.warning,
            paragraph((self._alarm, *self.printout.warnings, gettext(NO_SLIPS) if no_slips else "")),
        )
        self._fit_side()
        self.ok.setEnabled(bool(self.printout.pages))
        self.export.setEnabled(bool(self.printout.pages))

    def _fit_side(self) -> None:
        """As wide as its buttons, or wider if the warning would be cut short."""
        side, height = self._side, self.height() - self.buttons.sizeHint().height() - _AROUND_SIDE
        widths = range(max(_SIDE_WIDTH, side.minimumSizeHint().width()), self.width() // 2, 20)
        side.setFixedWidth(next((w for w in widths if side.heightForWidth(w) <= height), widths.stop))

    def _refresh(self) -> None:
        self._lay_out()
        self.preview.updatePreview()

    def _paint(self, printer: QPrinter) -> None:
        self.printout.print_on(printer, None, self._inset)

    def _export(self) -> None:
        if path := file_to_save(self, gettext("Export the charts"), self._title, translated(_KINDS)):
            self.setCursor(Qt.CursorShape.WaitCursor)
            try:
                write_atomically(path, self.printout.as_bytes(path.suffix.lower()))
                self.count.setText(gettext("Exported as {file}").format(file=path.name))
            except InputError as error:
                tell(self, gettext("Not exported"), error)
            finally:
                self.unsetCursor()


def print_chart_and_crew_sheet(parent: QWidget, flight: Flight, title: str) -> None:
    """The preview, with those two alone ticked."""
    PrintDialog(parent, flight, title, FOR_THE_CREW).run()


def print_slips(parent: QWidget, flight: Flight, title: str) -> str:
    """The preview, with every slip. Gives a sentence for the status line if there are none."""
    if not needed_slips(flight):
        return gettext(NO_SLIPS)
    PrintDialog(parent, flight, gettext("{flight} slips").format(flight=title), ["slips"]).run()
    return ""


def print_slip(parent: QWidget, flight: Flight, passenger_id: str) -> str:
    """Print one slip on the usual printer, with no dialog. Gives a sentence for the status line."""
    flight = printable(flight)
    slip = slip_of(flight, passenger_id)
    if slip is None:
        if passenger := flight.by_id.get(passenger_id):
            return gettext("No slip was printed: {name} has no seat.").format(name=passenger.label)
        return gettext("No slip was printed: the passenger is off the list.")
    try:
        outcome = _deliver(parent, flight, slip)
    except InputError as error:
        outcome = gettext("The slip for {who} was not printed: {error}.").format(
            who=_whose(slip), error=error
        )
    broken = (b.message for b in breaches(flight) if slip.ids.intersection(b.passengers))
    if unsafe := next(broken, ""):
        return paragraph((outcome, gettext("Unsafe: {breach}.").format(breach=unsafe)))
    return outcome


def _whose(slip: Slip) -> str:
    return name_and_seat(slip.change.passenger)


def _deliver(parent: QWidget, flight: Flight, slip: Slip) -> str:
    usual = printers.usual_printer()
    if usual is None and not printers.has_printers():
        return _save_slip(parent, flight, slip)
    printer = printers.prepared(usual, gettext("Seat change slip"))
    if usual is None and QPrintDialog(printer, parent).exec() != QDialog.DialogCode.Accepted:
        return gettext("The slip for {who} was not printed.").format(who=_whose(slip))
    paper = printer.pageLayout().fullRect(_POINTS).size()
    name = printers.send(_slip_printout(flight, slip, paper), printer)
    return gettext("The slip for {who} was sent to {printer}.").format(who=_whose(slip), printer=name)


def _save_slip(parent: QWidget, flight: Flight, slip: Slip) -> str:
    if confirm(
        parent,
        gettext("No printer"),
        gettext("This computer has no printer. The slip can be saved instead."),
        gettext("&Save as PDF…"),
    ):
        name = gettext("Slip {seat}").format(seat=slip.change.new_seat)
        if path := file_to_save(parent, gettext("Save the slip"), name, {".pdf": gettext(_KINDS[".pdf"])}):
            paper = QSizeF(*PAPERS.get(settings.recall("paper"), PAPERS["a4"]))
            write_atomically(path, _slip_printout(flight, slip, paper).as_bytes(".pdf"))
            return gettext("The slip for {who} was saved as {file}.").format(who=_whose(slip), file=path.name)
    return gettext("The slip for {who} was not printed: there is no printer.").format(who=_whose(slip))


def _slip_printout(flight: Flight, slip: Slip, paper: QSizeF) -> Printout:
    return Printout(flight, [lone_slip(flight, slip, paper)], paper)
