import re

import pytest

from seatdesk.domain.policy import Policy
from seatdesk.domain.review.measures import survey
from seatdesk.domain.rules.breaches import breaches
from seatdesk.examples import EXAMPLES
from seatdesk.formats.aircraft.fleet import find_layout
from seatdesk.formats.listing import ReadOptions
from seatdesk.formats.reading import read_listings
from seatdesk.formats.source import Source
from seatdesk.solver.job import Job
from tests.flights import solve


def flight_of(example):
    return read_listings([Source.open(example.path)], ReadOptions()).on(find_layout(example.layout), Policy())


@pytest.mark.parametrize("example", EXAMPLES, ids=lambda example: example.file)
def test_an_example_looks_like_a_real_flight(example):
    flight = flight_of(example)
    assert flight.number == example.number and flight.date and not breaches(flight)
    assert all(re.fullmatch("[A-Z0-9]{6}", p.locator or p.party) for p in flight.passengers)
    assert len({(p.party_key, p.name) for p in flight.passengers}) == len(flight.passengers)
    assert all(p.sex for p in flight.passengers if p.is_adult)


def test_in_the_shift_moving_a_few_brings_children_to_their_parents():
    flight = flight_of(EXAMPLES[3])
    assert any(p.paid for p in flight.passengers) and len(flight.placed) > 0.8 * len(flight.passengers)
    rest, few = (solve(Job.allocation(flight, not move, move))[0] for move in (False, True))
    assert len(survey(rest).children_apart) in (1, 2) and not survey(few).children_apart
