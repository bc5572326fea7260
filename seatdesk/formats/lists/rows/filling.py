"""Filling down what a clerk writes on a booking's first row only."""

import re
from collections import Counter
from collections.abc import Sequence
from itertools import pairwise

from seatdesk.domain.passengers import CHILD, INFANT
from seatdesk.domain.words import listed
from seatdesk.formats.lists.fields import TYPE_FIELDS
from seatdesk.formats.lists.rows.row import ListRow
from seatdesk.formats.values.lexicon import Words
from seatdesk.formats.values.names import name_words, read_name
from seatdesk.formats.values.text import is_error, squeezed
from seatdesk.formats.values.titles import title
from seatdesk.translation import gettext, ngettext

_DITTO = Words("answer", "ditto")
_OF_THE_BOOKING = ("cabin", "status", "from", "to")


def fill_dittos(rows: Sequence[ListRow]) -> None:
    """Replace each ditto mark by the cell above it."""
    for above, row in pairwise(rows):
        shared = row.columns.positions("party", "surname", "flight", "date", *_OF_THE_BOOKING)
        if dittos := [at for at in shared if _is_ditto(row.line.cells[at])]:
            row.line = row.line.with_cells({at: above.line.cells[at] for at in dittos})


def _is_ditto(text: str) -> bool:
    return bool(
        re.fullmatch("-?([\"“”„]|'')-?", text) or (_DITTO.meaning(text) and text != "Do")
    )  # Do is a name


def fill_flights(rows: Sequence[ListRow]) -> None:
    """Every passenger is on some flight, so a blank can only mean the one above."""
    for field in filter(rows[0].columns.has, ("flight", "date")):
        for above, row in pairwise(rows):
            if not row.raw(field) and above.text(field):
                row.put(field, above.text(field))


def drop_suffixes(rows: Sequence[ListRow]) -> None:
    """A1001/1 and A1001/2 are the first and second passengers of one booking."""
    found = {
        row: re.fullmatch(r"(?P<booking>.{4,}?) ?[/.-] ?0?(?P<number>[1-9][0-9]?)", row.text("party"))
        for row in rows
    }
    numbers: dict[str, list[int]] = {}
    for match in filter(None, found.values()):
        numbers.setdefault(match["booking"], []).append(int(match["number"]))
    counted_up = all(each == list(range(1, len(each) + 1)) for each in numbers.values())
    if not all(found.values()) or not counted_up or not 1 < len(numbers) < len(rows):
        return
    text = gettext("References such as {reference} were read as a booking and a passenger's number in it.")
    if rows[0].notebook.guess(
        "suffixes", text.format(reference=rows[0].text("party")), gettext("Take each as a booking")
    ):
        for row, parts in found.items():
            row.put("party", parts["booking"] if parts else "")


def fill_references(rows: Sequence[ListRow]) -> None:
    """Give rows with no booking reference that of the row above, where the list is written that way."""
    columns = rows[0].columns
    header = next((columns.headers[at] for at in columns.positions("party")), "party")
    if header == "party":  # under Seatdesk's own header, a blank means travelling alone
        return
    is_of_groups = (
        squeezed(header) == "party" or columns.all[columns.positions("party")[0]].profile.names_groups
    )
    followers = _followers(rows, any_row=_first_rows_only(rows) and not is_of_groups)
    if not followers:
        return
    text = ngettext(
        "The booking reference was filled down to {count:,} row with none (line {lines}).",
        "The booking reference was filled down to {count:,} rows with none (lines {lines}).",
        len(followers),
    ).format(count=len(followers), lines=listed((str(row.number) for row in followers), 8))
    if rows[0].notebook.guess("fill-down", text, gettext("Let them travel alone")):
        for field in ("party", "surname", *_OF_THE_BOOKING):
            if field == "party" or _is_on_first_rows_only(field, followers):
                for row, first in followers.items():
                    row.put(field, first.text(field))


def _first_rows_only(rows: Sequence[ListRow]) -> bool:
    """A list that repeats a reference on a booking's other rows means something else by a blank."""
    repeats = Counter(
        bool(row.text("party"))
        for above, row in pairwise(rows)
        if row.text("party") in ("", above.text("party"))
    )
    return bool(rows[0].raw("party")) and repeats[True] <= repeats[False] / 10


def _followers(rows: Sequence[ListRow], any_row: bool) -> dict[ListRow, ListRow]:
    """Each row with no reference that belongs to the booking above, with that booking's first row."""
    followers: dict[ListRow, ListRow] = {}
    first = None
    double_spaced = sum(row.after_gap for row in rows) > 0.8 * len(rows)
    for row in rows:
        if row.raw("party"):
            first = None if is_error(row.raw("party")) or not any(row.cells("party")) else row
        elif (
            first
            and not row.booking
            and row.section.flight == first.section.flight
            and (_is_family(row, first) or (any_row and (double_spaced or not row.after_gap)))
        ):
            followers[row] = first
        else:
            first = None
    return followers


def _is_family(row: ListRow, first: ListRow) -> bool:
    """A child, or someone who shares a name with the first of the booking."""
    titles = [*(title(text) for _, text in row.cells(*TYPE_FIELDS)), *read_name(row.name).titles]
    if row.section.type or row.section.status != first.section.status:
        return False
    if any(each and each.type in (CHILD, INFANT) for each in titles):
        return True
    own, theirs = (name_words(each.text("surname") or each.name) for each in (row, first))
    return any(len(word) > 1 for word in own & theirs)


def _is_on_first_rows_only(field: str, followers: dict[ListRow, ListRow]) -> bool:
    return not any(row.raw(field) for row in followers) and (
        field == "cabin" or all(first.text(field) for first in followers.values())
    )
