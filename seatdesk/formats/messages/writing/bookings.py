"""What the airline's messages say of each passenger of a flight, once every ADL is taken into account."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from seatdesk.domain.flight import Flight
from seatdesk.domain.originals import ADL
from seatdesk.domain.passengers import Passenger
from seatdesk.formats.listing import NO_AIRCRAFT, ReadOptions
from seatdesk.formats.lists.merging import merged
from seatdesk.formats.messages.adl import Amendment, apply_messages
from seatdesk.formats.messages.matching import match_all
from seatdesk.formats.messages.names import Named
from seatdesk.formats.messages.pnl import listing_of
from seatdesk.formats.messages.telex import CHG, DEL, Message
from seatdesk.formats.reading import combined, completed


@dataclass
class Bookings:
    """It lives only while a message is written, since its entries hold passports and tickets."""

    messages: Sequence[Message]
    people: list[list[Named]] = field(default_factory=list)  # all whom each message names
    passengers: dict[Named, Passenger] = field(default_factory=dict)  # by the latest word on each
    seats: dict[str, str] = field(default_factory=dict)  # those that the messages give, by passenger id
    removed: dict[Named, Passenger] = field(default_factory=dict)  # still booked, but not on the flight
    strangers: set[Named] = field(default_factory=set)  # known only from a CHG

    @property
    def name_lists(self) -> list[Message]:
        return [message for message in self.messages if message.original.kind != ADL]


def bookings_of(flight: Flight, messages: Sequence[Message]) -> Bookings:
    """The messages are read and applied as they were the first time, to a flight that nobody has edited."""
    bookings = Bookings(messages)
    booked, latest = _name_lists(flight, bookings)
    strangers: set[str] = set()
    for message in (each for each in messages if each.original.kind == ADL):
        amendment = apply_messages(
            booked,
            [message],
            message.original.files[0],
            flight.aircraft[0],
            add_strangers=True,
        )
        bookings.people.append(amendment.people)
        booked = amendment.flight
        _note_latest(amendment, latest, strangers)
    bookings.strangers = {latest[id] for id in strangers}
    _find_passengers(flight, {latest[p.id]: p for p in booked.passengers if p.id in latest}, bookings)
    return bookings


def _note_latest(amendment: Amendment, latest: dict[str, Named], strangers: set[str]) -> None:
    """Bring up to date the latest word on each id, and the ids that are known only from a CHG."""
    added = {p.id for p in amendment.added}
    strangers -= added
    for person in (each for each in amendment.people if each.passenger.id and each.entry.action != DEL):
        id, is_change = person.passenger.id, person.entry.action == CHG
        if is_change or id in added or id not in latest:  # an ADD that is sent twice changes nothing
            latest[id] = person
        if is_change and id in added:
            strangers.add(id)


def _name_lists(flight: Flight, bookings: Bookings) -> tuple[Flight, dict[str, Named]]:
    options, listings = ReadOptions(policy=flight.policy, layout=flight.aircraft[0]), []
    for message in bookings.name_lists:
        listing, people = listing_of(message, message.original.files[0], options)
        listings.append(completed(listing, options))
        bookings.people.append(people)
    if not listings:
        return Flight(NO_AIRCRAFT, policy=flight.policy), {}
    route, station = (flight.route, flight.station) if flight.itinerary.has_stops else ("", "")
    whole = combined(listings, replace(options, route=route, station=station)) if route else merged(listings)
    booked = replace(whole, route=route).unchecked_on(NO_AIRCRAFT, flight.policy)
    by_entry = {person.passenger.entry: person for people in bookings.people for person in people}
    return booked, {p.id: by_entry[p.entry] for p in booked.passengers if p.entry}


def _find_passengers(flight: Flight, booked: dict[Named, Passenger], bookings: Bookings) -> None:
    """By the entry that each was read from, which outlasts any edit; failing that, by name and locator."""
    by_entry = defaultdict(list)
    for passenger in flight.passengers:
        by_entry[passenger.entry].append(passenger)
    found = {person: by_entry[p.entry].pop(0) for person, p in booked.items() if by_entry[p.entry]}
    taken = {p.id for p in found.values()}
    by_name = match_all(
        [p for p in flight.passengers if p.id not in taken],
        [person for person in booked if person not in found],
    )
    # A CHG cannot change a destination, so whoever has another now is deleted and added.
    bookings.passengers = {
        person: p
        for person, p in {**found, **by_name}.items()
        if p and p.leaves_at in ("", person.entry.booking[0])
    }
    for person, passenger in bookings.passengers.items():
        # A CHG with no seat clears the airline's, though the flight keeps its own.
        bookings.seats[passenger.id] = (
            person.passenger if person.entry.action == CHG else booked[person]
        ).seat
    bookings.removed = {person: p for person, p in booked.items() if person not in bookings.passengers}
