"""Finding the passenger whom a message names."""

import re
from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Sequence

from seatdesk.domain.passengers import EXTRA_SEAT_CODES, Passenger
from seatdesk.domain.words import folded
from seatdesk.formats.messages.names import Name, Named, name_key
from seatdesk.formats.messages.spelling import NO_GIVEN_NAME, NO_SURNAME, spelling_of
from seatdesk.formats.messages.telex import DEL


def keys_of(passenger: Passenger) -> set[str]:
    """Their name as it stands, and as a message would spell it. An extra seat answers to any code for one."""
    if passenger.is_extra_seat:
        return {
            name_key(name)
            for name in (passenger.name, *(f"{NO_SURNAME}/{code}" for code in EXTRA_SEAT_CODES))
        }
    spelling = spelling_of(passenger)
    unnamed = f"{NO_SURNAME}/{NO_GIVEN_NAME}" if spelling.made_up else passenger.name
    return {name_key(name) for name in (passenger.name, str(spelling), unnamed)}


def locators_of(passenger: Passenger) -> set[str]:
    """A booking can have two."""
    return set(folded(passenger.booking).upper().split())


class Bearers:
    """Passengers by the names that they answer to."""

    def __init__(self, passengers: Iterable[Passenger]) -> None:
        self.named: dict[str, list[Passenger]] = defaultdict(list)
        self._booked: dict[tuple[str, str], list[Passenger]] = defaultdict(list)  # by name and locator
        self._unbooked: dict[str, list[Passenger]] = defaultdict(list)
        for passenger in passengers:
            for key in keys_of(passenger):
                self.named[key].append(passenger)
                for locator in locators_of(passenger):
                    self._booked[key, locator].append(passenger)
                if not has_locator(passenger):
                    self._unbooked[key].append(passenger)

    def match(self, person: Named, used: Collection[str], in_order: bool = False) -> Passenger | None:
        """The same name in the same booking. Where either side has no locator, a name that only one person has,
        unless namesakes are to be taken `in_order`.
        """
        key = name_key(person.passenger.name)
        if booked := _likeliest(
            (p for each in person.locators for p in self._booked[key, each]), person, used
        ):
            return booked[0]
        loose = _likeliest(self._unbooked[key] if person.locators else self.named[key], person, used)
        return next(iter(_without_locator(loose, person, in_order)), None)


def match_all(passengers: Sequence[Passenger], people: Sequence[Named]) -> dict[Named, Passenger | None]:
    """Each passenger at most once. Where a message restates all who bear a name, their order tells them apart."""
    bearers, used = Bearers(passengers), set[str]()
    seated = Counter(key for key, named in bearers.named.items() for p in named if p.needs_seat)
    restated = Counter(namesake_key(person.name) for person in people)
    found: dict[Named, Passenger | None] = dict.fromkeys(people)
    for person in sorted(people, key=lambda person: not person.locators):
        in_order = restated[namesake_key(person.name)] >= seated[name_key(person.passenger.name)]
        found[person] = bearer = bearers.match(person, used, in_order)
        used.add(bearer.id if bearer else "")
    return found


def namesake_key(name: Name) -> str:
    """Equal for those who cannot be told apart by name."""
    return (
        NO_SURNAME if name.surname == NO_SURNAME and name.given in EXTRA_SEAT_CODES else name_key(str(name))
    )


def _likeliest(namesakes: Iterable[Passenger], person: Named, used: Collection[str]) -> list[Passenger]:
    """Those who could be meant, the likeliest first."""
    unused = (p for p in namesakes if p.id not in used)
    possible = (p for p in unused if p.needs_seat == person.passenger.needs_seat or person.off_the_lap)
    return sorted(possible, key=lambda p: _unlikeness(p, person))


def _unlikeness(passenger: Passenger, person: Named) -> tuple[bool, ...]:
    """Father and son may differ in nothing but their titles, and the unnamed in nothing but their seats."""
    given = person.passenger
    return (
        not _frees_seat_of(person, passenger),
        passenger.leaves_at != given.leaves_at,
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


def has_locator(passenger: Passenger) -> bool:
    """Joining a carer's party puts any party name in `locator`, and G001 or Smith is not the airline's."""
    party = passenger.party
    if passenger.locator:
        return bool(re.search(r"\b([A-Z0-9]{5,}|\w{6})\b", passenger.locator))
    return len(party) == 6 and party.isalnum()
