"""A set of sheets, sent to a printer or made into a PDF, an SVG or a PNG."""

import math
from collections.abc import Callable, Iterable, Sequence
from datetime import datetime

from PySide6.QtCore import QBuffer, QIODevice, QMarginsF, QPointF, QRectF, QSize, QSizeF
from PySide6.QtGui import QImage, QImageWriter, QPagedPaintDevice, QPageSize, QPainter, QPdfWriter
from PySide6.QtSvg import QSvgGenerator

from seatdesk.charts.choices import PAPERS, chosen_sheets, sheet_title
from seatdesk.charts.drawing.ink import PAPER
from seatdesk.charts.drawing.looks import Looks, looks
from seatdesk.charts.drawing.text import font_to_install, lack_of_font, load_fonts, unprintable
from seatdesk.charts.pages import Page, Stationery, body_of
from seatdesk.charts.private import printable
from seatdesk.charts.searchable import relabel_ideographs
from seatdesk.charts.sheets import cabin, passenger_lists
from seatdesk.charts.sheets.changes import change_sheet, has_news
from seatdesk.charts.sheets.counts import count_sheet
from seatdesk.charts.sheets.crew import crew_sheet
from seatdesk.charts.sheets.slips import NO_SLIPS, slip_sheet
from seatdesk.charts.table_pages import note, table_pages
from seatdesk.domain.errors import InputError
from seatdesk.domain.flight import Flight
from seatdesk.domain.words import listed, with_commas
from seatdesk.translation import current, gettext, language_code, language_letters, speaking
from seatdesk.version import __version__

_MAKERS: dict[str, Callable[[Looks, QRectF], Iterable[Page]]] = {
    "chart": cabin.seat_chart,
    "overview": cabin.overview,
    "names": passenger_lists.by_name,
    "seats": passenger_lists.by_seat,
    "crew": crew_sheet,
    "counts": count_sheet,
    "changes": change_sheet,
    "slips": slip_sheet,
}
_PNG_DOTS = 150 / 72
_MOST_PIXELS = 60e6


class Printout:
    """Pages about one flight, in the language that was spoken when they were made."""

    def __init__(self, flight: Flight, pages: Sequence[Page], paper: QSizeF) -> None:
        """`paper` is in points."""
        load_fonts()
        self.flight, self.pages, self.paper = flight, pages, paper
        self._stationery = Stationery(flight, paper, datetime.now())
        self._language = current()

    @classmethod
    def of_sheets(cls, flight: Flight, sheets: Sequence[str], paper: QSizeF) -> "Printout":
        seen = looks(printable(flight))
        return cls(
            seen.flight, [page for sheet in sheets for page in _MAKERS[sheet](seen, body_of(paper))], paper
        )

    @property
    def warnings(self) -> list[str]:
        with speaking(self._language):
            language, font = language_code(), font_to_install()
            names = unprintable(p.name for p in self.flight.passengers)
        if font:
            return [lack_of_font(language, font)]
        if not names:
            return []
        return [
            gettext(
                "This computer has no font for some letters of {names}. They print as boxes until "
                "one is installed."
            ).format(names=listed(names))
        ]

    def draw(self, painter: QPainter, index: int) -> None:
        painter.setRenderHints(QPainter.RenderHint.Antialiasing | QPainter.RenderHint.TextAntialiasing)
        with speaking(self._language):
            self._stationery.draw(painter, self.pages[index], index + 1, len(self.pages))

    def print_on(
        self,
        device: QPagedPaintDevice,
        pages: Sequence[int | None] | None = None,
        inset: QPointF | None = None,
    ) -> None:
        """`pages` are indexes, with None for a blank."""
        painter = QPainter()
        if not painter.begin(device):
            raise InputError(gettext("the printer could not be started"))
        try:
            painter.scale(device.logicalDpiX() / 72, device.logicalDpiY() / 72)
            painter.translate(inset or QPointF())
            for number, index in enumerate(range(len(self.pages)) if pages is None else pages):
                if number:
                    device.newPage()
                if index is not None:
                    self.draw(painter, index)
        finally:
            painter.end()

    def as_bytes(self, suffix: str) -> bytes:
        buffer = QBuffer()
        buffer.open(QIODevice.OpenModeFlag.WriteOnly)
        with speaking(self._language):
            {".pdf": self._pdf, ".svg": self._svg, ".png": self._png}[suffix](buffer)
            data = bytes(buffer.data().data())
            return relabel_ideographs(data, self._letters) if suffix == ".pdf" else data

    @property
    def _letters(self) -> str:
        """All that may have been printed."""
        flight = self.flight
        of_people = (p.name + p.party + p.request + p.no_exit + p.doubt for p in flight.everyone)
        return "".join((language_letters(), flight.layout.name, *map(str, flight.policy.rules), *of_people))

    @property
    def _title(self) -> str:
        return gettext("Seating of {flight}").format(flight=self.flight.number or self.flight.layout.name)

    def _pdf(self, buffer: QBuffer) -> None:
        writer = QPdfWriter(buffer)
        writer.setResolution(72)
        writer.setPageSize(QPageSize(self.paper, QPageSize.Unit.Point))
        writer.setPageMargins(QMarginsF())
        writer.setTitle(self._title)
        writer.setCreator(f"Seatdesk {__version__}")
        self.print_on(writer)

    @property
    def _grid(self) -> tuple[int, QSizeF]:
        """A picture has no pages, so they lie side by side: how many across, and the size of them all."""
        across = len(self.pages) if len(self.pages) <= 4 else math.ceil(math.sqrt(1.4 * len(self.pages)))
        return across, QSizeF(
            across * self.paper.width(), math.ceil(len(self.pages) / across) * self.paper.height()
        )

    def _draw_grid(self, painter: QPainter) -> None:
        across, size = self._grid
        painter.fillRect(QRectF(0, 0, size.width(), size.height()), PAPER.ground)
        for index in range(len(self.pages)):
            painter.save()
            painter.translate(index % across * self.paper.width(), index // across * self.paper.height())
            self.draw(painter, index)
            painter.restore()

    def _svg(self, buffer: QBuffer) -> None:
        generator, size = QSvgGenerator(), self._grid[1]
        generator.setOutputDevice(buffer)
        generator.setResolution(72)
        generator.setSize(size.toSize())
        generator.setViewBox(QRectF(0, 0, size.width(), size.height()))
        generator.setTitle(gettext("Seatdesk chart"))
        with QPainter(generator) as painter:
            self._draw_grid(painter)

    def _png(self, buffer: QBuffer) -> None:
        size = self._grid[1]
        scale = min(_PNG_DOTS, math.sqrt(_MOST_PIXELS / (size.width() * size.height())))
        image = QImage(
            QSize(int(size.width() * scale), int(size.height() * scale)), QImage.Format.Format_RGB32
        )
        with QPainter(image) as painter:
            painter.scale(scale, scale)
            self._draw_grid(painter)
        QImageWriter(buffer, b"png").write(image.convertToFormat(QImage.Format.Format_Grayscale8))


def chart_bytes(
    flight: Flight, suffix: str, sheets: Sequence[str] | None, paper: str
) -> tuple[bytes, list[str]]:
    """A file's content, and any warnings."""
    if paper.lower() not in PAPERS:
        raise InputError(
            gettext("there is no paper '{paper}'; the sizes are {sizes}").format(
                paper=paper, sizes=with_commas(PAPERS)
            )
        )
    size = QSizeF(*PAPERS[paper.lower()])
    printout = Printout.of_sheets(flight, chosen_sheets(sheets, has_news(flight), suffix), size)
    if not printout.pages:  # a file must have a page, and an old one must not be left to pass for new
        notice = table_pages(
            sheet_title("slips"), [note(gettext("No slips"), gettext(NO_SLIPS))], body_of(size)
        )
        return Printout(flight, notice, size).as_bytes(suffix), [gettext(NO_SLIPS)]
    return printout.as_bytes(suffix), printout.warnings
