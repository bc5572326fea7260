"""What a screen reader is told."""

import pytest
from PySide6.QtGui import QAccessible

from seatdesk.desk.look import announcing
from tests.desk.conftest import SMALL


@pytest.fixture
def heard(monkeypatch):
    """Each announcement that reaches Qt, and whether it interrupts."""
    said = []

    class Listening(QAccessible):
        @staticmethod
        def updateAccessibility(event):
            said.append((event.message(), event.politeness() == QAccessible.AnnouncementPoliteness.Assertive))

    monkeypatch.setattr(announcing, "QAccessible", Listening)
    return said


def test_the_arrow_keys_read_out_each_seat_with_its_occupant_and_marks(agent, heard):
    agent.open(SMALL).click("4A")
    agent.keys("Left")
    text = heard[-1][0]
    assert all(part in text for part in ("3A", "window", "Ann Müller", "Infant on lap"))
    assert QAccessible.queryAccessibleInterface(agent.cabin).text(QAccessible.Text.Description) == text
    agent.keys("Left")
    assert heard[-1][0].startswith("2A") and heard[-1][0].endswith("Nobody sits here")


def test_a_severe_exception_interrupts_once(agent, heard):
    page = agent.open(SMALL.with_seats({"lee": "8A"})).page
    page.edit("Move", page.flight.with_seats({"mia": "1B"}))
    page.edit("Move", page.flight.with_seats({"sam": "6D"}))
    assert [text for text, urgent in heard if urgent] == [
        "Unsafe: 1B is an exit seat and Mia Müller is a child."
    ]
