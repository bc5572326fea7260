import sys

import pytest
from pypdf import PdfReader
from PySide6.QtCore import QSizeF
from PySide6.QtGui import QPageRanges, QPageSize
from PySide6.QtPrintSupport import QPrinter, QPrinterInfo

from seatdesk.desk import printers, settings
from seatdesk.desk.dialogs.printing import print_chart_and_crew_sheet, print_slip, print_slips
from seatdesk.domain.editing.issuing import mark_issued
from tests.desk.conftest import SMALL

ISSUED = mark_issued(SMALL)
MOVED = ISSUED.with_seats({"ann": "4A", "io": "4A", "mia": "4B", "sam": "1C"})


def pages(path):
    return [" ".join(page.extract_text().split()) for page in PdfReader(path).pages]


def installed(monkeypatch, names, default=""):
    monkeypatch.setattr(QPrinterInfo, "availablePrinterNames", lambda: names)
    monkeypatch.setattr(QPrinterInfo, "defaultPrinterName", lambda: default)


@pytest.fixture
def printer(qapp, tmp_path, monkeypatch):
    """The usual printer, which prints to a file and leaves the copies to the program."""
    made = QPrinter(QPrinter.PrinterMode.HighResolution)
    made.setOutputFileName(str(tmp_path / "printed.pdf"))
    monkeypatch.setattr(printers, "usual_printer", lambda: made)
    return made


def test_one_slip_prints_with_no_dialog(desk, printer):
    assert print_slip(desk.window, MOVED, "io").startswith("The slip for Ann Müller (4A) was sent to ")
    (page,) = pages(printer.outputFileName())
    assert all(text in page for text in ("Old seat: 3A", "4A", "With infant Io", "NOT A BOARDING PASS"))
    assert "Mia" not in page and "WITHOUT A SEAT" not in page
    print_slip(desk.window, MOVED, "cy")
    assert "Seat unchanged 7B" in pages(printer.outputFileName())[0]


def test_a_slip_fits_a_roll_of_paper(desk, printer):
    printer.setPageSize(QPageSize(QSizeF(80, 60), QPageSize.Unit.Millimeter))
    print_slip(desk.window, MOVED, "sam")
    (page,) = PdfReader(printer.outputFileName()).pages
    lefts = []
    page.extract_text(visitor_text=lambda text, matrix, *_: lefts.append(matrix[4]))
    assert 0 < max(lefts) < page.mediabox.width < 230


@pytest.mark.qt_log_ignore("QPainter::begin", extend=True)
def test_a_slip_that_cannot_or_should_not_be_printed_says_so(desk, printer, tmp_path):
    assert print_slip(desk.window, MOVED, "lee") == "No slip was printed: Lee has no seat."
    assert "off the list" in print_slip(desk.window, MOVED, "nobody")
    assert "Unsafe: " in print_slip(desk.window, MOVED.with_seats({"mia": "1A"}), "mia")
    printer.setOutputFileName(str(tmp_path / "missing" / "printed.pdf"))
    assert "was not printed" in print_slip(desk.window, MOVED, "sam")


def test_with_no_printer_a_slip_is_offered_as_a_pdf(desk, monkeypatch, tmp_path):
    installed(monkeypatch, [])
    desk.expect("Cancel", "Save as PDF…", desk.file(tmp_path / "slip.pdf"))
    assert print_slip(desk.window, MOVED, "sam").endswith("was not printed: there is no printer.")
    assert print_slip(desk.window, MOVED, "sam").endswith("was saved as slip.pdf.")
    assert "EXIT ROW" in pages(tmp_path / "slip.pdf")[0]


@pytest.mark.skipif(sys.platform != "win32", reason="other systems offer to print to a file")
def test_with_no_printer_windows_points_to_the_export(desk, monkeypatch):
    def try_to_print(dialog):
        desk.press("Print…", dialog)
        dialog.reject()

    installed(monkeypatch, [])
    desk.expect(try_to_print, lambda message: message.accept())
    desk.press("Print…")
    assert "has no printer" in desk.message


@pytest.mark.parametrize(
    ("names", "default", "last", "chosen"),
    [
        (["Gate", "Office"], "Office", "Gate", ["Gate"]),
        (["Gate", "Office"], "Office", "Gone", ["Office"]),
        (["Gate"], "", "", ["Gate"]),
        (["Gate", "Office"], "", "", []),
    ],
)
def test_the_usual_printer(qapp, monkeypatch, names, default, last, chosen):
    asked = []
    installed(monkeypatch, names, default)
    monkeypatch.setattr(QPrinterInfo, "printerInfo", lambda name: asked.append(name) or QPrinterInfo())
    settings.remember("printer", last)
    assert (printers.usual_printer() is not None, asked) == (bool(chosen), chosen)


def test_all_slips_or_word_that_there_are_none(desk, printer):
    assert "Nobody needs a new pass" in print_slips(desk.window, ISSUED, "XX1")
    desk.expect("Print…", lambda dialog: dialog.accept())
    print_slips(desk.window, MOVED, "XX1")
    (page,) = pages(printer.outputFileName())
    assert page.count("NOT A BOARDING PASS") == 3


@pytest.mark.parametrize("from_menu", [True, False])
def test_the_chart_and_crew_sheet_alone(desk, printer, from_menu):
    if from_menu:
        desk.expect("Print…", lambda dialog: dialog.accept())
        print_chart_and_crew_sheet(desk.window, MOVED, "XX1")
    else:
        desk.expect("Print the chart and crew sheet only", lambda dialog: dialog.accept())
        desk.press("Print…")
    *chart, crew = pages(printer.outputFileName())
    assert chart and all("Seat chart" in page for page in chart) and "Crew sheet" in crew


def test_copies_ranges_and_order_reach_the_paper(desk, printer):
    def ask_for(dialog):
        printer.setPrintRange(QPrinter.PrintRange.PageRange)
        printer.setFromTo(2, 3)
        printer.setPageOrder(QPrinter.PageOrder.LastPageFirst)
        printer.setCopyCount(2)
        printer.setCollateCopies(True)
        dialog.done(1)

    desk.expect("Print…", ask_for)
    desk.press("Print…")
    assert [page.partition(" page ")[2][0] for page in pages(printer.outputFileName())] == list("3232")


def test_the_order_of_pages(printer):
    printer.setCopyCount(2)
    printer.setCollateCopies(False)
    assert printers.page_order(printer, 3) == [0, 0, 1, 1, 2, 2]
    printer.duplex = lambda: QPrinter.DuplexMode.DuplexLongSide
    assert printers.page_order(printer, 3) == [0, 1, 0, 1, 2, None, 2, None]
    printer.setCollateCopies(True)
    assert printers.page_order(printer, 3) == [0, 1, 2, None] * 2
    printer.supportsMultipleCopies = lambda: True
    printer.setPageRanges(QPageRanges.fromString("1,3-9"))
    assert printers.page_order(printer, 4) == [0, 1, 2, 3]
    printer.setPrintRange(QPrinter.PrintRange.PageRange)
    assert printers.page_order(printer, 4) == [0, 2, 3]
