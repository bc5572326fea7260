"""Keeping passport numbers, phone numbers and e-mail addresses off paper."""

from dataclasses import replace

from seatdesk.domain.flight import Flight
from seatdesk.domain.passengers import Passenger
from seatdesk.domain.privacy import HIDDEN, is_contact, masked


def printable(flight: Flight) -> Flight:
    """Free text reaches paper in many sentences, so it is masked once, before any sheet sees it."""
    # Some lists know a party only by who booked it. Each such party gets a number, and so stays one.
    contacts = dict.fromkeys(p.party for p in flight.everyone if is_contact(p.party))
    parties = {party: f"{HIDDEN}{number}" for number, party in enumerate(contacts, 1)}
    passes = (
        replace(held, name=_name(held.name), locator=_locator(held.locator)) for held in flight.noted_passes
    )
    return replace(
        flight,
        passengers=tuple(_passenger(p, parties.get(p.party, p.party)) for p in flight.passengers),
        elsewhere=tuple(_passenger(p, parties.get(p.party, p.party)) for p in flight.elsewhere),
        noted_passes=tuple(passes),
        noted_told=(),
        blocks={seat: masked(reason) for seat, reason in flight.blocks.items()},
    )


def _passenger(passenger: Passenger, party: str) -> Passenger:
    return replace(
        passenger,
        name=_name(passenger.name),
        party=party,
        locator=_locator(passenger.locator),
        request=masked(passenger.request),
        no_exit=masked(passenger.no_exit),
        lock_released=masked(passenger.lock_released),
    )


def _name(name: str) -> str:
    """A name that is only a number may be all that tells one passenger from the next."""
    return name if len(name.split()) == 1 and not is_contact(name) else masked(name)


def _locator(locator: str) -> str:
    return HIDDEN if is_contact(locator) else locator
