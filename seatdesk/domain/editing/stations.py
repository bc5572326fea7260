"""Giving a flight its route, and taking it from one station to the next."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

from seatdesk.domain.editing.care import without_broken_links
from seatdesk.domain.editing.curtain import with_curtain_widened
from seatdesk.domain.errors import InputError
from seatdesk.domain.flight import Flight
from seatdesk.domain.itinerary import Itinerary, stations_in
from seatdesk.domain.passengers import Passenger, Status
from seatdesk.domain.words import listed
from seatdesk.translation import gettext


def with_route(flight: Flight, route: str = "", station: str = "") -> Flight:
    """The flight as it leaves this station on this route, with everyone on the right side of `elsewhere`.

    Each is the flight's own if it is empty. It may be called again whenever passengers were added or edited.
    """
    route, old = route or flight.route, flight.itinerary
    itinerary = Itinerary.of(route, _checked_station(route, station) or flight.station or old.here)
    if not (itinerary.has_stops or old.has_stops or any(p.no_show for p in flight.everyone)):
        return replace(flight, route=route)
    everyone = [_with_stations(p, old, itinerary) for p in with_dependants_alike(flight.everyone)]
    if fault := next(filter(None, map(itinerary.fault, everyone)), ""):
        raise InputError(fault)
    passed = itinerary.stations[: itinerary.leg]
    everyone = [p.staying(True) if p.left_off_at in passed and p.awaits_seat else p for p in everyone]
    here = [_here(p, itinerary) for p in everyone if _is_here(p, itinerary)]
    return replace(
        flight,
        route=route,
        station=itinerary.here if itinerary.leg else "",
        passengers=without_broken_links(_with_laps_that_stay(here)),
        elsewhere=tuple(_away(p) for p in everyone if not _is_here(p, itinerary)),
    )


def _checked_station(route: str, station: str) -> str:
    code, departures = station.strip().upper(), stations_in(route)[:-1]
    if not code or code in departures:
        return code
    if not departures:
        cause = gettext("the station {station} needs a route of airport codes, such as LIS-AMS-OSL")
        raise InputError(cause.format(station=code))
    cause = gettext("the flight does not leave from {station}, but only from {stations}")
    raise InputError(cause.format(station=code, stations=listed(departures, len(departures))))


def with_dependants_alike(everyone: Sequence[Passenger]) -> list[Passenger]:
    """An extra seat or an infant goes as far as its owner, and an infant that names no station as its party."""
    by_id, adults = {p.id: p for p in everyone}, {p.party_key: p for p in reversed(everyone) if p.is_adult}

    def leader(passenger: Passenger) -> Passenger:
        if passenger.owner or passenger.needs_seat or passenger.joins_at or passenger.leaves_at:
            return by_id.get(passenger.owner, passenger)
        return adults.get(passenger.party_key, passenger)

    return [replace(p, joins_at=leader(p).joins_at, leaves_at=leader(p).leaves_at) for p in everyone]


def _with_stations(passenger: Passenger, old: Itinerary, new: Itinerary) -> Passenger:
    """With stops, both are spelt out. Someone of a flight AMS-OSL still joins at AMS on LIS-AMS-OSL."""
    if not new.has_stops:
        return replace(passenger, joins_at="", leaves_at="") if old.has_stops else passenger
    is_part = bool(old.stations) and set(old.stations) <= set(new.stations)
    own = old.stations if is_part else new.stations
    return replace(passenger, joins_at=passenger.joins_at or own[0], leaves_at=passenger.leaves_at or own[-1])


def listed_for_next_station(flight: Flight) -> list[Passenger]:
    """Everyone. An empty seat alone would not tell someone who was left off from someone whose seat is not known."""
    station = flight.itinerary.here if flight.itinerary.has_stops and flight.placed else ""

    def marked(passenger: Passenger) -> Passenger:
        is_left_off = passenger.awaits_seat and not (passenger.standby or flight.has_unknown_seat(passenger))
        return replace(passenger, left_off_at=station if is_left_off else "")

    return [*map(marked, flight.passengers), *flight.elsewhere]


def _is_here(passenger: Passenger, itinerary: Itinerary) -> bool:
    legs = itinerary.legs_of(passenger)
    is_new = legs.start == itinerary.leg or passenger.through
    has_flown = not (passenger.stays_behind or passenger.on_standby)
    return itinerary.leg in legs and not passenger.no_show and (is_new or has_flown)


def _here(passenger: Passenger, itinerary: Itinerary) -> Passenger:
    """Whoever has come with the aircraft is on board, and on standby no longer."""
    is_through = itinerary.legs_of(passenger).start < itinerary.leg
    if is_through == passenger.through:
        return passenger
    is_on_board = is_through and bool(passenger.seat or not passenger.left_off_at)
    return replace(passenger, through=is_through, boarded=is_on_board, status=Status.CONFIRMED)


def _with_laps_that_stay(people: Sequence[Passenger]) -> list[Passenger]:
    """An infant whose adult has left needs another lap."""
    laps = {(p.party_key, p.seat) for p in people if p.needs_seat}
    return [
        replace(p, seat="", locked=False)
        if p.through and not p.needs_seat and (p.party_key, p.seat) not in laps
        else p
        for p in people
    ]


def _away(passenger: Passenger) -> Passenger:
    if passenger.no_show:
        return replace(passenger, seat="", locked=False, boarded=False)
    return replace(passenger, through=False)


def go_to(flight: Flight, station: str) -> Flight:
    """A flight that has been worked, taken on as far as this station."""
    target = Itinerary.of(flight.route, _checked_station(flight.route, station) or flight.station)
    if target.leg < flight.itinerary.leg:
        cause = gettext("the flight has already left {station}, and is now at {here}")
        raise InputError(cause.format(station=target.here, here=flight.itinerary.here))
    while flight.itinerary.leg < target.leg:
        flight = to_next_station(flight)
    return flight


def to_next_station(flight: Flight) -> Flight:
    """The next departure. Those who stay on board keep their seats, and this station's work is forgotten."""
    itinerary = flight.itinerary
    if not itinerary.later_legs:
        raise InputError(gettext("the flight has no further stop"))
    if flight.passengers and not flight.placed:
        raise InputError(
            gettext("nobody has a seat yet: seat the flight before taking it to the next station")
        )
    # A change of aircraft is still news to those who hold a seat on the old one.
    earlier = flight.earlier_layouts if any(p.origin for p in flight.later_joiners) else ()
    joining = {p.id for p in flight.later_joiners if earlier}

    def onward(people: Iterable[Passenger]) -> tuple[Passenger, ...]:
        return tuple(p if p.id in joining else _settled(p, len(earlier)) for p in people)

    flown = (p if p.seat or flight.has_unknown_seat(p) else p.staying(True) for p in flight.passengers)
    arrived = replace(
        flight,
        passengers=onward(flown),
        elsewhere=onward(flight.elsewhere),
        earlier_layouts=earlier,
        zone_caps={},
        noted_passes=(),
        noted_told=(),
        gate="",
    )
    return with_curtain_widened(with_route(arrived, station=itinerary.ahead[0]))


def _settled(passenger: Passenger, aircraft: int) -> Passenger:
    """With the present seat as the one that they came with."""
    return replace(
        passenger,
        origin=None,
        previous_seat="",
        lock_released="",
        left_off_at="" if passenger.seat else passenger.left_off_at,
        issued=passenger.seat,
        issued_on=aircraft if passenger.seat else 0,
        through=False,
    )
