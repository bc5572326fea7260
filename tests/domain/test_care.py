"""A carer's link always points into the carer's own party, whatever is edited."""

import random
from dataclasses import replace

import pytest

from seatdesk.domain.editing import edits
from seatdesk.domain.editing.care import can_be_linked
from seatdesk.domain.flight import Flight
from seatdesk.domain.passengers import Passenger
from seatdesk.domain.words import passenger_notes
from tests.flights import make_layout, people
from tests.strategies import odd_flight

APART = Flight(
    make_layout("1-8 ABC|DEF"),
    people("id,name,party,seat\nann,Ann,AAA111,1A\nal,Al,AAA111,\nbo,Bo,BBB222,\ncy,Cy,,\ndi,Di,,"),
)
LINKED = edits.set_cared_for(APART, "bo", "ann")


def links(flight):
    return [(p.name, flight.by_id[p.cares_for].name) for p in flight.passengers if p.cares_for]


def test_a_link_joins_two_bookings_that_keep_their_references():
    assert [(p.party, p.locator) for p in LINKED.passengers[:4]] == [
        ("AAA111", "AAA111"),
        ("AAA111", "AAA111"),
        ("AAA111", "BBB222"),
        ("", ""),
    ]
    assert passenger_notes(LINKED.by_id["bo"], LINKED.by_id) == "must sit beside Ann"
    alone = edits.set_cared_for(APART, "cy", "di")
    assert [p.id for p in alone.parties[alone.by_id["cy"].party]] == ["cy", "di"]


def test_a_link_ends_when_either_leaves_the_flight_or_the_party():
    ann, bo = LINKED.by_id["ann"], LINKED.by_id["bo"]
    for ended in (
        edits.remove_passengers(LINKED, {"ann"}),
        edits.split_party(LINKED, ["ann"]),
        edits.edit_passenger(LINKED, replace(bo, party="other")),
        edits.edit_passenger(LINKED, replace(ann, type="infant")),
        edits.edit_passenger(LINKED, replace(bo, cares_for="")),
    ):
        assert links(ended) == []
    assert links(edits.split_party(LINKED, ["ann", "bo"])) == [("Bo", "Ann")]


def test_new_and_edited_passengers_and_added_lists_are_linked():
    added = edits.add_passenger(APART, Passenger("", "Ed", cares_for="cy"))
    edited = edits.edit_passenger(APART, replace(APART.by_id["di"], cares_for="bo"))
    assert (links(added), links(edited), edited.by_id["di"].party) == (
        [("Ed", "Cy")],
        [("Di", "Bo")],
        "BBB222",
    )
    both, _ = edits.add_list(LINKED, people("id,name,party,cares_for\nann,Fay,,\nbo,Gus,,ann"))
    assert links(both) == [("Bo", "Ann"), ("Gus", "Fay")]


@pytest.mark.parametrize("seed", range(20))
def test_no_run_of_edits_breaks_a_link(seed):
    chance, flight = random.Random(seed), odd_flight(seed)
    for _ in range(min(30, len(flight.passengers) // 2)):
        one, other = chance.choices(flight.passengers, k=2)
        flight = chance.choice(
            [
                *[edits.set_cared_for(flight, one.id, other.id)] * 4,
                edits.split_party(flight, [one.id]),
                edits.remove_passengers(flight, {one.id}),
                edits.edit_passenger(flight, replace(one, party=other.party)),
            ]
        )
        for carer in (p for p in flight.passengers if p.cares_for):
            cared = flight.by_id[carer.cares_for]
            assert cared in flight.parties[carer.party_key] and cared is not carer
            assert can_be_linked(carer) and can_be_linked(cared)
