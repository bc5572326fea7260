"""The paper's allocation model as printed, on CBC's defaults, stopping at the first solution.

One row a party and the four shapes of Figure 1. It knows no rule, wish or zone. It is also charged for
isolated members and splits, so that it aims at the same thing as Seatdesk.

    python -m tests.benchmarks.printed_model FLIGHT.seatdesk SEATED.seatdesk SECONDS
"""

import sys
from collections import defaultdict
from functools import cache
from itertools import groupby
from pathlib import Path

import mip

from seatdesk.domain.seating.cohesion import pieces
from seatdesk.formats.source import Source
from seatdesk.formats.stored.flight_file import flight_bytes, read_flight_file
from seatdesk.solver.candidates.templates import figure_one


def solve(flight, seconds):
    layout = flight.layout
    compartments = [
        [[seat.index for seat in row] for _, row in groupby(seats, lambda seat: seat.row)]
        for _, seats in groupby(flight.usable, lambda seat: seat.compartment)
    ]

    def price(shape, rows):
        depths = [(layout.seats[rows[-1][0]].row - layout.seats[seat].row) / len(rows) for seat in shape]
        cost = 10 * sum(depth**2 for depth in depths) + 10 * len(set(depths)) * max(map(len, rows)) / len(
            shape
        )
        alone = sum(len(run) == 1 for run in pieces(shape, layout.touching)) if len(shape) > 1 else 0
        return cost + 100 * alone + 300 * (len(pieces(shape, layout.linked)) - 1)

    @cache
    def candidates(cabin, size):
        found = {}
        for rows in (rows for rows in compartments if layout.seats[rows[0][0]].cabin == cabin):
            for number, row in enumerate(rows):
                in_one_row = (tuple(row[start : start + size]) for start in range(len(row) - size + 1))
                found |= {
                    shape: price(shape, rows) for shape in (*in_one_row, *figure_one(rows[number:], size))
                }
        return found

    model, takers, choices = mip.Model(solver_name="CBC"), defaultdict(list), []
    model.verbose = 0
    for party in flight.parties.values():
        members = [p for p in party if p.needs_seat]
        options = {
            shape: model.add_var(obj=cost, var_type=mip.BINARY)
            for shape, cost in candidates(party[0].cabin, len(members)).items()
        }
        model.add_constr(mip.xsum(options.values()) == 1)
        choices.append((members, options))
        for shape, option in options.items():
            for seat in shape:
                takers[seat].append(option)
    for options in takers.values():
        model.add_constr(mip.xsum(options) <= 1)
    model.optimize(max_seconds=seconds, max_solutions=1)
    seats = dict.fromkeys(flight.by_id, "")
    for members, options in choices if model.num_solutions else ():
        shape = max(options, key=lambda shape: options[shape].x)
        seats |= {p.id: layout.seats[seat].name for p, seat in zip(members, shape, strict=True)}
    return flight.with_seats(seats)


if __name__ == "__main__":
    Path(sys.argv[2]).write_bytes(
        flight_bytes(solve(read_flight_file(Source.open(sys.argv[1])), float(sys.argv[3])))
    )
