"""Writing a flight in the form that a file's ending names."""

from collections.abc import Mapping, Sequence
from functools import reduce
from pathlib import Path

from seatdesk.charts.choices import CHART_SUFFIXES
from seatdesk.domain.editing.issuing import with_message_written
from seatdesk.domain.editing.stations import listed_for_next_station
from seatdesk.domain.errors import InputError
from seatdesk.domain.flight import Flight
from seatdesk.domain.originals import ADL, PNL, PSM, SOM
from seatdesk.domain.review.changes import changes
from seatdesk.domain.words import listed, with_commas
from seatdesk.formats.atomic import check_writable, is_same_file, write_all
from seatdesk.formats.lists.change_table import change_rows
from seatdesk.formats.lists.export import TABLE_SUFFIXES, passenger_rows, table_bytes
from seatdesk.formats.private_columns import private_headers
from seatdesk.formats.source import Source
from seatdesk.formats.stored.flight_file import SUFFIX, flight_bytes
from seatdesk.formats.stored.layout_toml import layout_text
from seatdesk.translation import gettext

MESSAGE_SUFFIXES = {".pnl": PNL, ".adl": ADL, ".som": SOM, ".psm": PSM}
FLIGHT_SUFFIXES = (*TABLE_SUFFIXES, *CHART_SUFFIXES, *MESSAGE_SUFFIXES, SUFFIX, ".toml")


def check_paths(paths: Sequence[Path], suffixes: Sequence[str] = FLIGHT_SUFFIXES) -> None:
    """Refuse an unknown ending, or a place that cannot be written, before any work is done."""
    for path in paths:
        if path.suffix.lower() not in suffixes:
            raise InputError(
                gettext("the name must end in one of {endings}").format(endings=with_commas(suffixes)), path
            )
        check_writable(path)


def check_inputs_survive(paths: Sequence[Path], not_kept: Mapping[Path, str]) -> None:
    """Refuse to write over a file that was read, where `not_kept` names something of it that would be lost."""
    for path in paths:
        for given, loss in not_kept.items():
            if loss and is_same_file(path, given):
                cause = gettext("writing over this file would lose {loss}; give the result another name")
                raise InputError(cause.format(loss=loss), path)


def check_messages(flight: Flight, paths: Sequence[Path], originals: Sequence[Source]) -> None:
    """Refuse a message that cannot be written, before the flight is seated."""
    for path in paths:
        if kind := MESSAGE_SUFFIXES.get(path.suffix.lower()):
            from seatdesk.formats.messages.writing.compose import check_message

            check_message(flight, kind, originals)


def change_list_bytes(flight: Flight, path: Path) -> bytes:
    """The change and re-keying list."""
    check_paths([path], TABLE_SUFFIXES)
    return table_bytes(change_rows(changes(flight)), path.suffix)


def write_files(
    flight: Flight,
    paths: Sequence[Path],
    sheets: Sequence[str] | None,
    paper: str,
    originals: Sequence[Source] = (),
) -> list[str]:
    """Gives any warnings."""
    contents, warnings = file_contents(flight, paths, sheets, paper, originals)
    write_all(contents)
    return warnings


def file_contents(
    flight: Flight,
    paths: Sequence[Path],
    sheets: Sequence[str] | None,
    paper: str,
    originals: Sequence[Source] = (),
) -> tuple[dict[Path, bytes], list[str]]:
    """What each file is to hold, and any warnings. Everything is made before anything is written."""
    check_paths(paths)
    contents, warnings = {}, list[str]()
    kinds = {MESSAGE_SUFFIXES.get(path.suffix.lower(), "") for path in paths} - {""}
    for path in paths:
        suffix = path.suffix.lower()
        if suffix in TABLE_SUFFIXES:
            contents[path] = table_bytes(
                passenger_rows(listed_for_next_station(flight), flight.swapped), suffix
            )
        elif suffix == SUFFIX:
            contents[path] = flight_bytes(reduce(with_message_written, kinds, flight))
            warnings += _of_private_columns(flight, path)
        elif suffix == ".toml":
            contents[path] = layout_text(flight.layout).encode()
        elif suffix in MESSAGE_SUFFIXES:
            from seatdesk.formats.messages.writing.compose import write_message  # its patterns take a moment

            written = write_message(flight, MESSAGE_SUFFIXES[suffix], originals)
            contents[path] = written.data
            warnings += [f"{path.name}: {warning}" for warning in written.warnings]
        else:
            from seatdesk.charts.output import chart_bytes  # only now is Qt loaded

            contents[path], of_fonts = chart_bytes(flight, suffix, sheets, paper)
            warnings += [warning for warning in of_fonts if warning not in warnings]
    return contents, warnings


def _of_private_columns(flight: Flight, path: Path) -> list[str]:
    headers = private_headers(flight.everyone)
    text = gettext(
        "{file} holds the passport numbers, phone numbers or e-mail addresses under {columns}. "
        "To leave a column out, read the list with --column HEADER=ignore."
    )
    return [text.format(file=path.name, columns=listed(headers, len(headers)))] if headers else []
