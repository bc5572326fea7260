"""Putting the lists of one flight on its route, before they are merged."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import pairwise
from pathlib import Path
from typing import TYPE_CHECKING

from seatdesk.domain.editing.stations import with_dependants_alike, with_route
from seatdesk.domain.errors import InputError
from seatdesk.domain.flight import Flight
from seatdesk.domain.itinerary import Itinerary, stations_in
from seatdesk.domain.passengers import Passenger
from seatdesk.domain.words import listed
from seatdesk.formats.flight_numbers import same_flight
from seatdesk.formats.listing import NO_AIRCRAFT, Listing, ReadOptions
from seatdesk.formats.lists.doubt import without_doubt_from
from seatdesk.formats.notes import Notebook, quoted
from seatdesk.formats.stops.arrivals import arrival_times
from seatdesk.formats.stops.order import Chain, order_of
from seatdesk.formats.stops.station_columns import (
    FROM,
    ROUTE_GUESS,
    SECTOR,
    TO,
    cells_under,
    chained_route,
    holding_stations,
    station_headers,
    with_stations_read,
)
from seatdesk.formats.stops.through import of_unknown_seats
from seatdesk.translation import gettext

_FEEDER_SHARE = 0.2

if TYPE_CHECKING:
    from seatdesk.formats.messages.som import Som


def route_of(
    listings: Sequence[Listing], soms: "Sequence[Som]", options: ReadOptions, notebook: Notebook
) -> str:
    """The one that is given, or else the one that the messages or the columns of stations come to."""
    given = stations_in(options.route)
    if options.adding or (options.route and not (soms and len(given) == 2)):
        return options.route
    # A route of one leg is this station's, to which a SOM adds where the aircraft comes from.
    messages = _of_one_flight([each for each in listings if each.route])
    if not (messages or soms):
        return _guessed_route(listings, notebook)
    known = [given] if given else [chain for each in messages for chain in each.chains]
    likely = [given] if given else [stations_in(each.route) for each in messages]
    own = order_of(known, likely).stations
    soms = [
        som
        for som in soms
        if som.chains_to(own) and (not messages or same_flight(som.number, messages[0].number))
    ]
    order = order_of(
        [*(chain for som in soms for chain in som.chains_to(own)), *known, *(som.stations for som in soms)],
        likely,
    )
    if len(order.stations) < 3:
        return options.route or (messages[0].route if messages else order.route)
    if not order.is_sure:
        notebook.warn(guessed_order(order.route))
    return order.route


def _guessed_route(listings: Sequence[Listing], notebook: Notebook) -> str:
    journeys = [journey for each in listings for journey in _journeys(each)]
    route = chained_route(journeys)
    if _has_a_feeder(journeys, route):
        return ""
    text = gettext("Going by the passengers' first and last stations, the route is {route}.")
    instead = gettext("Read it as a flight with no stop")
    return route if route and notebook.guess(ROUTE_GUESS, text.format(route=route), instead) else ""


def _has_a_feeder(journeys: Sequence[Chain], route: str) -> bool:
    """Whether nobody flies through a stop, and one leg has so few that they are more likely on another flight."""
    counts = [journeys.count(leg) for leg in pairwise(stations_in(route))]
    return bool(counts) and sum(counts) == len(journeys) and min(counts) < _FEEDER_SHARE * max(counts)


def guessed_order(route: str) -> str:
    """The warning for a route that only the order of totals lines gives."""
    text = gettext("The order of the stations is a guess: {route}. If it is wrong, give the route.")
    return text.format(route=route)


def _of_one_flight(messages: list[Listing]) -> list[Listing]:
    """The stations of another flight, opened by mistake, are no stops of this one."""
    return [each for each in messages if same_flight(each.number, messages[0].number)]


def _journeys(listing: Listing) -> Iterator[Chain]:
    columns = holding_stations(listing.station_headers, listing.passengers)
    if FROM in columns and TO in columns:
        yield from ((p.joins_at, p.leaves_at) for p in with_stations_read(listing.passengers, columns))


def station_of(listings: Sequence[Listing], soms: "Sequence[Som]", route: str, options: ReadOptions) -> str:
    """The one that is given; or the one after a SOM's; or the first with a PNL, since a PRL's departure is over."""
    if options.adding:
        return options.station
    if options.station:
        return with_route(Flight(NO_AIRCRAFT), route, options.station).itinerary.here
    departures = stations_in(route)[:-1]
    left = {*(som.origin for som in soms), *(each.station for each in listings if each.has_left)}
    if reached := [later for earlier, later in pairwise(departures) if earlier in left]:
        return reached[-1]
    own = [each for each in listings if each.station in departures]
    first = min(own, key=lambda each: (each.is_prl, departures.index(each.station)), default=None)
    return first.station if first else ""


def on_one_route(
    listings: Sequence[Listing],
    soms: "Sequence[Som]",
    itinerary: Itinerary,
    options: ReadOptions,
    notebook: Notebook,
) -> list[Listing]:
    """Each with its passengers' stations, and with no party that a stranger from another station is in."""
    if options.adding:  # `add_listing` may yet give the flight other stops
        return list(map(_spelt_out, listings))
    routed = [on_route(each, itinerary, notebook) for each in listings]
    on_board = {p.seat for each in routed if each.is_prl for p in each.passengers} - {""}
    on_board.update(seat for som in soms[-1:] for seat in som.seats(options.layout)[0])
    for position, listing in enumerate(routed):
        listing = _with_first_station(listing, itinerary, on_board, notebook, f"joining-{position + 1}")
        _report_shared_seats(listing, itinerary, notebook)
        _report_left_off(listing, itinerary, notebook)
        if listing.originals:
            earlier = [p for each in routed[:position] for p in each.passengers]
            listing = replace(listing, passengers=parties_apart(listing.passengers, earlier))
        routed[position] = listing
    return routed


def _report_left_off(listing: Listing, itinerary: Itinerary, notebook: Notebook) -> None:
    passed = itinerary.stations[: itinerary.leg]
    if names := [p.label for p in listing.passengers if p.left_off_at in passed and p.awaits_seat]:
        text = gettext("Left off at an earlier station, and so not on board: {names}.")
        notebook.warn(text.format(names=listed(names)))


def _report_shared_seats(listing: Listing, itinerary: Itinerary, notebook: Notebook) -> None:
    """Two who join at different stations are never on show together before the later one."""
    text = gettext("{name} joins at {station} in {seat}, which {other} is still in.")
    people = with_dependants_alike(listing.passengers) if itinerary.has_stops else ()
    seated = [p for p in people if p.seat and p.needs_seat]
    staying = {(p.seat, leg): p for p in seated for leg in itinerary.legs_of(p)[1:]}
    for joiner in seated:
        leg = itinerary.legs_of(joiner).start
        if other := staying.get((joiner.seat, leg)):
            where = {"station": itinerary.stations[leg], "seat": joiner.seat}
            notebook.warn(text.format(name=joiner.label, other=other.label, **where))


def parties_apart(
    newcomers: Sequence[Passenger], others: Sequence[Passenger], same: Mapping[str, str] | None = None
) -> tuple[Passenger, ...]:
    """Each station starts its groups at A, so only a locator makes one party of those who join at two.

    `same` has the parties that are known to be among the others, with their names there.
    """
    stations = defaultdict(set)
    for passenger in others:
        stations[passenger.party].add(passenger.joins_at)

    def party(passenger: Passenger) -> str:
        name, is_booking = passenger.party, passenger.party in passenger.locator.split()
        is_strange = name and not is_booking and stations[name] and passenger.joins_at not in stations[name]
        return (same or {}).get(name) or (f"{name} ({passenger.joins_at})" if is_strange else name)

    return tuple(p if party(p) == p.party else replace(p, party=party(p)) for p in newcomers)


def report_unknown_seats(listing: Listing, itinerary: Itinerary, notebook: Notebook) -> None:
    """Where a PNL counts more through passengers than the lists give seats for."""
    legs = (itinerary.legs_of(p) for p in listing.passengers if p.seat and p.needs_seat)
    known = sum(itinerary.leg in own[1:] for own in legs)
    if (unknown := listing.transit.get(itinerary.here, 0) - known) > 0:
        notebook.warn(of_unknown_seats(unknown))


def on_route(listing: Listing, itinerary: Itinerary, notebook: Notebook) -> Listing:
    """With its passengers' stations, where the flight has stops. One that is not on the route is an error."""
    route = "-".join(itinerary.stations)
    if not itinerary.has_stops:
        return replace(listing, passengers=tuple(map(_without_stations, listing.passengers)))
    columns = holding_stations(listing.station_headers, listing.passengers, route)
    _report_unread(listing, columns, route, notebook)
    passengers = _with_columns_read(_spelt_out(listing).passengers, columns)
    for passenger in passengers:
        if fault := itinerary.fault(passenger):
            raise InputError(fault, *listing.places.get(passenger.id, (listing.source, None)))
    unexplained = tuple(word for word in listing.unexplained if word.column not in columns.values())
    return replace(listing, passengers=passengers, unexplained=unexplained)


def _spelt_out(listing: Listing) -> Listing:
    """A message that knew of no stop gave nobody stations."""
    own = stations_in(listing.route)
    if not listing.originals or len(own) != 2 or any(p.joins_at for p in listing.passengers):
        return listing
    return replace(
        listing, passengers=tuple(replace(p, joins_at=own[0], leaves_at=own[1]) for p in listing.passengers)
    )


def _without_stations(passenger: Passenger) -> Passenger:
    return replace(passenger, joins_at="", leaves_at="") if passenger.leaves_at else passenger


def _with_columns_read(passengers: Sequence[Passenger], columns: dict[str, str]) -> tuple[Passenger, ...]:
    return with_stations_read([without_doubt_from(p, columns.values()) for p in passengers], columns)


def _report_unread(listing: Listing, columns: dict[str, str], route: str, notebook: Notebook) -> None:
    text = gettext("The column {column} was not read: values such as {value} are not stations of {route}.")
    for header, field in listing.station_headers.items():
        if field not in (*columns, SECTOR) and (
            value := max(cells_under(header, listing.passengers), default="")
        ):
            notebook.warn(text.format(column=quoted(header), value=quoted(value), route=route))


def _with_first_station(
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


def rerouted(flight: Flight, route: str = "", station: str = "") -> Flight:
    """As `with_route`, with what the flight's kept columns and its arrival time mean on the new route."""
    old, new = flight.itinerary, Itinerary.of(route or flight.route, station.strip().upper())
    if new.has_stops and not old.has_stops:
        flight = _with_kept_stations(flight, new)
    routed = with_route(flight, route, station)
    if old.stations == new.stations or not (old.has_stops or new.has_stops):
        return routed
    # A time with no station was for the one destination that the flight had.
    times = {at or new.stations[-1]: time for at, time in arrival_times(flight.arrival, old).items()}
    kept = " ".join(f"{at}={time}" for at, time in times.items() if at in new.stations[1:])
    from seatdesk.formats.messages.connections import with_arrival  # its patterns take a moment to load

    return with_arrival(routed, kept)[0]


def _with_kept_stations(flight: Flight, itinerary: Itinerary) -> Flight:
    """A flight that had no route was one departure, so its passengers join here unless their list says otherwise."""
    columns = holding_stations(
        station_headers(flight.everyone), flight.everyone, "-".join(itinerary.stations)
    )
    everyone = _with_columns_read(flight.everyone, columns)
    stay_on = all(itinerary.leg in itinerary.legs_of(p) for p in everyone)
    if itinerary.leg and not flight.itinerary.stations and not any(p.joins_at for p in everyone) and stay_on:
        everyone = tuple(replace(p, joins_at=itinerary.here) for p in everyone)
    here = len(flight.passengers)
    return replace(flight, passengers=everyone[:here], elsewhere=everyone[here:])
