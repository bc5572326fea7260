"""An airline's own rules are obeyed by every job and drag, are named, and keep the claims true."""

import random
from dataclasses import replace

import pytest

from seatdesk.domain.costs.pricer import Pricer
from seatdesk.domain.costs.priorities import Priority
from seatdesk.domain.editing.moves import Mover
from seatdesk.domain.flight import Flight
from seatdesk.domain.passengers import Passenger
from seatdesk.domain.review.problems import problems
from seatdesk.domain.rules.breaches import breaches
from seatdesk.formats.aircraft.fleet import find_layout
from seatdesk.solver.job import Job
from tests.flights import make_layout, solve, solve_briefly
from tests.jobs import KINDS, job_of, messy_flight
from tests.rules import broken, marked, random_rules, under
from tests.solver.held import best_rank, tiny_held_flight

PET, DEPORTEE = {"codes": ["PETC"]}, {"codes": ["DEPU"]}


def tiny_flight_with_rules(seed):
    """Holders who sit against a rule are taken off, so that every breach is the solver's."""
    rules = random_rules(seed, 3)
    flight = marked(tiny_held_flight(seed), seed, 3, lambda p: p.is_adult and not p.seat)
    flight = under(marked(flight, seed, 2, lambda p: p.id.startswith("H")), rules)
    while found := breaches(flight):
        gone = flight.by_id[found[0].passengers[0]]
        rest = tuple(p for p in flight.passengers if p.party_key != gone.party_key)
        flight = replace(flight, passengers=rest, blocks={**flight.blocks, gone.seat: ""})
    return flight, rules


@pytest.mark.parametrize("seed", range(12))
def test_random_rules_agree_with_trying_every_seating(seed):
    flight, rules = tiny_flight_with_rules(seed)
    seated, quality = solve(Job.unseated(flight))
    rank = Pricer(flight).price(seated.seating).rank
    assert not broken(seated, rules)
    assert (
        rank[: Priority.WHO_FLIES] <= best_rank(flight)[: Priority.WHO_FLIES]
    )  # which tries only whole parties
    best = best_rank(flight, like=seated if quality.boarding_given else None)
    assert rank[: quality.proved] == pytest.approx(best[: quality.proved])
    assert bool(rank[Priority.PREFERRED]) == bool(broken(seated, rules, ("prefer", "avoid")))


@pytest.mark.parametrize("seed", range(40))
def test_breaches_are_those_of_a_plain_reading(seed):
    rules, flight = random_rules(seed, 4), marked(tiny_held_flight(seed), seed, 8)
    named = [
        rule["name"]
        for rule in rules
        if any(rule["name"] in b.message for b in breaches(under(flight, rules)))
    ]
    assert named == broken(flight, rules)


@pytest.mark.parametrize(("seed", "kind"), list(enumerate(KINDS)))
def test_no_kind_of_job_breaks_them(seed, kind):
    rules = random_rules(seed, 3)
    seated, _ = solve_briefly(job_of(kind, under(marked(messy_flight(seed), seed, 5), rules), seed))
    assert not broken(seated, rules) and not breaches(seated)


def test_a_drag_that_would_break_one_is_refused_by_its_name():
    rules = [
        {"name": "Rear", "who": DEPORTEE, "rule": "must", "where": {"rear_rows": 2}},
        {
            "name": "Cats",
            "who": PET,
            "rule": "apart",
            "from": {"column": "note", "values": ["cat"]},
            "rows": 2,
        },
        {"name": "One", "who": PET, "rule": "at_most", "count": 1, "per": "row"},
    ]
    people = tuple(Passenger(f"P{number}") for number in range(20))
    flight = solve(under(marked(Flight(make_layout("1-8 AB|CD"), people), 4, 10), rules))[0]
    chance, named = random.Random(0), set()
    for _ in range(200):
        mover, id = Mover(flight), chance.choice(people).id
        preview = mover.drop([id], id, chance.choice(list(flight.layout.by_name)))
        would_break = broken(flight.with_seats(preview.seats), rules)
        assert bool(preview.refusal) == bool(would_break)
        named.update(name for name in would_break if f"“{name}”" in preview.refusal)
        flight = flight if preview.refusal else mover.apply(preview)
    assert named == {"Rear", "Cats", "One"}


def messages(flight, kind):
    return [problem.message for problem in problems(flight) if problem.kind == kind]


def small_flight(rule, *codes):
    people = tuple(
        Passenger(f"P{number}", name=f"N{number}", ssr=(code,)) for number, code in enumerate(codes)
    )
    return under(Flight(make_layout("1-3 AB|CD"), people), [{"name": "X", **rule}])


@pytest.mark.parametrize(
    "rule",
    [
        {"who": PET, "rule": "must", "where": {"seats": ["1A"]}},
        {"who": PET, "rule": "at_most", "count": 1, "per": "flight"},
        {"who": PET, "rule": "apart", "from": PET, "rows": 3},
        {"who": DEPORTEE, "rule": "kept_for", "where": {"seats": ["1-2", "3ABC"]}},
    ],
)
def test_whoever_a_rule_leaves_off_is_told_which(rule):
    seated, _ = solve(small_flight(rule, "PETC", "PETC"))
    (line,) = messages(seated, "unseated")
    assert len(seated.placed) == 1 and "the rule “X” keeps them from free seats" in line
    assert rule["rule"] == "apart" or "The rule “X” cannot be met" in messages(seated, "rule")[0]


@pytest.mark.parametrize(
    ("rule", "words"),
    [
        ({"who": {"codes": ["PTEC"]}, "rule": "never", "where": {"kind": "aisle"}}, "the code PTEC"),
        ({"who": {"column": "Allergy"}, "rule": "at_most", "count": 1}, "the column “Allergy”"),
        ({"who": PET, "rule": "avoid", "where": {"seats": ["1", "2F", "40"]}}, "lacks: 2F and 40"),
        ({"who": PET, "rule": "never", "where": {"flag": "bulkhead"}}, "the mark “Bulkhead”"),
        ({"who": PET, "rule": "prefer", "where": {"kind": "middle"}}, "fits no seat"),
    ],
)
def test_a_rule_that_names_what_is_not_there_says_so(rule, words):
    (line,) = messages(small_flight(rule, "PETC"), "rule")
    assert "“X”" in line and words in line
    assert not messages(small_flight({**rule, "off": True}, "PETC"), "rule")


def test_seats_to_be_used_last_are_used_only_as_needed_and_then_named():
    rule = {"rule": "avoid", "where": {"seats": ["1"]}}
    assert not messages(solve(small_flight(rule, *["VGML"] * 8))[0], "rule_not_met")
    seated, _ = solve(small_flight(rule, *["VGML"] * 9))
    assert len(seated.placed) == 9 and sum(seat.number == 1 for _, seat in seated.placed) == 1
    assert "The rule “X” is not met for" in messages(seated, "rule_not_met")[0]


def test_the_standard_rules_hold_through_a_swap_and_spare_a_flight_that_they_do_not_concern():
    people = [Passenger(f"P{number}") for number in range(129)]
    assert not messages(Flight(make_layout("1-40 AB|CD"), tuple(people)), "rule")
    people += [
        Passenger("pet", ssr=("PETC",), privileged=True),
        Passenger("deportee", ssr=("DEPU",), rank=9),
        Passenger("child", type="child", age=8),
    ]
    first = solve_briefly(Flight(find_layout("a320"), tuple(people)))[0]
    for flight in (first, solve_briefly(Job.swap(first, find_layout("a220")))[0]):
        pet, deportee, child = (flight.seat_of(flight.by_id[id]) for id in ("pet", "deportee", "child"))
        assert "bulkhead" not in pet.flags and abs(deportee.row - child.row) >= 2
        assert deportee.row >= flight.layout.seats[-1].row - 1


def test_the_rear_of_a_better_cabin_is_not_the_rear():
    flight = Flight(find_layout("a320").with_curtain(3), (Passenger("D", ssr=("DEPU",), seat="3A"),))
    assert "Deportees sit at the rear" in breaches(flight)[0].message
    assert not breaches(replace(flight, passengers=(replace(flight.passengers[0], cabin="C"),)))


def test_a_word_that_is_nearly_a_value_is_pointed_out():
    cells = ("Cats", "catering", "cat")
    people = tuple(Passenger(cell, name=cell.upper(), other_columns=(("Note", cell),)) for cell in cells)
    rule = {"name": "X", "who": {"column": "note", "values": ["cat"]}, "rule": "at_most", "count": 9}
    assert messages(under(Flight(make_layout("1-3 AB|CD"), people), [rule]), "rule") == [
        "The rule “X” looks for “cat”, and so passes over “cats”, as listed for CATS"
    ]
