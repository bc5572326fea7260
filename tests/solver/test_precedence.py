"""Who is left off, downgraded or upgraded, and how standby passengers are seated."""

import random
from collections import Counter
from dataclasses import replace
from itertools import combinations

import pytest

from seatdesk.api.result import Result
from seatdesk.domain.costs.pricer import Pricer
from seatdesk.domain.costs.priorities import Priority
from seatdesk.domain.flight import Flight
from seatdesk.domain.passengers import Passenger, Status
from seatdesk.domain.review.left_off import left_off, next_in_line, why_they
from seatdesk.domain.review.measures import measure
from seatdesk.domain.seating.precedence import precedences
from seatdesk.solver.instance import Instance
from seatdesk.solver.job import Job
from tests.flights import make_layout, people, solve
from tests.jobs import messy_flight
from tests.solver.held import best_rank

STANDBY = {"status": Status.STANDBY}


def two_cabins(business, economy, **settings):
    return make_layout({"cabin": "C", "rows": [business]}, economy, **settings)


def singles(count, prefix="s", **traits):
    return tuple(Passenger(f"{prefix}{n}", **traits) for n in range(count))


def family(children, adults=1, name="F", **traits):
    kinds = ["adult"] * adults + ["child"] * children
    return tuple(Passenger(f"{name}{n}", party=name, type=kind, **traits) for n, kind in enumerate(kinds))


def seated(layout, *passengers, job=Job):
    return solve(job(Flight(layout, tuple(passengers))))[0]


def without_seat(flight):
    return {id for id, seat in flight.seating.items() if not seat}


def in_cabin(flight, cabin):
    return {p.id for p, seat in flight.placed if seat.cabin == cabin}


@pytest.mark.parametrize(
    ("loser", "winner", "why"),
    [
        ({**STANDBY, "must_fly": True}, {"rank": -1}, "being on standby"),
        ({"rank": 9}, {"must_fly": True}, "the others must fly"),
        ({"rank": 9}, {"age": 17}, "the others must fly"),
        ({"issued": "1A"}, {"rank": 1}, "a lower rank"),
        ({"ssr": ("WCHR",)}, {"issued": "1A"}, "with no seat"),
        ({"issued": "1A", "privileged": True}, {"issued": "1A", "paid": True}, "not having paid"),
        ({}, {"connection": 40}, "need of care"),
        ({"privileged": True}, {"ssr": ("WCHR",)}, "need of care"),
    ],
)
def test_each_line_of_the_order_outweighs_those_below_it(loser, winner, why):
    pair = Passenger("loser", **loser), Passenger("winner", **winner)
    for passengers in (pair, pair[::-1]):
        flight = seated(make_layout("1 A"), *passengers)
        assert without_seat(flight) == {"loser"}
        assert why in why_they(flight, flight.by_id["loser"])


def test_a_family_is_not_left_off_to_keep_its_children_from_counting_as_apart():
    flight = seated(make_layout("1-2 AB|CD"), *singles(8), *family(2))
    assert without_seat(flight) == {"s5", "s6", "s7"}
    assert [line.people[0].id for line in (*left_off(flight), next_in_line(flight)[0])] == [
        "s5",
        "s6",
        "s7",
        "s4",
    ]


def test_nobody_is_left_off_to_save_a_downgrade():
    flight = seated(two_cabins("1 A", "2 AB"), *singles(2), *singles(2, "c", cabin="C"))
    assert (without_seat(flight), in_cabin(flight, "Y")) == ({"s1"}, {"s0", "c1"})


def test_a_party_whose_size_fits_is_left_off_out_of_turn_and_told_so():
    flight = seated(make_layout("1-2 AB"), *family(0, 2, "A"), *family(0, 2, "B"), Passenger("x", rank=1))
    assert without_seat(flight) == {"x"} and "Not first in line" in why_they(flight, flight.by_id["x"])


@pytest.mark.parametrize("seed", range(40))
def test_no_other_choice_fills_more_seats_or_keeps_more_of_those_who_come_first(seed):
    chance = random.Random(seed)
    parties = [family(0, chance.randint(1, 4), f"G{n}-", rank=chance.randint(0, 2)) for n in range(7)]
    flight = Flight(
        make_layout(f"1-{chance.randint(2, 4)} ABC"), tuple(p for party in parties for p in party)
    )

    def merit(flying):
        ranks = Counter(p.rank for p in flying)
        return len(flying), ranks[2], ranks[1]

    choices = (sum(chosen, ()) for count in range(8) for chosen in combinations(parties, count))
    best = max(merit(flying) for flying in choices if len(flying) <= len(flight.usable))
    assert merit([flight.by_id[id] for id in Instance(Job(flight)).boarding.cabins]) == best


def test_adults_are_kept_for_the_exits_where_that_lets_more_fly():
    layout = make_layout("1-3 AB", seats={"exit": ["1"]})
    flight = seated(
        layout, *family(1, name="A"), *family(1, name="B"), *singles(2, ssr=("WCHR",)), *singles(2, "a")
    )
    assert len(flight.placed) == 6 and {"s0", "s1"}.isdisjoint(without_seat(flight))


@pytest.mark.parametrize("seed", range(30))
def test_who_flies_and_where_is_the_best_of_all_seatings_if_that_is_claimed(seed):
    chance = random.Random(seed)
    layout = two_cabins(
        "1 AB", "2 ABC", seats={"exit": chance.sample(["1A", "1B", "2A", "2C"], chance.randint(0, 2))}
    )
    passengers = []
    while len(passengers) < 5:
        traits = chance.choice(({}, {}, STANDBY, {"rank": 1}, {"ssr": ("WCHR",)})) | {
            "cabin": chance.choice("CYY")
        }
        passengers += family(
            chance.choice((0, 0, 1)), chance.choice((1, 1, 2)), f"G{len(passengers)}-", **traits
        )
    flight, quality = solve(Flight(layout, tuple(passengers)))
    best, rank = best_rank(Flight(layout, tuple(passengers))), Pricer(flight).price(flight.seating).rank
    settled = slice(max(Priority.CABIN, min(quality.proved, Priority.WHO_IS_UPGRADED)))
    assert rank[settled] == best[settled]


def test_nobody_changes_cabin_for_companys_sake():
    flight = seated(two_cabins("1 AB|CD", "2-3 ABC"), *family(2, cabin="C"), *singles(3))
    assert in_cabin(flight, "C") == {"F0", "F1", "F2"}
    assert (measure(flight)["children_apart"], measure(flight)["out_of_reach"]) == (1, 0)


def test_a_downgrade_takes_the_lowest_in_order_and_among_equals_parts_nobody():
    layout, couple = two_cabins("1 AB", "2 AB"), family(0, 2, cabin="C")
    assert in_cabin(seated(layout, Passenger("x", cabin="C"), *couple), "Y") == {"x"}
    assert in_cabin(seated(layout, Passenger("x", cabin="C", rank=1), *couple), "Y") == {"F1"}


def test_a_child_goes_down_only_with_an_adult():
    flight = seated(two_cabins("1 AB", "2 ABC"), *family(2, cabin="C"))
    assert in_cabin(flight, "Y") == {"F0", "F1", "F2"} and Result(flight).ok


def test_nobody_changes_cabin_away_from_a_child_or_an_adult_who_holds_a_seat():
    mum, kid = family(1)
    layout, held = two_cabins("1 AB", "2 AB"), {"cabin": "C", "seat": "1A"}
    passengers = replace(mum, cabin="C"), replace(kid, **held), Passenger("x", cabin="C", rank=1, issued="1B")
    assert in_cabin(seated(layout, *passengers, job=Job.unseated), "Y") == {"x"}
    passengers = replace(mum, seat="2A"), kid, Passenger("x", rank=-1)
    assert in_cabin(seated(layout, *passengers, job=Job.unseated), "C") == {"x"}


def test_the_partner_of_a_holder_is_not_sent_to_another_cabin_while_a_single_could_be():
    layout = two_cabins("1 AB", "2 AB")
    for cabin, seat, other in (("Y", "2A", "C"), ("C", "1A", "Y")):
        holder, partner = family(0, 2, cabin=cabin)
        single = Passenger("x", cabin=cabin)
        for waiting in ((partner, single), (single, partner)):
            assert in_cabin(
                seated(layout, replace(holder, seat=seat), *waiting, job=Job.unseated), other
            ) == {"x"}


def test_a_child_booked_below_its_adult_goes_up_only_into_a_free_seat():
    mum, kid = family(1)
    for others, cabin in (((), "C"), (singles(1, cabin="C"), "Y")):
        flight = seated(two_cabins("1 AB", "2 AB"), replace(mum, cabin="C"), kid, *others)
        assert in_cabin(flight, cabin) == {"F0", "F1"}


def test_upgrades_go_to_the_first_in_order_and_never_to_standby_before_the_confirmed():
    layout = two_cabins("1 AB", "2-3 AB")
    flight = seated(layout, *singles(2, "late", **STANDBY), *singles(2), *singles(2, "vip", privileged=True))
    assert in_cabin(flight, "C") == {"vip0", "vip1"} and not without_seat(flight)


def test_no_family_is_upgraded_to_seats_that_would_part_it():
    for layout in (two_cabins("1 A|D", "2 AB"), two_cabins("1 AB", "2 AB", seats={"exit": ["1A"]})):
        assert in_cabin(seated(layout, *family(1), *singles(2)), "C") == {"s0", "s1"}


def test_a_standby_family_sits_together_and_the_claim_covers_it():
    flight, quality = solve(Flight(make_layout("1-4 ABC|DEF"), (*singles(16), *family(2, **STANDBY))))
    assert len({flight.seat_of(p).block_key for p in flight.parties["F"]}) == 1
    assert "children_apart" in quality.proved_measures


def test_a_tie_goes_to_the_confirmed():
    wishers = Passenger("late", wants="window", **STANDBY), Passenger("early", wants="window")
    for passengers in (wishers, wishers[::-1]):
        assert seated(make_layout("1 AB|."), *passengers).seating["early"] == "1A"


def test_a_standby_parent_comes_first_and_without_a_seat_is_a_severe_exception():
    mum, kid = family(1)
    passengers = Passenger("other", rank=5, **STANDBY), replace(mum, **STANDBY), kid
    assert without_seat(seated(make_layout("1 AB"), *passengers)) == {"other"}
    result = Result(seated(make_layout("1 A"), *passengers))
    assert not result.ok
    assert (result.exceptions[0]["kind"], result.exceptions[0]["severity"]) == ("unescorted", "severe")


def test_a_child_or_someone_cared_for_in_another_cabin_is_no_silent_matter():
    layout = two_cabins("1 AB", "2 AB")
    for rows in ("type,seat\na,f,adult,1A\nb,f,child,2A", "cares_for,seat\na,f,b,1A\nb,f,,2A"):
        result = Result(Flight(layout, people("id,party," + rows)))
        assert not result.ok and "in another cabin" in result.exceptions[0]["message"]


@pytest.mark.parametrize("seed", range(12))
def test_standby_passengers_cost_the_confirmed_no_seat_and_no_cabin(seed):
    flight = messy_flight(seed)
    alone = replace(flight, passengers=tuple(p for p in flight.passengers if not p.standby))
    before, after = (Instance(Job(each)).boarding.cabins for each in (alone, flight))
    assert all(after[id] in (cabin, "C") for id, cabin in before.items())
    assert {id for id in after if precedences(flight)[id].confirmed} == before.keys()


def test_a_claim_says_when_equals_could_have_flown_instead():
    _, quality = solve(Flight(make_layout("1 AB"), singles(3)))
    assert "was settled first" in quality.statement and quality.proved_measures == ["unseated"]
    _, quality = solve(Flight(make_layout("1 AB"), (*singles(2), Passenger("late", **STANDBY))))
    assert "was settled first" not in quality.statement and quality.proved > Priority.WISHES


def test_those_who_came_with_seats_fly_when_only_the_rules_show_who_must_go_down():
    rows = "id,party,type,cabin,seat\na,F,adult,C,\nb,F,adult,C,\ni,F,infant,C,\nx,,adult,Y,2A\ny,,adult,Y,2B"
    seated, _ = solve(Flight(two_cabins("1 AB", "2-3 AB", seats={"exit": ["1"]}), people(rows)))
    assert all(p.seat for p in seated.passengers)


def test_seats_that_a_family_leaves_go_to_those_downgraded_from_above():
    layout = make_layout({"cabin": "C", "rows": ["1 A"]}, {"cabin": "W", "rows": ["2 AB"]}, "3-5 ABC")
    rows = "id,party,type,cabin\np,,adult,C\nq,,adult,C\na,F,adult,W\nc,F,child,W\nd,F,child,W"
    seated, _ = solve(Flight(layout, people(rows)))
    assert [seat.cabin for _, seat in seated.placed] == ["C", "W", "Y", "Y", "Y"]


def test_those_who_come_down_have_premium_seats_before_those_who_would_go_up():
    layout = make_layout({"cabin": "C", "rows": ["1 AB"]}, {"cabin": "W", "rows": ["2 ABC"]}, "3 ABC")
    rows = "id,party,type,cabin\na,F,adult,C\nc,F,child,C\nd,F,child,C\n" + "".join(
        f"{n},,adult,Y\n" for n in "wxyz"
    )
    seated, _ = solve(Flight(layout, people(rows)))
    assert [seat.cabin for _, seat in seated.placed][:3] == ["W"] * 3


def test_a_choice_of_upgrades_is_never_called_proved():
    rows = "id,rank\na,3\nb,2\nc,1"
    _, quality = solve(Flight(two_cabins("1 A", "2 AB"), people(rows)))
    assert quality.boarding_given and quality.proved_measures == ["unseated"]


def three_cabins(business, premium, economy):
    return make_layout({"cabin": "C", "rows": [business]}, {"cabin": "W", "rows": [premium]}, economy)


def test_having_to_fly_wins_no_upgrade():
    passengers = Passenger("alone", type="child"), Passenger("crew", must_fly=True), Passenger("x", rank=1)
    assert in_cabin(seated(two_cabins("1 A", "2 AB"), *passengers), "C") == {"x"}


def test_a_family_has_its_upgrade_if_the_child_can_sit_by_an_adult_clear_of_the_exit():
    layout = two_cabins("1 AB|C", "2 ABC", seats={"exit": ["1C"]})
    assert in_cabin(seated(layout, *singles(3), *family(1, adults=2)), "C") == {"F0", "F1", "F2"}


def test_no_upgrade_parts_a_carer_or_takes_the_only_pair_from_a_family_booked_there():
    cared_for = Passenger("a", party="P", ssr=("WCHC",)), Passenger("b", party="P", cares_for="a")
    assert in_cabin(seated(two_cabins("1 A|D", "2 AB"), *cared_for, *singles(2)), "C") == {"s0", "s1"}
    passengers = *family(1, name="C", cabin="C"), *family(1), *singles(2)
    assert in_cabin(seated(two_cabins("1 A|DE|K", "2 AB"), *passengers), "C") == {"C0", "C1", "s0", "s1"}


def test_nobody_in_doubt_is_upgraded_to_an_exit():
    layout = two_cabins("1 A", "2 A", seats={"exit": ["1"]})
    assert in_cabin(seated(layout, Passenger("d", rank=1, doubt="odd"), Passenger("x")), "C") == {"x"}


def test_a_couple_goes_straight_to_business_rather_than_have_three_upgraded():
    passengers = Passenger("w", cabin="W", rank=1), *family(0, 2, rank=1), *singles(2)
    assert in_cabin(seated(three_cabins("1 AB", "2 A", "3 AB"), *passengers), "C") == {"F0", "F1"}


def test_a_family_goes_up_as_one_where_that_saves_a_downgrade():
    passengers = *family(1, cabin="W"), Passenger("w", cabin="W"), Passenger("c", cabin="C")
    flight = seated(three_cabins("1 ABC", "2 A", "3 AB"), *passengers)
    assert in_cabin(flight, "C") == {"F0", "F1", "c"} and not in_cabin(flight, "Y")


def test_a_standby_parent_joins_the_child_and_a_confirmed_adult_goes_down():
    mum, kid = family(1, cabin="C")
    passengers = replace(mum, **STANDBY), replace(kid, seat="1A"), Passenger("x", cabin="C")
    assert in_cabin(seated(two_cabins("1 AB", "2 AB"), *passengers, job=Job.unseated), "Y") == {"x"}


def test_where_the_rules_leave_room_for_one_of_two_equal_parties_the_earlier_flies():
    layout = make_layout("1-2 AB", seats={"exit": ["1"]})
    for first, second in ("AB", "BA"):
        flight = seated(
            layout, *(p for name in (first, second) for p in family(0, 2, name, ssr=("WCHR",))), *singles(2)
        )
        assert without_seat(flight) == {f"{second}0", f"{second}1"}
