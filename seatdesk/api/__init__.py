"""The public functions. Their names and arguments are kept from release to release."""

import warnings
from collections.abc import Iterable, Mapping, Sequence
from contextlib import AbstractContextManager
from dataclasses import replace
from os import PathLike
from pathlib import Path

from seatdesk.api.inputs import Inputs
from seatdesk.api.outputs import MESSAGE_SUFFIXES, change_list_bytes, check_inputs_survive, write_files
from seatdesk.api.result import Result
from seatdesk.domain.editing.boarding import close_flight, with_seated_aboard
from seatdesk.domain.editing.caps import with_zone_caps
from seatdesk.domain.editing.curtain import curtained_for, with_curtain
from seatdesk.domain.editing.forecast import swap_forecast
from seatdesk.domain.editing.stations import to_next_station
from seatdesk.domain.errors import InputError
from seatdesk.domain.flight import PASSES, PREFERENCES, Flight
from seatdesk.formats.aircraft.fleet import find_layout, fits_search, fleet, load_fleet
from seatdesk.formats.atomic import write_atomically
from seatdesk.formats.details import Details
from seatdesk.formats.source import Source
from seatdesk.languages import catalogue
from seatdesk.solver.job import Job, Quality
from seatdesk.solver.process.runner import Solver
from seatdesk.translation import gettext, speaking

__all__ = [
    "InputError",
    "InputWarning",
    "Result",
    "allocate",
    "check",
    "forecast",
    "language",
    "layouts",
    "next_station",
    "read_flight",
    "reseat",
    "write",
]


class InputWarning(UserWarning):
    """Something in a file was skipped or guessed, or cannot be printed."""


def language(code: str) -> AbstractContextManager[None]:
    """In `with language("de"):`, sentences and sheets are in that language. Keys and airline messages never are."""
    return speaking(catalogue(code))


def layouts(search: str = "") -> list[str]:
    """The names of the user's layouts and the built-in ones, or of those that the search finds."""
    if not search:
        return [entry.key for entry in fleet()]
    return [entry.key for entry, layout in load_fleet()[0] if fits_search(layout, search)]


def forecast(flight: Flight, layout: str | Path) -> dict[str, int]:
    """What `reseat` would come to, by counting alone: `left_off`, `downgraded` and about how many `new_passes`."""
    return swap_forecast(flight, curtained_for(flight, find_layout(layout)))._asdict()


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
    number: str = "",
    date: str = "",
    route: str = "",
    arrival: str = "",
    words: Mapping[str, str] | None = None,
    no_bearing: Iterable[str] = (),
    station: str = "",
    som: str | Path | Sequence[str | Path] = (),
) -> Flight:
    """Read a passenger list or several onto a layout, or a .seatdesk file, which brings its own."""
    inputs = Inputs(
        _paths(path),
        policy,
        columns or {},
        sheet,
        flight,
        encoding,
        list(adl),
        reversed=list(reverse),
        details=Details(number, date, route, station),
        arrival=arrival,
        words=words or {},
        no_bearing=list(no_bearing),
        som_paths=_paths(som),
    )
    read = inputs.flight(layout)
    _warn(inputs.warnings)
    return replace(read, original_paths=tuple(str(Path(each.name).absolute()) for each in inputs.messages))


def allocate(
    flight: Flight,
    *,
    keep_seats: bool = False,
    time_limit: float | None = None,
    move_few: bool = False,
    zone_caps: Mapping[str, int] | None = None,
    curtain: int | None = None,
    close: bool = False,
) -> Result:
    """Seat everyone who is not locked or in a paid seat.

    With `keep_seats`, seat only those without a seat. `move_few` does the same, but moves the fewest holders
    that seats everyone and puts each child beside an adult. `curtain` is the last Business row, or 0.
    With `close`, those not boarded are no-shows, standby passengers get their seats, and nobody moves.
    """
    flight = with_zone_caps(with_curtain(flight, curtain), zone_caps or {})
    if not close:
        return Result(*_solve(Job.allocation(flight, keep_seats, move_few), time_limit))
    closed, quality = _solve(Job.unseated(close_flight(flight)), time_limit)
    return Result(with_seated_aboard(closed), quality)


def reseat(
    flight: Flight,
    layout: str | Path | None = None,
    *,
    time_limit: float | None = None,
    prefer: str = PASSES,
    zone_caps: Mapping[str, int] | None = None,
    curtain: int | None = None,
) -> Result:
    """Move a seated flight to another aircraft, keeping seat numbers, or with `prefer="rows"` the rows
    from the front. With no `layout`, only the `curtain` moves.
    """
    if prefer not in PREFERENCES:
        raise InputError(gettext("prefer is '{value}', and must be passes or rows").format(value=prefer))
    aircraft = curtained_for(flight, flight.layout if layout is None else find_layout(layout), curtain)
    return Result(*_solve(Job.swap(flight, aircraft, prefer, zone_caps), time_limit))


def next_station(flight: Flight) -> Flight:
    """A seated flight with stops, as it leaves its next station."""
    return to_next_station(flight)


def check(
    flight: Flight, *, zone_caps: Mapping[str, int] | None = None, curtain: int | None = None
) -> Result:
    """Measure a seating as it stands."""
    return Result(with_zone_caps(with_curtain(flight, curtain), zone_caps or {}))


def write(
    flight: Flight,
    path: str | Path,
    *,
    sheets: Iterable[str] | None = None,
    paper: str = "a4",
    number: str = "",
    date: str = "",
    route: str = "",
    messages: str | Path | Sequence[str | Path] = (),
    changes: bool = False,
) -> None:
    """Write the form that the ending names: .csv, .xlsx, .pdf, .svg, .png, .pnl, .adl, .som, .psm or .seatdesk.

    `messages` are the originals of a saved flight. With `changes`, a .csv or .xlsx is the change list.
    """
    target, given = Path(path), _paths(messages)
    flight = Details(number, date, route).given_to(flight)
    check_inputs_survive(
        [target], dict.fromkeys(map(Path, (*given, *flight.original_paths)), gettext("the airline's message"))
    )
    if changes:
        write_atomically(target, change_list_bytes(flight, target))
        return
    at_hand = [*given, *(each for each in flight.original_paths if Path(each).is_file())]
    originals = [Source.open(each) for each in at_hand if target.suffix.lower() in MESSAGE_SUFFIXES]
    _warn(write_files(flight, [target], None if sheets is None else list(sheets), paper, originals))


def _paths(given: str | Path | Sequence[str | Path]) -> Sequence[str | Path]:
    return [given] if isinstance(given, str | PathLike) else list(given)


def _solve(job: Job, time_limit: float | None) -> tuple[Flight, Quality]:
    with Solver() as solver:
        plan = solver.run(replace(job, time_limit=time_limit))
    return plan.flight, plan.quality


def _warn(messages: Iterable[str]) -> None:
    for message in messages:
        warnings.warn(message, InputWarning, stacklevel=3)
