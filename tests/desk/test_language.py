"""A tour of the window in a pseudo-language, in which no English may be left."""

import html
import re
from collections.abc import Iterator
from dataclasses import replace
from gettext import NullTranslations
from itertools import product
from string import ascii_uppercase

import pytest
from PySide6.QtCore import QObject, Qt
from PySide6.QtWidgets import (
    QAbstractItemView,
    QApplication,
    QDialog,
    QFileDialog,
    QMenu,
    QTabBar,
    QTextBrowser,
    QWidget,
)

from seatdesk import translation
from seatdesk.charts.pages import revision
from seatdesk.desk import printers
from seatdesk.desk.dialogs.printing import print_slip
from seatdesk.desk.document.recovery import Recovered, RecoveryFile
from seatdesk.desk.errors import ErrorReporter
from seatdesk.desk.look.waiting import WaitDialog
from seatdesk.domain.flight import Flight
from seatdesk.domain.passengers import Passenger, Status
from seatdesk.domain.policy import Policy
from seatdesk.formats.aircraft.fleet import find_layout, load_fleet
from tests.desk.conftest import Agent
from tests.language.flights import CODES, DOUBTFUL_LIST, HEADERS, faulty_flight
from tests.language.pseudo import escaped, pseudo_language
from tests.passes import barcode, leg

TEXT_PROPERTIES = (
    "text", "title", "windowTitle", "toolTip", "statusTip", "whatsThis", "placeholderText", "plainText",
    "accessibleName", "accessibleDescription", "prefix", "suffix", "specialValueText",
)  # fmt: skip
TEXT_ROLES = (Qt.ItemDataRole.DisplayRole, Qt.ItemDataRole.ToolTipRole)

PNL = (
    "PNL\nXX201/20DEC LIS PART1\n-AMS002Y\n"
    "1QQQ/QQ .L/QQ1111 .O/XX1M20AMSOSL1540HK\n.R/SEAT HK1 3A\n1QQQQ/QQ\nENDPNL\n"
)
ADL = "ADL\nXX201/20DEC LIS PART1\n-AMS002Y\nDEL\n1QQQQ/QQ\nADD\n1QQQQQ/QQ\nENDADL\n"
# Codes; the names in the messages and the key's sample tag; and the libraries that About names.
NAMES = (
    *CODES, *HEADERS, *Policy().codes, "SEAT", "RQST", "PNL", "ADL", "LIS", "AMS", "OSL", "ZZ", "TBA",
    *(f"TBA{one}{other}" for one, other in product(ascii_uppercase, repeat=2)),
    "Q", "ONOMA", "MELOS", "Ab", "ZeroDivisionError",
    "Python", "Qt", "PySide6", "python-mip", "CBC (cbcbox)", "NumPy",
)  # fmt: skip


def texts_of(part: QObject) -> Iterator[str]:
    yield from (text for name in TEXT_PROPERTIES if isinstance(text := part.property(name), str))
    if isinstance(part, QTabBar):
        yield from map(part.tabText, range(part.count()))
    if isinstance(part, QAbstractItemView) and part.model():
        model, root = part.model(), part.rootIndex()
        for column in range(part.horizontalHeader().count() if hasattr(part, "horizontalHeader") else 1):
            yield str(model.headerData(column, Qt.Orientation.Horizontal) or "")
            for row in range(model.rowCount(root)):
                yield from (str(model.index(row, column, root).data(role) or "") for role in TEXT_ROLES)


def is_not_ours(part: QObject) -> bool:
    """Qt's own texts have Qt's catalogues, and the guide and the licences are documents."""
    is_document = isinstance(part, QTextBrowser) or str(part.property("plainText")).startswith("=====")
    is_qts = part.metaObject().className() in (
        "QFileDialog",
        "QPrintDialog",
        "QPageSetupDialog",
        "CloseButton",
    )
    return is_document or is_qts or part.objectName() in ("ScrollLeftButton", "ScrollRightButton")


class Tourist(Agent):
    """Notes every text of every widget, and closes each dialog for which it has no reply."""

    def __init__(self, qtbot):
        self.texts, self.classes, self.data = set(), set(), set(NAMES)
        self._left_by_other_tests = QApplication.topLevelWidgets()
        super().__init__(qtbot)

    def look(self):
        for window in QApplication.topLevelWidgets():
            if window.isVisible() and not any(window is other for other in self._left_by_other_tests):
                window.grab()  # paints it, and so its cabins and legends
                self.note(window)
        for page in self.window.workspace.pages:
            self.data.add(revision(page.flight))

    def note(self, part: QObject):
        self.classes.update(type(part).__mro__)
        if isinstance(part, QFileDialog):
            self.texts.add(part.windowTitle())
            self.texts.update(kind.partition("(*")[0] for kind in part.nameFilters() if "(*." in kind)
        if not is_not_ours(part):
            self.texts.update(html.unescape(re.sub("</?p[^>]*>", "", text)) for text in texts_of(part))
            for child in part.children():
                self.note(child)

    def _run(self, reply, dialog):
        self.look()
        self.unexpected.clear()
        super()._run(reply, dialog)

    def choose(self, name, *replies):
        """Trigger a menu entry, if it is available, and wait for what it starts."""
        if self.window.menus.actions[name].isEnabled():
            self.expect(*replies)
            self.window.menus.actions[name].trigger()
            self.look()
            self.settle()

    def settle(self):
        if self.page:
            offers = self.window.workspace.commands_for(self.page).seats.offers
            for solving in (self.page.solving, offers.solving):
                self.qtbot.waitUntil(lambda solving=solving: self._is_done(solving), timeout=60_000)
        self.look()

    def _is_done(self, solving):
        self.texts.update((self.page.status.message.text(), self.page.offer.text.text()))
        return not solving.running

    def english(self, drawn=()):
        fleet = [layout for _, layout in load_fleet()[0]]
        rows = {row.cells for layout in fleet for part in layout.compartments for row in part.rows}
        return escaped(
            {*self.texts, *drawn},
            {*self.data, *rows, "ABC|DEF", "AB|CD", "AB|CDE|FG", "AC|DF", *(layout.name for layout in fleet)},
        )


@pytest.fixture
def tourist(qtbot, themed, user_home, tmp_path, request, monkeypatch):
    monkeypatch.setattr(printers, "usual_printer", lambda: None)  # no slip may reach a real one
    monkeypatch.setattr(printers, "has_printers", lambda: False)
    translation.install(pseudo_language(getattr(request, "param", "")))
    tourist = Tourist(qtbot)
    tourist.data |= {str(user_home / "errors.log"), str(tmp_path)}
    yield tourist
    translation.install(NullTranslations())
    tourist.finish()


def accept(dialog):
    dialog.accept()


def visit_the_panels(tourist):
    view = tourist.page.seating
    for row in range(view.exceptions.list.count()):
        view.exceptions.list.setCurrentRow(row)
        tourist.note(view.exceptions)
    seats = list(tourist.page.flight.occupants)
    tourist.click(seats[0])
    tourist.qtbot.waitUntil(lambda: view.party.places.count() > 0)
    tourist.window.menus.show_context_menu(tourist.page, seats[1], tourist.where(seats[1]))
    tourist.look()
    QApplication.activePopupWidget().close()
    tourist.hold(seats[1])
    for target in (*seats[2:12], tourist.window.pos()):
        for modifiers in (Qt.KeyboardModifier.NoModifier, Qt.KeyboardModifier.ControlModifier):
            tourist.carry(target, modifiers)
            tourist.texts.add(view.drag.label.text())
    tourist.let_go()
    tourist.type("1")
    tourist.look()


def visit_every_menu_entry(tourist):
    for menu in tourist.window.menuBar().findChildren(QMenu):
        menu.aboutToShow.emit()
    for name in tourist.window.menus.actions:
        if name not in ("quit", "paste", "start_boarding") and not name.startswith(("theme", "language")):
            tourist.page.selection.set([p.id for p, _ in tourist.page.flight.placed[:3]])
            tourist.page.edit("Βήμα", replace(tourist.page.flight, route=str(len(tourist.texts))))
            tourist.choose(name)
            tourist.page.close_swap()
    for dialog in tourist.window.findChildren(QDialog):
        dialog.close()


def visit_a_swap_and_an_offer(tourist):
    page = tourist.page
    page.begin_swap(page.flight, faulty_flight(5).layout)
    tourist.settle()
    page.swap.filter.setCurrentIndex(page.swap.filter.count() - 1)
    page.selection.set(page.flight.by_id)
    tourist.choose("close")
    page.accept_swap()
    tourist.choose("changes")
    tourist.choose("mark_issued")
    page.close_swap()
    tourist.open(faulty_flight(3)).choose("seat_everyone")
    tourist.page.offer.details.click()
    tourist.page.offer.accept.click()
    tourist.look()


def visit_the_curtain(tourist):
    tourist.open(Flight(find_layout("a320").with_curtain(2), number="XX201"))
    tourist.choose("curtain")


def visit_the_exit_check(tourist):
    doubted = Passenger("1", "Όνομα", seat="12A", doubt="Άγνωστο.")
    tourist.open(Flight(find_layout("a320"), (doubted,), number="XX201"))
    tourist.choose("exit_check")


def visit_the_lists_and_messages(tourist):
    for text, replies in (
        ("", ()),
        ("1;2\nΑ;Β\n", ()),
        (DOUBTFUL_LIST, (accept,)),
        (PNL, (accept,)),
        (ADL, (accept,)),
    ):
        QApplication.clipboard().setText(text)
        tourist.choose("paste", *replies)
    tourist.choose("write_adl")
    tourist.page.edit("Βήμα", replace(tourist.page.flight, originals=()))
    tourist.page.edit("Βήμα", replace(faulty_flight(3), date="2026-12-20", route="LIS-AMS"))
    tourist.choose("write_pnl")


def visit_the_scanner(tourist):
    scanner = tourist.window.workspace.scanner
    for name, flight in (("QQQ/QQ", "XX 0201"), ("QQQ/QQ", "XX 0999"), ("QQQQQQQ/Q", "XX 0201")):
        scanner.keys.scanned.emit(barcode(name, leg("QQ1111", "4A", flight, day=354)))
        tourist.look()
    scanner.keys.scanned.emit("?")
    tourist.look()
    scanner.dialog.reject()


def visit_the_boarding(tourist):
    people = (
        Passenger("1", "QQQ/QQ", locator="QQ1111", seat="12A", assumed_adult=True, ssr=("WCHR",)),
        Passenger("2", "Όνομα", seat="3A"),
        Passenger("3", "Άλλο", status=Status.STANDBY),
    )
    tourist.open(Flight(find_layout("a320"), people, number="XX201")).choose("start_boarding")
    for _ in range(2):
        tourist.window.workspace.scanner.keys.scanned.emit(barcode("QQQ/QQ", leg("QQ1111", "4A")))
        tourist.look()
    tourist.choose("close_gate", accept)
    tourist.qtbot.waitUntil(tourist.page.offer.accept.isVisible, timeout=60_000)
    tourist.look()


def visit_the_mishaps(tourist):
    file = RecoveryFile()
    file.write(Recovered(faulty_flight(3), "Πτήση", None, ""))
    file.release()
    tourist.window.opener.offer_recovery()
    tourist.texts.add(print_slip(tourist.window, tourist.page.flight, tourist.page.flight.placed[0][0].id))
    ErrorReporter()(ZeroDivisionError, ZeroDivisionError(), None)
    tourist.qtbot.wait(100)
    tourist.note(WaitDialog(tourist.window, ""))


def subclasses(kind):
    return {each for child in kind.__subclasses__() for each in (child, *subclasses(child))}


def test_no_english_is_left_in_the_window(tourist, drawn):
    tourist.look()
    tourist.open(faulty_flight(3))
    visit_the_panels(tourist)
    visit_every_menu_entry(tourist)
    visit_a_swap_and_an_offer(tourist)
    visit_the_curtain(tourist)
    visit_the_exit_check(tourist)
    visit_the_lists_and_messages(tourist)
    visit_the_scanner(tourist)
    visit_the_boarding(tourist)
    visit_the_mishaps(tourist)
    ours = {kind for kind in subclasses(QWidget) if kind.__module__.startswith("seatdesk.")}
    assert ours - tourist.classes == set(), "the tour must visit every widget and dialog"
    assert tourist.english(drawn) == []


@pytest.mark.parametrize("tourist", ["Zoom out", "Seat &everyone", "Notes"], indirect=True)
def test_one_untranslated_text_is_noticed(tourist, request):
    tourist.open(Flight(faulty_flight(3).layout)).look()
    text = request.node.callspec.params["tourist"]
    assert text in tourist.english()
