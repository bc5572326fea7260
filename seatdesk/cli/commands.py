"""What each command does."""

import json
import sys
from argparse import Namespace
from collections.abc import Mapping
from dataclasses import replace

from seatdesk.api.inputs import Inputs
from seatdesk.api.outputs import check_paths, write_all, write_files
from seatdesk.api.result import Result
from seatdesk.charts.choices import chosen_sheets
from seatdesk.cli.summary import amendment_data, summary
from seatdesk.domain.changes import changes
from seatdesk.domain.edits import set_staying
from seatdesk.domain.errors import InputError
from seatdesk.domain.flight import Flight
from seatdesk.domain.words import counted, seats_by_cabin
from seatdesk.formats.aircraft.fleet import load_fleet
from seatdesk.formats.lists.export import TABLE_SUFFIXES, change_rows, passenger_rows, table_bytes
from seatdesk.formats.source import FLIGHT, LAYOUT_KINDS
from seatdesk.formats.stored.layout_toml import layout_text
from seatdesk.solver.job import FAILED, Job, Progress
from seatdesk.solver.process import HelperProcess
from seatdesk.solver.runner import Solver


def run(options: Namespace, helper: HelperProcess | None) -> int:
    if options.command == "layouts":
        return _layouts(options)
    if options.command == "self-test":
        from seatdesk.cli.self_test import self_test

        return self_test(options.json)
    check_paths(options.out)
    inputs = Inputs(
        options.files,
        options.policy,
        dict(options.column),
        options.sheet,
        options.flight,
        options.encoding,
        options.adl,
        not options.no_header,
    )
    return _convert(options, inputs) if options.command == "convert" else _seat(options, inputs, helper)


def _seat(options: Namespace, inputs: Inputs, helper: HelperProcess | None) -> int:
    swapping = options.command == "reseat"
    flight = inputs.flight(options.layout, "--from" if swapping else "--layout")
    chosen_sheets(options.sheets, swapping or flight.swapped, ".pdf")
    if options.command == "check":
        result = Result(flight)
    else:
        if swapping:
            check_paths([options.changes] if options.changes else [], TABLE_SUFFIXES)
            job = Job.swap(_leave_behind(flight, options.leave_behind), inputs.layout(options.to))
        else:
            job = Job.unseated(flight) if options.keep_seats or options.adl else Job(flight)
        on_terminal = sys.stderr.isatty()
        with Solver(helper) as solver:
            plan = solver.run(
                replace(job, time_limit=options.time_limit), _show_progress if on_terminal else None
            )
        if on_terminal:
            print(f"\r{'':60}\r", end="", file=sys.stderr)
        if plan.quality.ending == FAILED:
            inputs.warnings.append(plan.quality.statement)
        result = Result(plan.flight, plan.quality)
    inputs.warnings += write_files(result.flight, options.out, options.sheets, options.paper)
    if swapping and options.changes:
        write_all({options.changes: table_bytes(change_rows(changes(result.flight)), options.changes.suffix)})
    data = result.as_dict() | amendment_data(inputs.amendments)
    _report(options, inputs.warnings, data, summary(data))
    return 0 if result.ok else 1


def _leave_behind(flight: Flight, names: list[str]) -> Flight:
    for name in names:
        ids = [p.id for p in flight.passengers if name in (p.id, p.party)]
        if not ids:
            raise InputError(f"--leave-behind: there is no party or passenger id '{name}'")
        flight = set_staying(flight, ids, True)
    return flight


def _convert(options: Namespace, inputs: Inputs) -> int:
    if inputs.source.kind in LAYOUT_KINDS:
        layout = inputs.layout(inputs.source)
        check_paths(options.out, (".toml",))
        write_all(dict.fromkeys(options.out, layout_text(layout).encode()))
        _report(
            options, inputs.warnings, {"seats": len(layout.seats)}, f"{layout.name}: {seats_by_cabin(layout)}"
        )
        return 0
    tables_only = all(path.suffix.lower() in TABLE_SUFFIXES for path in options.out)
    if tables_only and not options.layout and inputs.source.kind != FLIGHT:
        passengers = inputs.passengers()
        write_all({path: table_bytes(passenger_rows(passengers), path.suffix) for path in options.out})
    else:
        flight = inputs.flight(options.layout)
        passengers = flight.passengers
        inputs.warnings += write_files(flight, options.out, options.sheets, options.paper)
    heads, parties = sum(p.needs_seat for p in passengers), len({p.party_key for p in passengers})
    infants = len(passengers) - heads
    data = {"measures": {"passengers": heads, "parties": parties}, "infants": infants, "exceptions": []}
    text = f"{counted(heads, 'passenger')} and {counted(infants, 'infant')} in {counted(parties, 'party', 'parties')}"
    _report(options, inputs.warnings, data | amendment_data(inputs.amendments), text)
    return 0


def _layouts(options: Namespace) -> int:
    loaded, errors = load_fleet()
    listing = [
        {
            "name": entry.key,
            "title": layout.name,
            "seats": len(layout.seats),
            "built_in": entry.built_in,
            "note": layout.note,
        }
        for entry, layout in loaded
    ]
    lines = [
        f"{entry.key:12} {layout.name:12} {seats_by_cabin(layout)}{'' if entry.built_in else '  (yours)'}"
        for entry, layout in loaded
    ]
    lines.append("The built-in layouts are typical arrangements. Check them against the airline's own.")
    _report(options, list(map(str, errors)), {"layouts": listing}, "\n".join(lines))
    return 0


def _report(options: Namespace, warnings: list[str], data: Mapping[str, object], text: str) -> None:
    for warning in warnings:
        print(f"seatdesk: warning: {warning}", file=sys.stderr)
    print(json.dumps({**data, "warnings": warnings}, indent=1) if options.json else text)


def _show_progress(progress: Progress) -> None:
    print(f"\r{progress.fraction:4.0%} {progress.step:54}", end="", file=sys.stderr, flush=True)
