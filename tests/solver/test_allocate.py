from dataclasses import replace

from seatdesk.domain.editing.moves import Mover
from seatdesk.domain.flight import Flight
from seatdesk.domain.policy import Policy
from seatdesk.domain.review.measures import measure
from seatdesk.domain.review.problems import problems
from seatdesk.domain.seating.occupancy import crowding
from seatdesk.formats.aircraft.fleet import find_layout
from seatdesk.solver.alternatives import alternatives
from seatdesk.solver.candidates.templates import figure_one
from seatdesk.solver.job import PROVED, Job
from tests.flights import case_flight, make_flight, make_layout, people, solve

ZONED = make_layout(
    {"cabin": "Y", "zone": "non-smoking", "rows": ["1-5 AB|CD"]},
    {"cabin": "Y", "zone": "smoking", "rows": ["6-10 AB|CD"]},
)


def seated(layout, text):
    return solve(Flight(layout, people(text)))[0]


def smokers(flight, party):
    return sum(flight.seat_of(p).zone == "smoking" for p in flight.parties[party] if p.needs_seat)


def test_figure_one_gives_its_four_shapes():
    shapes = {"".join(shape) for shape in figure_one(["abc", "def", "ghi"], 5)}
    assert {"adefg", "adefi", "cdefg", "cdefi"} <= shapes


def test_zone_rules_hold_when_there_is_room():
    flight = seated(ZONED, "party,adults,infants,privileged\nbig,16,0,\nbaby,2,1,\nvip,4,0,yes\nsmall,6,0,")
    assert [smokers(flight, party) for party in ("big", "baby", "vip")] == [8, 0, 0]
    assert smokers(flight, "small") in (0, 6)
    assert not problems(flight)


def test_rule_2_is_relaxed_before_rule_1_and_reported():
    flight = seated(ZONED, "party,adults,infants,privileged\nbig,16,0,\nbaby,4,1,\nvip,12,0,yes")
    assert [smokers(flight, party) for party in ("big", "baby", "vip")] == [8, 4, 0]
    assert [p.message for p in problems(flight)] == [
        "Party baby has an infant and sits in the smoking zone (Rule 2 relaxed)"
    ]


def test_rule_1_is_relaxed_before_a_privilege():
    flight = seated(ZONED, "party,adults,privileged\nbig,16,\nvip,18,yes")
    assert smokers(flight, "vip") == 0
    assert "Rule 1 relaxed" in problems(flight)[0].message


def test_privileged_parties_sit_in_front():
    flight = seated(make_layout("1-4 AB|CD"), "party,adults,privileged\na,4,\nvip,4,yes\nb,4,\nc,4,")
    assert {flight.seat_of(p).number for p in flight.parties["vip"]} == {1}


def test_overflow_goes_whole_to_the_nearest_cabin():
    layout = make_layout(*({"cabin": cabin, "rows": [f"{row} AB|CD"]} for row, cabin in enumerate("FWY", 1)))
    flight = seated(layout, "party,adults\na,4\nb,2")
    assert {flight.seat_of(p).cabin for p in flight.parties["b"]} == {"W"}


def test_too_few_seats_leaves_out_few_people_and_the_assisted_last():
    flight = seated(make_layout("1-2 ABC"), "party,adults,WCHR\na,3,0\nb,2,0\nhelp,1,1\nc,1,0")
    assert {p.party for p in flight.passengers if not p.seat} == {"b"}
    assert problems(flight)[0].unavoidable


def test_needs_and_extra_seats_are_met():
    layout = make_layout(
        "1-4 ABC|DEF", seats={"bassinet": ["1B"], "movable_armrest": ["2D"], "legroom": ["1F"]}
    )
    rows = "mum,a,adult,BSCT\nbaby,a,infant,\nchair,,adult,WCHC\ntall,,adult,LEGL\nyo,c,adult,\ncello,c,adult,CBBG"
    flight = seated(layout, "id,party,type,ssr\n" + rows)
    assert [flight.seating[id] for id in ("mum", "baby", "chair", "tall")] == ["1B", "1B", "2D", "1F"]
    assert flight.seat_of(flight.by_id["yo"]).touches(flight.seat_of(flight.by_id["cello"]))


def test_the_rest_of_a_party_joins_its_locked_member():
    flight = seated(
        make_layout("1-20 ABC|DEF"), "id,party,type,seat,locked\nmum,a,adult,2B,yes\nx,a,child\ny,a,child"
    )
    assert {flight.seating["x"], flight.seating["y"]} == {"2A", "2C"}


def test_a_party_larger_than_any_compartment_is_not_called_split():
    figures = measure(seated(make_layout("1-4 ABC|DEF", "5-8 ABC|DEF"), "party,adults\nschool,36"))
    assert (figures["unseated"], figures["splits"], figures["isolated"]) == (0, 0, 0)


def test_spread_leaves_empty_seats_between_parties():
    flight = make_flight(find_layout("a320"), 0.45, 1)
    results = [solve(replace(flight, policy=Policy(fill=fill)))[0] for fill in ("compact", "spread")]
    compact, spread = (crowding(flight.layout, result.sitters) for result in results)
    assert spread == 0 < compact


def test_counting_explains_the_holiday_flight():
    flight, quality = solve(case_flight("full-holiday-pairs", "b738-189"))
    (problem,) = problems(flight)
    assert (len(problem.passengers), problem.unavoidable, quality.ending) == (54, True, PROVED)
    assert "90 parties" in problem.message and "63 blocks" in problem.message


def test_making_room_moves_few_and_splits_nobody():
    flight, _ = solve(case_flight("full-a320-180", "a320-180"))
    plain = [m for m in flight.parties.values() if all(p.is_adult and not p.wants and not p.ssr for p in m)]
    pair, trio = (next(m for m in reversed(plain) if len(m) == size) for size in (2, 3))
    mover, ids = Mover(flight), [p.id for p in pair]
    preview = mover.drop(ids, ids[0], trio[1].seat, swap=False)
    after, _ = solve(Job.make_room(mover.apply(preview), ids, preview.displaced))
    assert [after.seating[id] for id in ids] == [preview.seats[id] for id in ids]
    assert problems(after) == problems(flight)
    assert sum(after.seating[id] != seat for id, seat in flight.seating.items()) == 2 + 3 + 1


def test_the_best_alternative_mends_a_split():
    flight = Flight(make_layout("1-5 ABC|DEF"), people("id,party,seat\nx,a,1A\ny,a,5F\nz,,5E"))
    best = alternatives(Mover(flight), "a")[0]
    figures = measure(flight.with_seats(best.seats))
    assert best.improves and (figures["splits"], figures["isolated"]) == (0, 0)


def test_a_few_passengers_are_not_left_just_out_of_balance():
    few = Flight(find_layout("a320"), people("name,party\nA,a\nB,a\nC,b\nD,c\nE,d\nF,e"))
    assert measure(solve(few)[0])["imbalance"] <= few.layout.balance_limit
