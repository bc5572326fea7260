"""The issued seats, and the one list of what has changed since."""

from dataclasses import replace

from seatdesk.domain.editing import edits
from seatdesk.domain.editing.issuing import mark_issued
from seatdesk.domain.flight import Flight
from seatdesk.domain.layout import BalanceZone
from seatdesk.domain.passengers import Passenger
from seatdesk.domain.review.changes import changes, has_passes
from seatdesk.domain.review.head_counts import head_counts
from seatdesk.domain.review.refunds import refunds
from seatdesk.formats.messages.adl import amend
from seatdesk.formats.source import Source
from seatdesk.formats.stored.flight_file import flight_bytes, read_flight_file
from tests.flights import make_layout, people

LAYOUT = replace(make_layout("1-4 ABC|DEF"), balance_zones=(BalanceZone("0A", 1, 2), BalanceZone("0B", 3, 4)))
FLIGHT = Flight(
    LAYOUT,
    people(
        "id,name,party,type,sex,seat,paid\n"
        'ann,"Roe, Ann",AB12CD,adult,F,1A,yes\nio,"Roe, Io",AB12CD,infant,,1A,\n'
        'bo,"Lee, Bo",EF34GH,adult,M,2C,\ncy,"Fox, Cy",JK56LM,adult,,3A,\ndi,"Ash, Di",NP78QR,child,,,'
    ),
)


def news(flight):
    return {c.passenger.label: (c.old_seat, c.new_seat) for c in changes(flight) if c.is_news}


def test_a_flight_starts_with_the_seats_that_it_came_with():
    assert has_passes(FLIGHT) and news(FLIGHT) == {}
    assert not has_passes(Flight(LAYOUT, people("id\nx")).with_seats({"x": "1A"}))


def test_moves_are_listed_until_marked_as_issued_and_a_move_back_is_no_change():
    moved = FLIGHT.with_seats({"bo": "4C", "di": "4A"})
    assert news(moved) == {"Lee, Bo": ("2C", "4C"), "Ash, Di": ("", "4A")}
    assert news(moved.with_seats({"bo": "2C"})) == {"Ash, Di": ("", "4A")}
    marked = mark_issued(moved)
    assert news(marked) == {}
    assert news(marked.with_seats({"bo": "2C"})) == {"Lee, Bo": ("4C", "2C")}


def test_a_refund_is_judged_against_the_first_seat_and_lapses_with_the_loss():
    marked = mark_issued(FLIGHT.with_seats({"ann": "1B", "io": "1B"}))
    assert [(r.first_seat, r.seat, r.reason) for r in refunds(marked)] == [
        ("1A", "1B", "Lost the window paid for")
    ]
    assert refunds(marked.with_seats({"ann": "4F", "io": "4F"})) == []


def test_an_adl_is_on_the_change_list():
    adl = "ADL\nXX1/20DEC LIS PART1\n-AMS003Y\nDEL\n1LEE/BOMR .L/EF34GH\nADD\n1NEW/EVAMS .L/ST90UV\n.R/SEAT HK1 2C\n"
    amended = amend(FLIGHT, Source.pasted(adl + "CHG\n1FOX/CYMR .L/JK56LM\n.R/SEAT HK1 4A\nENDADL")).flight
    assert sorted(news(amended).values()) == [("", "2C"), ("2C", ""), ("3A", "4A")]
    assert news(mark_issued(amended)) == {}


def test_a_newcomer_never_inherits_the_pass_of_someone_removed():
    flight = Flight(LAYOUT, people("name,seat\nAnn,1A\nBo,2A"))
    flight = edits.add_passenger(edits.remove_passengers(flight, ["P002"]), Passenger("", "Cy"))
    assert [(c.passenger.name, c.old_seat, c.outcome) for c in changes(flight)][1:] == [
        ("Cy", "", "unseated"),
        ("Bo", "2A", "removed"),
    ]


def test_head_counts_give_the_change_since_the_seats_were_issued():
    flight = edits.remove_passengers(FLIGHT.with_seats({"ann": "4A", "io": "4A", "di": "1C"}), ["cy"])
    front, rear = head_counts(flight)
    assert (dict(front.heads), dict(rear.heads)) == ({"man": 1, "child": 1}, {"woman": 1, "infant": 1})
    assert [rear.change(head) for head in ("woman", "infant", "not_known", "")] == [1, 1, -1, 1]
    assert not any(zone.change() for zone in head_counts(mark_issued(flight)))


def test_passes_caps_and_connections_survive_saving():
    flight = edits.remove_passengers(mark_issued(FLIGHT.with_seats({"bo": "4C"})), ["cy"])
    flight = replace(edits.update(flight, {"bo"}, connection=45), zone_caps={"0A": 3}, prefer="rows")
    assert read_flight_file(Source.pasted(flight_bytes(flight).decode())) == flight
