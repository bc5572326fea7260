"""The benchmark. It prints Markdown tables and judges nothing; docs/benchmarks.md holds its figures."""

import argparse
import os
import random
import shlex
import time
import tomllib
from dataclasses import replace
from statistics import median

from seatdesk.formats.aircraft.fleet import find_layout
from seatdesk.solver.job import Job
from seatdesk.solver.process.runner import Solver
from tests.benchmarks import processes
from tests.benchmarks.processes import run_printed_model, run_seatdesk
from tests.flights import CASES, case_flight, make_flight, make_layout, with_locks

MEASURES = ("unseated", "splits", "isolated", "gaps")
AIRCRAFT = (
    "a320",
    "777-300er",
    "737-800",
    "a350-900",
    "a321",
    "a380",
    "e190",
    "787-9",
    "a220",
    "747-400",
    "a330-300",
)
SWAPS = (
    ("a320", "737-800"),
    ("a320", "a321"),
    ("a321", "a320"),
    ("a350-900", "777-300er"),
    ("777-300er", "a380"),
    ("777-300er", "a350-900"),
    ("a380", "747-400"),
)


def table(*headers):
    print(f"\n| {' | '.join(headers)} |\n|{'---|' * len(headers)}")


def line(*cells):
    print(
        f"| {' | '.join(f'{cell:.2f}' if isinstance(cell, float) else str(cell) for cell in cells)} |",
        flush=True,
    )


def counts(run, *names):
    return " / ".join(map(str, run.figures(*names or MEASURES)))


def beside_printed_model(flight, options):
    if not options.printed_seconds:
        return "not run", ""
    run = run_printed_model(flight, options.printed_seconds)
    return run.seconds, counts(run) if run.flight else "no plan"


def cases(options):
    table("Case", "Seconds", "MB", " / ".join(MEASURES), "Ending", "Printed model: seconds", "Its counts")
    for name, case in tomllib.loads((CASES / "cases.toml").read_text()).items():
        if "from" not in case:
            flight = case_flight(name, case["layout"].removeprefix("layouts/").removesuffix(".toml"))
            run = run_seatdesk(flight, repeats=3)
            printed = (
                beside_printed_model(flight, options) if name.startswith(("tight", "full")) else ("", "")
            )
            line(name, run.seconds, round(run.megabytes), counts(run), run.ending, *printed)
    for rows in (20, 200):
        layout = make_layout(f"1-{rows} ABC|DEFG|HJK", seats={"exit": ["1", "10"]}, balance={"limit": 5})
        run = run_seatdesk(
            with_many_wishes(make_flight(layout, 0.995, options.seed), options.seed), repeats=3
        )
        line(
            f"{10 * rows:,} seats, many wishes",
            run.seconds,
            round(run.megabytes),
            counts(run),
            run.ending,
            "",
            "",
        )


def with_many_wishes(flight, seed):
    """Three in ten wish for a window or an aisle, so that few parties are alike and not all can be met."""
    chance = random.Random(seed)
    wishing = (
        replace(p, wants=chance.choice(("window", "aisle"))) if p.needs_seat and chance.random() < 0.3 else p
        for p in flight.passengers
    )
    return replace(flight, passengers=tuple(wishing))


def fresh_flight(seed):
    chance = random.Random(seed)
    kind = ("full", "light", "tours", "locked", "overbooked", "mixed")[seed % 6]
    layout = find_layout(
        CASES / "layouts" / "paper-zone-322.toml" if kind == "tours" else AIRCRAFT[seed % len(AIRCRAFT)]
    )
    loads = {
        "light": chance.uniform(0.3, 0.9),
        "tours": chance.uniform(0.98, 1),
        "overbooked": 1.05,
        "mixed": chance.uniform(0.6, 1.05),
    }
    flight = make_flight(layout, loads.get(kind, 1.0), seed, {"tours": 1.0, "mixed": 0.5}.get(kind, 0.0))
    return kind, with_locks(flight, 0.4, seed) if kind == "locked" else flight


def fresh(options):
    names = (*MEASURES, "children_apart", "wishes_missed", "breaches")
    table(
        "Seed",
        "Kind",
        "Aircraft",
        "Load",
        "Seconds",
        "MB",
        " / ".join(names),
        "Ending",
        "Printed model: seconds",
        "Its counts",
    )
    kinds = {}
    for seed in range(options.seed, options.seed + options.flights):
        kind, flight = fresh_flight(seed)
        run, printed = run_seatdesk(flight), beside_printed_model(flight, options)
        load = f"{sum(p.needs_seat for p in flight.passengers) / len(flight.usable):.0%}"
        line(
            seed,
            kind,
            flight.layout.name,
            load,
            run.seconds,
            round(run.megabytes),
            counts(run, *names),
            run.ending,
            *printed,
        )
        kinds.setdefault(kind, []).append((run, "/" in printed[1]))
    table(
        "Kind",
        "Flights",
        "Median s",
        "Worst s",
        "Most MB",
        "Proved",
        "Splits",
        "Isolated",
        "Children apart",
        "Breaches",
        "Printed model found a plan",
    )
    for kind, results in kinds.items():
        runs, seconds = [run for run, _ in results], [run.seconds for run, _ in results]
        totals = map(
            sum,
            zip(
                *(run.figures("splits", "isolated", "children_apart", "breaches") for run in runs),
                strict=True,
            ),
        )
        proved, planned = sum(run.ending == "proved" for run in runs), sum(found for _, found in results)
        line(
            kind,
            len(runs),
            median(seconds),
            max(seconds),
            round(max(run.megabytes for run in runs)),
            proved,
            *totals,
            planned,
        )


def swaps(options):
    names = ("unseated", "splits", "column_changes", "column_floor", "mean_rows_moved")
    table(
        "Swap of a full flight", "Seconds", "MB", "Allocating the larger: seconds", "Ratio", " / ".join(names)
    )
    for old, new in SWAPS:
        layouts = [find_layout(name) for name in (old, new)]
        run = run_seatdesk(
            run_seatdesk(make_flight(layouts[0], 1, options.seed)).flight, layouts[1], repeats=3
        )
        larger = run_seatdesk(
            make_flight(max(layouts, key=lambda layout: len(layout.seats)), 1, options.seed), repeats=3
        )
        name = " to ".join(layout.name for layout in layouts)
        line(
            name,
            run.seconds,
            round(run.megabytes),
            larger.seconds,
            run.seconds / larger.seconds,
            counts(run, *names),
        )


def window(options):
    os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
    from tests.benchmarks.window import window_timings

    table("In the window", "Median ms", "Worst ms")
    for name in ("a320", "777-300er", "a380"):
        with Solver() as solver:
            firsts = [
                first_plan_seconds(solver, make_flight(find_layout(name), 1, options.seed + n))
                for n in range(6)
            ][1:]
        line(
            f"First plan, full {find_layout(name).name}",
            round(1000 * median(firsts)),
            round(1000 * max(firsts)),
        )
    for name, seconds in window_timings(
        run_seatdesk(make_flight(find_layout("a380"), 1, options.seed)).flight
    ):
        line(name, round(1000 * median(seconds)), round(1000 * max(seconds)))


def first_plan_seconds(solver, flight):
    started, moments = time.perf_counter(), []
    solver.run(Job(flight), lambda _: moments.append(time.perf_counter()))
    return moments[0] - started


SUITES = {suite.__name__: suite for suite in (cases, fresh, swaps, window)}

if __name__ == "__main__":
    parser = argparse.ArgumentParser(prog="dev.py benchmark", description=__doc__)
    parser.add_argument(
        "suites", nargs="*", metavar="SUITE", help=f"any of {', '.join(SUITES)}; all by default"
    )
    parser.add_argument("--seed", type=int, default=1000)
    parser.add_argument("--flights", type=int, default=60, help="how many fresh flights")
    parser.add_argument(
        "--printed-seconds", type=float, default=60, help="time allowed to the printed model; 0 skips it"
    )
    parser.add_argument(
        "--command", type=shlex.split, help="the seatdesk program to time, such as dist/seatdesk/seatdesk"
    )
    arguments = parser.parse_args()
    processes.SEATDESK = arguments.command or processes.SEATDESK
    for suite in arguments.suites or SUITES:
        SUITES[suite](arguments)
