"""Paid seats, child seats, carers and exits with no crew, in the window."""

from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from seatdesk.desk.dialogs.layout_editor import LayoutEditor
from seatdesk.desk.dialogs.passenger import PassengerDialog
from seatdesk.desk.dialogs.policy import PolicyDialog
from seatdesk.desk.wording import seat_story
from seatdesk.domain.editing.edits import edit_passenger
from seatdesk.domain.policy import Policy
from tests.desk.conftest import LEFT, NONE, SMALL
from tests.desk.test_dialogs import pick
from tests.flights import DATA


def tick(box):
    QTest.keyClick(box, Qt.Key.Key_Space)


def test_a_passenger_is_given_a_paid_seat_and_someone_to_sit_beside(desk):
    def edit(dialog):
        tick(dialog.paid)
        pick(dialog.beside, "Cy")
        assert not dialog.child_seat.isEnabled() and dialog.height() < 690
        desk.press("OK", dialog)

    desk.click("5D")
    desk.expect(edit)
    desk.window.workspace.commands_for(desk.page).flight.edit_passenger()
    flight = desk.page.flight
    seat = flight.layout.by_name["5D"]
    assert "Sam (paid seat, must sit beside Cy)" in seat_story(flight, seat)
    assert flight.by_id["sam"].party == "duo" and "paid" in desk.page.review.looks.seats[seat.index].marks


def test_an_infant_put_in_a_child_seat_becomes_a_child_who_needs_a_seat(desk):
    dialog = PassengerDialog(desk.window, SMALL, SMALL.by_id["io"])
    assert not dialog.paid.isEnabled() and not dialog.beside.isEnabled()
    tick(dialog.child_seat)
    dialog.age.setValue(1)
    io = edit_passenger(SMALL, dialog.passenger).by_id["io"]
    assert (io.type, io.child_seat, io.seat, io.issued) == ("child", True, "", "")


def test_the_settings_keep_and_change_the_near_age(agent):
    dialog = PolicyDialog(agent.window, Policy(near_age=16))
    dialog.ages["near_age"].stepUp()
    assert dialog.policy == Policy(near_age=17)


def test_an_exit_with_no_crew_is_painted_as_an_exit_and_goes_with_it(agent):
    editor = LayoutEditor(agent.window, SMALL.layout)
    editor.show()
    for brush, flags in (("self_help", {"self_help", "exit"}), ("exit", set())):
        QTest.mouseClick(editor.brushes[brush], LEFT)
        QTest.mouseClick(editor.cabin.viewport(), LEFT, NONE, editor.cabin.centre_of("4A"))
        assert editor.edited.by_name["4A"].flags == flags
    editor.done(0)


def test_ignoring_a_lists_seats_leaves_nobody_a_holder(agent):
    def ignore_seats(dialog):
        tick(dialog.drop_seats)
        agent.press("Open", dialog)

    QApplication.clipboard().setText("name,party,seat,paid\nAl,a,1A,yes\n")
    agent.expect("Open", ignore_seats)
    agent.keys("Ctrl+V", "Ctrl+V")
    opened = [page.flight.passengers[0] for page in agent.window.workspace.pages]
    assert [(p.issued, p.paid) for p in opened] == [("1A", True), ("", False)]


def test_a_flight_with_its_own_old_exit_codes_opens_with_a_notice(agent):
    agent.expect("OK")
    agent.window.opener.open_paths([DATA / "stored" / "flight-1.seatdesk"])
    assert "their own list of codes" in agent.message
