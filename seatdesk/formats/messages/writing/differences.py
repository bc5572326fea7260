"""What an ADL has to say: who is deleted, who is added, and whose lines are restated."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cached_property
from itertools import combinations

from seatdesk.domain.flight import Flight
from seatdesk.domain.passengers import BY_HAND, EXTRA_SEAT_CODES, INFANT, STRETCHER, Pass, Passenger
from seatdesk.formats.messages.matching import keys_of, namesake_key
from seatdesk.formats.messages.names import Named, NameLine, name_key
from seatdesk.formats.messages.telex import ADD, CHG, DEL
from seatdesk.formats.messages.writing.blocks import NAME_LINE, Block
from seatdesk.formats.messages.writing.bookings import Bookings
from seatdesk.formats.messages.writing.building import Builder, infant_remark
from seatdesk.formats.messages.writing.cautions import naming
from seatdesk.translation import gettext


class Differences:
    """Between the flight and whatever the airline may have: its own messages, and those written to it."""

    def __init__(self, flight: Flight, bookings: Bookings, builder: Builder) -> None:
        self._flight, self._bookings, self._builder = flight, bookings, builder
        self._lines = {p.id: person for person, p in bookings.passengers.items()}
        self._message_of = {person: at for at, people in enumerate(bookings.people) for person in people}
        self._told = [(state, {held.id: held for held in state.passes}) for state in flight.told]
        self._known = {p.id: self._known_seats(p) for p in flight.passengers}
        passes = {id: held for _, passes in self._told for id, held in passes.items()} | dict(flight.passes)
        self._gone = [held for id, held in passes.items() if id not in flight.by_id]
        self._lost_extra_seats = {held.locator for held in self._gone if held.seat and not held.head} - {""}
        self.warnings: list[str] = []

    def among(self, blocks: Sequence[Block]) -> list[Block]:
        """Those to be written, each with its action."""
        deleted = [*self._deleted_bookings(), *self._deleted_others()]
        for block in blocks:
            block.action = ADD if block.built and self._is_new(block.people[0]) else CHG
        _tie_namesakes([*deleted, *(block for block in blocks if block.action == CHG)])
        laps = self._laps_given_up()
        chosen = _with_tied([*deleted, *(block for block in blocks if self._differs(block, laps))])
        return [*deleted, *(block for block in blocks if block in chosen)]

    def _known_seats(self, passenger: Passenger) -> set[str]:
        line, listed = self._lines.get(passenger.id), self._bookings.seats.get(passenger.id, "")
        seats = set()
        for state, passes in self._told:
            held = passes.get(passenger.id)
            is_latest_word = line is not None and self._message_of[line] >= state.messages
            seats.add(listed if is_latest_word or not held or held.assumed else held.seat)
        # A marked seat may have been keyed in by hand. The airline's own ADL sets `issued` too.
        if (held := self._flight.passes.get(passenger.id)) and not held.assumed:
            seats.add(passenger.issued if line and line.entry.action and not passenger.paid else held.seat)
        return seats

    def _is_new(self, passenger: Passenger) -> bool:
        """Of someone with no name line in the airline's messages."""

        def is_lacking(written: bool, held: Pass | None) -> bool:
            if written:
                return held is None or held.head == INFANT != passenger.head
            if passenger.entry == BY_HAND:
                return held is None or held.assumed or not held.seat
            return bool(self._bookings.name_lists) or passenger.id in self._lines

        return any(is_lacking(state.written, passes.get(passenger.id)) for state, passes in self._told)

    def _differs(self, block: Block, laps_given_up: set[str]) -> bool:
        return (
            block.action == ADD
            or (block.altered and not self._knows_laps)
            or any(self._lost_extra_seats & {p.booking, p.party} for p in block.people)
            or any(self._has_moved(p) for p in block.everyone if p.needs_seat or block.built)
            or any(self._known[p.id] & laps_given_up for p in block.people if block.built)
        )

    @cached_property
    def _knows_laps(self) -> bool:
        """Whether every infant is where the messages written have put it."""
        laps = {p.id: p.seat for p in self._flight.passengers if not p.needs_seat}
        return all(laps.values()) and all(
            state.written
            and state.messages == len(self._flight.originals)
            and laps == {held.id: held.seat for held in state.passes if held.head == INFANT}
            for state in self._flight.told
        )

    def _has_moved(self, passenger: Passenger) -> bool:
        issued, seat = self._flight.issued_seat(passenger.id), self._flight.seat_of(passenger)
        regraded = issued and seat and issued[1].name == seat.name and issued[1].cabin != seat.cabin
        return self._known[passenger.id] != {passenger.seat} or bool(regraded)

    def _laps_given_up(self) -> set[str]:
        """The issued seats of infants who have moved or left."""
        moved = (p for p in self._flight.passengers if not p.needs_seat and self._has_moved(p))
        left = {held.seat for held in self._gone if held.head == INFANT}
        return left.union(*(self._known[p.id] for p in moved)) - {""}

    def _deleted_bookings(self) -> Iterator[Block]:
        with_pass, passed_over = Counter(name_key(held.name) for held in self._gone), []
        remembered = len(self._flight.originals) == len(self._bookings.messages)
        entries = {entry for state in self._flight.told for entry in state.entries}
        answered = min(state.messages for state in self._flight.told)
        for person, booked in self._bookings.removed.items():
            key, is_stranger = name_key(person.passenger.name), person in self._bookings.strangers
            with_pass[key] -= 1
            if person.position is None:
                continue
            if remembered and not is_stranger:
                if self._message_of[person] >= answered or booked.entry in entries:
                    yield self._deletion(person)
            elif with_pass[key] >= 0:
                yield self._deletion(person)
            elif not is_stranger:
                passed_over.append(person.passenger.label)
        text = gettext(
            "In the airline's messages but not on this flight, and not deleted by this ADL: {names}."
        )
        self.warnings += naming(text, passed_over)

    def _deletion(self, person: Named) -> Block:
        entry, names = person.entry, NameLine.of(person.entry.names)
        names = names._replace(givens=(names.givens[person.position or 0],))
        locators = [replace(each, line=NAME_LINE) for each in entry.elements if each.code == "L"]
        return Block(entry.booking, names, [person.passenger], locators, action=DEL)

    def _deleted_others(self) -> Iterator[Block]:
        """Those who left with a pass and whom no message names, so that the airline did not delete them itself."""
        named = {name_key(person.passenger.name) for people in self._bookings.people for person in people}
        for held in (each for each in self._gone if each.head != INFANT):
            passenger = self._as_passenger(held)
            if named.isdisjoint(keys_of(passenger)):
                block = self._builder.line_for(passenger)
                block.action = DEL
                for infant in self._infants_gone_with(held):
                    block.add_remark(infant_remark(self._as_passenger(infant)))
                yield block

    def _infants_gone_with(self, adult: Pass) -> list[Pass]:
        """Unless the DEL names them, a reader may keep them for another lap in the party."""
        in_seat = (held for held in self._gone if (held.seat, held.aircraft) == (adult.seat, adult.aircraft))
        return [held for held in in_seat if held.seat and held.head == INFANT]

    def _as_passenger(self, held: Pass) -> Passenger:
        seat = self._flight.aircraft[held.aircraft].by_name.get(held.seat)
        passenger = Passenger(
            held.id,
            "" if held.name == Passenger(held.id).label else held.name,
            held.locator,
            cabin=seat.cabin if seat else "Y",
            seat="" if held.assumed else held.seat,
            joins_at=held.joins_at,
            leaves_at=held.leaves_at,
        )
        if held.head:
            return passenger
        name = held.name.upper().replace("STRETCHER", STRETCHER)
        return replace(passenger, owner=held.id, ssr=tuple(code for code in EXTRA_SEAT_CODES if code in name))


def _with_tied(blocks: Sequence[Block]) -> set[Block]:
    """These, and all that they cannot be understood without."""
    waiting, chosen = list(blocks), set(blocks)
    while waiting:
        fresh = waiting.pop().tied - chosen
        chosen |= fresh
        waiting += fresh
    return chosen


def _tie_namesakes(blocks: Sequence[Block]) -> None:
    """Those whom no locator or tag tells apart can only be restated together, in their order."""
    bearers = defaultdict(list)
    for block in blocks:
        for key in {namesake_key(name) for name, _ in block.named}:
            bearers[key].append(block)
    for namesakes in bearers.values():
        locators = {block: {each.text.split("/")[0] for each in block.locators} for block in namesakes}
        for one, other in combinations(namesakes, 2):
            booked_apart = locators[one] and locators[other] and locators[one].isdisjoint(locators[other])
            tags = {"" if block.built else block.names.tag for block in (one, other)}
            if not (booked_apart or len(tags - {""}) == 2):
                one.tie(other)
