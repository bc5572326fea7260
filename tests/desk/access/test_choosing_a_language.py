"""The window's language, and the sheets'."""

import pytest
from PySide6.QtCore import QCoreApplication

from seatdesk.charts.drawing import text
from seatdesk.desk import settings
from seatdesk.desk.look import language
from seatdesk.translation import language_code
from tests.desk.conftest import SMALL


@pytest.fixture(autouse=True)
def english_afterwards(qapp):
    yield
    language.apply_language("en")


def choose(agent, code):
    old = agent.window.workspace
    agent.window.menus.actions[f"language_{code}"].trigger()
    agent.qtbot.waitUntil(lambda: agent.window.workspace is not old and agent.window.menuBar().isVisible())


def test_the_language_changes_at_once_and_no_work_is_lost(agent):
    page = agent.open(SMALL).page
    page.edit("Move", SMALL.with_seats({"sam": "6D"}))
    choose(agent, "de")
    assert agent.window.menuBar().actions()[0].text() == "&Datei"
    assert QCoreApplication.translate("QPlatformTheme", "Cancel") == "Abbrechen"
    assert (agent.seats["sam"], settings.recall("language")) == ("6D", "de")
    agent.keys("Ctrl+Z")
    assert agent.seats["sam"] == "5D"
    choose(agent, "en")
    assert QCoreApplication.translate("QPlatformTheme", "Cancel") == "Cancel"


@pytest.mark.parametrize(
    ("preferred", "code"), [(["fr-CA", "en"], "fr"), (["pt-BR", "es-419"], "es"), (["C"], "en")]
)
def test_it_follows_the_system_until_one_is_chosen(monkeypatch, preferred, code):
    monkeypatch.setattr(language, "_preferred_languages", lambda: preferred)
    language.apply_language("")
    assert language_code() == code


def test_with_no_font_for_it_the_window_stays_as_it_was_and_says_what_to_install(agent, monkeypatch):
    monkeypatch.setattr(text, "glyph", lambda char: None)
    agent.expect("OK")
    agent.window.menus.actions["language_ja"].trigger()
    assert "Install Noto Sans CJK JP" in agent.message
    assert (language_code(), settings.recall("language")) == ("en", "")


def test_sheets_can_be_printed_in_another_language_than_the_windows(agent, drawn):
    def in_french(dialog):
        dialog.language.setCurrentIndex(dialog.language.findData("fr"))
        dialog.language.activated.emit(0)
        drawn.clear()
        dialog.printout.as_bytes(".svg")
        assert dialog.count.text().endswith("pages")
        dialog.reject()

    agent.open(SMALL).expect(in_french)
    agent.window.menus.actions["print"].trigger()
    assert any(line.startswith("Imprimé") for line in drawn)
    assert not any(line.startswith("Printed") for line in drawn)
