"""The change list in a few sentences of an agent's words."""

from collections import Counter
from collections.abc import Sequence

from seatdesk.domain.review.changes import Change
from seatdesk.domain.review.losses import COMPANION
from seatdesk.domain.seating.comforts import AISLE, LEGROOM, WINDOW
from seatdesk.domain.words import counted, listed

_LOST = {WINDOW: "a window", AISLE: "an aisle", LEGROOM: "legroom", COMPANION: "a place by a companion"}


def work_to_do(changes: Sequence[Change]) -> str:
    """Passes, refunds, briefings and those with no seat."""
    passes = sum(change.needs_new_pass for change in changes)
    counts = {
        "without a seat": sum(change.needs_seat for change in changes),
        "to refund": sum(bool(change.refund) for change in changes),
        "to brief for an exit row": sum(change.needs_briefing for change in changes),
    }
    others = [f"{count} {words}" for words, count in counts.items() if count]
    first = (
        counted(passes, "new boarding pass", "new boarding passes") if passes else "No new boarding passes"
    )
    return ", ".join([first, *others]) + "."


def what_changed(changes: Sequence[Change]) -> str:
    """Who keeps their seat, and what the others gain or lose."""
    people = [change for change in changes if change.passenger.needs_seat]
    outcomes = Counter(change.outcome for change in people)
    counts = {
        "with the same seat number": sum(c.old_seat == c.new_seat != "" for c in people),
        "downgraded": sum(change.downgraded for change in people),
        "upgraded": sum(change.upgraded for change in people),
        "taken off the list": outcomes["removed"],
    }
    kinds = Counter(kind for change in people for kind in change.kinds_lost)
    lost = [f"{kinds[kind]} lost {words}" for kind, words in _LOST.items() if kinds[kind]]
    released = sum(bool(c.passenger.lock_released) and c.old_seat != c.new_seat for c in changes)
    sentences = (
        ", ".join(f"{count} {words}" for words, count in counts.items() if count),
        listed(lost, len(lost)) if lost else "",
        f"{counted(released, 'lock')} could not be kept" if released else "",
    )
    return " ".join(f"{sentence}." for sentence in sentences if sentence)
