"""Flights with stops, seated a station at a time, with and without regard to the next."""

import random
from collections import Counter, defaultdict
from dataclasses import replace
from time import perf_counter

from seatdesk.domain.editing.stations import to_next_station
from seatdesk.domain.review.measures import measure
from seatdesk.formats.aircraft.fleet import find_layout
from seatdesk.solver.job import Job
from tests.flights import flight_with_stops

AIRCRAFT = ("a320", "737-800", "a220", "e190", "a321", "atr72", "787-9", "a330-300")
COUNTS = ("unseated", "breaches", "children_apart", "splits", "isolated")


def fresh_flight(seed):
    chance = random.Random(seed)
    route = "LIS-AMS-OSL-TOS" if seed % 4 == 0 else "LIS-AMS-OSL"
    load, through_share = chance.choice((0.6, 0.85, 0.95, 1)), chance.uniform(0.2, 0.7)
    return flight_with_stops(find_layout(chance.choice(AIRCRAFT)), route, load, through_share, seed)


def seated(solver, flight):
    return solver.run(Job(flight)).flight


def seated_blindly(solver, flight):
    """As if everyone left at the next station."""
    nonstop = replace(flight, route="", station="", elsewhere=())
    return flight.with_seats(seated(solver, nonstop).seating)


def free_in_whole_blocks(flight):
    """The seats that the through passengers leave free, and those of them in blocks with none of these."""
    taken = {seat.block_key for p, seat in flight.placed if p.through}
    free = [seat for seat in flight.usable if seat.name not in flight.occupants]
    return {"free": len(free), "whole": sum(seat.block_key not in taken for seat in free)}


def legs(flight, seat):
    """The measures of each, with the seconds that it took."""
    while True:
        started, free = perf_counter(), free_in_whole_blocks(flight)
        flight = seat(flight)
        yield {"seconds": perf_counter() - started, **free, **measure(flight)}
        if not flight.itinerary.later_legs:
            return
        flight = to_next_station(flight)


def totals(seeds, seat):
    """By leg: the counts added up, and how many flights are outside the balance limit now and later."""
    by_leg = defaultdict(Counter)
    for seed in seeds:
        flight = fresh_flight(seed)
        for leg, found in enumerate(legs(flight, seat), 1):
            by_leg[leg].update(
                {name: found[name] for name in (*COUNTS, "seconds", "free", "whole")}, flights=1
            )
            by_leg[leg].update(
                {
                    name: int(found[name] > flight.layout.balance_limit)
                    for name in ("imbalance", "onward_imbalance")
                }
            )
    return by_leg


WAYS = {"With regard to the next": seated, "Without": seated_blindly}
