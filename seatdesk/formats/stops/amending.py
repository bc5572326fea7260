"""The part of a flight that one station's ADL is about."""

from dataclasses import replace

from seatdesk.domain.editing.stations import with_route
from seatdesk.domain.errors import InputError
from seatdesk.domain.flight import Flight
from seatdesk.domain.originals import ADL, SOM
from seatdesk.domain.passengers import Passenger
from seatdesk.domain.words import listed
from seatdesk.formats.flight_numbers import same_flight
from seatdesk.formats.messages.stations import chains_in, totals_order
from seatdesk.formats.messages.telex import Message
from seatdesk.formats.stops.adding import with_stations
from seatdesk.translation import gettext


def with_destinations_of(flight: Flight, message: Message, source: str) -> tuple[Flight, list[str]]:
    """The flight with any that the ADL adds, and a warning that says so."""
    own, destinations = flight.itinerary, {entry.booking[0] for entry in message.entries}
    if own.has_stops and message.origin not in own.stations[:-1]:
        cause = gettext("the flight does not leave from {station}, but only from {stations}")
        raise InputError(cause.format(station=message.origin, stations=listed(own.stations[:-1])), source)
    # A route that was typed for a spreadsheet may simply be spelt in another way than the airline's.
    is_from_messages = any(each.kind != ADL for each in flight.originals)
    is_its_route = own.has_stops or is_from_messages or set(own.stations) <= set(totals_order(message))
    is_its_flight = message.origin in own.stations[:-1] and same_flight(
        flight.number or message.number, message.number
    )
    if not (is_its_route and is_its_flight) or destinations <= set(own.stations):
        return flight, []
    return with_stations(flight, chains_in(message), totals_order(message))


def joining_at(flight: Flight, station: str) -> Flight:
    """With those who join there as its passengers, no-shows included, and everyone else as elsewhere."""

    def joins(passenger: Passenger) -> bool:
        return not flight.itinerary.has_stops or (passenger.joins_at == station and passenger.entry != SOM)

    own, others = tuple(filter(joins, flight.everyone)), tuple(p for p in flight.everyone if not joins(p))
    return replace(flight, passengers=own, elsewhere=others)


def whole_again(amended: Flight, before: Flight) -> Flight:
    """Everyone back on their own legs, in their old order. Only this leg's passes can have changed."""
    if not (before.itinerary.has_stops or before.elsewhere):
        return amended
    order = {p.id: position for position, p in enumerate(before.everyone)}
    everyone = sorted(amended.everyone, key=lambda p: order.get(p.id, len(order)))
    passes = (held for held in amended.noted_passes if held.id in before.by_id or held in before.noted_passes)
    return with_route(replace(amended, passengers=tuple(everyone), elsewhere=(), noted_passes=tuple(passes)))
