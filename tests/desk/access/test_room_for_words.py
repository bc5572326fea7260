"""Long words and words without spaces: nothing is cut short, on the screen or on paper."""

import io

import pytest
from pypdf import PdfReader
from PySide6.QtWidgets import QDialog, QMenu, QPushButton

import seatdesk
from seatdesk.charts.drawing.text import Style, font_to_install, style
from seatdesk.charts.output import chart_bytes
from seatdesk.desk.actions import CONTEXT_MENU
from seatdesk.desk.look import widgets
from seatdesk.desk.look.language import apply_language
from seatdesk.desk.window import MainWindow
from seatdesk.domain.editing.edits import update
from seatdesk.languages import languages
from tests.desk.access.fitting import ROOM, misfits
from tests.desk.conftest import SMALL, Agent
from tests.language.flights import faulty_flight

DIALOGS = ("aircraft", "add", "policy", "rules", "print", "left_off", "zones", "layouts")


@pytest.fixture(autouse=True)
def english_afterwards(themed):
    yield
    apply_language("en")


def test_the_window_holds_german(qtbot, monkeypatch):
    monkeypatch.setattr(widgets, "fit_to_screen", QDialog.resize)  # the test's screen is smaller
    apply_language("de")
    agent, found = Agent(qtbot), []

    def look(window):
        qtbot.wait(30)
        found.extend(misfits(window))

    agent.window.resize(ROOM)
    look(agent.window)
    page = agent.open(faulty_flight(3)).page
    page.status.say(4 * "Keine Sitzordnung trennt oder isoliert weniger Passagiere. ")
    look(agent.window)
    for name in DIALOGS:
        agent.expect(lambda dialog: (look(dialog), dialog.done(0)))
        agent.window.menus.actions[name].trigger()
    page.show_changes()
    look(agent.window)
    agent.finish()
    assert found == []


def test_short_of_room_the_last_buttons_give_way_whole(desk):
    tools = desk.page.tools
    shown = [made for made in tools.findChildren(QPushButton) if made.isVisible()]
    for width, has_all in ((desk.window.minimumSizeHint().width(), False), (ROOM.width(), True)):
        desk.window.resize(width, ROOM.height())
        desk.qtbot.wait(30)
        whole = [tools.rect().contains(made.geometry()) for made in shown]
        assert whole == [tools.rect().intersects(made.geometry()) for made in shown]
        assert (whole[0], all(whole)) == (True, has_all)


@pytest.mark.parametrize("code", languages())
def test_no_two_entries_of_a_menu_share_a_key(qtbot, code):
    apply_language(code)
    qtbot.addWidget(window := MainWindow())
    QMenu(window).addActions([window.menus.actions[name] for name in CONTEXT_MENU if name != "-"])
    assert [fault for fault in misfits(window) if "one key" in fault] == []


@pytest.mark.parametrize("code", languages())
def test_no_sheet_shortens_its_own_words(code, monkeypatch):
    needs_and_rooms, draw = {}, Style.draw

    def noting(self, painter, box, text, *others):
        needs_and_rooms[text] = self.width(text), box.width()
        draw(self, painter, box, text, *others)

    monkeypatch.setattr(Style, "draw", noting)
    with seatdesk.language(code):
        if font_to_install():
            pytest.skip("this machine has no font for it")
        for seed in range(4):
            chart_bytes(faulty_flight(seed), ".svg", ["all"], "a4")
    assert len(needs_and_rooms) > 200
    assert [text for text, (needed, room) in needs_and_rooms.items() if needed > room + 0.01] == []


def test_no_japanese_line_starts_with_a_stop_or_ends_with_an_opening_bracket():
    text = "旅客（小児、AMS行き）はエコノミーです。ルール「ペット」により、座席がありません。"
    for width in range(60, 200, 3):
        lines = style(9).wrapped(text, width)
        assert "".join(lines) == text
        assert not [
            line for line in lines if line[0] in "。、）」ーッ" or line[-1] in "（「" or line[-2:] == "AM"
        ]


def test_japanese_headings_and_foreign_names_are_found_in_a_pdf():
    name = "ジョン・スミス"
    with seatdesk.language("ja"):
        if font_to_install():
            pytest.skip("this machine has no font for it")
        data, warnings = chart_bytes(update(SMALL, {"sam"}, name=name), ".pdf", ["all"], "a4")
    text = "".join("".join(page.extract_text().split()) for page in PdfReader(io.BytesIO(data)).pages)
    assert all(words in text for words in (name, "座席表", "乗務員連絡票", "人数集計"))
    assert not warnings
