import shutil
from dataclasses import replace

from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from seatdesk.desk.commands.messages import export_message
from seatdesk.examples import EXAMPLES
from seatdesk.formats.aircraft.fleet import find_layout
from tests.flights import DATA
from tests.formats.messages.test_seat_ranges import RANGES

ONWARD = (
    "PNL\nXX201/20DEC LIS PART1\n-AMS001Y\n1ROE/AL .L/AB12CD .O/KL1M20AMSOSL1540HK\n"
    ".R/SEAT HK1 3A\n.R/FOID HK1 PP123456\nENDPNL\n"
)


def paste(agent, text, reply="Open"):
    QApplication.clipboard().setText(text)
    agent.expect(reply)
    agent.keys("Ctrl+V")


def test_the_preview_asks_for_the_arrival_only_where_there_are_onward_flights(agent):
    seen = []

    def look(dialog):
        seen.append((dialog.arrival.isVisible(), dialog.ok.isEnabled(), len(dialog.notes.notes)))

    def work(dialog):
        for keys in ("", "15:", "05"):
            QTest.keyClicks(dialog.arrival, keys)
            look(dialog)
        agent.press("Open", dialog)

    paste(agent, "name,party\nAl Roe,A1", lambda dialog: (look(dialog), dialog.reject()))
    paste(agent, ONWARD, work)
    assert [state[:2] for state in seen] == [(False, True), (True, True), (True, False), (True, True)]
    assert (agent.page.flight.arrival, agent.page.flight.passengers[0].connection) == ("15:05", 35)

    def retype(dialog):
        dialog.connection.selectAll()
        QTest.keyClicks(dialog.connection, "50")
        agent.press("OK", dialog)

    agent.click("3A")
    agent.expect(retype)
    agent.keys("Ctrl+I")
    assert [(p.connection, p.onward) for p in agent.page.flight.passengers] == [(50, 0)]


def test_pasted_messages_are_at_hand_and_never_on_disk(agent, tmp_path, user_home):
    paste(agent, ONWARD)
    agent.expect("OK")
    export_message(agent.page, ".adl")
    assert "Nothing has changed" in agent.message
    agent.page.edit("Move", agent.page.flight.with_seats({"P001": "4A"}))
    agent.expect(agent.file(tmp_path / "out"))
    export_message(agent.page, ".adl")
    assert b".R/FOID HK1 PP123456\r\n.R/SEAT HK1 4A\r\n" in (tmp_path / "out.adl").read_bytes()
    kept = [path.read_bytes() for path in user_home.rglob("*.seatdesk")]
    assert kept and not any(b"PP123456" in data for data in kept)


def test_a_saved_flight_asks_until_it_has_its_messages(agent, tmp_path):
    pnl, adl = (shutil.copy(DATA / name, tmp_path / name) for name in ("example.pnl", "example.adl"))
    agent.expect("Open", "Apply")
    agent.window.opener.open_paths([pnl, adl])
    agent.wait_for_solver()
    agent.page.document.save(tmp_path / "f.seatdesk")
    agent.keys("Ctrl+W")
    moved = adl.rename(tmp_path / "renamed.adl")
    agent.window.opener.open_paths([tmp_path / "f.seatdesk"])
    agent.expect("Cancel")
    export_message(agent.page, ".pnl")
    assert "Choose the ADL (example.adl)." in agent.message  # the PNL lies beside the flight
    choose, said = "Choose the files…", []
    agent.expect(
        choose,
        agent.file(DATA / "reading" / "exst.pnl"),
        lambda dialog: (said.append(dialog.text()), agent.press(choose, dialog)),
        agent.file(moved),
        "Write it…",
        agent.file(pnl),
        "Yes",
        "OK",
    )
    export_message(agent.page, ".pnl")
    assert "Not what this flight was read from: exst.pnl" in said[0] and "writing over" in agent.message
    agent.expect("Write it…", agent.file(tmp_path / "out.pnl"))
    export_message(agent.page, ".pnl")
    written = (tmp_path / "out.pnl").read_text()
    assert "X1234567" in written and "USMAN" in written and "BAKKER" not in written


def test_missing_details_are_asked_for_and_respelt_names_shown(desk, tmp_path):
    desk.page.edit("Number", replace(desk.page.flight, number="XX201"))
    seen = []

    def fill(dialog):
        for field, text in ((dialog.date, "2026-12-20"), (dialog.route.text, "LIS-AMS")):
            seen.append(dialog.problem.text())
            QTest.keyClicks(field, text)
            QTest.keyClick(field, Qt.Key.Key_Return)

    def read(dialog):
        seen.append(dialog.warnings.toPlainText())
        desk.press("Write it…", dialog)

    desk.expect(fill, read, desk.file(tmp_path / "out.pnl"))
    export_message(desk.page, ".pnl")
    assert seen[:2] == [f"A message needs the flight's {lack}." for lack in ("date and route", "route")]
    assert "Ann Müller was written as MULLER/ANN" in seen[2]
    assert (tmp_path / "out.pnl").read_bytes().startswith(b"PNL\r\nXX201/20DEC LIS PART1\r\n")


def test_the_example_pnl_has_its_connections_and_can_be_written(agent, tmp_path):
    agent.window.opener.open_example(next(example for example in EXAMPLES if example.arrival))
    assert any(map(agent.page.flight.policy.is_hurried, agent.page.flight.passengers))
    agent.expect("Write it…", agent.file(tmp_path / "out.pnl"))
    export_message(agent.page, ".pnl")
    assert "/TEST001/" in (tmp_path / "out.pnl").read_text()


def test_seat_ranges_follow_the_aircraft_that_is_chosen(agent):
    QApplication.clipboard().setText(RANGES)
    seats = []

    def work(dialog):
        for name in ("a320", "e190"):
            dialog.picker.choose(find_layout(name))
            seats.append(dialog.flight.passengers[1].seat)
        agent.press("Open", dialog)

    agent.expect(work)
    agent.keys("Ctrl+V")
    assert seats == ["20B", "20C"] and agent.page.flight.passengers[1].seat == "20C"


def test_seats_marked_as_issued_stay_in_the_adl_until_one_is_written(agent, tmp_path):
    paste(agent, ONWARD)
    agent.page.edit("Move", agent.page.flight.with_seats({"P001": "4A"}))
    agent.keys("Ctrl+Shift+I")
    assert agent.page.flight.passes["P001"].seat == "4A"
    agent.expect(agent.file(tmp_path / "out"))
    export_message(agent.page, ".adl")
    assert b".R/SEAT HK1 4A\r\n" in (tmp_path / "out.adl").read_bytes()
    agent.keys("Ctrl+Shift+I")
    agent.expect("OK")
    export_message(agent.page, ".adl")
    assert "Nothing has changed" in agent.message
