import pytest
from hypothesis import given
from hypothesis import strategies as st

from seatdesk.formats.boarding_pass import BoardingPass, Leg, readings
from tests.passes import FRENCH, GERMAN, barcode, leg

PLAIN = "M1OKAFOR/IMANI MRS    ERT55PL LISAMSXX 0201 354Y014A0025 100"


def test_one_leg():
    expected = BoardingPass(
        "OKAFOR/IMANI MRS", (Leg("RT55PL", "LIS", "AMS", "XX", "201", 354, "14A", False),)
    )
    assert readings(PLAIN) == readings("]L0" + PLAIN) == [expected]


def test_unpadded_numbers_and_a_second_leg_after_the_variable_part():
    (read,) = readings(
        "M2YILMAZ/PABLOMR      EQHHGW9 CTSHNDXX 12   354Y3A  25   11F>6071  63530D0141234567890LX58Z"
        "QHHGW9 HNDCDGXX 404  354Y44C 25   12725                     12345           ^104GIWV"
    )
    assert [(each.number, each.seat) for each in read.legs] == [("12", "3A"), ("404", "44C")]


@pytest.mark.parametrize(
    ("field", "on_lap"), [("INF ", True), ("0000", True), ("    ", False), ("GATE", False)]
)
def test_a_pass_with_no_seat(field, on_lap):
    (only,) = readings(PLAIN.replace("014A", field))[0].legs
    assert (only.seat, only.on_lap) == ("", on_lap)


@given(
    name=st.from_regex(r"[A-Z]{2,8}(-[A-Z]{2,6})?/[A-Z]{1,12}", fullmatch=True),
    locator=st.from_regex(r"[A-Z0-9]{6}", fullmatch=True),
    seats=st.lists(st.from_regex(r"[1-9][0-9]?[A-K]", fullmatch=True), min_size=1, max_size=4),
    keyboard=st.sampled_from([{}, GERMAN, FRENCH]),
    caps_lock=st.booleans(),
)
def test_any_keyboard_reads_back(name, locator, seats, keyboard, caps_lock):
    text = barcode(name, *(leg(locator, seat, rest=">60B1W 6354BXX") for seat in seats))
    typed = text.translate(keyboard)
    first = readings(typed.lower() if caps_lock else typed)[0]
    assert (first.name, [(each.locator, each.seat) for each in first.legs]) == (
        name[:20],
        [(locator, seat) for seat in seats],
    )


def test_a_lost_character_never_gives_another_seat():
    for at in range(len(PLAIN)):
        damaged = readings(PLAIN[:at] + PLAIN[at + 1 :] + ">60000")
        assert {each.legs[0].seat for each in damaged} <= {"14A"}


@pytest.mark.parametrize(
    "text", ["", "M", "9780201379624", PLAIN[:50], PLAIN.replace("M1", "M2"), "https://example.org/" * 4]
)
def test_what_is_no_pass(text):
    assert readings(text) == []
