"""What each command does."""

import json
import sys
from argparse import Namespace
from collections.abc import Collection, Mapping
from dataclasses import replace
from pathlib import Path

from seatdesk.api.inputs import Inputs
from seatdesk.api.outputs import (
    change_list_bytes,
    check_inputs_survive,
    check_messages,
    check_paths,
    file_contents,
)
from seatdesk.api.result import Result, prepare_results
from seatdesk.charts.choices import chosen_sheets
from seatdesk.cli.fleet import aircraft_data, fleet_text
from seatdesk.cli.summary import amendment_data, reading_data, reading_text, summary
from seatdesk.domain.editing.boarding import close_flight, with_seated_aboard
from seatdesk.domain.editing.caps import with_zone_caps
from seatdesk.domain.editing.curtain import curtain_advice, curtained_for
from seatdesk.domain.editing.edits import set_staying
from seatdesk.domain.errors import InputError
from seatdesk.domain.flight import Flight
from seatdesk.domain.review.on_board import no_show_people
from seatdesk.domain.words import listed, passenger_count, seats_by_cabin
from seatdesk.formats.aircraft.fleet import fits_search, load_fleet
from seatdesk.formats.atomic import write_all
from seatdesk.formats.details import Details
from seatdesk.formats.lists.export import TABLE_SUFFIXES, passenger_rows, table_bytes
from seatdesk.formats.source import FLIGHT, LAYOUT_KINDS
from seatdesk.formats.stored.layout_toml import layout_text
from seatdesk.solver.job import FAILED, Job, Progress
from seatdesk.solver.process.connection import HelperProcess
from seatdesk.solver.process.runner import Solver
from seatdesk.solver.statistics import statistics_table
from seatdesk.translation import gettext, ngettext


def run(options: Namespace, helper: HelperProcess | None) -> int:
    """Carry out a parsed command, and give the exit code."""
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
        options.reverse,
        Details(options.number, options.date, options.route, options.station),
        " ".join(options.arrival),
        options.message,
        dict(options.word),
        options.no_bearing,
        None if options.command == "reseat" else options.curtain,
        options.som,
    )
    return _convert(options, inputs) if options.command == "convert" else _seat(options, inputs, helper)


def _seat(options: Namespace, inputs: Inputs, helper: HelperProcess | None) -> int:
    swapping = options.command == "reseat"
    flight = inputs.flight(options.layout, "--from" if swapping else "--layout")
    if not swapping:
        flight = with_zone_caps(flight, dict(options.zone_cap))
    chosen_sheets(options.sheets, swapping or flight.swapped, ".pdf")
    check_messages(flight, options.out, inputs.messages)
    change_lists = [options.changes] if options.changes else []
    check_paths(change_lists, TABLE_SUFFIXES)
    check_inputs_survive(change_lists, dict.fromkeys([*inputs.not_kept, *options.out], gettext("the list")))
    job = None if options.command == "check" else _job(options, inputs, flight)
    check_inputs_survive(options.out, inputs.not_kept)
    result = _solve(job, helper, inputs.warnings, options) if job else Result(flight)
    contents, warnings = file_contents(
        result.flight, options.out, options.sheets, options.paper, inputs.messages
    )
    write_all(contents | {path: change_list_bytes(result.flight, path) for path in change_lists})
    inputs.warnings += warnings
    if options.curtain is None and (advice := curtain_advice(result.flight)):
        inputs.warnings.append(advice.sentence)
    data = result.as_dict() | amendment_data(inputs.amendments)
    _report_with_reading(
        options, inputs, data, summary(data, [p.label for p in no_show_people(result.flight)])
    )
    return 0 if result.ok else 1


def _job(options: Namespace, inputs: Inputs, flight: Flight) -> Job:
    if options.command == "reseat":
        flight = _leave_behind(flight, options.leave_behind)
        layout = flight.layout if options.to is None else inputs.layout(options.to)
        job = Job.swap(
            flight,
            curtained_for(flight, layout, options.curtain),
            options.prefer,
            dict(options.zone_cap),
        )
    elif options.close:
        job = Job.unseated(close_flight(flight))
    else:
        job = Job.allocation(flight, options.keep_seats or bool(options.adl), options.move_few)
    return replace(job, time_limit=options.time_limit)


def _solve(job: Job, helper: HelperProcess | None, warnings: list[str], options: Namespace) -> Result:
    on_terminal = sys.stderr.isatty()

    def on_progress(progress: Progress) -> None:
        prepare_results()
        if on_terminal:
            _show_progress(progress)

    with Solver(helper) as solver:
        plan = solver.run(job, on_progress)
    if on_terminal:
        print(f"\r{'':60}\r", end="", file=sys.stderr)
    if options.verbose:
        print(statistics_table(plan.quality.statistics), file=sys.stderr)
    if plan.quality.ending == FAILED:
        warnings.append(plan.quality.statement)
    is_closing = options.command == "allocate" and options.close
    return Result(with_seated_aboard(plan.flight) if is_closing else plan.flight, plan.quality)


def _leave_behind(flight: Flight, names: list[str]) -> Flight:
    for name in names:
        ids = [p.id for p in flight.passengers if name in (p.id, p.party)]
        if not ids:
            raise InputError(
                gettext("--leave-behind: there is no party or passenger id '{name}'").format(name=name)
            )
        flight = set_staying(flight, ids, True)
    return flight


def _convert(options: Namespace, inputs: Inputs) -> int:
    if inputs.kind in LAYOUT_KINDS:
        return _convert_layout(options, inputs)
    tables = [path for path in options.out if path.suffix.lower() in TABLE_SUFFIXES]
    if tables == options.out and not options.layout and inputs.kind != FLIGHT:
        passengers, swapped, contents = inputs.passengers(), False, dict[Path, bytes]()
    else:
        flight, others = inputs.flight(options.layout), [path for path in options.out if path not in tables]
        contents, warnings = file_contents(flight, others, options.sheets, options.paper, inputs.messages)
        passengers, swapped = flight.everyone, flight.swapped
        inputs.warnings += warnings
    if tables and (waiting := [p.label for p in passengers if p.on_standby]):
        inputs.warnings.append(
            gettext("On standby, and so not in the converted list: {names}.").format(
                names=listed(waiting, len(waiting))
            )
        )
        check_inputs_survive(tables, dict.fromkeys(inputs.not_kept, gettext("its standby passengers")))
    passengers = tuple(p for p in passengers if not p.on_standby)
    check_inputs_survive(options.out, inputs.not_kept)
    write_all(
        contents | {path: table_bytes(passenger_rows(passengers, swapped), path.suffix) for path in tables}
    )
    heads, parties = sum(p.needs_seat for p in passengers), len({p.party_key for p in passengers})
    infants = len(passengers) - heads
    data = {"measures": {"passengers": heads, "parties": parties}, "infants": infants, "exceptions": []}
    text = gettext("{passengers} and {infants} in {parties}").format(
        passengers=passenger_count(heads),
        infants=ngettext("{count:,} infant", "{count:,} infants", infants).format(count=infants),
        parties=ngettext("{count:,} party", "{count:,} parties", parties).format(count=parties),
    )
    _report_with_reading(options, inputs, data | amendment_data(inputs.amendments), text)
    return 0


def _convert_layout(options: Namespace, inputs: Inputs) -> int:
    layout = inputs.layout(inputs.source)
    check_paths(options.out, (".toml",))
    check_inputs_survive(options.out, inputs.not_kept)
    write_all(dict.fromkeys(options.out, layout_text(layout).encode()))
    _report(
        options, inputs.warnings, {"seats": len(layout.seats)}, f"{layout.name}: {seats_by_cabin(layout)}"
    )
    return 0


def _layouts(options: Namespace) -> int:
    inputs = Inputs([options.list])
    flight = inputs.flight(options.layout, "--from") if options.list else None
    loaded, errors = load_fleet()
    found = [(entry, layout) for entry, layout in loaded if fits_search(layout, " ".join(options.words))]
    listing = [aircraft_data(entry, layout, flight) for entry, layout in found]
    _report(options, [*map(str, errors), *inputs.warnings], {"layouts": listing}, fleet_text(found, listing))
    return 0


def _report_with_reading(options: Namespace, inputs: Inputs, data: Mapping[str, object], text: str) -> None:
    listing = inputs.listing
    if listing is None:
        _report(options, inputs.warnings, data, text)
        return
    # On one terminal the summary and the warnings would say everything twice.
    seen_anyway = listing.warnings if not options.json and sys.stdout.isatty() and sys.stderr.isatty() else ()
    _report(
        options,
        inputs.warnings,
        {**data, **reading_data(listing)},
        f"{text}\n{reading_text(listing)}",
        seen_anyway,
    )


def _report(
    options: Namespace,
    warnings: list[str],
    data: Mapping[str, object],
    text: str,
    seen_anyway: Collection[str] = (),
) -> None:
    for warning in warnings:
        if warning not in seen_anyway:
            print(gettext("seatdesk: warning: {warning}").format(warning=warning), file=sys.stderr)
    print(json.dumps({**data, "warnings": warnings}, indent=1) if options.json else text)


def _show_progress(progress: Progress) -> None:
    print(f"\r{progress.fraction:4.0%} {progress.step:54}", end="", file=sys.stderr, flush=True)
