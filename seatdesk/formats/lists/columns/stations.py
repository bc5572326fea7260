"""Which columns give the passengers' first and last stations."""

from collections.abc import Sequence

from seatdesk.domain.itinerary import Itinerary
from seatdesk.formats.lists.columns.profile import Column
from seatdesk.formats.stops.station_columns import (
    STATION_FIELDS,
    are_stations,
    chained_route,
    station_field,
    station_in,
)


def name_station_columns(columns: Sequence[Column], route: str) -> None:
    """Give them their fields, if the route has stops."""
    if Itinerary.of(route, "").has_stops:
        for column in columns:
            field = station_field(column.header) if column.is_open else ""
            if field in STATION_FIELDS and are_stations(column.profile.values, route):
                column.field = field


def route_in(columns: Sequence[Column]) -> str:
    """The route with stops that the columns chain into; empty if there is none."""
    named = [c for c in reversed(columns) if c.is_open or c.field in STATION_FIELDS]
    texts = {
        station_field(c.header) if c.is_open else c.field: c.profile.texts
        for c in named
        if are_stations(c.profile.values)
    }
    journeys = zip(*(map(station_in, texts.get(field, ())) for field in STATION_FIELDS), strict=False)
    return chained_route(journeys)
