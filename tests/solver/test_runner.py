import threading

import psutil
import pytest

from seatdesk.domain.rules.breaches import breaches
from seatdesk.solver.job import FAILED, STOPPED, TIMED_OUT, Job
from seatdesk.solver.process.runner import Solver
from tests.flights import case_flight


@pytest.fixture(scope="module")
def flight():
    return case_flight("paper-b", "paper-b-370")


def assert_usable(plan, ending):
    assert plan.quality.ending == ending
    assert all(plan.flight.seating.values()) and not breaches(plan.flight)


@pytest.mark.parametrize("case", [("paper-d", "paper-d-298"), ("light-a321-232", "a321-232")])
def test_plans_only_improve_and_other_processes_find_the_same(case):
    plans, seen = [], []
    for _ in range(2):
        with Solver() as solver:
            plans.append(solver.run(Job(case_flight(*case)), seen.append))
    assert plans[0].flight == plans[1].flight
    costs = [progress.plan.quality.cost for progress in seen[: len(seen) // 2] if progress.plan]
    assert len(costs) > 1 and costs == sorted(costs, reverse=True)


def test_stop_keeps_the_best_so_far_and_the_solver_can_run_again(flight):
    stop = threading.Event()
    with Solver() as solver:
        assert_usable(solver.run(Job(flight), lambda _: stop.set(), stop), STOPPED)
        assert_usable(solver.run(Job(flight, time_limit=0)), TIMED_OUT)
        pid = solver.helper.pid
    assert not psutil.pid_exists(pid)


def test_a_killed_helper_costs_no_plan(flight):
    with Solver() as solver:
        plan = solver.run(Job(flight), lambda _: solver.helper.kill())
    assert_usable(plan, FAILED)
    assert "The optimiser failed" in plan.quality.statement


def test_a_missing_cbc_library_is_named(flight, monkeypatch, tmp_path):
    monkeypatch.setenv("PMIP_CBC_LIBRARY", str(tmp_path / "libCbc.so"))
    with Solver() as solver:
        plan = solver.run(Job(flight))
    assert_usable(plan, FAILED)
    assert "CBC library could not be loaded" in plan.quality.statement
