"""Putting the lists of one flight on its route, before they are merged."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path

from seatdesk.domain.editing.stations import with_route
from seatdesk.domain.errors import InputError
from seatdesk.domain.flight import Flight
from seatdesk.domain.itinerary import Itinerary, stations_in
from seatdesk.domain.originals import PRL
from seatdesk.domain.passengers import Passenger
from seatdesk.formats.flight_numbers import same_flight
from seatdesk.formats.listing import NO_AIRCRAFT, Listing, ReadOptions
from seatdesk.formats.lists.doubt import without_doubt_from
from seatdesk.formats.notes import Notebook, quoted
from seatdesk.formats.stops.order import Chain, order_of
from seatdesk.formats.stops.station_columns import (
    ROUTE_GUESS,
    cells_under,
    chained_route,
    holding_stations,
    station_headers,
    with_stations_read,
)
from seatdesk.translation import gettext


def route_of(listings: Sequence[Listing], options: ReadOptions, notebook: Notebook) -> str:
    """The one that is given, or else the one that the messages or the columns of stations come to."""
    if options.route:
        return options.route
    messages = _of_one_flight([each for each in listings if each.route])
    journeys = [journey for each in listings for journey in _journeys(each)]
    if not messages:
        route = chained_route(journeys)
        text = gettext("Going by the passengers' first and last stations, the route is {route}.")
        instead = gettext("Read it as a flight with no stop")
        return route if route and notebook.guess(ROUTE_GUESS, text.format(route=route), instead) else ""
    sure = [chain for each in messages for chain in each.chains]
    order = order_of(sure, (stations_in(each.route) for each in messages))
    if len(order.stations) < 3:
        return messages[0].route
    if not order.is_sure:
        notebook.warn(guessed_order(order.route))
    return order.route


def guessed_order(route: str) -> str:
    """The warning for a route that only the order of totals lines gives."""
    text = gettext("The order of the stations is a guess: {route}. If it is wrong, give the route.")
    return text.format(route=route)


def _of_one_flight(messages: list[Listing]) -> list[Listing]:
    """The stations of another flight, opened by mistake, are no stops of this one."""
    return [each for each in messages if same_flight(each.number, messages[0].number)]


def _journeys(listing: Listing) -> Iterator[Chain]:
    columns = holding_stations(listing.station_headers, listing.passengers)
    if len(columns) == 2:
        yield from ((p.joins_at, p.leaves_at) for p in with_stations_read(listing.passengers, columns))


def station_of(listings: Sequence[Listing], route: str, options: ReadOptions) -> str:
    """The one that is given, or else the first with a PNL. A PRL is of a departure that is over."""
    if options.station:
        return with_route(Flight(NO_AIRCRAFT), route, options.station).itinerary.here
    departures = stations_in(route)[:-1]
    own = [each for each in listings if each.station in departures]
    first = min(own, key=lambda each: (is_prl(each), departures.index(each.station)), default=None)
    return first.station if first else ""


def is_prl(listing: Listing) -> bool:
    """Whether it names those who have boarded."""
    return any(original.kind == PRL for original in listing.originals)


def on_route(listing: Listing, itinerary: Itinerary, notebook: Notebook) -> Listing:
    """With its passengers' stations, where the flight has stops. One that is not on the route is an error."""
    route = "-".join(itinerary.stations)
    if not itinerary.has_stops:
        return replace(listing, passengers=tuple(map(_without_stations, listing.passengers)))
    columns = holding_stations(listing.station_headers, listing.passengers, route)
    _report_unread(listing, columns, route, notebook)
    passengers = _with_columns_read(listing.passengers, columns)
    if len(own := stations_in(listing.route)) == 2:  # its message knew of no stop
        passengers = tuple(replace(p, joins_at=own[0], leaves_at=own[1]) for p in passengers)
    for passenger in passengers:
        if fault := itinerary.fault(passenger):
            raise InputError(fault, *listing.places.get(passenger.id, (listing.source, None)))
    unexplained = tuple(word for word in listing.unexplained if word.column not in columns.values())
    return replace(listing, passengers=passengers, unexplained=unexplained)


def _without_stations(passenger: Passenger) -> Passenger:
    return replace(passenger, joins_at="", leaves_at="") if passenger.leaves_at else passenger


def _with_columns_read(passengers: Sequence[Passenger], columns: dict[str, str]) -> tuple[Passenger, ...]:
    return with_stations_read([without_doubt_from(p, columns.values()) for p in passengers], columns)


def _report_unread(listing: Listing, columns: dict[str, str], route: str, notebook: Notebook) -> None:
    text = gettext("The column {column} was not read: values such as {value} are not stations of {route}.")
    for header, field in listing.station_headers.items():
        if field not in columns and (value := max(cells_under(header, listing.passengers), default="")):
            notebook.warn(text.format(column=quoted(header), value=quoted(value), route=route))


def with_first_station(
    listing: Listing, itinerary: Itinerary, on_board: set[str], notebook: Notebook, key: str
) -> Listing:
    """At a later station, a list that names nobody's first is either this station's own, or the whole flight's.

    `on_board` has the seats that a SOM or a PRL says are taken.
    """
    people = listing.passengers
    stay_on = all(itinerary.leg in itinerary.legs_of(p) for p in people)
    if not (itinerary.leg and people and stay_on) or any(p.joins_at for p in people):
        return listing
    seats = {p.seat for p in people} - {""}
    join_here = not seats or (bool(on_board) and 2 * len(seats & on_board) <= len(on_board))
    text = gettext("{file} gives nobody's first station, so its passengers were taken to join at {station}.")
    taken, other = (itinerary.here, itinerary.stations[0])[:: 1 if join_here else -1]
    instead = gettext("Let them join at {station}").format(station=other)
    stands = notebook.guess(key, text.format(file=Path(listing.source).name, station=taken), instead)
    return replace(listing, passengers=tuple(replace(p, joins_at=taken if stands else other) for p in people))


def with_kept_stations(flight: Flight, route: str) -> Flight:
    """A flight that is about to gain stops, with the stations that its list's columns have held all along."""
    if flight.itinerary.has_stops or not Itinerary.of(route, "").has_stops:
        return flight
    columns = holding_stations(station_headers(flight.everyone), flight.everyone, route)
    return replace(
        flight,
        passengers=_with_columns_read(flight.passengers, columns),
        elsewhere=_with_columns_read(flight.elsewhere, columns),
    )
