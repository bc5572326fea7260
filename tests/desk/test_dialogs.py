from pypdf import PdfReader
from PySide6.QtCore import QMimeData, QPoint, QPointF, Qt, QUrl
from PySide6.QtGui import QDragEnterEvent, QDropEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QLabel, QPlainTextEdit, QTextBrowser

from seatdesk.charts.drawing.ink import DARK
from seatdesk.desk import settings
from seatdesk.desk.look.theme import current_ink
from seatdesk.formats.aircraft.fleet import find_layout
from tests.desk.conftest import LEFT, NONE, SMALL
from tests.flights import DATA, case_flight, roughly_seated


def pick(box, text):
    """Choose from a drop-down with the keys."""
    QTest.keyClicks(box, text)
    QApplication.processEvents()
    assert box.currentText().startswith(text)


def swap_to(agent, name, look=lambda dialog: None):
    def choose(dialog):
        QTest.keyClicks(dialog.picker.list, name)
        look(dialog)
        agent.press("Re-seat everyone", dialog)

    agent.expect(choose)
    agent.press("Change aircraft…")
    agent.wait_for_solver()


def test_a_swap_is_compared_reviewed_and_accepted(agent, tmp_path):
    before = roughly_seated(case_flight("full-e190-100", "e190-100"))
    agent.open(before)
    verdicts = []
    swap_to(
        agent,
        "ATR 72",
        lambda dialog: verdicts.append((dialog.verdict.text(), dialog.table.item(0, 4).text())),
    )
    assert verdicts == [
        ("100 passengers for 72 seats on ATR 72. At least 28 will be left without a seat.", "28")
    ]
    view, page = agent.page.swap, agent.page
    assert (
        page.document.flight == before
        and "have no seat" in page.alarm.text()
        and "28 without a seat" in view.to_do.text()
    )
    passenger, seat = next(
        (p, seat) for p, seat in page.flight.placed if len(page.flight.parties[p.party_key]) == 1
    )
    agent.click(seat.name)
    assert view.old.marks.selected == {before.layout.by_name[passenger.previous_seat].index}
    agent.press("Leave party behind")
    agent.wait_for_solver()
    assert (agent.seats[passenger.id], agent.count("seated")) == ("", "72 / 100")
    pick(view.filter, "Without")
    assert {change.new_seat for change in view.shown} == {""}
    agent.expect(agent.file(tmp_path / "left.csv"))
    agent.press("Export…")
    assert len((tmp_path / "left.csv").read_text(encoding="utf-8").splitlines()) == 1 + len(view.shown)
    agent.press("Accept new aircraft")
    assert (page.document.flight.layout.name, page.document.history.count(), page.swap) == ("ATR 72", 1, None)
    agent.keys("Ctrl+Z")
    assert page.flight == before and len(agent.cabin.cells) == 100


def test_a_discarded_swap_changes_nothing(desk):
    swap_to(desk, "E190")
    desk.press("Discard")
    assert desk.page.flight == SMALL and not desk.page.document.modified


def test_a_column_is_mapped_in_the_preview_and_remembered(agent):
    QApplication.clipboard().setText("Name\tVoyage\nAl\tx\nBo\tx\n")
    seen = []

    def map_party(dialog):
        seen.append((dialog.error.text()[:25], dialog.ok.text()))
        pick(dialog.table.fields[1], "Party")
        agent.press("Open", dialog)

    agent.expect(map_party, "Open")
    agent.keys("Ctrl+V", "Ctrl+V")
    assert seen == [("No column gives the party", "Open with everyone alone")]
    assert [list(page.flight.parties) for page in agent.window.workspace.pages] == [["x"], ["x"]]


def test_a_dropped_pnl_then_an_adl_as_one_undo_step(agent):
    data = QMimeData()
    data.setUrls([QUrl.fromLocalFile(DATA / "example.pnl")])
    agent.expect("Open")
    QApplication.sendEvent(
        agent.window, QDragEnterEvent(QPoint(9, 9), Qt.DropAction.CopyAction, data, LEFT, NONE)
    )
    QApplication.sendEvent(
        agent.window, QDropEvent(QPointF(9, 9), Qt.DropAction.CopyAction, data, LEFT, NONE)
    )
    agent.qtbot.waitUntil(lambda: agent.page is not None)
    agent.keys("Shift+F5")
    agent.wait_for_solver()
    before = agent.page.flight
    agent.expect(agent.file(DATA / "example.adl"), "Apply")
    agent.keys("Ctrl+D")
    agent.wait_for_solver()
    assert len(agent.seats) == 11 and all(agent.seats.values())
    assert all(seat == before.seating.get(id, seat) for id, seat in agent.seats.items())
    agent.keys("Ctrl+Z")
    assert agent.page.flight == before


def test_a_failed_import_leaves_the_flight_alone(desk, tmp_path):
    (tmp_path / "bad.seatdesk").write_text('{"kind": "seatdesk flight",\n"format": ')
    (tmp_path / "bad.csv").write_text('id,name\n1,Al\n2,"Bo\n3,Cy')
    seen = []
    desk.expect(
        "OK", lambda dialog: (seen.append((dialog.error.text(), dialog.ok.isEnabled())), dialog.reject())
    )
    desk.window.opener.open_paths([tmp_path / "bad.seatdesk", tmp_path / "bad.csv"])
    assert "bad.seatdesk, line 2: the file is damaged" in desk.message
    assert seen == [(f"{tmp_path / 'bad.csv'}, line 3: a quotation mark is opened and never closed", False)]
    assert [page.flight for page in desk.window.workspace.pages] == [SMALL]


def test_another_list_is_added_without_taking_anyones_seat(desk, tmp_path):
    (tmp_path / "more.csv").write_text("id,name,party,seat\nsam,Al,x,5D\n2,Di,x,5E")

    def look_and_open(dialog):
        assert "5D is given to Sam and Al" in dialog.notes.notes[0].sentence
        desk.press("Open", dialog)

    desk.expect(desk.file(tmp_path / "more.csv"), look_and_open)
    desk.window.menus.actions["import"].trigger()
    assert [(p.name, p.seat) for p in desk.page.flight.passengers[-2:]] == [("Al", ""), ("Di", "5E")]
    assert desk.seats["sam"] == "5D"


def test_settings_change_the_policy_and_can_be_kept(desk):
    def change(dialog):
        dialog.spread.click()
        dialog.as_usual.click()
        QTest.keyClick(dialog.ages["exit_age"], Qt.Key.Key_Up)
        desk.press("OK", dialog)

    desk.expect(change)
    desk.keys("Ctrl+,")
    assert (desk.page.flight.policy.fill, desk.page.flight.policy.exit_age) == ("spread", 16)
    assert settings.usual_policy() == desk.page.flight.policy


def test_the_layout_editor(desk):
    def edit(dialog):
        rows = dialog.forms[0].rows
        rows.setPlainText("1-8 ABC|DEF\n9 AB|CD")
        assert "has 5 cells" in dialog.forms[0].error.text() and not dialog.ok.isEnabled()
        rows.setPlainText("1-9 ABC|DEF")
        assert dialog.counts.text() == "62 seats"
        desk.press("Bassinet (0)", dialog)
        QTest.mouseClick(dialog.cabin.viewport(), LEFT, NONE, dialog.cabin.centre_of("9A"))
        desk.press("Save to my layouts", dialog)

    desk.expect(edit)
    desk.window.menus.actions["layouts"].trigger()
    saved = find_layout("test-aircraft")
    assert (len(saved.seats), saved.flags["bassinet"], saved.flags["exit"]) == (
        62,
        {"9A"},
        SMALL.layout.flags["exit"],
    )


def test_the_print_dialog_exports_and_prints_the_chosen_sheets(desk, tmp_path):
    def choose(dialog):
        dialog.sheets["names"].click()
        desk.press("Export as PDF, SVG or PNG…", dialog)
        dialog.printer.setOutputFileName(str(tmp_path / "printed.pdf"))
        desk.press("Print…", dialog)

    desk.expect(choose, desk.file(tmp_path / "charts.pdf"), lambda dialog: dialog.accept())
    desk.press("Print…")
    for name in ("charts.pdf", "printed.pdf"):
        pages = [" ".join(page.extract_text().split()) for page in PdfReader(tmp_path / name).pages]
        assert len(pages) == 3 and "<b>Bo</b>" in pages[0] and "Crew sheet" in pages[2]


def test_help_and_themes(desk):
    desk.keys("F1")
    assert "Seat everyone" in desk.window.findChild(QTextBrowser).toPlainText()
    desk.window.menus.actions["about"].trigger()
    assert any("CBC" in label.text() for label in desk.window.findChildren(QLabel))
    assert "LESSER GENERAL PUBLIC" in desk.window.findChild(QPlainTextEdit).toPlainText()
    desk.window.menus.actions["theme_dark"].trigger()
    corner = desk.cabin.grab().toImage().pixelColor(1, 1)
    desk.window.menus.actions["theme_light"].trigger()
    assert corner == DARK.ground != current_ink().ground


def test_no_two_actions_share_a_key(desk):
    keys = [key.toString() for action in desk.window.menus.actions.values() for key in action.shortcuts()]
    assert len(keys) == len(set(keys))
