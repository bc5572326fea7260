"""The benchmark. It prints Markdown tables and judges nothing; docs/benchmarks.md holds its figures."""

import argparse
import os
import random
import shlex
import time
import tomllib
from dataclasses import replace
from functools import partial
from statistics import median
from timeit import timeit

import seatdesk
from seatdesk.domain.airline_rules import Where
from seatdesk.domain.costs.pricer import Pricer
from seatdesk.domain.selectors import selector
from seatdesk.formats.aircraft.fleet import find_layout
from seatdesk.formats.source import Source
from seatdesk.formats.stored.policy_toml import read_policy_toml
from seatdesk.paths import bundled
from seatdesk.solver.job import Job
from seatdesk.solver.process.runner import Solver
from tests.benchmarks import processes, stops
from tests.benchmarks.processes import run_printed_model, run_seatdesk
from tests.flights import CASES, case_flight, make_flight, make_layout, with_locks
from tests.formats.messages.long_messages import readings

MEASURES = ("unseated", "splits", "isolated", "gaps")
EXAMPLE_POLICY = ("resources", "examples", "airline-policy.toml")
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
NARROW_BODIES = ("a320", "a321", "737-800", "a220", "e190")
WIDE_BODIES = ("777-300er", "a350-900", "787-9", "a330-300", "767-300", "747-400", "a380")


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


def fresh_swap(seed):
    """Two built-in aircraft and a load. Every fourth has more passengers than the new one has seats."""
    chance = random.Random(seed)
    old, new = map(find_layout, chance.sample(WIDE_BODIES if seed % 2 else NARROW_BODIES, 2))
    if seed % 8 in (3, 6):
        new, old = sorted((old, new), key=lambda layout: len(layout.seats))
        share = chance.uniform(1.02, 1.1)
    else:
        share = chance.uniform(0.8, 1)
    return make_flight(old, min(1, share * min(1, len(new.seats) / len(old.seats))), seed), new


def swaps(options):
    """Each fresh flight is seated, and then swapped. The yardstick is timed again beside each swap."""
    from tests.benchmarks import swap_bounds

    bounded = ("Newly isolated", "Column changes", "New seat numbers")
    table("Seed", "Swap", "Load", "Seconds", "Times a full 777", *(f"{name} (bound)" for name in bounded))
    yardstick, kinds = case_flight("full-b77w-421", "b77w-421"), {}
    for seed in range(options.seed, options.seed + options.swaps):
        flight, new = fresh_swap(seed)
        seated = run_seatdesk(flight).flight
        run, ratio = run_seatdesk(seated, new), 1 / run_seatdesk(yardstick).seconds
        isolated = round(Pricer(run.flight).price(run.flight.seating).amounts.get("isolated", 0))
        found = (isolated, *run.figures("column_changes", "new_seat_numbers"))
        least = (
            isolated and swap_bounds.least_newly_isolated(run.flight),
            swap_bounds.least_column_changes(run.flight),
            swap_bounds.least_new_numbers(run.flight),
        )
        load = sum(p.needs_seat for p in flight.passengers) / len(new.seats)
        pairs = list(zip(found, least, strict=True))
        cells = (f"{ours} ({bound})" for ours, bound in pairs)
        line(
            seed,
            f"{flight.layout.name} to {new.name}",
            f"{load:.0%}",
            run.seconds,
            run.seconds * ratio,
            *cells,
        )
        kind = ("Wide-body" if seed % 2 else "Narrow-body") + ", overbooked" * (load > 1)
        kinds.setdefault(kind, []).append((run.seconds, run.seconds * ratio, pairs))
    table("Kind", "Swaps", "Median s", "Worst s", "Median times a full 777", "Worst", *bounded)
    for kind, results in sorted(kinds.items()):
        seconds, ratios, pairs = zip(*results, strict=True)
        totals = map(beside_bounds, zip(*pairs, strict=True))
        line(kind, len(results), median(seconds), max(seconds), median(ratios), max(ratios), *totals)


# The slowest that is known of each kind of job: its list, its aircraft, any new one, and the options.
SLOWEST = {
    "Overbooked narrow-body swap": ("slow-737-a320", "737-800", "a320", ()),
    "Overbooked wide-body swap": ("slow-a330-787", "a330-300", "787-9", ()),
    "The same, keeping rows": ("slow-777-a350", "777-300er", "a350-900", ("--prefer", "rows")),
    "A swap with a zone cap": ("slow-a320-a220", "a320", "a220", ("--zone-cap", "0C=34")),
    "Moving a few on a wide-body": ("slow-few-787", "787-9", None, ("--move-few",)),
}


def slow(options):
    table("Job", "Seconds", "Times a full 777")
    yardstick = case_flight("full-b77w-421", "b77w-421")
    for name, (listed, old, new, arguments) in SLOWEST.items():
        flight = seatdesk.read_flight(CASES / "slow" / f"{listed}.csv", old)
        run = run_seatdesk(flight, new and find_layout(new), repeats=3, options=arguments)
        line(name, run.seconds, run.seconds / run_seatdesk(yardstick, repeats=3).seconds)


def with_ten_rules(flight, seed):
    """The example policy's, with up to three pets, two dogs, four deportees, three allergies and an allotment."""
    chance, policy = random.Random(seed), read_policy_toml(Source.open(bundled(*EXAMPLE_POLICY)))
    parties = [members for members in flight.parties.values() if members[0].cabin == "Y"]
    chance.shuffle(parties)
    spare_pets = [p.id for p in flight.passengers if "PETC" in p.ssr][3:]
    alone = [members[0].id for members in parties if len(members) == 1]
    codes = ("SVAN", "SVAN", "DEPA", "DEPU", "DEPU", "DEPU", "WCHC", "WCHC")
    marks = [*({"ssr": (code,)} for code in codes), *[{"other_columns": (("Remarks", "allergy"),)}] * 3]
    changes = {id: {"ssr": ()} for id in spare_pets} | dict(zip(alone, marks, strict=False))
    for members in [members for members in parties if len(members) > 1][:20]:
        changes |= {p.id: {"other_columns": (("Operator", "Sunways"),)} for p in members}
    people = tuple(replace(p, **changes.get(p.id, {})) for p in flight.passengers)
    left_out = (
        "Crew rest",
        "Lone children sit near the rear galley",
        "An escorted deportee is not on the aisle",
    )
    allotment = Where((selector("35-37"),))
    rules = (
        replace(rule, off=False, where=allotment if rule.where.seats else rule.where)
        for rule in policy.rules
        if rule.name not in left_out
    )
    return replace(flight, passengers=people, policy=replace(policy, rules=tuple(rules)))


def rules(options):
    table("Seed", "No rules: seconds", "Ten rules: seconds", "Ratio", " / ".join(MEASURES))
    for seed in range(options.seed, options.seed + 6):
        flight = with_ten_rules(make_flight(find_layout("777-300er"), 1, seed), seed)
        plain = run_seatdesk(replace(flight, policy=replace(flight.policy, rules=())), repeats=3)
        ruled = run_seatdesk(flight, repeats=3)
        line(seed, plain.seconds, ruled.seconds, ruled.seconds / plain.seconds, counts(ruled))


def beside_bounds(pairs):
    ours, bounds = map(sum, zip(*pairs, strict=True))
    return f"{ours} ({bounds}); {sum(one == other for one, other in pairs)} at the bound"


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


def messages(options):
    table("Passengers", "PNL, CPU s", "ADL that adds them", "That changes them", "That deletes them")
    for people in (500, 5000):
        line(people, *(timeit(read, timer=time.process_time, number=1) for read in readings(people).values()))


def with_stops(options):
    counts = (*stops.COUNTS, "imbalance", "onward_imbalance", "seconds")
    table(
        "Seated",
        "Leg",
        "Flights",
        *stops.COUNTS,
        "Out of balance",
        "Out of balance later",
        "Seconds",
        "Free in whole blocks",
    )
    for way, seat in stops.WAYS.items():
        with Solver() as solver:
            by_leg = stops.totals(range(options.seed, options.seed + options.routes), partial(seat, solver))
        for leg, found in by_leg.items():
            line(
                way,
                leg,
                found["flights"],
                *(found[name] for name in counts),
                f"{found['whole'] / found['free']:.0%}",
            )


SUITES = {suite.__name__: suite for suite in (cases, fresh, swaps, with_stops, slow, rules, window, messages)}

if __name__ == "__main__":
    parser = argparse.ArgumentParser(prog="dev.py benchmark", description=__doc__)
    parser.add_argument(
        "suites", nargs="*", metavar="SUITE", help=f"any of {', '.join(SUITES)}; all by default"
    )
    parser.add_argument("--seed", type=int, default=1000)
    parser.add_argument("--flights", type=int, default=60, help="how many fresh flights")
    parser.add_argument("--swaps", type=int, default=48, help="how many fresh swaps")
    parser.add_argument("--routes", type=int, default=40, help="how many fresh flights with stops")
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
