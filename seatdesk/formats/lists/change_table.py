"""The change list as a table, which is also the list for re-keying seats by hand."""

from collections.abc import Sequence

from seatdesk.domain.review.changes import Change
from seatdesk.formats.lists.export import Rows

# The first eight are in their released order.
_HEADERS = (
    "Id",
    "Name",
    "Old seat",
    "New seat",
    "Outcome",
    "New pass",
    "What was lost, and why",
    "Party",
    "Locator",
    "Refund",
    "Exit briefing",
)


def change_rows(changes: Sequence[Change]) -> Rows:
    """With the header first."""
    return [list(_HEADERS), *map(_cells, changes)]


def _cells(change: Change) -> list[str]:
    who = change.passenger
    return [
        who.id,
        who.label,
        change.old_seat,
        change.new_seat,
        change.verdict,
        "yes" if change.needs_new_pass else "",
        ". ".join(change.lost),
        who.party,
        who.booking,
        change.refund,
        "yes" if change.needs_briefing else "",
    ]
