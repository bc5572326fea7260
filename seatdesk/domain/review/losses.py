"""What each passenger had in the issued seat and lacks now, with any reason that the seating bears out."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterator
from functools import cached_property, partial
from typing import NamedTuple

from seatdesk.domain.flight import Flight
from seatdesk.domain.layout import Seat
from seatdesk.domain.passengers import Passenger, by_party
from seatdesk.domain.review.shortages import Shortage, Shortages, short_of
from seatdesk.domain.seating.cohesion import cohesion
from seatdesk.domain.seating.comforts import AISLE, CABIN, LEGROOM, WINDOW, comforts, is_worse_cabin
from seatdesk.domain.seating.likeness import Move, likeness
from seatdesk.domain.seating.wishes import NEED_NAMES, in_wrong_zone, needs
from seatdesk.domain.words import CABIN_NAMES, listed

COMPANION = "companion"
_COMFORT_NAMES = {WINDOW: "the window", AISLE: "the aisle", LEGROOM: "extra legroom"}
_SEAT_NAMES = {WINDOW: "window seat", AISLE: "aisle seat", LEGROOM: "legroom seat"}


class Loss(NamedTuple):
    """One thing lost."""

    kind: str  # in a word: CABIN, a comfort, COMPANION, need, zone or deck
    text: str  # in an agent's words, with its reason


class _Lack(NamedTuple):
    """A loss yet to be explained. Those with one key compete for the same seats."""

    key: Hashable
    kind: str
    what: str
    shortage: Callable[[], Shortage]
    otherwise: Callable[[Passenger], str] = lambda _: ""


def losses(flight: Flight, shortages: Shortages) -> dict[str, list[Loss]]:
    """By passenger id. A shortage explains only as many losses as it forces."""
    return _Losses(flight, shortages).find()


class _Losses:
    def __init__(self, flight: Flight, shortages: Shortages) -> None:
        self._flight, self._shortages = flight, shortages
        pairs = ((p, flight.issued_seat(p.id), flight.seat_of(p)) for p in flight.passengers)
        self._moves = {p.id: Move(p, issued[1], new) for p, issued, new in pairs if issued and new}

    def find(self) -> dict[str, list[Loss]]:
        lacks = {id: list(self._lacks(move)) for id, move in self._moves.items() if move.old != move.new}
        texts = self._explained(lacks)
        found = defaultdict(list, {id: [Loss(k.kind, texts[id, k.key]) for k in lacks[id]] for id in lacks})
        for id, text in self._company_lost():
            found[id].append(Loss(COMPANION, text))
        return found

    def _explained(self, lacks: dict[str, list[_Lack]]) -> dict[tuple[str, Hashable], str]:
        lacking, examples = defaultdict(list), {}
        for id, theirs in lacks.items():
            for lack in theirs:
                lacking[lack.key].append(self._flight.by_id[id])
                examples[lack.key] = lack
        texts = {}
        for key, everyone in lacking.items():
            lack = examples[key]
            shortage = lack.shortage()
            covered, others = shortage.ration(everyone)
            reasons = {p.id: shortage.why for p in covered} | {p.id: lack.otherwise(p) for p in others}
            for id, why in reasons.items():
                texts[id, key] = f"Lost {lack.what}: {why}" if why else f"Lost {lack.what}"
        return texts

    def _lacks(self, move: Move) -> Iterator[_Lack]:
        (passenger, old, new), shortages = move, self._shortages
        needed = needs(self._flight, passenger)
        for flag in needed:
            if flag in old.flags and flag not in new.flags:
                of_need = partial(shortages.of_need, new.cabin, flag)
                yield _Lack((flag, new.cabin), "need", NEED_NAMES[flag], of_need)
        if passenger.needs_seat:
            yield from self._places_lost(old, new)
            for comfort in _COMFORT_NAMES:
                if comfort in comforts(old) - comforts(new) and comfort not in needed:
                    yield self._comfort_lost(comfort, new)

    def _places_lost(self, old: Seat, new: Seat) -> Iterator[_Lack]:
        shortages = self._shortages
        if is_worse_cabin(new.cabin, old.cabin):
            of_cabin = partial(shortages.of_cabin, old.cabin)
            yield _Lack(old.cabin, CABIN, CABIN_NAMES[old.cabin], of_cabin, shortages.why_not_in_cabin)
        if in_wrong_zone(old.zone, new.zone):
            of_zone = partial(shortages.of_zone, new.cabin, old.zone)
            yield _Lack((old.zone, new.cabin), "zone", f"the {old.zone} zone", of_zone)
        if old.deck != new.deck:
            why = "" if old.deck in self._flight.layout.decks else "this aircraft has none"
            yield _Lack(old.deck, "deck", f"the {old.deck} deck", Shortage, lambda _: why)

    def _comfort_lost(self, comfort: str, new: Seat) -> _Lack:
        if comfort == WINDOW and new.column == "window":
            return _Lack("wall", WINDOW, "the window", Shortage, lambda p: f"{p.seat} is beside a blank wall")
        return _Lack(
            (comfort, "in", new.cabin),
            comfort,
            _COMFORT_NAMES[comfort],
            partial(self._of_comfort, comfort, new.cabin),
            partial(self._none_free, comfort, new.cabin),
        )

    def _of_comfort(self, comfort: str, cabin: str) -> Shortage:
        had = (old for p, old, new in self._moves.values() if p.needs_seat and new.cabin == cabin)
        wanted = sum(comfort in comforts(seat) for seat in had)
        seats = sum(seat.cabin == cabin and comfort in comforts(seat) for seat in self._flight.usable)
        if not seats:
            return Shortage(wanted, f"{CABIN_NAMES[cabin]} has no {_SEAT_NAMES[comfort]}")
        return short_of(wanted, seats, _SEAT_NAMES[comfort])

    def _none_free(self, comfort: str, cabin: str, passenger: Passenger) -> str:
        free = [seat for seat in self._vacant if seat.cabin == cabin and comfort in comforts(seat)]
        if not free:
            return f"every {_SEAT_NAMES[comfort]} is taken"
        others = (p for p in self._flight.parties[passenger.party_key] if p.seat != passenger.seat)
        mates = [seat for p in others if (seat := self._flight.seat_of(p))]
        is_apart = mates and not any(seat.touches(mate) for seat in free for mate in mates)
        return "none is free beside the party" if is_apart else ""

    @cached_property
    def _vacant(self) -> list[Seat]:
        return [seat for seat in self._flight.usable if seat.name not in self._flight.occupants]

    def _company_lost(self) -> Iterator[tuple[str, str]]:
        flight = self._flight
        for members in by_party(move.passenger for move in self._moves.values() if move.passenger.needs_seat):
            parts = defaultdict(list)
            for move in (self._moves[p.id] for p in members):
                parts[flight.passes[move.passenger.id].aircraft, move.old.cabin, move.old.zone].append(move)
            for part in parts.values():
                yield from self._parted(part)

    def _parted(self, part: list[Move]) -> Iterator[tuple[str, str]]:
        now = likeness(part)
        if not (now.parted or now.row_parted):
            return
        party = self._flight.parties[part[0].passenger.party_key]
        placed = [(p, seat) for p in party if p.needs_seat and (seat := self._flight.seat_of(p))]
        why = (
            "the party is split"
            if cohesion(self._flight, party, placed).split
            else "the party has a new shape"
        )
        for passenger, old, _ in part:
            if beside := [(b if a is passenger else a).label for a, b in now.parted if passenger in (a, b)]:
                yield passenger.id, f"No longer beside {listed(beside)}: {why}"
            elif passenger in now.row_parted:
                in_row = [p.label for p, seat, _ in part if p is not passenger and seat.row == old.row]
                yield passenger.id, f"No longer in one row with {listed(in_row)}: {why}"
