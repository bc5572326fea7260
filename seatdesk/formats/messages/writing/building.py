"""Name lines from Seatdesk's own data, one name each, for those whom no message names."""

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import product
from string import ascii_uppercase

from seatdesk.domain.editing.edits import owner_of
from seatdesk.domain.flight import Flight
from seatdesk.domain.layout import SMOKING
from seatdesk.domain.passengers import CHILD, FEMALE, INFANT, MALE, Passenger
from seatdesk.formats.messages.names import Name, NameLine
from seatdesk.formats.messages.remarks import DATE, is_service_code
from seatdesk.formats.messages.spelling import NO_GIVEN_NAME, UNNAMED_INFANT, spelling_of
from seatdesk.formats.messages.telex import Element, cabin_of
from seatdesk.formats.messages.writing.blocks import LOCATOR, NAME_LINE, Block

_TITLES = {MALE: "MR", FEMALE: "MS"}
_REFERENCE = re.compile(r"[A-Z0-9]+|.*[0-9].*")  # and not a party's name, such as Friends


class Builder:
    """Completes the airline's own blocks, if there are any, so that they hold the whole flight."""

    def __init__(self, flight: Flight, cabins: Mapping[str, str], tags: set[str]) -> None:
        """`cabins` are by booking class, and `tags` those that the messages use."""
        self._flight, self._cabins = flight, dict(cabins)
        self._free_tags = (tag for tag in _all_tags() if tag not in tags)
        self._block_of: dict[str, Block] = {}
        self._bookings: dict[str, dict[str, list[Passenger]]] = {}
        self.spelt: list[Passenger] = []  # those whose names were written here

    def fresh_tag(self) -> str:
        """Empty once they have run out."""
        return next(self._free_tags, "")

    def completed(self, restated: Sequence[Block], moved_remarks: Mapping[str, list[str]]) -> list[Block]:
        blocks = list(restated)
        self._block_of = {p.id: block for block in blocks for p in block.everyone}
        laps = {p.id: owner_of(self._flight, p) for p in self._flight.passengers if not p.needs_seat}
        for passenger in self._flight.passengers:
            if passenger.id not in self._block_of and not laps.get(passenger.id):
                blocks.append(self._block(passenger, moved_remarks.get(passenger.id, [])))
                self._block_of[passenger.id] = blocks[-1]
        for id, lap in laps.items():
            if lap and (id not in self._block_of or id in moved_remarks):
                self._put_on_lap(self._flight.by_id[id], self._flight.by_id[lap], moved_remarks.get(id, []))
        return blocks

    def line_for(self, passenger: Passenger) -> Block:
        """With only the name and the locator."""
        spelling = spelling_of(passenger)
        title = title_of(passenger) if spelling.given or passenger.type == INFANT else ""
        names = NameLine(spelling.surname, (spelling.given + title,))
        locator = self._locator(passenger)
        locators = [Element("L", locator, NAME_LINE)] if locator else []
        booking = self._flight.itinerary.destination(passenger), self._class(passenger.cabin)
        return Block(booking, names, [passenger], locators, built=True)

    def _locator(self, passenger: Passenger) -> str:
        """An extra seat is in its owner's booking."""
        owner = self._flight.by_id.get(passenger.owner) if passenger.is_extra_seat else None
        return locator_of(owner or passenger)

    def _block(self, passenger: Passenger, remarks: Sequence[str]) -> Block:
        """`remarks` are those that it had as a lap infant."""
        block = self.line_for(passenger)
        self.spelt.append(passenger)
        self._join_party(block, passenger)
        if passenger.on_standby:
            block.elements.append(Element("WL", "", NAME_LINE))
        born = next((found[0] for text in remarks if "INF" in text[:5] and (found := DATE.search(text))), "")
        for code in () if passenger.is_extra_seat else _codes(passenger):
            block.add_remark(f"{code} HK1 {born if code == 'CHLD' else ''}".strip())
        for text in (each for each in remarks if "INF" not in each[:5]):
            block.add_remark(text)
        return block

    def _join_party(self, block: Block, passenger: Passenger) -> None:
        """A tag has only one locator, so a party of several bookings or destinations has a tag for each."""
        booking = self._bookings_in(passenger.party_key)[passenger.id]
        known = [self._block_of[p.id] for p in booking if p.id in self._block_of]
        size = sum(p.needs_seat for p in booking)
        if mate := next((each for each in known if not each.built), None):
            self._join_booking(block, mate, size)
        elif size > 1:
            tag = known[0].names.tag if known else self.fresh_tag()
            block.names = block.names._replace(tag=tag, tag_size=str(min(size, 999)))

    def _bookings_in(self, party_key: str) -> dict[str, list[Passenger]]:
        """The booking of each member, by id. Those with no locator go with the first who has one."""
        if party_key not in self._bookings:
            party, members = self._flight.parties[party_key], defaultdict(list)
            locators = {p.id: self._locator(p) for p in party}
            first = next(filter(None, locators.values()), "")
            for passenger in party:
                members[locators[passenger.id] or first, passenger.leaves_at].append(passenger)
            self._bookings[party_key] = {p.id: booking for booking in members.values() for p in booking}
        return self._bookings[party_key]

    def _join_booking(self, block: Block, mate: Block, party_size: int) -> None:
        """Give a new line the tag, locator and class of one of the airline's."""
        if not (mate.names.tag or mate.locators):  # nothing else could say that they are one party
            mate.names = mate.names._replace(tag=self.fresh_tag(), tag_size=str(party_size))
            mate.altered = True
        block.names = block.names._replace(tag=mate.names.tag, tag_size=mate.names.tag_size)
        block.elements = [replace(each, line=NAME_LINE) for each in mate.locators] or block.elements
        same_cabin = mate.people[0].cabin == block.people[0].cabin
        block.booking = mate.booking if same_cabin else (mate.booking[0], block.booking[1])

    def _put_on_lap(self, infant: Passenger, holder: Passenger, remarks: Sequence[str]) -> None:
        block, own = self._block_of[holder.id], self._block_of.get(infant.id)
        if holder not in block.people:
            return
        if not any("INF" in text[:5] for text in remarks):
            remarks = [infant_remark(infant), *remarks]
            if _is_named(infant):
                self.spelt.append(infant)
        block.put_first(holder)
        for text in remarks:
            block.add_remark(text + block.tail(holder))
        block.altered = not block.built or bool(own)
        if own:
            block.tie(own)
        else:
            block.infants.append((Name("", ""), infant))

    def _class(self, cabin: str) -> str:
        classes = (cabin, *self._cabins)
        return next((each for each in classes if cabin_of(each, self._cabins) == cabin), cabin)


def infant_remark(infant: Passenger) -> str:
    """What puts it on the lap of the line's adult."""
    spelling = spelling_of(infant)
    name = f" {spelling.surname}/{spelling.given or NO_GIVEN_NAME}" if _is_named(infant) else ""
    return f"INFT HK1{name}"


def _is_named(infant: Passenger) -> bool:
    return bool(infant.name) and not infant.name.startswith(UNNAMED_INFANT)


def _all_tags() -> Iterator[str]:
    return ("".join(letters) for length in (1, 2) for letters in product(ascii_uppercase, repeat=length))


def title_of(passenger: Passenger) -> str:
    """What follows the given name."""
    if passenger.type == INFANT:
        return "INF"
    return _TITLES.get(passenger.sex, "") if passenger.is_adult else ""


def locator_of(passenger: Passenger) -> str:
    """Empty unless a message can hold it. A party's name serves only if it looks like a reference."""
    given = passenger.locator.split() or [passenger.party]
    fitting = (each.upper() for each in given if LOCATOR.fullmatch(each.upper()) and each.isascii())
    return next(fitting, "") if all(map(_REFERENCE.fullmatch, given)) else ""


def _codes(passenger: Passenger) -> list[str]:
    codes = ["CHLD"] if passenger.type == CHILD else []
    codes += filter(is_service_code, passenger.ssr)
    if passenger.needs_seat and (passenger.wants or passenger.zone):
        zone = "SMS" if passenger.zone == SMOKING else "NSS"
        codes.append(zone + {"aisle": "A", "window": "W"}.get(passenger.wants, "T"))
    return codes
