"""The swap bounds against every seating of tiny cabins."""

import random
from itertools import permutations

import pytest

from seatdesk.domain.costs.pricer import Pricer
from seatdesk.domain.editing.swap import begin_swap
from seatdesk.domain.review.measures import measure
from tests.flights import make_layout
from tests.solver.tiny import tiny_flight

swap_bounds = pytest.importorskip("tests.benchmarks.swap_bounds")


def figures(flight):
    amounts = Pricer(flight).price(flight.seating).amounts
    return measure(flight) | {name: amounts.get(name, 0) for name in ("child_apart", "split", "isolated")}


@pytest.mark.parametrize("seed", range(4))
def test_no_seating_as_good_in_the_earlier_aims_is_under_a_bound(seed):
    chance, old = (
        random.Random(seed),
        tiny_flight("1-2 ABC|D", ("aac aa", "ac ac a", "aaaa a", "a aaa a")[seed]),
    )
    seats = list(old.layout.by_name)[seed % 3 :]
    flight = begin_swap(
        old.with_seats(dict(zip(old.by_id, seats, strict=False))), make_layout("1 AB|CD", "2 .B|..")
    )
    every = [
        flight.with_seats(dict(zip(flight.by_id, each, strict=False)))
        for each in permutations(flight.layout.by_name)
    ]
    counts = [figures(each) for each in every]
    bounds = (
        (swap_bounds.least_newly_isolated, "isolated", ("child_apart", "split")),
        (swap_bounds.least_column_changes, "column_changes", ("child_apart", "split", "isolated")),
        (swap_bounds.least_new_numbers, "new_seat_numbers", ("column_changes", "neighbours_parted")),
    )
    for number in chance.sample(range(len(every)), 4):
        for bound, name, earlier in bounds:
            rivals = (each for each in counts if all(each[key] <= counts[number][key] for key in earlier))
            assert bound(every[number]) <= min(each[name] for each in rivals)
    assert swap_bounds.least_column_changes(every[0]) >= counts[0]["column_floor"]
