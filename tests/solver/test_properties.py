import random
from dataclasses import replace
from itertools import permutations

import pytest

from seatdesk.domain.costs.pricer import Pricer
from seatdesk.domain.editing.edits import set_locked
from seatdesk.domain.flight import Flight
from seatdesk.domain.review.changes import changes
from seatdesk.domain.review.problems import problems
from seatdesk.domain.rules.breaches import breaches, new_breaches
from seatdesk.formats.aircraft.fleet import find_layout, fleet
from seatdesk.solver.job import Job
from tests.flights import make_flight, make_layout, roughly_seated, solve, solve_briefly
from tests.strategies import odd_flight, odd_layout, odd_passengers, scrambled

FLEET = [entry.key for entry in fleet() if entry.built_in]


def assert_sound(before, after, whole_parties=True):
    assert list(after.by_id) == list(before.by_id)
    assert not breaches(after)
    reported = {id for problem in problems(after) if problem.kind == "unseated" for id in problem.passengers}
    assert reported == {p.id for p in after.passengers if not p.seat}
    for members in after.parties.values() if whole_parties else ():
        assert len({bool(p.seat) for p in members if p.needs_seat}) <= 1


@pytest.mark.parametrize("seed", range(30))
def test_no_rule_is_broken_and_nobody_is_lost(seed):
    flight = odd_flight(seed)
    seated, quality = solve_briefly(flight)
    assert_sound(flight, seated)
    assert quality.cost == pytest.approx(Pricer(seated).price(seated.seating).total)


@pytest.mark.parametrize("seed", range(100, 115))
def test_locks_hold_and_add_no_breach_of_the_solvers_making(seed):
    chance, flight = random.Random(seed), scrambled(odd_flight(seed), seed)
    locked = replace(
        flight, passengers=tuple(replace(p, locked=chance.random() < 0.3) for p in flight.passengers)
    )
    seated, _ = solve_briefly(locked)
    held = {p.id for p in locked.passengers if p.locked and p.seat}
    assert all(seated.seating[id] == locked.seating[id] for id in held)
    held_seats = {locked.seating[id] for id in held}
    assert all(held_seats.intersection(breach.seats) for breach in breaches(seated))


@pytest.mark.parametrize("seed", range(320, 332))
def test_moving_a_few_is_sound_whatever_state_the_flight_is_in(seed):
    chance, flight = random.Random(seed), odd_flight(seed, most_rows=3)
    flight = scrambled(flight, seed) if seed % 2 else roughly_seated(flight)
    waiting = {key for key in flight.parties if chance.random() < 0.25}
    passengers = (
        replace(p, seat="") if p.party_key in waiting else replace(p, locked=chance.random() < 0.15)
        for p in flight.passengers
    )
    job = Job.move_few(replace(flight, passengers=tuple(passengers)))
    seated, _ = solve_briefly(job)
    assert not new_breaches(job.flight, seated)
    for holder in (p for p in job.flight.passengers if p.seat):
        assert seated.seating[holder.id] == holder.seat if holder.locked else seated.seating[holder.id]


@pytest.mark.parametrize("seed", range(200, 215))
def test_a_swap_between_odd_layouts_is_sound(seed):
    chance, flight = random.Random(seed), roughly_seated(odd_flight(seed))
    flight = set_locked(flight, [p.id for p in flight.passengers if chance.random() < 0.1], True)
    seated, _ = solve_briefly(Job.swap(flight, odd_layout(chance)))
    assert_sound(flight, seated, whole_parties=False)
    assert all(change.lost for change in changes(seated) if not change.new_seat)
    for passenger in (p for p in flight.passengers if p.locked):
        assert seated.seating[passenger.id] == passenger.seat or seated.by_id[passenger.id].lock_released


@pytest.mark.parametrize("old", FLEET)
def test_each_built_in_layout_swaps_with_itself_and_with_others(old):
    layout = find_layout(old)
    flight = roughly_seated(make_flight(layout, min(0.9, 40 / len(layout.seats)), FLEET.index(old)))
    for new in (FLEET[FLEET.index(old) - step] for step in (0, 1, 7, 16)):
        seated, _ = solve_briefly(Job.swap(flight, find_layout(new)))
        assert_sound(flight, seated)
        assert all(seated.seating.values()) or len(flight.placed) > len(seated.usable)
        if new == old:
            assert seated.seating == flight.seating


@pytest.mark.parametrize("seed", range(len(FLEET)))
def test_ordinary_flights_are_seated_in_one_piece(seed):
    flight = make_flight(find_layout(FLEET[seed % len(FLEET)]), (1.0, 0.8)[seed % 2], seed)
    seated, _ = solve(flight)
    assert_sound(flight, seated)
    assert not {"unseated", "balance", "split"} & {problem.kind for problem in problems(seated)}


@pytest.mark.parametrize("seed", range(6))
def test_locking_some_members_of_a_good_plan_leads_back_to_one_as_good(seed):
    chance, (good, _) = (
        random.Random(seed),
        solve(make_flight(find_layout("a330-300"), 1, seed, tour_share=0.2)),
    )
    kept = (
        replace(p, locked=True) if p.needs_seat and chance.random() < 0.3 else replace(p, seat="")
        for p in good.passengers
    )
    again, _ = solve(replace(good, passengers=tuple(kept)))
    assert Pricer(good).price(again.seating).rank[:-1] <= Pricer(good).price(good.seating).rank[:-1]


def best_by_exhaustive_search(flight):
    pricer, ids = Pricer(flight), [p.id for p in flight.passengers]
    ranks = []
    for seats in permutations(flight.layout.by_name, len(ids)):
        seating = dict(zip(ids, seats, strict=True))
        if not breaches(flight.with_seats(seating)):
            ranks.append(pricer.price(seating).rank)
    return min(ranks, default=None)


@pytest.mark.parametrize("seed", range(30))
def test_tiny_cabins_match_exhaustive_search(seed):
    chance = random.Random(seed)
    rows = chance.choice((["1-2 AB|C"], ["1-2 ABC"], ["1 AB|CD", "2 AB|.."], ["1-3 AB"]))
    layout = make_layout({"cabin": "Y", "rows": rows}, seats={"exit": ["1A"]})
    passengers = [
        replace(p, cabin="Y", zone="") for p in odd_passengers(chance, chance.randint(3, 5)) if p.needs_seat
    ]
    flight = Flight(layout, tuple(passengers))
    best, (seated, _) = best_by_exhaustive_search(flight), solve(flight)
    if best is None:
        assert not all(seated.seating.values())
    else:
        assert Pricer(flight).price(seated.seating).rank == pytest.approx(best, abs=0.05)
