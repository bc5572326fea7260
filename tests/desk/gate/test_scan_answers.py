from dataclasses import replace
from datetime import date

import pytest

from seatdesk.desk.scanning.answers import answer
from seatdesk.desk.scanning.matching import match
from seatdesk.domain.editing.edits import remove_passengers
from seatdesk.domain.editing.issuing import mark_issued
from seatdesk.domain.editing.swap import begin_swap
from seatdesk.domain.flight import Flight
from seatdesk.domain.passengers import Passenger
from seatdesk.formats.boarding_pass import readings
from tests.flights import make_layout
from tests.passes import GERMAN, barcode, leg

TODAY = date(2026, 12, 20)
FLIGHT = Flight(
    make_layout({"cabin": "C", "rows": ["1-2 AB"]}, "3-9 ABC|DEF", seats={"exit": ["9"]}),
    tuple(
        Passenger(id, name, locator, locator=locator, seat=seat, **more).as_issued()
        for id, name, locator, seat, more in (
            ("ann", "Roe, Ann", "ROE111", "3A", {}),
            ("anna", "Roe, Anna", "ROE111", "3B", {}),
            ("baby", "Roe, Mia", "ROE111", "3A", {"type": "infant"}),
            ("he", "Papadopoulos, Konstantinos", "PAP222", "4A", {}),
            ("she", "Papadopoulos, Konstantina", "PAP222", "4B", {}),
            ("jo", "Dr Jörg Müller-Lüdenscheidt", "MUL333", "1A", {"cabin": "C"}),
            ("zoe", "Zoë O'Yates", "", "5A", {}),
            ("kanji", "山田 太郎", "YAM444", "6A", {}),
        )
    ),
    number="XX201",
    date="2026-12-20",
)


def scan(name, *legs, flight=FLIGHT, keyboard=None):
    typed = barcode(name, *legs).translate(keyboard or {})
    return answer(flight, match(flight, readings(typed), TODAY), TODAY)


@pytest.mark.parametrize("keyboard", [None, GERMAN])
@pytest.mark.parametrize(
    ("name", "locator", "seat", "id"),
    [
        ("ROE/ANNMRS", "ROE111", "3A", "ann"),
        ("ROE/ANNA MISS", "ROE111", "3B", "anna"),
        ("ROE/ANNA MARIA", "ROE111", "3B", "anna"),
        ("ROE/MIA INF", "ROE111", "INF ", "baby"),
        ("PAPADOPOULOS/KONSTANTINA", "PAP222", "4B", "she"),
        ("MUELLERLUEDENSCHEI/J", "MUL333", "1A", "jo"),
        ("MULLER-LUDENSCHEIDT/JORG", "MUL333", "1A", "jo"),
        ("OYATES/ZOE MS", "ANY999", "5A", "zoe"),
    ],
)
def test_a_pass_finds_its_passenger(name, locator, seat, id, keyboard):
    said = scan(name, leg(locator, seat), keyboard=keyboard)
    assert (said.headline, said.about, said.warnings) == ("Seat unchanged", id, ())


def test_the_seat_is_compared_with_the_pass_and_not_with_the_record():
    flight = mark_issued(FLIGHT.with_seats({"anna": "9B"}))
    old, new = (scan("ROE/ANNA", leg("ROE111", seat), flight=flight) for seat in ("3B", "9B"))
    assert (old.headline, old.warnings) == ("New seat 9B", ("Exit seat: a briefing is due.",))
    assert (new.headline, new.warnings) == ("Seat unchanged", ())


def test_twins_are_told_apart_by_their_issued_seats():
    flight = FLIGHT.with_seats({"he": "4B", "she": "4A"})
    said = scan("PAPADOPOULOS/KONSTANTINOS", leg("PAP222", "4A"), flight=flight)
    assert (said.headline, said.about) == ("New seat 4B", "he")


@pytest.mark.parametrize(
    ("name", "locator", "seat", "ids"),
    [
        ("PAPADOPOULOS/KONSTANTINOS", "PAP222", "8F", ["he", "she"]),
        ("ROE/ANN", "ROE111", "3B", ["ann", "anna"]),
        ("ROE/ANNABEL", "ROE111", "8F", ["ann", "anna"]),
        ("PAPADOPOULOS/KONSTANTINOS", "OTHER1", "8F", ["he", "she"]),
        ("YAMADA/TARO", "YAM444", "6A", ["kanji"]),
    ],
)
def test_a_doubt_is_said_and_never_guessed(name, locator, seat, ids):
    said = scan(name, leg(locator, seat))
    assert (said.headline, said.about, [id for id, _ in said.choices]) == ("Who is this?", "", ids)


def test_the_open_flight_may_be_any_leg():
    said = scan("ROE/ANN", leg("ROE111", "3A", "XX 0007", route="FAOLIS"), leg("ROE111", "7C"))
    assert (said.headline, said.details[0]) == ("New seat 3A", "Was 7C. Now 3A, Economy.")


@pytest.mark.parametrize("other", [{"flight": "XX 0202"}, {"flight": "YY 0201"}, {"day": 353}])
def test_another_flight(other):
    assert scan("ROE/ANN", leg("ROE111", "3A", **other)).headline == "Another flight"


@pytest.mark.parametrize("number", ["xx 0201", "201", "XXA201", "XX201/20DEC"])
def test_a_flights_number_may_be_written_in_any_way(number):
    said = scan("ROE/ANN", leg("ROE111", "3A"), flight=replace(FLIGHT, number=number, date="20DEC"))
    assert (said.headline, said.warnings) == ("Seat unchanged", ())


def test_a_flight_with_no_number_says_what_it_cannot_check():
    said = scan("ROE/ANN", leg("ROE111", "3A"), flight=replace(FLIGHT, number=""))
    assert said.warnings == ("This flight has no number, so the pass may be for another.",)


def test_those_who_cannot_board():
    anna = "ROE/ANNA", leg("ROE111", "3B")
    assert scan("DOE/JO", leg("DOE555", "3A")).headline == "Not on the list"
    assert scan(*anna, flight=FLIGHT.with_seats({"anna": ""})).headline == "No seat"
    assert scan(*anna, flight=remove_passengers(FLIGHT, {"anna"})).headline == "Taken off the list"


def test_the_same_number_in_another_cabin_is_not_unchanged():
    flight = begin_swap(FLIGHT, make_layout("1-9 ABC|DEF")).with_seats({"jo": "1A"})
    said = scan("MUELLERLUEDENSCHEI/J", leg("MUL333", "1A"), flight=flight)
    assert said.headline == "1A, another cabin"
    assert said.warnings == (
        "Another cabin: Economy, and not Business.",
        "Refund due. Downgraded from Business to Economy.",
    )
