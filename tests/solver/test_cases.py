import tomllib
from pathlib import Path

import pytest

from seatdesk.domain.review.measures import measure
from seatdesk.formats.aircraft.fleet import find_layout
from seatdesk.solver.job import Job
from tests.flights import CASES, case_flight, solve

TARGETS = tomllib.loads((CASES / "cases.toml").read_text())


@pytest.mark.parametrize("name", TARGETS)
def test_case_meets_its_targets(name):
    case = TARGETS[name]
    layout = case.get("from", case["layout"])
    flight = case_flight(Path(case["list"]).stem, Path(layout).stem)
    prefer = case.get("options", ["passes"])[-1]
    seated, _ = solve(
        Job.swap(flight, find_layout(CASES / case["layout"]), prefer) if "from" in case else flight
    )
    figures = measure(seated)
    assert {
        key: figures[key] for key, most in ({"breaches": 0} | case["at_most"]).items() if figures[key] > most
    } == {}
    assert {key: figures[key] for key in case.get("exactly", {})} == case.get("exactly", {})
    assert all(seated.seating[p.id] == p.seat for p in flight.passengers if p.locked)
