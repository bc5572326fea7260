"""A SOM, or another station's list, added to a flight that is open."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path

from seatdesk.domain.editing.edits import add_list, without_new_breaches
from seatdesk.domain.editing.stations import go_to, with_route
from seatdesk.domain.errors import InputError
from seatdesk.domain.flight import Flight
from seatdesk.domain.originals import SOM
from seatdesk.domain.passengers import Passenger, fresh_ids
from seatdesk.domain.words import date_text, listed
from seatdesk.formats.flight_numbers import same_flight
from seatdesk.formats.listing import NO_AIRCRAFT, Listing, unique
from seatdesk.formats.messages.connections import with_arrival
from seatdesk.formats.messages.matching import has_locator, locators_of
from seatdesk.formats.messages.som import Som
from seatdesk.formats.notes import Note, Notebook
from seatdesk.formats.stops.order import Chain, order_of
from seatdesk.formats.stops.routing import guessed_order, on_route, parties_apart, rerouted
from seatdesk.formats.stops.through import arrived_on, of_transit, with_seats_taken, without_seats_in_use
from seatdesk.formats.values.ages import day_of
from seatdesk.formats.values.names import name_words
from seatdesk.translation import gettext


def add_soms(flight: Flight, soms: Sequence[Som]) -> tuple[Flight, list[str]]:
    """The flight with its through passengers as the newest SOM from the last station has them, and any warnings."""
    if not soms:
        return flight, []
    for each in soms:
        flight = _on_route_of(flight, each)
    flight, warnings = _past(flight, soms)
    departures = flight.itinerary.stations[: flight.itinerary.leg]
    newest_first = (each for each in reversed(soms) if each.origin in departures)
    som = max(newest_first, key=lambda each: departures.index(each.origin))
    layout = flight.aircraft[arrived_on(flight)]
    taken, unread = som.seats(None if layout is NO_AIRCRAFT else layout)
    warnings += [Note(text, file=Path(som.source).name).sentence for text in unread]
    warnings += _of_choice(som, flight, among=len(soms))
    staying = {seat: station for seat, station in taken.items() if station in flight.itinerary.ahead}
    flight, disagreements = with_seats_taken(flight, staying, som.origin)
    return flight, [*warnings, *disagreements, *of_transit(flight)]


def _of_choice(som: Som, flight: Flight, among: int) -> Iterator[str]:
    """Why it may not be the SOM that was wanted."""
    last = flight.itinerary.stations[flight.itinerary.leg - 1]
    if day_of(flight.date) not in (None, som.day):
        text = gettext("The SOM is of {its_day}, and the flight of {day}. Check that it is this flight's.")
        yield text.format(its_day=date_text(som.day.isoformat()), day=date_text(flight.date))
    if among > 1:
        text = gettext("Of several SOMs, only the last from {station} was used ({file}, line {line}).")
        yield text.format(station=som.origin, file=Path(som.source).name, line=som.line)
    if som.origin != last:
        text = gettext("The SOM is from {station}, so it lacks those who joined at {later}.")
        yield text.format(station=som.origin, later=last)


def _on_route_of(flight: Flight, som: Som) -> Flight:
    """A flight that knew of no earlier station gains it. Another flight's SOM is refused."""
    own = flight.itinerary
    served = {line.station for line in som.lines if line.text not in ("", "NIL")}
    if (
        (flight.number and not same_flight(flight.number, som.number))
        or not _is_day_of(som, flight)
        or not som.chains_to(own.stations)
        or (own.has_stops and som.origin in own.stations and not served <= set(own.stations))
    ):
        cause = gettext("this SOM is for {its_flight}, and the flight is {flight}")
        its_flight = f"{som.number} {som.day} {'-'.join(som.stations)}"
        named = " ".join(unique((flight.number, flight.date, flight.route)))
        raise InputError(cause.format(its_flight=its_flight, flight=named), som.source, som.line)
    flight = replace(flight, number=flight.number or som.number, date=flight.date or som.day.isoformat())
    if not own.stations:
        return rerouted(flight, "-".join(som.stations), som.stations[1] if som.stations[2:] else "")
    if own.has_stops and som.origin in own.stations:
        return flight
    return with_stations(flight, som.chains_to(own.stations), som.stations)[0]


def _is_day_of(som: Som, flight: Flight) -> bool:
    """The flight's date may be another station's, with a night between the two."""
    nights = ((day_of(flight.date) or som.day) - som.day).days
    if nights == 1:
        return not any(p.joins_at == som.origin and p.entry != SOM for p in flight.everyone)
    return nights == 0 or (nights == -1 and som.origin in flight.itinerary.stations[1:-1])


def _past(flight: Flight, soms: Sequence[Som]) -> tuple[Flight, list[str]]:
    """A SOM is sent once the aircraft has left, so a flight that is still at its station goes on to the next."""
    stations, leg = flight.itinerary.stations, flight.itinerary.leg
    if any(som.origin in stations[:leg] for som in soms):
        return flight, []
    som = max(soms, key=lambda each: stations.index(each.origin))
    reached = stations.index(som.origin) + 1
    if reached >= len(stations) - 1:
        cause = gettext("this SOM is from {station}, and the flight has no stop after that")
        raise InputError(cause.format(station=som.origin), som.source, som.line)
    text = gettext("The SOM is from {station}, so the flight was taken on to {next}.")
    # Where the list gave no seats, the SOM is all that is known of them.
    onward = (
        go_to(flight, stations[reached]) if flight.placed else with_route(flight, station=stations[reached])
    )
    return onward, [text.format(station=som.origin, next=stations[reached])]


def with_stations(flight: Flight, sure: Sequence[Chain], likely: Chain) -> tuple[Flight, list[str]]:
    """The flight with any further stations of a message on its route, and a warning that says so."""
    own = flight.itinerary
    if set(likely).union(*sure) <= set(own.stations):
        return flight, []
    order = order_of([own.stations, *sure], [likely])
    text = gettext("The route is now {route}.").format(route=order.route)
    return rerouted(flight, order.route), [text if order.is_sure else guessed_order(order.route)]


def add_listing(flight: Flight, listing: Listing) -> tuple[Flight, list[str]]:
    """The flight with the passengers, messages and SOMs of another list, and what is to be said of them.

    With stops, a spreadsheet's passengers join at this station unless it says otherwise.
    """
    warnings = list[str]()
    is_same_flight = not (flight.number and listing.number) or same_flight(flight.number, listing.number)
    stations = unique(station for chain in listing.chains for station in chain)
    if is_same_flight and not set(flight.itinerary.stations).isdisjoint(stations):
        flight, warnings = with_stations(flight, listing.chains, stations)
    notebook = Notebook()
    listing = on_route(listing, flight.itinerary, notebook)
    if flight.itinerary.has_stops:
        flight, clashes = _add_along_the_route(flight, listing)
    else:
        flight, clashes = add_list(flight, listing.passengers)
    flight = replace(
        with_route(flight),
        originals=(*flight.originals, *listing.originals),
        transit={**flight.transit, **listing.transit},
    )
    flight, of_soms = add_soms(flight, listing.soms)
    flight, _ = with_arrival(flight, f"{flight.arrival} {listing.arrival}")
    of_counts = of_transit(flight) if not listing.soms and (listing.transit or listing.is_prl) else []
    return flight, [*warnings, *(note.sentence for note in notebook.notes), *clashes, *of_soms, *of_counts]


def _add_along_the_route(flight: Flight, listing: Listing) -> tuple[Flight, list[str]]:
    """Nobody is counted twice: not one who is named already, nor one whose seat a SOM gave."""
    here, last = flight.itinerary.here, flight.itinerary.stations[-1]
    listed_now = [
        replace(p, joins_at=p.joins_at or here, leaves_at=p.leaves_at or last) for p in listing.passengers
    ]
    twins = _twins(flight, listed_now)
    flight = _with_twins_updated(
        flight, {twins[p.id].id: p for p in listed_now if p.id in twins}, listing.is_prl
    )
    parties = {p.party: twins[p.id].party for p in listed_now if p.id in twins and p.party}
    newcomers = parties_apart([p for p in listed_now if p.id not in twins], flight.everyone, parties)
    after, clashes = _with_newcomers(flight, newcomers, {id: twin.id for id, twin in twins.items()})
    text = gettext("Already on this flight, and not added again: {names}.")
    repeated = [p.label for p in twins.values() if not listing.is_prl]
    return after, [*([text.format(names=listed(repeated))] if repeated else []), *clashes]


def _twins(flight: Flight, newcomers: Sequence[Passenger]) -> dict[str, Passenger]:
    """By a newcomer's id, whoever has the same name and first station, and no other booking."""
    known: dict[object, list[Passenger]] = {}
    for passenger in (p for p in flight.everyone if p.entry != SOM and name_words(p.name)):
        known.setdefault(_identity(passenger), []).append(passenger)
    twins = {}
    for newcomer in newcomers:
        namesakes = known.get(_identity(newcomer), [])
        if twin := next((p for p in namesakes if _may_share_a_booking(p, newcomer)), None):
            namesakes.remove(twin)
            twins[newcomer.id] = twin
    return twins


def _identity(passenger: Passenger) -> object:
    return name_words(passenger.name), passenger.joins_at, passenger.needs_seat, passenger.is_extra_seat


def _may_share_a_booking(one: Passenger, other: Passenger) -> bool:
    return not (has_locator(one) and has_locator(other)) or not locators_of(one).isdisjoint(
        locators_of(other)
    )


def _with_twins_updated(flight: Flight, said: dict[str, Passenger], have_boarded: bool) -> Flight:
    """A PRL knows best where those on board sit. Any other list gives a seat only to one who has none."""

    def updated(passenger: Passenger) -> Passenger:
        twin = said.get(passenger.id)
        if twin is None:
            return passenger
        passenger = replace(
            passenger, entry=passenger.entry or twin.entry, ssr=unique((*passenger.ssr, *twin.ssr))
        )
        if (
            twin.seat
            and (have_boarded or passenger.awaits_seat)
            and not (passenger.origin or passenger.no_show)
        ):
            return replace(passenger, seat=twin.seat).as_issued(len(flight.earlier_layouts))
        return passenger

    return replace(
        flight,
        passengers=tuple(map(updated, flight.passengers)),
        elsewhere=tuple(map(updated, flight.elsewhere)),
    )


def _with_newcomers(
    flight: Flight, newcomers: Sequence[Passenger], ids: dict[str, str]
) -> tuple[Flight, list[str]]:
    """`ids` are those that the rest of their list have on the flight."""
    ids = ids | dict(zip((p.id for p in newcomers), fresh_ids(flight.ids_used), strict=False))
    added = [p.renumbered(ids).as_issued(len(flight.earlier_layouts)) for p in newcomers]
    after = with_route(replace(flight, elsewhere=(*flight.elsewhere, *added)))
    named = {p.seat for p in after.passengers if p.through and p.entry != SOM} - {""}
    kept = tuple(p for p in after.passengers if p.entry != SOM or p.issued not in named)
    after, in_use = without_seats_in_use(replace(after, passengers=kept))
    after, unsafe = without_new_breaches(
        flight, after, {p.id for p in after.passengers if p.id in ids.values() and not p.through}
    )
    return after, [
        *in_use,
        *(gettext("{reason}, so another seat will be found.").format(reason=each) for each in unsafe),
    ]
