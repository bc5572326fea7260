from dataclasses import replace

import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest

from seatdesk.charts.drawing.ink import DARK, LIGHT
from seatdesk.charts.output import chart_bytes
from seatdesk.desk.panels import boarding
from seatdesk.desk.scanning.answers import HUES
from seatdesk.domain.editing.edits import block_seats, remove_passengers, update
from seatdesk.domain.editing.stations import to_next_station, with_route
from seatdesk.domain.flight import BOARDING_OPEN, Flight
from seatdesk.domain.passengers import Passenger, Status
from seatdesk.domain.review.on_board import aboard, is_final
from tests.flights import make_layout
from tests.passes import barcode, leg

PEOPLE = {
    "ann": ("Roe, Ann", "ROE111", "1A", {}),
    "io": ("Roe, Io", "ROE111", "1A", {"type": "infant"}),
    "bo": ("Doe, Bo", "DOE222", "1C", {}),
    "cy": ("Doe, Cy", "DOE222", "2A", {}),
    "di": ("Poe, Di", "POE333", "1D", {"ssr": ("WCHR",)}),
    "ed": ("Low, Ed", "LOW444", "3A", {"assumed_adult": True}),
    "fay": ("Fox, Fay", "FOX555", "1B", {}),
    "gus": ("Kay, Gus", "KAY666", "", {"status": Status.STANDBY}),
}
FLIGHT = Flight(
    make_layout("1-2 AB|CD", "3 AB", seats={"exit": ["3"], "blocked": ["2B", "2C", "2D", "3B"]}),
    tuple(
        Passenger(id, name, party, seat=seat, **more).as_issued()
        for id, (name, party, seat, more) in PEOPLE.items()
    ),
    number="XX201",
    gate=BOARDING_OPEN,
)


def scan(agent, id, seat=None, **other):
    name, locator, own, _ = PEOPLE[id]
    shown = "INF " if id == "io" else own if seat is None else seat
    text = barcode(name.upper().replace(", ", "/"), leg(locator, shown, **other))
    agent.window.workspace.scanner.keys.scanned.emit(text)
    return agent.page.boarding.headline.text()


def warnings(agent):
    return agent.page.boarding.warnings.text()


def on_board(agent):
    return aboard(agent.page.document.flight)


def with_ticks(*ids, flight=FLIGHT):
    return update(flight, ids, boarded=True)


def offer(agent):
    agent.qtbot.wait(5)
    agent.qtbot.waitUntil(agent.page.offer.accept.isVisible, timeout=60_000)
    return agent.page.offer.text.text()


def close(agent):
    agent.expect("Close the gate")
    agent.keys("Shift+F12")


def test_nothing_shows_and_no_scan_ticks_until_boarding_starts(agent):
    agent.open(replace(FLIGHT, gate=""))
    scan(agent, "bo")
    agent.window.workspace.scanner.dialog.reject()
    assert not (
        on_board(agent) or agent.page.boarding.isVisible() or agent.page.view.people.missing.isVisible()
    )
    agent.keys("F12")
    assert (scan(agent, "bo"), agent.window.workspace.scanner.dialog) == ("Boarded 1C", None)
    assert agent.page.boarding.count.text() == "1 / 7"
    assert len(agent.page.view.people.missing.table.lines.lines) == 6
    assert "boarded" in agent.cabin.looks.marks


def test_each_kind_of_answer_and_what_is_stored(agent, user_home, monkeypatch):
    spoken = []
    monkeypatch.setattr(boarding, "announce", lambda source, text, urgent: spoken.append(text))
    agent.open(FLIGHT)
    answers = [scan(agent, id) for id in ("io", "ann", "ann", "gus")]
    answers += scan(agent, "bo", flight="XX 0202"), scan(agent, "cy", "9F"), scan(agent, "di")
    assert answers == [
        *("Boarded 1A", "Boarded 1A", "Already boarded", "Standby"),
        *("Another flight", "New seat 2A", "Boarded 1D"),
    ]
    assert warnings(agent).startswith("Wheelchair (WCHR)")
    assert [text.partition(".")[0] for text in spoken] == answers
    assert on_board(agent) == {"ann", "io", "cy", "di"}
    (saved,) = (path.read_text() for path in user_home.glob("recovery/*.seatdesk"))
    assert (saved.count('"boarded": true'), "DOE/CY" in saved, "9F" in saved) == (4, False, False)
    agent.keys("Ctrl+Z")
    assert (agent.page.boarding.headline.text(), on_board(agent)) == ("Not on board", {"ann", "io", "cy"})


def test_a_key_or_a_click_ticks_and_a_key_takes_it_back(agent):
    table = agent.open(FLIGHT).page.view.people.missing.table
    agent.click("1A")
    agent.keys("Ctrl+T")
    agent.click_row(table, 0)
    agent.keys("Return")
    assert on_board(agent) == {"ann", "io"}
    agent.keys("Space")
    agent.click_row(table, 0)
    QTest.mouseDClick(
        table.viewport(), Qt.MouseButton.LeftButton, pos=table.visualRect(table.currentIndex()).center()
    )
    agent.qtbot.wait(5)
    agent.click("1A")
    agent.keys("Ctrl+Shift+T")
    assert on_board(agent) == {"bo", "cy"}


@pytest.mark.parametrize(("button", "seat"), [("Yes, an able adult", "3A"), ("No, keep from exits", "1B")])
def test_the_exit_check_is_settled_at_the_door(agent, button, seat):
    agent.open(with_ticks("ann", "bo", "cy", "di"))
    scan(agent, "ed")
    assert warnings(agent).startswith("Exit seat: look at them.")
    agent.press(button)
    assert (agent.page.review.exit_check, agent.seats["ed"], "ed" in on_board(agent)) == ([], seat, True)


def test_a_scan_ticks_nobody_behind_a_dialog_or_on_another_open_flight(agent):
    agent.open(replace(FLIGHT, number="XX202")).open(FLIGHT)
    assert scan(agent, "bo", flight="XX 0202") == "Another flight"
    scanner, seen = agent.window.workspace.scanner, []

    def scan_meanwhile(dialog):
        scan(agent, "bo")
        seen.append(scanner.dialog.headline.text())
        scanner.dialog.reject()
        dialog.reject()

    agent.expect(scan_meanwhile)
    agent.keys("F7")
    assert seen == ["Not boarded"]
    assert not any(aboard(page.flight) for page in agent.window.workspace.pages)


def test_whatever_happens_to_someone_on_board_is_said(agent):
    page = agent.open(with_ticks("bo", "fay")).page
    agent.drag("1B", "1C")
    assert "Doe, Bo from 1C to 1B and Fox, Fay from 1B to 1C" in warnings(agent)
    page.edit("Block", block_seats(page.flight, ["1B"], ""))
    page.edit("Remove", remove_passengers(page.flight, {"fay"}))
    assert page.boarding.seatless.text() == "On board with no seat: Doe, Bo."
    assert warnings(agent) == "Fox, Fay (1C) had boarded, and is now not to fly. Tell the crew."


def test_after_a_swap_everyone_boards_again(agent):
    page = agent.open(with_ticks("bo")).page
    page.begin_swap(page.flight, make_layout("1-4 ABC"))
    scan(agent, "fay")
    assert agent.window.workspace.scanner.dialog.headline.text() == "Not boarded"
    agent.window.workspace.scanner.dialog.reject()
    agent.wait_for_solver()
    page.accept_swap()
    assert (page.boarding.headline.text(), on_board(agent)) == ("Board again", set())


def test_closing_offers_seats_to_standby_and_then_to_parties_and_takes_the_late(agent, drawn):
    page = agent.open(with_ticks("bo", "cy", "ed", "ann")).page
    close(agent)
    assert "Kay, Gus" in offer(agent)
    assert ([p.id for p in page.flight.no_shows], agent.seats["gus"]) == (["di", "fay"], "")
    agent.press("Not now")
    assert "Doe, Cy from 2A to 1D" in offer(agent)
    agent.press("Move them")
    assert (scan(agent, "di"), warnings(agent)) == ("No-show", "They can no longer have 1D, but 2A is free.")
    agent.press("Take them on board")
    assert page.boarding.headline.text() == "New seat 2A"
    assert "Kay, Gus (1B)" in offer(agent)
    agent.press("Assign the seats")
    assert not is_final(page.flight)
    assert (scan(agent, "gus"), is_final(page.flight)) == ("New seat 1B", True)
    assert (scan(agent, "fay"), warnings(agent)) == ("No-show", "There is no free seat that they may have.")
    chart_bytes(page.flight, ".pdf", ["chart", "crew", "counts"], "a4")
    assert {"FINAL: 7 ON BOARD", "On board", "No-shows, and the seats that they had"} <= drawn


def test_closing_offers_to_man_an_exit_and_to_restore_the_balance(agent):
    layout = make_layout("1-6 AB", seats={"exit": ["4"], "self_help": ["4"]}, balance={"limit": 15})
    people = (Passenger(seat, seat=seat, boarded=seat < "3") for seat in ("1A", "1B", "2A", "2B", "4A", "6A"))
    page = agent.open(Flight(layout, tuple(people))).page
    close(agent)
    assert "imbalance down" in offer(agent)
    agent.press("Not now")
    assert offer(agent).startswith("Nobody can open the exit at 4A and 4B")
    agent.press("Move them")
    assert (page.review.findings.exits_empty, "Exit seat: ask" in warnings(agent)) == ([], True)


def test_a_pass_names_its_own_stations(agent):
    flight = update(update(FLIGHT, {"fay"}, leaves_at="AMS"), {"di"}, joins_at="AMS")
    agent.open(with_route(flight, "LIS-AMS-OSL"))
    assert scan(agent, "di", route="AMSOSL") == scan(agent, "di", route="LISOSL") == "Another leg"
    assert (scan(agent, "fay"), scan(agent, "bo", route="LISOSL")) == ("Boarded 1B", "Boarded 1C")
    agent.page.edit("Go on", to_next_station(agent.page.flight))
    agent.keys("F12")
    answers = [
        scan(agent, id, route=route) for id, route in (("fay", "LISAMS"), ("bo", "LISOSL"), ("di", "AMSOSL"))
    ]
    assert answers == ["Another leg", "Already boarded", "Boarded 1D"]


@pytest.mark.parametrize("ink", [LIGHT, DARK])
def test_every_answer_can_be_read_in_both_themes(ink):
    def light(colour):
        parts = (c / 12.92 if c <= 0.04045 else ((c + 0.055) / 1.055) ** 2.4 for c in colour.getRgbF()[:3])
        return 0.05 + sum(share * part for share, part in zip((0.2126, 0.7152, 0.0722), parts, strict=True))

    for fill in (ink.ground, *(ink.tone(hue)[0] for hue in HUES.values())):
        assert max(light(fill) / light(ink.text), light(ink.text) / light(fill)) >= 4.5
