"""Working a flight with stops in the window."""

import pytest
from PySide6.QtTest import QTest

from seatdesk.domain.editing.stations import with_route
from seatdesk.domain.flight import Flight
from seatdesk.domain.passengers import Passenger
from seatdesk.formats.aircraft.fleet import find_layout
from tests.desk.conftest import SMALL

LIST = "name,party,type,from,to\nAl Ng,A1,adult,LIS,AMS\nBo Li,B1,adult,LIS,OSL\nCy Wu,C1,adult,AMS,OSL\n"
PNL = "PNL\nXX201/22DEC AMS PART1\nTRANSIT\nOSL\nY003\n-OSL001Y\n1ELM/XAVMR .L/EEE555\nENDPNL\n"
SOM = "SOM\nXX201/22DEC LIS PART1\n-AMS.2ABC\n-OSL.10A-C\nENDSOM\n"
OF_STOPS = ("next_station", "write_som", "write_psm", "by_destination")


@pytest.fixture
def at_lisbon(agent):
    people = (
        Passenger("al", "Ng, Al", seat="3A", leaves_at="AMS"),
        Passenger("bo", "Li, Bo", seat="15A", leaves_at="OSL", ssr=("WCHR",)),
        Passenger("cy", "Wu, Cy", seat="4A", joins_at="AMS"),
    )
    flight = Flight(find_layout("a320"), people, number="XX201", date="2026-12-22")
    return agent.open(with_route(flight, "LIS-AMS-OSL"))


def choose(agent, name, *replies):
    agent.expect(*replies)
    agent.window.menus.actions[name].trigger()


def paste(agent, text, *replies):
    agent.expect(*replies)
    agent.window.opener.open_text(text)


def test_a_flight_with_no_stop_shows_nothing_of_them(agent):
    actions = agent.open(SMALL).window.menus.actions
    assert not any(actions[name].isVisible() for name in OF_STOPS)


def test_one_command_goes_on_to_the_next_station_and_can_be_undone(at_lisbon):
    choose(at_lisbon, "next_station")
    assert at_lisbon.seats == {"bo": "15A", "cy": "4A"}
    assert "from AMS" in at_lisbon.page.status.flight.text()
    assert "Left the aircraft: 1. Still on board: 1. To join: 1." in at_lisbon.page.status.message.text()
    assert "through" in at_lisbon.cabin.looks.marks
    assert not at_lisbon.window.menus.actions["next_station"].isVisible()
    at_lisbon.keys("Ctrl+Z")
    assert at_lisbon.seats == {"al": "3A", "bo": "15A"}


def test_going_on_asks_first_if_someone_has_no_seat(at_lisbon):
    at_lisbon.page.edit("Unseat", at_lisbon.page.flight.with_seats({"bo": ""}))
    choose(at_lisbon, "next_station", "Go on to AMS")
    assert "1 person has no seat" in at_lisbon.message
    assert at_lisbon.seats == {"cy": "4A"}


def test_the_cabin_can_be_coloured_by_destination_with_a_code_on_each_seat(at_lisbon):
    choose(at_lisbon, "by_destination")
    seats = at_lisbon.cabin.looks.seats.values()
    assert {look.tag for look in seats} == {"AMS", "OSL"} and len({look.hue for look in seats}) == 2


def test_a_seat_that_is_held_later_is_refused_to_someone_who_stays(at_lisbon):
    mover = at_lisbon.page.review.mover
    assert "joins at AMS" in mover.drop({"bo"}, "bo", "4A").refusal
    assert not mover.drop({"al"}, "al", "4A").refusal


@pytest.mark.parametrize(("kind", "line"), [("som", "-OSL.15A"), ("psm", "1LI/BO  15A")])
def test_the_messages_for_the_stations_ahead(at_lisbon, tmp_path, kind, line):
    choose(at_lisbon, f"write_{kind}", at_lisbon.file(path := tmp_path / f"out.{kind}"))
    assert line in path.read_text().splitlines()


def test_a_list_can_be_opened_at_a_later_station(agent):
    def at_amsterdam(dialog):
        assert dialog.route.route == "LIS-AMS-OSL"
        QTest.keyClick(dialog.route.stations, "f")
        agent.qtbot.waitUntil(lambda: dialog.flight.itinerary.here == "AMS")
        dialog.accept()

    paste(agent, LIST, at_amsterdam)
    assert [p.name for p in agent.page.flight.passengers] == ["Bo Li", "Cy Wu"]
    assert "1 through passenger is on board in a seat that is not known" in agent.page.alarm.text()


def test_a_som_ends_the_alarm_of_a_transit_count(agent):
    def on_an_a320(dialog):
        dialog.picker.choose(find_layout("a320"))
        dialog.accept()

    paste(agent, PNL, on_an_a320)
    assert "3 through passengers" in agent.page.alarm.text()
    paste(agent, SOM)
    assert set(agent.page.flight.occupants) == {"10A", "10B", "10C"}
    assert "through" not in agent.page.alarm.text()
    assert len(agent.window.workspace.pages) == 1


def test_a_passenger_who_is_added_joins_here_and_leaves_where_the_agent_says(at_lisbon):
    def to_oslo(dialog):
        dialog.name.setText("New, Di")
        dialog.destination.setCurrentIndex(dialog.destination.findData("OSL"))
        dialog.accept()

    choose(at_lisbon, "add", to_oslo)
    at_lisbon.qtbot.waitUntil(lambda: not at_lisbon.page.solving.running, timeout=60_000)
    added = at_lisbon.page.flight.passengers[-1]
    assert (added.joins_at, added.leaves_at) == ("LIS", "OSL") and added.seat not in ("", "4A")


def test_the_route_cannot_lose_the_stops_that_passengers_use(at_lisbon):
    def direct(dialog):
        dialog.route.text.setText("LIS-OSL")
        dialog.accept()
        assert "needs its stops" in dialog.problem.text()
        dialog.reject()

    choose(at_lisbon, "details", direct)
    assert at_lisbon.page.flight.route == "LIS-AMS-OSL"
