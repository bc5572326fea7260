"""Finding the passenger whom a message names."""

import re
from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Sequence

from seatdesk.domain.passengers import EXTRA_SEAT_CODES, Passenger
from seatdesk.domain.words import folded
from seatdesk.formats.messages.names import Name, Named, name_key
from seatdesk.formats.messages.spelling import NO_SURNAME, spelling_of
from seatdesk.formats.messages.telex import DEL


def keys_of(passenger: Passenger) -> set[str]:
    """Their name as it stands, and as a message would spell it. An extra seat answers to any code for one."""
    if passenger.is_extra_seat:
        return {
            name_key(name)
            for name in (passenger.name, *(f"{NO_SURNAME}/{code}" for code in EXTRA_SEAT_CODES))
        }
    return {name_key(passenger.name), name_key(str(spelling_of(passenger)))}


def locators_of(passenger: Passenger) -> set[str]:
    """A booking can have two."""
    return set(folded(passenger.booking).upper().split())


def match(
    passengers: Iterable[Passenger], person: Named, used: Collection[str], in_order: bool = False
) -> Passenger | None:
    """The same name in the same booking. Where either side has no locator, a name that only one person has,
    unless namesakes are to be taken `in_order`.
    """
    namesakes = sorted(_namesakes(passengers, person, used), key=lambda p: _unlikeness(p, person))
    booked = [p for p in namesakes if locators_of(p).intersection(person.locators)]
    loose = [p for p in namesakes if not (person.locators and _has_locator(p))]
    return next(iter(booked or _without_locator(loose, person, in_order)), None)


def match_all(passengers: Sequence[Passenger], people: Sequence[Named]) -> dict[Named, Passenger | None]:
    """Each passenger at most once. Where a message restates all who bear a name, their order tells them apart."""
    bearers = defaultdict(list)
    for passenger in passengers:
        for key in keys_of(passenger):
            bearers[key].append(passenger)
    restated, used = Counter(namesake_key(person.name) for person in people), set[str]()
    found: dict[Named, Passenger | None] = dict.fromkeys(people)
    for person in sorted(people, key=lambda person: not person.locators):
        namesakes = bearers[name_key(person.passenger.name)]
        in_order = restated[namesake_key(person.name)] >= sum(p.needs_seat for p in namesakes)
        found[person] = bearer = match(namesakes, person, used, in_order)
        used.add(bearer.id if bearer else "")
    return found


def namesake_key(name: Name) -> str:
    """Equal for those whom `match` cannot tell apart by name."""
    return (
        NO_SURNAME if name.surname == NO_SURNAME and name.given in EXTRA_SEAT_CODES else name_key(str(name))
    )


def _namesakes(passengers: Iterable[Passenger], person: Named, used: Collection[str]) -> list[Passenger]:
    key, needs_seat = name_key(person.passenger.name), person.passenger.needs_seat
    return [
        p
        for p in passengers
        if (p.needs_seat == needs_seat or person.off_the_lap) and p.id not in used and key in keys_of(p)
    ]


def _unlikeness(passenger: Passenger, person: Named) -> tuple[bool, ...]:
    """Father and son may differ in nothing but their titles, and the unnamed in nothing but their seats."""
    given = person.passenger
    return (
        not _frees_seat_of(person, passenger),
        passenger.type != given.type,
        passenger.cabin != given.cabin,
        person.is_seat and not set(given.ssr) <= set(passenger.ssr),
    )


def _frees_seat_of(person: Named, passenger: Passenger) -> bool:
    return person.entry.action == DEL and bool(passenger.seat) and passenger.seat == person.passenger.seat


def _without_locator(namesakes: list[Passenger], person: Named, in_order: bool) -> list[Passenger]:
    """Those whom the seat, the group or the order points to."""
    in_seat = [p for p in namesakes if _frees_seat_of(person, p)]
    # A spreadsheet's parties are not a message's groups, so there only the order can be gone by.
    in_party = [p for p in namesakes if p.party == person.passenger.party and (p.entry or not in_order)]
    return in_seat or in_party or (namesakes if in_order or len(namesakes) == 1 else [])


def _has_locator(passenger: Passenger) -> bool:
    """Joining a carer's party puts any party name in `locator`, and G001 or Smith is not the airline's."""
    party = passenger.party
    if passenger.locator:
        return bool(re.search(r"\b([A-Z0-9]{5,}|\w{6})\b", passenger.locator))
    return len(party) == 6 and party.isalnum()
