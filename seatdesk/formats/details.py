"""A flight's number, date, route and station, where they are given apart from its list."""

import datetime
from dataclasses import dataclass, replace

from seatdesk.domain.errors import InputError
from seatdesk.domain.flight import Flight
from seatdesk.formats.stops.routing import rerouted
from seatdesk.formats.values.ages import day_of
from seatdesk.translation import gettext


@dataclass(frozen=True)
class Details:
    """Each replaces the flight's own, unless it is empty."""

    number: str = ""
    date: str = ""
    route: str = ""
    station: str = ""

    @property
    def day(self) -> datetime.date | None:
        day = day_of(self.date)
        if self.date and day is None:
            raise InputError(gettext("the date '{date}' must be like 2026-12-20").format(date=self.date))
        return day

    def given_to(self, flight: Flight) -> Flight:
        return replace(
            rerouted(flight, self.route.strip(), self.station),
            number=self.number.strip() or flight.number,
            date=self.day.isoformat() if self.day else flight.date,
        )
