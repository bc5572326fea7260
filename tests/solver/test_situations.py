"""Seatings that an airline's rules or plain sense decide."""

from dataclasses import replace

import pytest

from seatdesk.domain.flight import Flight
from seatdesk.domain.policy import Policy
from seatdesk.domain.review.measures import measure
from seatdesk.domain.review.problems import problems
from seatdesk.formats.aircraft.fleet import find_layout
from seatdesk.solver.job import Job
from seatdesk.solver.settings import Settings
from tests.flights import make_flight, make_layout, people, solve

A320 = find_layout("a320")


def seated(layout, text, job=Job):
    return solve(job(Flight(layout, people(text))))[0]


def seat(flight, id):
    return flight.seat_of(flight.by_id[id])


def singles(count):
    return "".join(f"s{n}\n" for n in range(count))


def unavoidable(flight, kind):
    lines = [problem for problem in problems(flight) if problem.kind == kind]
    return [sum(len(line.passengers) for line in lines if line.unavoidable == flag) for flag in (True, False)]


def test_legroom_is_never_sought_at_an_exit_even_where_the_code_is_allowed_there():
    layout = make_layout("1-4 AB", seats={"exit": ["1"], "legroom": ["1", "2A"]})
    flight = Flight(layout, people("id,ssr\ncast,LEGL"), Policy(exit_barred_codes=frozenset()))
    assert solve(flight)[0].seating["cast"] == "2A"


def test_a_child_seat_takes_a_window_clear_of_the_exit_rows():
    layout = make_layout("1-4 ABC", seats={"exit": ["3"]})
    flight = seated(layout, "id,party,type,child_seat\nmum,a,adult,\nkid,a,child,yes")
    assert flight.seating["kid"] in ("1A", "1C") and flight.seating["mum"] == "1B"


def test_a_carer_from_another_booking_sits_beside_the_passenger():
    rows = "id,party,cares_for\nann,a,\nal,a,\nabe,a,\nbo,b,ann\nbea,b,\nben,b,"
    flight = seated(A320, rows)
    assert seat(flight, "bo").touches(seat(flight, "ann"))
    parted = flight.with_seats({"bo": "2A"})
    assert "carer" in {problem.kind for problem in problems(parted)}


def test_exits_with_no_crew_are_manned_and_reported_when_not():
    flight = solve(make_flight(A320, 0.25, 3))[0]
    assert measure(flight)["exits_empty"] == 0
    block = [each.name for each in flight.self_help_exits[0]]
    emptied = flight.with_seats({p.id: "" for p in flight.passengers if p.seat in block})
    for state, changed in (
        ("empty", emptied),
        ("blocked", replace(emptied, blocks=dict.fromkeys(block, ""))),
    ):
        (line,) = [problem for problem in problems(changed) if problem.kind == "exit"]
        assert state in line.message and list(line.seats) == block


def test_teachers_are_spread_so_that_every_pupil_is_near_one():
    flight = seated(make_layout("1-12 ABC|DEF"), "party,adults,children\nschool,3,40")
    figures = measure(flight)
    assert (figures["children_far"], figures["children_apart"]) == (0, 34)
    assert unavoidable(flight, "child_apart") == [34, 0]


def test_a_child_who_cannot_be_beside_the_parent_is_across_the_aisle():
    flight = seated(A320, "id,party,type\nmum,a,adult\nx,a,child\ny,a,child\nz,a,child")
    assert len({each.row for _, each in flight.placed}) == 1 and seat(flight, "mum").on_aisle


def test_an_infant_stays_close_to_a_parent_who_holds_an_exit_seat():
    flight = seated(A320, "id,party,type,seat\ndad,a,adult,12A\nmum,a,adult,\nbaby,a,infant,", Job.unseated)
    assert flight.seating["mum"] == flight.seating["baby"] == "11A"


def test_lone_children_sit_together_at_the_back_and_nobody_alone_gets_a_middle_seat():
    children = "".join(f"um{n},child\n" for n in range(4))
    flight = seated(make_layout("1-12 ABC|DEF"), "id,type\n" + children + singles(30))
    assert {seat(flight, f"um{n}").number for n in range(4)} == {12}
    assert not [p for p, each in flight.placed if each.column == "middle" and p.is_adult and each.number < 12]


def test_a_spread_fill_uses_every_row():
    flight = solve(replace(make_flight(A320, 0.35, 2), policy=Policy(fill="spread")))[0]
    assert len({each.row for _, each in flight.placed}) == 30


@pytest.mark.parametrize("spared", ["x,child,,,", "x,adult,WCHR,,", "x,adult,,yes,", "x,adult,,,1A"])
def test_a_lone_adult_with_no_seat_is_the_one_left_off(spared):
    flight = seated(make_layout("1 AB"), f"id,type,ssr,privileged,seat\na,adult,,,\nb,adult,,,\n{spared}")
    assert flight.seating["x"]


def test_a_whole_party_is_left_off_rather_than_the_child_of_someone_who_flies():
    rows = "id,party,type,seat\nmum,a,adult,1A\nkid,a,child,\nx,b,adult,\ny,b,adult,"
    assert seated(make_layout("1 ABC"), rows, Job.unseated).seating == {
        "mum": "1A",
        "kid": "1B",
        "x": "",
        "y": "",
    }


def test_a_twelve_year_old_is_not_a_toddlers_adult():
    flight = Flight(make_layout("1-2 AB"), people("id,party,age,seat\nmum,a,40,1A\nteen,a,12,2A\ntot,a,3,2B"))
    assert measure(flight)["children_apart"] == 1


def test_as_many_infants_fly_as_there_are_masks():
    rows = "".join(f"a{n},p{n},adult\nb{n},p{n},adult\ni{n},p{n},infant\n" for n in range(9))
    flight = seated(make_layout("1-4 ABC|DEF"), "id,party,type\n" + rows)
    assert measure(flight)["unseated"] == 2


def test_one_smoker_does_not_take_an_infant_into_the_smoking_zone():
    layout = make_layout(
        {"cabin": "Y", "zone": "non-smoking", "rows": ["1-3 ABC"]},
        {"cabin": "Y", "zone": "smoking", "rows": ["4-6 ABC"]},
    )
    flight = seated(layout, "id,party,type,zone\ndad,a,adult,smoking\nmum,a,adult,\nbaby,a,infant,")
    assert [seat(flight, id).zone for id in ("dad", "baby")] == ["smoking", "non-smoking"]


def test_a_shortage_explains_only_as_many_as_are_short():
    layout = make_layout({"cabin": "C", "rows": ["1 AB"]}, "2-4 ABC")
    downgraded = Flight(layout, people("id,cabin,seat\na,C,2A\nb,C,2B\nc,C,2C"))
    assert unavoidable(downgraded, "cabin") == [1, 2]
    wishing = Flight(make_layout("1-2 ABC|D"), people("id,wants,seat\na,window,1B\nb,window,1C\nc,window,2B"))
    assert unavoidable(wishing, "wish") == [0, 3]


def test_a_very_large_cabin_is_seated_in_sections_as_well_as_whole():
    flight = make_flight(make_layout("1-40 ABC|DEF"), 0.97, 5)
    sectioned, quality = solve(Job(flight, settings=Settings(sections_above=100, section_seats=80)))
    assert "sections" in [each.step for each in quality.statistics]
    figures = measure(sectioned)
    assert [figures[name] for name in ("breaches", "unseated", "children_apart", "splits", "isolated")] == [
        0
    ] * 5
