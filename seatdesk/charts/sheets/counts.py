"""The sheet of head counts, for load control."""

from collections import Counter
from collections.abc import Callable, Sequence

from PySide6.QtCore import QRectF

from seatdesk.charts.choices import sheet_title
from seatdesk.charts.drawing.looks import Looks
from seatdesk.charts.pages import Page
from seatdesk.charts.table_pages import PrintedTable, if_any, note, table_pages
from seatdesk.domain.flight import Flight
from seatdesk.domain.layout import Seat
from seatdesk.domain.review.changes import has_passes
from seatdesk.domain.review.head_counts import HEAD_NAMES, ZoneCount, head_counts, leg_counts
from seatdesk.domain.review.measures import survey
from seatdesk.domain.review.on_board import counted, is_final
from seatdesk.domain.seating.onward import onward_trims
from seatdesk.domain.words import cabin_name, paragraph
from seatdesk.translation import N_, gettext, pgettext

_CAUTION = N_(
    "It counts heads only, as a guide for load control. It knows no weights, bags, cargo or fuel. "
    "“Not known” are adults whose sex the list does not give."
)


def count_sheet(looks: Looks, body: QRectF) -> list[Page]:
    """People by balance zone and by cabin."""
    flight = looks.flight
    zones = head_counts(flight)
    tables = [
        note(gettext("This is not a load sheet"), gettext(_CAUTION)),
        _by_zone(flight, zones),
        _changed(flight, zones),
        _by_cabin(flight),
        *if_any(_by_leg(flight)),
        _balance(flight),
    ]
    return table_pages(sheet_title("counts"), tables, body)


def _people_columns() -> list[tuple[str, float]]:
    return [("", 26), *((gettext(name), 10) for name in HEAD_NAMES.values()), (gettext("People"), 10)]


def _figures(heads: Counter[str]) -> list[str]:
    return [*(str(heads[head]) for head in HEAD_NAMES), str(sum(heads[head] for head in HEAD_NAMES))]


def _everyone(flight: Flight) -> str:
    return gettext("On board") if is_final(flight) else gettext("All seated")


def _zone_name(count: ZoneCount, flight: Flight) -> str:
    if count.zone:
        return gettext("{zone} (rows {first}–{last})").format(
            zone=count.name, first=count.zone.first_row, last=count.zone.last_row
        )
    had = any(zone.name == count.name for layout in flight.earlier_layouts for zone in layout.balance_zones)
    return gettext("{zone} (earlier aircraft)").format(zone=count.name) if had else count.label


def _by_zone(flight: Flight, zones: Sequence[ZoneCount]) -> PrintedTable:
    def cap(count: ZoneCount) -> str:
        if count.cap is None:
            return "–"
        if count.people > count.cap:
            return gettext("{cap}, OVER BY {excess}").format(cap=count.cap, excess=count.people - count.cap)
        return str(count.cap)

    rows = [[_zone_name(z, flight), *_figures(z.heads), cap(z)] for z in zones if z.zone or z.people]
    rows.append([_everyone(flight), *_figures(sum((z.heads for z in zones), Counter[str]())), ""])
    return PrintedTable(
        gettext("By balance zone"), (*_people_columns(), (gettext("Cap"), 20)), rows, bold=(0, 6, 7)
    )


def _changed(flight: Flight, zones: Sequence[ZoneCount]) -> PrintedTable:
    heading, heads = gettext("Change since the seats were issued"), [*HEAD_NAMES, ""]
    if not has_passes(flight):
        return note(heading, gettext("No seats have been issued yet."))

    def row(name: str, counts: Sequence[ZoneCount]) -> list[str]:
        steps = (sum(count.change(head) for count in counts) for head in heads)
        return [name, *(f"{step:+}".replace("-", "−") if step else "0" for step in steps), ""]

    rows = [*(row(_zone_name(z, flight), [z]) for z in zones), row(_everyone(flight), zones)]
    return PrintedTable(heading, (*_people_columns(), ("", 20)), rows, bold=(0, 6))


def _by_cabin(flight: Flight) -> PrintedTable:
    def row(name: str, within: Callable[[Seat | None], bool]) -> list[str]:
        there = [p for p in counted(flight) if within(flight.seat_of(p)) and not p.on_standby]
        extra, seats = sum(p.is_extra_seat for p in there), sum(map(within, flight.layout.seats))
        return [name, *_figures(Counter(p.head for p in there)), str(extra), str(seats or "")]

    def cabin_row(cabin: str) -> list[str]:
        return row(cabin_name(cabin), lambda seat: seat is not None and seat.cabin == cabin)

    rows = [*map(cabin_row, flight.layout.cabins), row(gettext("Without a seat"), lambda seat: seat is None)]
    return PrintedTable(
        gettext("By cabin"),
        (*_people_columns(), (gettext("Extra seats"), 12), (pgettext("how many", "Seats"), 8)),
        rows,
        bold=(0, 6),
    )


def _by_leg(flight: Flight) -> PrintedTable:
    rows = [
        [leg.name, *_figures(leg.heads), str(leg.joining), str(leg.leaving)] for leg in leg_counts(flight)
    ]
    columns = (*_people_columns(), (gettext("Joining"), 10), (gettext("Leaving"), 10))
    return PrintedTable(
        gettext("By leg, with those who are booked to join later"), columns, rows, bold=(0, 6)
    )


def _balance(flight: Flight) -> PrintedTable:
    limit, imbalance = flight.layout.balance_limit, survey(flight).imbalance
    sentences = (
        gettext("The passengers' mean row is {imbalance:g}% of the deck's length from the seats'.").format(
            imbalance=imbalance
        ),
        *(
            gettext("For those who stay on board for {leg}, it is {imbalance:g}%.").format(
                leg=flight.itinerary.name_of(leg), imbalance=round(abs(trim), 1)
            )
            for leg, trim in onward_trims(flight).items()
        ),
        gettext("The layout sets no limit.")
        if limit is None
        else gettext("The limit is {limit:g}%.").format(limit=limit),
    )
    return note(gettext("Balance"), paragraph(sentences))
