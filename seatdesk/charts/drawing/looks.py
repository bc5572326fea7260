"""What each seat shows: its party's tag and colour, a name, and marks."""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass, replace
from itertools import count, cycle, islice, product
from string import ascii_lowercase, ascii_uppercase

from seatdesk.domain.flight import Flight
from seatdesk.domain.passengers import CHILD
from seatdesk.domain.review.head_counts import head_counts
from seatdesk.domain.review.measures import Findings, survey
from seatdesk.domain.review.on_board import aboard, gate_state, is_final
from seatdesk.domain.review.rule_review import keeping_back
from seatdesk.domain.words import folded, ticked

_PALETTE = 10
_STATION_HUES = (28.0, 212.0, 330.0, 90.0, 265.0, 180.0)

Swatch = tuple[float | None, str, str]  # a hue, a sign and a caption


@dataclass(frozen=True)
class Look:
    """What one taken seat shows."""

    party: str
    name: str
    tag: str  # empty for someone alone
    marks: tuple[str, ...]
    hue: float | None = None  # in place of the party's colour
    destination: str = ""  # on a flight with stops


@dataclass(frozen=True)
class Cap:
    """A balance zone that load control has capped."""

    name: str
    first_row: int
    last_row: int
    people: int
    most: int

    @property
    def is_over(self) -> bool:
        return self.people > self.most


@dataclass(frozen=True)
class Looks:
    """What every seat of a flight shows."""

    flight: Flight
    seats: Mapping[int, Look]  # the taken ones, by index
    parties: Mapping[str, list[int]]  # each party's seats
    colours: Mapping[str, int]
    tags: Mapping[str, str]
    caps: tuple[Cap, ...] = ()
    kept: frozenset[int] = frozenset()  # the empty seats that a rule keeps back
    held: frozenset[int] = frozenset()  # the empty seats of those who join later
    swatches: tuple[Swatch, ...] = ()  # the key to the hues, where there are any

    @property
    def marks(self) -> set[str]:
        """Those that some seat shows."""
        of_seats = {
            "exit": self.flight.layout.flags.get("exit"),
            "blocked": self.flight.blocked,
            "kept": self.kept,
            "held": self.held,
        }
        of_people = {mark for look in self.seats.values() for mark in look.marks}
        return of_people.union(mark for mark, seats in of_seats.items() if seats)


def looks(flight: Flight, found: Findings | None = None) -> Looks:
    """Work them out; `found` saves surveying the flight again."""
    isolated = {p.id for p in (found or survey(flight)).isolated}
    laps = {p.seat for p in flight.passengers if not p.needs_seat}
    # Once everyone is on board, ticks would tell nobody apart.
    on_board = aboard(flight) if gate_state(flight) and not is_final(flight) else frozenset()
    tags, seats, parties = party_tags(flight), {}, defaultdict(list)
    for passenger, seat in flight.placed:
        marks = {
            "boarded": passenger.id in on_board,
            "through": passenger.through,
            "isolated": passenger.id in isolated,
            "child": passenger.type == CHILD,
            "infant": seat.name in laps,
            "assistance": passenger.assisted,
            "extra": passenger.is_extra_seat,
            "locked": passenger.locked,
            "paid": passenger.paid,
            "connection": flight.policy.is_hurried(passenger),
        }
        key = passenger.party_key
        seats[seat.index] = Look(
            key, passenger.label, tags.get(key, ""), tuple(ticked(marks)), None, passenger.leaves_at
        )
        parties[key].append(seat.index)
    kept = frozenset(s.index for s in flight.usable if s.index not in seats and keeping_back(flight, s))
    later = (flight.seat_of(p) for p in flight.later_joiners)
    held = frozenset(seat.index for seat in later if seat and seat.index not in seats)
    return Looks(flight, seats, parties, _colours(flight, seats, parties), tags, _caps(flight), kept, held)


def by_destination(looks: Looks) -> Looks:
    """With the colour and the code of each one's last station in place of their party's."""
    itinerary = looks.flight.itinerary
    hues = dict(zip(itinerary.ahead, islice(cycle(_STATION_HUES), itinerary.leg, None), strict=False))
    seats = {
        index: replace(look, hue=hues.get(look.destination), tag=look.destination, destination="")
        for index, look in looks.seats.items()
    }
    counts = Counter(look.tag for look in seats.values())
    return replace(
        looks, seats=seats, swatches=tuple((hue, code, str(counts[code])) for code, hue in hues.items())
    )


def _caps(flight: Flight) -> tuple[Cap, ...]:
    return tuple(
        Cap(count.name, count.zone.first_row, count.zone.last_row, count.people, count.cap)
        for count in (head_counts(flight) if flight.zone_caps else ())
        if count.zone and count.cap is not None
    )


def party_tags(flight: Flight) -> dict[str, str]:
    """Two letters for each party of two or more, from its first name on the list where they are still free."""
    tags: dict[str, str] = {}
    used: set[str] = set()
    spare = (
        "".join(letters)
        for length in count(1)
        for letters in product(ascii_uppercase, *[ascii_lowercase] * length)
    )
    for key, members in flight.parties.items():
        if sum(p.needs_seat for p in members) > 1:
            tags[key] = next(
                tag for source in (_tags_from(members[0].name), spare) for tag in source if tag not in used
            )
            used.add(tags[key])
    return tags


def _tags_from(name: str) -> Iterator[str]:
    letters = [letter for letter in folded(name[:40]) if letter in ascii_lowercase]
    for second in [*letters[1:], *ascii_lowercase] if letters else ():
        yield letters[0].upper() + second


def _colours(flight: Flight, seats: Mapping[int, Look], parties: Mapping[str, list[int]]) -> dict[str, int]:
    """Neighbours never share a colour. Each party keeps its usual one where it can, so that a move recolours little."""
    linked, colours = flight.layout.linked, dict[str, int]()
    order = {
        key: number
        for number, key in enumerate(sorted(flight.parties, key=lambda key: -len(flight.parties[key])))
    }
    for key in sorted(parties, key=order.__getitem__):
        near = {other for seat in parties[key] for other in linked[seat]}
        wider = {other for seat in near for other in linked[seat]}
        taken, better_not = (
            {colours.get(seats[s].party) for s in ring if s in seats} for ring in (near, near | wider)
        )
        colours[key] = _first_free(order[key], taken, better_not)
    return colours


def _first_free(usual: int, taken: Collection[int | None], better_not: Collection[int | None]) -> int:
    """From the usual colour round the palette, and beyond it if neighbours have them all."""
    choices = [(usual + step) % _PALETTE for step in range(_PALETTE)]
    free = [c for c in choices if c not in better_not] or [c for c in choices if c not in taken]
    return free[0] if free else next(c for c in count(_PALETTE) if c not in taken)
