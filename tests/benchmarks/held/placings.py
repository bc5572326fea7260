"""Every way to put some or all of a party into the seats that are open to it."""

from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cache, cached_property
from itertools import combinations, permutations
from typing import NamedTuple

from tests.benchmarks.held.aircraft import Aircraft, Seat, in_order, near, pieces, touch
from tests.benchmarks.held.passengers import Passenger, may_sit


class Role(NamedTuple):
    """Members of a party who have the same role can change places."""

    name: str  # see Passenger.role
    held: str = ""

    @classmethod
    def of(cls, person: Passenger) -> "Role":
        return cls(person.role, person.seat)


INFANT = Role("infant")
Roles = tuple[Role, ...]


@dataclass(frozen=True)
class Kind:
    """Parties of one kind can change places."""

    cabin: str
    sitters: Roles
    infants: int  # those who are on no lap yet

    @classmethod
    def of(cls, party: list[Passenger]) -> "Kind":
        if len({person.cabin for person in party}) > 1:
            raise ValueError(f"party {party[0].party} is booked in several cabins")
        roles = sorted(map(Role.of, party))
        return cls(
            party[0].cabin, tuple(role for role in roles if role.name != "infant"), roles.count(INFANT)
        )

    @cached_property
    def heads(self) -> Counter[Role]:
        return Counter(self.sitters + (INFANT,) * self.infants)

    @cached_property
    def held(self) -> set[str]:
        return {role.held for role in self.sitters if role.held}

    @cached_property
    def escorts_children(self) -> bool:
        return 0 < sum(role.name == "child" for role in self.sitters) < len(self.sitters)


class Placing(NamedTuple):
    seats: tuple[Seat, ...]
    roles: Roles  # one for each seat
    laps: tuple[int, ...]  # the indexes of the seats that take an infant too

    @property
    def heads(self) -> Roles:
        return tuple(sorted(self.roles + (INFANT,) * len(self.laps)))

    @property
    def adults(self) -> list[Seat]:
        return [seat for seat, role in zip(self.seats, self.roles, strict=True) if role.name != "child"]


class Whole(NamedTuple):
    """A party in one linked piece."""

    placing: Placing
    children_apart: int
    children_far: int
    isolated: int


class OpenSeats:
    def __init__(self, aircraft: Aircraft, people: list[Passenger]) -> None:
        self.aircraft = aircraft
        taken = {person.seat for person in people}
        self.free = [seat for seat in aircraft.usable if seat.name not in taken]
        self.masks_taken = {aircraft.seats[p.seat].block for p in people if p.seat and p.type == "infant"}
        self._free_sets: dict[int, list[tuple[Seat, ...]]] = {}

    def open_to(self, kind: Kind) -> tuple[Seat, ...]:
        return in_order(self.free + [self.aircraft.seats[name] for name in kind.held])

    def runs(self, kind: Kind) -> Iterator[Placing]:
        """Each stretch of touching seats, once for each choice of members that it can take."""
        for stretch in map(in_order, pieces(self.open_to(kind), touch)):
            for start, end in combinations(range(len(stretch) + 1), 2):
                placings = self._placings(kind, stretch[start:end], range(min(1, kind.infants) + 1))
                yield from {placing.heads: placing for placing in placings}.values()

    def wholes(self, kind: Kind) -> Iterator[Whole]:
        """Each linked set of the party's size, with the best placing for each choice of oxygen masks."""
        by_shape: dict[tuple, list[Whole]] = {}
        for seats in self._linked_sets(kind):
            shape = tuple(self._traits(kind, seat, seats[0]) for seat in seats)
            if shape not in by_shape:
                by_shape[shape] = self._best_wholes(kind, seats)
            for (_, roles, laps), *costs in by_shape[shape]:
                yield Whole(Placing(seats, roles, laps), *costs)

    def _traits(self, kind: Kind, seat: Seat, first: Seat) -> tuple:
        """All that a seat's part in a placing depends on."""
        holder = seat.name if seat.name in kind.held else ""
        mask_taken = kind.infants and seat.block in self.masks_taken
        return seat.row - first.row, seat.cell, seat.side, seat.flags, holder, mask_taken

    def _best_wholes(self, kind: Kind, seats: tuple[Seat, ...]) -> list[Whole]:
        runs = pieces(seats, touch)
        isolated = sum(len(run) == 1 for run in runs)
        best: dict[frozenset, Whole] = {}
        for placing in self._placings(kind, seats, range(kind.infants, kind.infants + 1)):
            adults = set(placing.adults)
            apart = [seat for run in runs if kind.escorts_children and adults.isdisjoint(run) for seat in run]
            far = sum(not any(near(seat, adult) for adult in adults) for seat in apart)
            whole = Whole(placing, len(apart), far, isolated)
            masks = frozenset(seats[index].block for index in placing.laps)
            if masks not in best or whole[1:] < best[masks][1:]:
                best[masks] = whole
        return list(best.values())

    def _placings(self, kind: Kind, seats: tuple[Seat, ...], infants: range) -> Iterator[Placing]:
        def fits(role: Role, seat: Seat) -> bool:
            if role.held or seat.name in kind.held:
                return role.held == seat.name
            return may_sit(role.name, seat)

        for roles in orders(kind.sitters, len(seats)):
            if all(map(fits, roles, seats)):
                laps = [
                    i for i, seat in enumerate(seats) if infants[-1] and self._takes_infant(roles[i], seat)
                ]
                for chosen in (chosen for count in infants for chosen in combinations(laps, count)):
                    if len({seats[index].block for index in chosen}) == len(chosen):
                        yield Placing(seats, roles, chosen)

    def _takes_infant(self, role: Role, seat: Seat) -> bool:
        return role.name != "child" and may_sit("infant", seat) and seat.block not in self.masks_taken

    def _linked_sets(self, kind: Kind) -> list[tuple[Seat, ...]]:
        size = len(kind.sitters)
        if kind.held:
            held = {self.aircraft.seats[name] for name in kind.held}
            grown = self._grow(in_order(held)[:1], set(self.open_to(kind)), size)
            return [seats for seats in grown if held.issubset(seats)]
        if size not in self._free_sets:
            self._free_sets[size] = self._grow(self.free, set(self.free), size)
        return self._free_sets[size]

    def _grow(self, starts: Iterable[Seat], within: set[Seat], size: int) -> list[tuple[Seat, ...]]:
        """Every linked set of this size that takes in one of the starts."""
        links = self.aircraft.links
        sets = {frozenset([seat]) for seat in starts}
        for _ in range(size - 1):
            sets = {s | {o} for s in sets for seat in s for o in links[seat] if o in within and o not in s}
        return sorted(map(in_order, sets), key=lambda seats: [seat.name for seat in seats])


@cache
def orders(roles: Roles, length: int) -> list[Roles]:
    return sorted(set(permutations(roles, length)))
