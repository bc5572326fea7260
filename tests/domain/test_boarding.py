import random
from dataclasses import replace

import pytest

from seatdesk.domain.editing.boarding import close_flight, set_boarded, take_late
from seatdesk.domain.editing.edits import update
from seatdesk.domain.editing.issuing import mark_issued
from seatdesk.domain.editing.moves import Mover
from seatdesk.domain.editing.swap import begin_swap
from seatdesk.domain.errors import InputError
from seatdesk.domain.flight import BOARDING_OPEN, CLOSED, Flight
from seatdesk.domain.passengers import Passenger, Status
from seatdesk.domain.review.changes import changes
from seatdesk.domain.review.head_counts import head_counts
from seatdesk.domain.review.on_board import aboard, gate_state, is_final, missing
from seatdesk.domain.review.refunds import refunds
from seatdesk.domain.rules.breaches import breaches
from seatdesk.formats.source import Source
from seatdesk.formats.stored.flight_file import flight_bytes, read_flight_file
from tests.flights import make_flight, make_layout, roughly_seated

FLIGHT = Flight(
    make_layout("1-2 AB|CD"),
    tuple(
        p.as_issued()
        for p in (
            Passenger("mum", party="fam", seat="1A"),
            Passenger("baby", party="fam", seat="1A", type="infant"),
            Passenger("dad", party="fam", seat="1B"),
            Passenger("cellist", party="duo", seat="2A", paid=True),
            Passenger("cello", party="duo", seat="2B", owner="cellist"),
            Passenger("sam", seat="2D"),
            Passenger("hope", status=Status.STANDBY),
        )
    ),
)


def ids(people):
    return [p.id for p in people]


def closed_with(*on_board, flight=FLIGHT):
    return close_flight(update(flight, on_board, boarded=True))


def test_a_tick_takes_dependants_along_needs_a_seat_and_can_be_taken_back():
    flight = set_boarded(FLIGHT, ["mum", "cello", "hope"], True)
    assert (gate_state(FLIGHT), flight.gate) == ("", BOARDING_OPEN)
    assert (aboard(flight), ids(missing(flight))) == ({"mum", "baby", "cellist", "cello"}, ["dad", "sam"])
    assert aboard(set_boarded(flight, ["baby"], False)) == {"cellist", "cello"}


def test_a_list_need_tick_only_the_owner():
    flight = closed_with("mum", "cellist")
    assert ids(p for p in flight.passengers if p.boarded) == ["mum", "baby", "cellist", "cello"]
    assert {p.id: (p.seat, p.previous_seat) for p in flight.no_shows} == {
        "dad": ("", "1B"),
        "sam": ("", "2D"),
    }
    assert (flight.gate, is_final(flight), close_flight(flight)) == (CLOSED, True, flight)


def test_an_infant_who_came_with_the_other_parent_needs_a_lap():
    baby = closed_with("dad", "baby").by_id["baby"]
    assert (baby.boarded, baby.seat) == (True, "")


def test_closing_an_empty_aircraft_is_refused():
    with pytest.raises(InputError, match="nobody is marked as boarded"):
        close_flight(FLIGHT)


@pytest.mark.parametrize("start", [FLIGHT, mark_issued(FLIGHT)])
def test_no_shows_are_news_only_to_load_control(start):
    flight = closed_with("sam", flight=start)
    assert (refunds(flight), ids(change.passenger for change in changes(flight))) == ([], ["sam", "hope"])
    assert [(zone.people, zone.change()) for zone in head_counts(flight)] == [(1, -4)]


def test_someone_for_whom_there_was_no_room_is_no_no_show():
    seated = (Passenger("a", seat="1A"), Passenger("b", seat="1B"), Passenger("left off"))
    assert ids(closed_with("a", flight=Flight(make_layout("1 AB"), seated)).no_shows) == ["b"]


def test_a_late_passenger_gets_their_own_seat_or_another_or_none():
    closed = closed_with("sam")
    assert take_late(closed, "baby").seating == {"sam": "2D", "hope": "", "mum": "1A", "baby": "1A"}
    late = take_late(closed.with_seats({"hope": "2A"}), "cellist")
    assert (late.seating["cellist"][0], late.seating["cello"][0], breaches(late)) == ("1", "1", [])
    full = replace(closed, blocks={seat.name: "" for seat in closed.usable if seat.name != "2D"})
    assert take_late(full, "dad") is None


def test_a_seat_number_is_no_claim_to_a_better_cabin_after_a_swap():
    layout = make_layout({"cabin": "C", "rows": ["1 AB"]}, "2 AB|CD")
    assert take_late(begin_swap(closed_with("sam"), layout), "dad").seating["dad"].startswith("2")


def test_someone_on_board_gives_way_only_to_another_on_board():
    flight = set_boarded(FLIGHT, ["sam"], True)
    assert Mover(flight).placing({"dad": "2D"}).refusal == "Passenger sam is on board in 2D"
    assert not Mover(set_boarded(flight, ["dad"], True)).placing({"dad": "2D"}).refusal


@pytest.mark.parametrize("seed", range(3))
def test_closing_saving_and_taking_every_no_show_gives_the_seating_back(seed):
    flight, chance = roughly_seated(make_flight(make_layout("1-8 ABC|DEF"), 0.8, seed)), random.Random(seed)
    closed = close_flight(set_boarded(flight, chance.sample(sorted(flight.by_id), 20), True))
    late = read_flight_file(Source("", flight_bytes(closed)))
    assert late == closed
    assert late.no_shows
    while late.no_shows:
        late = take_late(late, chance.choice(late.no_shows).id)
    assert (late.seating, is_final(late)) == (flight.seating, True)
