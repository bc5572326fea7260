"""The columns of passengers' first and last stations. They are kept as they came until the route has stops."""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace

from seatdesk.domain.itinerary import stations_in
from seatdesk.domain.passengers import Passenger
from seatdesk.formats.stops.order import order_of
from seatdesk.formats.values.cells import is_blank
from seatdesk.formats.values.lexicon import Words

FROM, TO = STATION_FIELDS = ("from", "to")
SECTOR = "sector"  # both in one cell, as LIS-AMS
ROUTE_GUESS = "route"  # the key that reverses it
Headers = Mapping[str, str]  # a header -> FROM, TO or SECTOR
_LABELS = {
    FROM: Words("label", "first_station"),
    TO: Words("label", "last_station"),
    SECTOR: Words("label", "route"),
}
_BESIDE_A_NAME = re.compile(r".*[(\[]([A-Z]{3})[)\]]|([A-Z]{3})\W+\w[a-zß-ž].*|.*[a-zß-ž]\W+([A-Z]{3})")


def station_field(header: str) -> str:
    """FROM, TO or SECTOR, or empty if the header names none."""
    return next((field for field, label in _LABELS.items() if label.meaning(header)), "")


def station_in(text: str) -> str:
    """AMS, from "ams" or "Amsterdam (AMS)". Any other text stays, so that an error can name it."""
    if is_blank(text):
        return ""
    found = _BESIDE_A_NAME.fullmatch(text.strip())
    return next(filter(None, found.groups())) if found else text.strip().upper()


def are_stations(texts: Iterable[str], route: str = "") -> bool:
    """Whether a column holds airports' codes or some of the route's, and not resorts."""
    given = set(map(station_in, set(texts))) - {""}
    are_codes = all(re.fullmatch("[A-Z]{3}", each) for each in given)
    return bool(given) and (are_codes or not given.isdisjoint(stations_in(route)))


def _are_sectors(texts: Iterable[str], route: str) -> bool:
    """Parts of the route, and not the whole of it on every row."""
    given, whole = {stations_in(text) for text in set(texts) if not is_blank(text)}, stations_in(route)
    return bool(given - {whole}) and all(each and set(each) <= set(whole) for each in given)


def chained_route(journeys: Iterable[Sequence[str]]) -> str:
    """The only route with stops on which all these are flown, each from a station to a station; or empty."""
    order = order_of(journeys)
    return order.route if order.is_sure and len(stations_in(order.route)) > 2 else ""


def station_headers(passengers: Sequence[Passenger]) -> dict[str, str]:
    """Those of the passengers' kept columns that may give stations."""
    headers = dict.fromkeys(header for p in passengers for header, _ in p.other_columns)
    return {header: field for header in headers if (field := station_field(header))}


def cells_under(header: str, passengers: Sequence[Passenger]) -> list[str]:
    """One for each passenger."""
    return [next((text for own, text in p.other_columns if own == header), "") for p in passengers]


def holding_stations(headers: Headers, passengers: Sequence[Passenger], route: str = "") -> dict[str, str]:
    """For each field, the likeliest header with stations under it: Seatdesk's own, or one with the route's."""
    on_route = set(stations_in(route))

    def unlikeliness(header: str) -> tuple[bool, int]:
        strange = set(map(station_in, set(cells_under(header, passengers)))) - on_route - {""}
        return header not in STATION_FIELDS, len(strange)

    def fits(header: str) -> bool:
        texts = cells_under(header, passengers)
        return _are_sectors(texts, route) if headers[header] == SECTOR else are_stations(texts, route)

    fitting = filter(fits, headers)
    return {headers[header]: header for header in sorted(fitting, key=unlikeliness)[::-1]}


def with_stations_read(passengers: Sequence[Passenger], columns: Mapping[str, str]) -> tuple[Passenger, ...]:
    """`columns` has the header for each field. Those columns are then kept no longer."""

    def read(passenger: Passenger) -> Passenger:
        kept, given = list(passenger.other_columns), {}
        for field, header in columns.items():
            if cell := next((each for each in kept if each[0] == header), None):
                kept.remove(cell)
                given[field] = cell[1] if field == SECTOR else station_in(cell[1])
        sector = stations_in(given.get(SECTOR, "")) or ("",)
        return replace(
            passenger,
            joins_at=given.get(FROM) or sector[0] or passenger.joins_at,
            leaves_at=given.get(TO) or sector[-1] or passenger.leaves_at,
            other_columns=tuple(kept),
        )

    return tuple(map(read, passengers))
