from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QContextMenuEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from tests.desk.conftest import LEFT

SHIFT, CONTROL = Qt.KeyboardModifier.ShiftModifier, Qt.KeyboardModifier.ControlModifier


def marked(desk, kind):
    indexes = desk.cabin.tint.seats if kind == "good" else getattr(desk.cabin.marks, kind)
    return {desk.page.flight.layout.seats[index].name for index in indexes or ()}


def test_selection_follows_both_ways(desk):
    table = desk.page.seating.people.passengers
    desk.click("5D")
    assert [index.data() for index in table.selectionModel().selectedRows()] == ["Sam"]
    desk.click_row(table, 1)
    assert (marked(desk, "selected"), marked(desk, "companions")) == ({"3B"}, {"3A"})


def test_a_drag_previews_then_swaps_as_one_undo_step(desk):
    drag = desk.page.seating.drag
    desk.hold("5D")
    desk.carry("7A")
    assert marked(desk, "ghosts") == {"7A", "5D"}
    assert (
        "Splits 1 party, isolates 2 passengers" in drag.label.text()
        and "<b>Bo</b> to 5D" in drag.label.text()
    )
    assert drag.label.textFormat() == Qt.TextFormat.PlainText
    desk.qtbot.waitUntil(lambda: "21D" in marked(desk, "good"))
    assert "8F" in marked(desk, "good") and "7B" not in marked(desk, "good")
    desk.let_go()
    assert (desk.seats["sam"], desk.seats["bo"], desk.count("splits")) == ("7A", "5D", "1")
    assert desk.window.menus.actions["undo"].text() == "&Undo Move Sam to 7A"
    desk.keys("Ctrl+Z")
    assert desk.seats["sam"] == "5D"
    desk.keys("Ctrl+Y")
    assert desk.seats["sam"] == "7A"


def test_a_party_goes_upstairs_with_its_infant(desk):
    desk.drag("3A", "20C", SHIFT)
    assert [desk.seats[id] for id in ("ann", "mia", "io")] == ["20C", "20D", "20C"]


def test_an_unsafe_drop_is_refused_and_escape_cancels(desk):
    desk.drag("3B", "1A")
    assert "1A is an exit seat and Mia Müller is a child" in desk.page.status.message.text()
    desk.hold("5D")
    desk.carry("6D")
    desk.keys("Esc")
    desk.let_go()
    assert not desk.page.document.history.count() and not marked(desk, "ghosts")


def test_dragging_from_the_unseated_list_and_back(desk):
    people = desk.page.seating.people
    people.tabs.setCurrentWidget(people.unseated)
    desk.hold_at(people.unseated, QPoint(30, 8))
    desk.carry("4F")
    desk.let_go()
    assert (desk.seats["lee"], people.tabs.tabText(2)) == ("4F", "No seat (0)")
    desk.drag("3A", people.mapToGlobal(people.rect().center()))
    assert (desk.seats["ann"], desk.seats["io"]) == ("", "")


def test_the_view_scrolls_at_its_edge(desk):
    desk.click("5D")
    desk.keys(*["Ctrl+="] * 4)
    bar = desk.cabin.horizontalScrollBar()
    before = bar.value()
    desk.hold("5D")
    desk.carry(desk.cabin.viewport().mapToGlobal(QPoint(desk.cabin.viewport().width() - 5, 100)))
    desk.qtbot.waitUntil(lambda: bar.value() > before + 30)
    desk.keys("Esc", "Ctrl+0")
    desk.let_go()
    assert desk.cabin.fitted


def test_making_room_from_the_context_menu(desk):
    desk.click("5D")
    QApplication.sendEvent(
        desk.cabin.viewport(),
        QContextMenuEvent(QContextMenuEvent.Reason.Mouse, desk.cabin.centre_of("7B"), desk.where("7B")),
    )
    menu = QApplication.activePopupWidget()
    (action,) = [action for action in menu.actions() if action.text() == "Make room here for Sam"]
    QTest.mouseClick(menu, LEFT, pos=menu.actionGeometry(action).center())
    desk.wait_for_solver()
    assert (desk.seats["sam"], desk.seats["ann"], desk.seats["lee"]) == ("7B", "3A", "")
    assert (desk.count("isolated"), desk.count("seated"), desk.page.document.history.count()) == (
        "0",
        "5 / 6",
        1,
    )


def test_a_partys_costs_and_other_places(desk):
    panel = desk.page.seating.party
    desk.drag("7B", "2F")
    desk.qtbot.waitUntil(lambda: bool(panel.options))
    assert [panel.terms.item(row).text() for row in range(2)] == ["1 party split", "2 passengers isolated"]
    assert panel.places.item(0).text().startswith("1. ")
    assert "Better. Reunites 1 party, gives 2 passengers company." in panel.places.item(0).text()
    best = panel.options[0]
    panel.places.setCurrentItem(panel.places.item(0))
    assert marked(desk, "ghosts") <= set(best.seats.values()) and marked(desk, "ghosts")
    desk.click_row(panel.places, 0)
    assert desk.count("splits") == "0" and desk.seats["cy"] == best.seats["cy"]


def test_counts_and_exceptions_point_at_their_seats_and_offer_a_fix(desk):
    desk.drag("3B", "6F")
    QTest.mouseClick(desk.page.counts.counts["isolated"], LEFT)
    assert marked(desk, "spotlight") == {"3A", "6F"}
    panel = desk.page.seating.exceptions
    assert "Lee has no seat" in panel.list.item(0).text()
    desk.click_row(panel.list, 1)
    assert marked(desk, "spotlight") == {"6F"}
    desk.press(panel.fix.text())
    desk.qtbot.waitUntil(lambda: desk.count("children_apart") == "0")


def test_a_locked_region_and_a_blocked_seat_survive_a_solve(desk):
    desk.drag("2C", "5A")  # from an empty seat, a drag selects a region
    desk.keys("Ctrl+L")
    desk.click("7A")
    desk.expect(desk.typing("Broken belt"))
    desk.keys("Ctrl+B")
    desk.wait_for_solver()
    desk.keys("F5")
    desk.qtbot.waitUntil(desk.page.offer.accept.isVisible, timeout=20_000)
    desk.press("Re-seat everyone")
    assert (desk.seats["ann"], desk.seats["mia"], desk.page.flight.blocks) == (
        "3A",
        "3B",
        {"7A": "Broken belt"},
    )
    assert "7A" not in desk.seats.values() and all(desk.seats.values())
    desk.drag("3B", "4B")
    assert "locked in 3B" in desk.page.status.message.text()


def test_finding_and_typing_a_seat(desk):
    desk.keys("Ctrl+F")
    desk.type("mia muller")
    assert marked(desk, "selected") == {"3B"}
    desk.keys("Down")
    desk.type("4a")
    desk.keys("Return")
    desk.qtbot.waitUntil(lambda: desk.seats["mia"] == "4A")
    desk.type("99Z")
    desk.keys("Return")
    desk.qtbot.waitUntil(lambda: "there is no seat 99Z" in desk.page.status.message.text())


def test_moving_with_the_arrow_keys(desk):
    desk.click("5D")
    desk.keys("Space", "Right", "Right", "Up", "Space")
    assert desk.seats["sam"] == "7E"


def test_a_seat_typed_in_the_cabin_keeps_all_its_digits(desk):
    desk.click("5D")
    desk.expect("OK")
    desk.type("29")
    desk.keys("Backspace")
    desk.type("1c")
    assert desk.seats["sam"] == "21C"


def test_late_changes(desk):
    desk.expect(desk.typing("Newcomer"))
    desk.keys("Ctrl+N")
    desk.wait_for_solver()
    newcomer = desk.page.flight.passengers[-1]
    assert (newcomer.name, bool(newcomer.seat), desk.seats["lee"]) == ("Newcomer", True, "")
    desk.click("5D", CONTROL)
    desk.keys("Ctrl+J")
    assert desk.page.flight.by_id["sam"].party == desk.page.flight.by_id[newcomer.id].party != ""
    desk.click("7B")
    desk.expect(desk.typing("Cyril"))
    desk.keys("Ctrl+Shift+J", "Ctrl+I")
    assert (desk.page.flight.by_id["cy"].name, len(desk.page.flight.parties["duo"])) == ("Cyril", 1)
    desk.keys("Ctrl+Del")
    desk.expect(desk.typing("XX77"))
    desk.window.menus.actions["details"].trigger()
    assert "cy" not in desk.seats and desk.window.windowTitle() == "XX77 (unsaved) – Seatdesk"
