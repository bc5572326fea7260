"""What each seat would be worth after a swap if everyone travelled alone.

That is a transport problem, which Sinkhorn's scaling solves roughly in a few hundredths of a second. The
prices already tell who must shift rows or lose a window, so the first candidates are nearly the right ones.
"""

from collections import defaultdict

import numpy as np

from seatdesk.solver.problem import Problem
from seatdesk.solver.shapes import Floats

_SHARPEST = 0.7  # points; the blur at which the scaling ends
_SHARPENING = 0.8


def shadow_prices(problem: Problem) -> Floats:
    flight, seat_costs = problem.flight, problem.pricer.seat_costs
    # Seats of one row and column type are one kind, and so are the people who came from such seats.
    seat_kinds, people_kinds = defaultdict(list), defaultdict(list)
    for index in problem.room.free:
        seat = flight.layout.seats[index]
        seat_kinds[seat.deck, seat.row, seat.column].append(index)
    for passenger in (member.passenger for unit in problem.units for member in unit.members):
        origin = flight.origin_of(passenger)
        people_kinds[passenger.cabin, origin and (origin[1].deck, origin[1].row, origin[1].column)].append(
            passenger
        )
    examples = [seats[0] for seats in seat_kinds.values()]
    costs = np.array([seat_costs.points(people[0])[examples] for people in people_kinds.values()])
    supply, demand = (
        np.array([len(kind) for kind in kinds.values()], dtype=float) for kinds in (seat_kinds, people_kinds)
    )
    # Empty seats are taken by nobody, and absentees sit nowhere, at no cost.
    spare = supply.sum() - demand.sum()
    costs = np.pad(costs, (0, 1))
    supply, demand = np.append(supply, max(-spare, 0) + 1e-3), np.append(demand, max(spare, 0) + 1e-3)
    worth, price, blur = np.zeros(len(demand)), np.zeros(len(supply)), max(costs.max(), 2 * _SHARPEST)
    while blur > _SHARPEST:
        blur *= _SHARPENING
        flow = np.exp(np.clip((worth[:, None] - price - costs) / blur, -60, 60))
        by_seat = np.ones(len(supply))
        for _ in range(40):
            by_person = demand / (flow @ by_seat)
            by_seat = supply / (by_person @ flow)
        worth += blur * np.log(by_person)
        price -= blur * np.log(by_seat)
    prices = np.zeros(len(flight.layout.seats))
    per_seat = price + blur * np.log(supply)
    for seats, value in zip(seat_kinds.values(), per_seat[:-1] - per_seat[:-1].min(), strict=True):
        prices[seats] = value
    return prices
