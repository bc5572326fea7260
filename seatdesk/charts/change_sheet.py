"""The sheet of seat changes: the list to re-key, the refunds, and the exit briefings."""

from collections.abc import Sequence

from PySide6.QtCore import QRectF

from seatdesk.charts.choices import SHEETS
from seatdesk.charts.crew_sheet import BRIEFING
from seatdesk.charts.looks import Looks
from seatdesk.charts.pages import Page
from seatdesk.charts.passenger_lists import NO_SEAT, in_seat_order
from seatdesk.charts.table_pages import ROOMY, SNUG, Density, Table, note, table_pages
from seatdesk.domain.flight import Flight
from seatdesk.domain.passengers import Passenger
from seatdesk.domain.review.changes import Change, changes, has_passes
from seatdesk.domain.review.refunds import refunds
from seatdesk.domain.words import counted, folded

_DENSITIES = (ROOMY, Density(9, 2), Density(8, 2))
_NONE = "–"


def change_sheet(looks: Looks, body: QRectF) -> list[Page]:
    """Only those for whom something differs from the issued seat. The short tables come first."""
    flight = looks.flight
    if not has_passes(flight):
        nothing = note(
            "No changes", "No seats have been issued, so there is nothing for them to differ from."
        )
        return table_pages(SHEETS["changes"], [nothing], body)
    news = sorted(
        (change for change in changes(flight) if change.is_news),
        key=lambda change: (bool(change.new_seat), folded(change.passenger.label)),
    )
    tables = [_summary(flight, news), _refunds(flight), _briefings(flight, news), *_rekeying(news)]
    return table_pages(SHEETS["changes"], tables, body, _DENSITIES)


def _summary(flight: Flight, news: Sequence[Change]) -> Table:
    aircraft = dict.fromkeys(
        layout.name
        for layout in flight.aircraft[min((p.aircraft for p in flight.passes.values()), default=0) :]
    )
    counts = (
        counted(len(news), "change"),
        counted(sum(change.needs_new_pass for change in news), "new pass", "new passes"),
        f"{sum(change.outcome == 'unseated' for change in news)} without a seat",
    )
    swap = f"{' to '.join(aircraft)}: " * (len(aircraft) > 1)
    return note("Since the seats were issued", f"{swap}{', '.join(counts)}.")


def _refunds(flight: Flight) -> Table:
    owed = sorted(refunds(flight), key=lambda refund: folded(refund.passenger.label))
    columns = (("Name", 1), ("Locator", SNUG), ("First", SNUG), ("Now", SNUG), ("Why", 1.3))
    rows = [
        (r.passenger.label, _locator(r.passenger), r.first_seat or _NONE, r.seat or NO_SEAT, r.reason)
        for r in owed
    ]
    return Table(f"Refunds ({len(rows)})", columns, rows, bold=(3,), ticks=True)


def _briefings(flight: Flight, news: Sequence[Change]) -> Table:
    due = in_seat_order(flight, (change.passenger for change in news if change.needs_briefing))
    rows = [(passenger.seat, passenger.label) for passenger in due]
    return Table(f"{BRIEFING} ({len(rows)})", (("", SNUG), ("", 1)), rows, ticks=True)


def _rekeying(news: Sequence[Change]) -> list[Table]:
    """A few reasons explain hundreds of losses, so each is printed once, under a number."""
    reasons: dict[str, int] = {}

    def loss(text: str) -> str:
        what, _, why = text.partition(": ")
        return f"{what} [{reasons.setdefault(why, len(reasons) + 1)}]" if why else what

    def row(change: Change) -> tuple[str, ...]:
        removed, who = change.outcome == "removed", change.passenger
        verdict = [change.verdict] * (removed or change.upgraded)
        words = ". ".join((*change.to_do, *verdict, *map(loss, change.lost)))
        new = change.new_seat or (_NONE if removed else NO_SEAT)
        kind = " (extra seat)" if who.is_extra_seat else "" if who.needs_seat else " (infant)"
        return who.label + kind, _locator(who), change.old_seat or _NONE, new, words

    rows = [row(change) for change in news]
    words = 1.3 if 4 * sum(bool(change.lost) for change in news) > len(news) else 0.9
    columns = (
        ("Name", 1),
        ("Locator", SNUG),
        ("Old", SNUG),
        ("New", SNUG),
        ("To do; what was lost", words),
    )
    why = [(f"[{number}]", reason[:1].upper() + reason[1:]) for reason, number in reasons.items()]
    return [
        Table("Seats to re-key", columns, rows, bold=(3,), ticks=True),
        *[Table("Why", (("", SNUG), ("", 1)), why)] * bool(why),
    ]


def _locator(passenger: Passenger) -> str:
    return passenger.locator or passenger.party
