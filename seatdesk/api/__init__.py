"""The public functions. Their names and arguments are kept from release to release."""

import warnings
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from os import PathLike
from pathlib import Path

from seatdesk.api.inputs import Inputs
from seatdesk.api.outputs import write_files
from seatdesk.api.result import Result
from seatdesk.domain.editing.caps import with_zone_caps
from seatdesk.domain.errors import InputError
from seatdesk.domain.flight import PASSES, PREFERENCES, Flight
from seatdesk.formats.aircraft.fleet import find_layout, fleet
from seatdesk.solver.job import Job
from seatdesk.solver.process.runner import Solver

__all__ = [
    "InputError",
    "InputWarning",
    "Result",
    "allocate",
    "check",
    "layouts",
    "read_flight",
    "reseat",
    "write",
]


class InputWarning(UserWarning):
    """Something in a file was skipped or guessed, or cannot be printed."""


def layouts() -> list[str]:
    """The names of the user's layouts and the built-in ones."""
    return [entry.key for entry in fleet()]


def read_flight(
    path: str | Path | Sequence[str | Path],
    layout: str | Path | None = None,
    *,
    policy: str | Path | None = None,
    columns: Mapping[str, str] | None = None,
    sheet: str = "",
    flight: str = "",
    encoding: str = "",
    adl: Iterable[str | Path] = (),
    reverse: Iterable[str] = (),
) -> Flight:
    """Read a passenger list or several onto a layout, or a .seatdesk file, which brings its own."""
    paths = [path] if isinstance(path, str | PathLike) else path
    inputs = Inputs(paths, policy, columns or {}, sheet, flight, encoding, list(adl), reversed=list(reverse))
    read = inputs.flight(layout)
    _warn(inputs.warnings)
    return read


def allocate(
    flight: Flight,
    *,
    keep_seats: bool = False,
    time_limit: float | None = None,
    move_few: bool = False,
    zone_caps: Mapping[str, int] | None = None,
) -> Result:
    """Seat everyone who is not locked or in a paid seat.

    With `keep_seats`, seat only those without a seat. `move_few` does the same, but moves the fewest holders
    that seats everyone and puts each child beside an adult.
    """
    return _solve(Job.allocation(with_zone_caps(flight, zone_caps or {}), keep_seats, move_few), time_limit)


def reseat(
    flight: Flight,
    layout: str | Path,
    *,
    time_limit: float | None = None,
    prefer: str = PASSES,
    zone_caps: Mapping[str, int] | None = None,
) -> Result:
    """Move a seated flight to another aircraft, keeping seat numbers, or with `prefer="rows"` the rows
    from the front.
    """
    if prefer not in PREFERENCES:
        raise InputError(f"prefer is '{prefer}', and must be passes or rows")
    return _solve(Job.swap(flight, find_layout(layout), prefer, zone_caps), time_limit)


def check(flight: Flight, *, zone_caps: Mapping[str, int] | None = None) -> Result:
    """Measure a seating as it stands."""
    return Result(with_zone_caps(flight, zone_caps or {}))


def write(
    flight: Flight, path: str | Path, *, sheets: Iterable[str] | None = None, paper: str = "a4"
) -> None:
    """Write the form that the path's ending names: .csv, .xlsx, .pdf, .svg, .png or .seatdesk."""
    _warn(write_files(flight, [Path(path)], None if sheets is None else list(sheets), paper))


def _solve(job: Job, time_limit: float | None) -> Result:
    with Solver() as solver:
        plan = solver.run(replace(job, time_limit=time_limit))
    return Result(plan.flight, plan.quality)


def _warn(messages: Iterable[str]) -> None:
    for message in messages:
        warnings.warn(message, InputWarning, stacklevel=3)
