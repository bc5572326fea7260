from dataclasses import replace

from PySide6.QtCore import QRect, Qt

from seatdesk.desk.panels.exception_list import heading
from seatdesk.desk.panels.wrapping_list import WrappingList
from seatdesk.domain.flight import Flight
from seatdesk.domain.review.problems import Problem
from tests.flights import make_layout, people

WISHFUL = Flight(
    make_layout("1-9 ABC|DEF"),
    people("id,name,seat,wants\na,Al,2B,window\nb,Bo,3B,window\nc,Cy,4B,window\nd,Di,\ne,Ed,\nf,Flo,9A"),
)


def lines(agent):
    shown = agent.page.seating.exceptions.list
    return [item.text() for row in range(shown.count()) if not (item := shown.item(row)).isHidden()]


def test_exceptions_of_one_kind_fold_but_a_few_severe_ones_do_not(agent):
    agent.open(WISHFUL)
    first, second, folded = lines(agent)
    assert "Di has no seat" in first and "Ed has no seat" in second
    assert folded == "Window or aisle wishes not met: 3 passengers"


def test_many_without_a_seat_fold_too(agent):
    agent.open(Flight(WISHFUL.layout, people("id,seat\na,1A\nb,\nc,\nd,\ne,")))
    assert lines(agent) == ["Without a seat: 4 passengers"]


def test_a_fold_opens_by_mouse_and_keys_and_stays_open_across_edits(agent):
    exceptions = agent.open(WISHFUL).page.seating.exceptions
    agent.click_row(exceptions.list, 2)
    assert len(lines(agent)) == 6 and agent.page.selection.ids == {"a", "b", "c"}
    agent.drag("9A", "8A")
    assert len(lines(agent)) == 6
    agent.keys("Ctrl+3", "End", "Left")
    assert len(lines(agent)) == 3
    agent.keys("Return", "Down")
    assert agent.page.selection.ids == {"a"}
    agent.press(exceptions.fix.text())
    agent.qtbot.waitUntil(lambda: "Window or aisle wishes not met: 2 passengers" in lines(agent))


def test_a_new_kind_of_exception_has_a_heading():
    assert (
        heading([Problem("late_bag", "", ("a",)), Problem("late_bag", "", ("b",))])
        == "Late bag: 2 passengers"
    )


def test_other_places_are_ranked_and_worded_in_full(agent):
    panel = agent.open(WISHFUL).page.seating.party
    agent.click("2B")
    agent.qtbot.waitUntil(lambda: bool(panel.options))
    texts = [panel.places.item(row).text() for row in range(panel.places.count())]
    assert [text[:2] for text in texts] == ["1.", "2.", "3.", "4.", "5."]
    assert texts[0].endswith("Better. Meets 1 window or aisle wish. Needs 1 new boarding pass.")
    assert panel.places.textElideMode() == Qt.TextElideMode.ElideNone


def test_every_count_fits_a_small_screen(agent):
    zones = (
        {"cabin": "Y", "zone": zone, "rows": [rows]}
        for zone, rows in (("non-smoking", "1-6 ABC|DEF"), ("smoking", "7-9 ABC|DEF"))
    )
    hurried = tuple(replace(p, connection=40) for p in WISHFUL.passengers)
    agent.open(Flight(make_layout(*zones), hurried))
    assert all(count.isVisible() for count in agent.page.counts.counts.values())
    assert (agent.count("connections_behind"), agent.count("cost")) == ("2 behind", "2 people with no seat")
    assert agent.window.minimumSizeHint().width() <= 1366


def test_a_line_is_as_high_as_its_words_need_at_any_width(agent):
    shown, text = (
        WrappingList("Places"),
        "4.  48K  ·  As good. Nothing lost or gained. Moves Dvořák, Luca to 41K.",
    )
    agent.qtbot.addWidget(shown)
    shown.addItems([text] * 12)
    shown.show()
    for width in range(380, 460, 3):
        shown.resize(width, 100)
        shown.doItemsLayout()
        room = QRect(0, 0, shown.viewport().width() - 14, 0)  # less the style sheet's padding
        needed = shown.fontMetrics().boundingRect(room, Qt.TextFlag.TextWordWrap, text)
        assert shown.visualItemRect(shown.item(0)).height() >= needed.height()
