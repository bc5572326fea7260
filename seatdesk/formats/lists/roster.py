"""Who among a list's rows is really on the flight."""

from collections.abc import Collection, Mapping, Sequence
from datetime import date
from typing import NamedTuple

from seatdesk.domain.words import counted, listed
from seatdesk.formats.flight_numbers import ChoiceNeeded, choose_flight, flight_number, same_flight
from seatdesk.formats.listing import ReadOptions
from seatdesk.formats.lists.fields import (
    AGE_FIELDS,
    IGNORE,
    KEEP,
    NAME_FIELDS,
    NEED_FIELDS,
    TAKING_PART,
    TYPE_FIELDS,
)
from seatdesk.formats.lists.row import Row
from seatdesk.formats.notes import quoted
from seatdesk.formats.tables.table import NO_VALUE
from seatdesk.formats.values import ages, cells, statuses
from seatdesk.formats.values.remarks import read_name, read_remark
from seatdesk.formats.values.text import is_error

_MONTHS = "JAN FEB MAR APR MAY JUN JUL AUG SEP OCT NOV DEC".split()  # noqa: SIM905
_SAFETY_FIELDS = (*TYPE_FIELDS, *AGE_FIELDS, *NEED_FIELDS, "children", "infants")


class Departure(NamedTuple):
    """A flight's number and day, as far as a list gives them."""

    number: str = ""
    day: date | None = None


def one_flight(rows: Sequence[Row], options: ReadOptions) -> tuple[list[Row], Departure]:
    """The rows of the chosen flight. Raises ChoiceNeeded where the visible ones are of several."""
    departures = _departures(rows, options.today)
    names = _names(list(dict.fromkeys(each for each in departures.values() if any(each))))
    if len(names) < 2:
        only = next(iter(names), Departure())
        _check_wanted(rows[0], only, options.flight)
        return list(rows), only
    chosen = _choose(names, {departures[row] for row in rows if not row.line.hidden}, options.flight, rows[0])
    name = names[chosen]
    others = [row for row in rows if departures[row] != chosen and any(departures[row])]
    hidden = " hidden" * all(row.line.hidden for row in others)
    rows[0].notebook.skip(
        f"Only {name} was read, and not the {counted(len(others), hidden.strip() + ' row' if hidden else 'row')} "
        f"for {listed(other for other in names.values() if other != name)}.",
        rows=len(others),
    )
    return [row for row in rows if departures[row] == chosen or not any(departures[row])], chosen


def _choose(
    names: Mapping[Departure, str], visible: Collection[Departure], wanted: str, row: Row
) -> Departure:
    """A flight whose rows are all filtered out is offered only to someone who asks for it."""
    offered = {name: each for each, name in names.items() if wanted or each in visible}
    offered = offered or {name: each for each, name in names.items()}
    try:
        return offered[choose_flight(list(offered), wanted)]
    except ChoiceNeeded as error:
        error.file = row.columns.source
        raise


def _departures(rows: Sequence[Row], today: date) -> dict[Row, Departure]:
    spellings: dict[str, str] = {}
    found = {}
    for row in rows:
        number = flight_number(row.text("flight")) or row.section.flight
        if row.text("flight") and not flight_number(row.text("flight")):
            row.warn(
                f"{quoted(row.text('flight'))} is not a flight number. Check that {row.label} is on this flight."
            )
        if number not in spellings:
            spellings[number] = next(
                (known for known in spellings.values() if same_flight(known, number)), number
            )
        found[row] = Departure(spellings[number], ages.flight_day(row.text("date") or row.section.day, today))
    return found


def _names(departures: Sequence[Departure]) -> dict[Departure, str]:
    """Each by its number, and with its day too where the number alone does not tell it from the others."""
    numbers = [each.number for each in departures]
    names = {}
    for each in departures:
        day = f"{each.day.day:02}{_MONTHS[each.day.month - 1]}" if each.day else ""
        names[each] = "/".join(
            filter(None, (each.number, day * (numbers.count(each.number) > 1 or not each.number)))
        )
    return names


def _check_wanted(row: Row, only: Departure, wanted: str) -> None:
    number = wanted.partition("/")[0]
    if wanted and only.number and not same_flight(only.number, number) and only.number[2:] != number:
        row.notebook.warn(f"The list is for flight {only.number}, and not for {wanted}.")


def travelling(rows: Sequence[Row]) -> list[Row]:
    """The rows that are not hidden, struck out or cancelled. Standby rows are marked."""
    all_hidden = all(row.line.hidden for row in rows)
    if all_hidden:
        rows[0].notebook.warn(
            "All of this flight's rows are hidden in the sheet, and were read all the same."
        )
    kept = [row for row in rows if (all_hidden or _is_shown(row)) and _stands(row)]
    for row in kept:
        _check_cells(row)
    gone = {row.text("party") for row in set(rows).difference(kept) if row.text("status")} - {""}
    for row in kept:
        if row.text("party") in gone and not row.text("status"):
            row.warn(f"{row.label} has no status and was kept, though another of the booking was left out.")
    return kept


def _is_shown(row: Row) -> bool:
    why = "the row is hidden or filtered out"
    return not (row.line.hidden and row.notebook.leave_out("hidden", row.number, row.label, why))


def _stands(row: Row) -> bool:
    if _is_struck(row) and row.notebook.leave_out("struck", row.number, row.label, "the row is struck out"):
        return False
    status, words = _status(row)
    if status in statuses.GONE:
        if row.notebook.leave_out(
            "status",
            row.number,
            row.label,
            f"{status} ({quoted(words)})" if words else f"{status} by its heading",
        ):
            return False
        row.put("status", "")  # or an export would leave them out again
    if status == statuses.STANDBY:
        text = f"{row.label} is on standby, and is seated only if there is room."
        row.standby = row.guess("status", text, "Treat as confirmed")
    return True


def _is_struck(row: Row) -> bool:
    line = row.line
    names = [at for at in row.columns.positions(*NAME_FIELDS) if line.cells[at]]
    return line.struck.issuperset(names) if names else 2 * len(line.struck) > len(line.filled)


def _status(row: Row) -> tuple[str, str]:
    """The first status other than confirmed that the row gives anywhere, with the words that give it."""
    asides = read_name(row.name).asides
    remarks = [*(text for _, text in row.cells("remarks", "ssr")), *asides]
    found = [
        *((_status_cell(row, header, text), f"{header}: {text}") for header, text in row.cells("status")),
        *((read_remark(text).status, text) for text in remarks),
        *((statuses.status(text), text) for text in asides if text.isalpha() and len(text) > 3),
        (statuses.status_stated(row.text("seat")), row.text("seat")),
        (row.section.status, ""),
    ]
    return next(
        ((status, text) for status, text in found if status not in ("", statuses.CONFIRMED)), ("", "")
    )


def _status_cell(row: Row, header: str, text: str) -> str:
    """Under a header such as Cancelled, a tick or a date gives the header's status."""
    headed = statuses.status_stated(header)
    ticked = cells.tick(text)
    if ticked is not None and not headed and TAKING_PART.within(header):
        found = statuses.CONFIRMED if ticked else statuses.CANCELLED
    elif ticked is None:
        found = statuses.status(text) or headed
    else:
        found = headed if ticked else statuses.CONFIRMED * (headed not in ("", statuses.CONFIRMED))
    if not found:
        row.warn(
            f"under {quoted(header)}, {quoted(text)} was not understood. {row.label} was kept on the flight."
        )
    return found


def _check_cells(row: Row) -> None:
    """Cells whose text is not their value: formulas never worked out, errors, and struck-out text."""
    if row.line.deleted:
        row.warn(f"the struck-out words {quoted(row.line.deleted)} were not read.")
    for position, (header, field, text) in enumerate(
        zip(row.columns.headers, row.columns.fields, row.line.cells, strict=True)
    ):
        if text == NO_VALUE and field not in (KEEP, IGNORE):
            raise row.error(
                f"under {quoted(header)} is a formula that was saved without its value. "
                "Open the file in Excel or LibreOffice, save it, and try again"
            )
        if is_error(text) and field != IGNORE:
            _report_error(row, header, field, text)
        elif position in row.line.struck and field not in (KEEP, IGNORE) and not _is_struck(row):
            _report_struck(row, position)


def _report_error(row: Row, header: str, field: str, text: str) -> None:
    if field == KEEP:
        what = "formulas without values" if text == NO_VALUE else "errors"
        row.notebook.warn(f"The column {quoted(header)} holds {what}, so it could not be checked.")
    elif field in _SAFETY_FIELDS:
        row.keep_from_exits(
            "error", f"the cell under {quoted(header)} shows the error {text}", f"{header} not readable"
        )
    else:
        row.warn(f"the cell under {quoted(header)} shows the error {text}, so its value is not known.")


def _report_struck(row: Row, position: int) -> None:
    header, field, text = (
        row.columns.headers[position],
        row.columns.fields[position],
        row.line.cells[position],
    )
    problem = f"{quoted(text)} under {quoted(header)} is struck out"
    if field == "seat":
        if row.guess("struck-seat", f"{problem}, and was not read.", "Read it"):
            row.put("seat", "")
    else:
        row.warn(
            f"{problem}, but was read. Check whether {row.label} still travels, and whether it still holds."
        )
