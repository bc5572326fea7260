import random
from dataclasses import replace

import pytest

from seatdesk.domain.costs.pricer import Pricer
from seatdesk.domain.costs.terms import TERMS, weighted_points
from seatdesk.domain.editing import edits
from seatdesk.domain.editing.moves import Mover
from seatdesk.domain.flight import Flight
from seatdesk.domain.policy import Policy
from seatdesk.domain.rules.breaches import breaches
from tests.flights import make_layout, people, roughly_seated
from tests.strategies import odd_flight

FLIGHT = Flight(
    make_layout("1-6 ABC|DEF", seats={"exit": ["1"]}),
    people(
        "id,name,party,type,seat,ssr,locked\n"
        "mum,Ann,a,adult,3A\nkid,Mia,a,child,3B\nbaby,Io,a,infant,3A\n"
        "solo,Sam,,adult,5D\nfixed,Lu,,adult,6F,,yes\nplayer,Yo,c,adult,6A\ncello,Cello,c,adult,6B,CBBG\n"
        "late1,Lee,d,adult,\nlate2,Liv,d,child,"
    ),
)


def drop(ids, target):
    return Mover(FLIGHT).drop(ids, ids[0], target)


def test_dropping_on_a_taken_seat_swaps_and_the_infant_follows():
    assert drop(["solo"], "3A").seats == {"solo": "3A", "mum": "5D", "baby": "5D"}


def test_a_party_keeps_its_shape_or_takes_the_nearest_that_fits():
    assert drop(["mum", "kid"], "4D").seats == {"mum": "4D", "kid": "4E", "baby": "4D"}
    assert drop(["mum", "kid"], "4C").seats == {"mum": "4B", "kid": "4C", "baby": "4B"}


def test_an_extra_seat_goes_with_its_owner():
    assert drop(["player"], "2E").seats == {"player": "2E", "cello": "2F"}


def test_the_unseated_land_side_by_side():
    assert set(drop(["late1", "late2"], "2A").seats.values()) == {"2A", "2B"}


def test_refusals_give_the_reason():
    assert drop(["kid"], "1A").refusal == "1A is an exit seat and Mia is a child"
    assert drop(["solo"], "6F").refusal == "Lu is locked in 6F"
    assert drop(["solo"], "6B").refusal == "The extra seat 5D must be right beside Yo"


@pytest.mark.parametrize("seed", range(40))
def test_a_preview_predicts_the_real_change_and_never_allows_a_breach(seed):
    chance, flight = random.Random(seed), roughly_seated(odd_flight(seed))
    for _ in range(12):
        anchor = chance.choice(flight.passengers)
        ids = [p.id for p in flight.parties[anchor.party_key]] if chance.random() < 0.5 else [anchor.id]
        mover = Mover(flight)
        preview = mover.drop(ids, anchor.id, chance.choice(["", *flight.layout.by_name]))
        if not preview.refusal:
            after = mover.apply(preview)
            assert not breaches(after)
            costs = [Pricer(f).price(f.seating).total for f in (flight, after)]
            assert preview.cost == pytest.approx(costs[1] - costs[0], abs=0.01)
            flight = after


def test_removing_the_only_adult_removes_the_infant_and_an_owner_the_extra_seat():
    assert set(FLIGHT.by_id) - set(edits.remove_passengers(FLIGHT, {"mum", "player"}).by_id) == {
        "mum",
        "baby",
        "player",
        "cello",
    }


def test_children_stay_behind_with_their_only_adult():
    left = edits.set_staying(FLIGHT, ["mum"], True)
    assert {p.id: p.seat for p in left.passengers if p.stays_behind} == {"mum": "", "kid": "", "baby": ""}


def test_joining_and_splitting_parties():
    joined = edits.join_parties(FLIGHT, ["solo", "kid"])
    assert {p.id for p in joined.parties["a"]} == {"mum", "kid", "baby", "solo"}
    assert {p.id for p in edits.split_party(joined, ["mum"]).parties["N001"]} == {"mum", "baby"}


def test_an_edit_that_makes_a_seat_unsafe_takes_it_back():
    at_exit = FLIGHT.with_seats({"solo": "1A"})
    edited = edits.edit_passenger(at_exit, replace(at_exit.by_id["solo"], ssr=("BLND",)))
    safe, reasons = edits.without_new_breaches(at_exit, edited, {"solo"})
    assert (safe.seating["solo"], reasons) == ("", ["1A is an exit seat and Sam has the code BLND"])


def test_no_weight_lets_a_term_outgrow_its_priority():
    points = weighted_points(Policy(weights={"infant_in_smoking": 10, "need": 10}))
    assert points["infant_in_smoking"] == TERMS["infant_in_smoking"].points
    assert points["need"] / points["exit_empty"] == pytest.approx(10)
