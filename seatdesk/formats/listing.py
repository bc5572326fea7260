"""A passenger list as read from a file, before it is put on an aircraft."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from datetime import date

from seatdesk.domain.errors import InputError
from seatdesk.domain.flight import MAX_PASSENGERS, Flight
from seatdesk.domain.layout import Layout
from seatdesk.domain.passengers import Passenger
from seatdesk.domain.policy import Policy


@dataclass(frozen=True)
class ReadOptions:
    columns: Mapping[str, str] = field(default_factory=dict)  # header, or column number, -> field
    sheet: str = ""
    flight: str = ""
    has_header: bool = True
    policy: Policy = field(default_factory=Policy)
    today: date = field(default_factory=date.today)  # ages are taken on this day


@dataclass(frozen=True)
class Listing:
    source: str
    passengers: tuple[Passenger, ...]
    warnings: tuple[str, ...] = ()
    lines: Mapping[str, int] = field(default_factory=dict)  # passenger id -> line in the source
    number: str = ""
    date: str = ""
    route: str = ""

    def __post_init__(self) -> None:
        check_head_count(len(self.passengers), self.source)

    def strangers(self, layout: Layout) -> list[Passenger]:
        """Those with a seat that this aircraft does not have."""
        return [p for p in self.passengers if p.seat and p.seat not in layout.by_name]

    def on(self, layout: Layout, policy: Policy) -> Flight:
        for passenger in self.strangers(layout):
            cause = f"there is no seat {passenger.seat} on {layout.name}"
            raise InputError(cause, self.source, self.lines.get(passenger.id))
        return Flight(layout, self.passengers, policy, number=self.number, date=self.date, route=self.route)


def check_head_count(count: int, source: str, line: int | None = None) -> None:
    if count > MAX_PASSENGERS:
        raise InputError(f"the list has more than the limit of {MAX_PASSENGERS:,} passengers", source, line)


def unique(values: Iterable[str]) -> tuple[str, ...]:
    return tuple(dict.fromkeys(filter(None, values)))
