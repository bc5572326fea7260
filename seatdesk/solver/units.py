"""Who the solver may move, and the units in which it moves them."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from seatdesk.domain.edits import left_behind, owner_of
from seatdesk.domain.flight import Flight
from seatdesk.domain.passengers import CHILD, Passenger
from seatdesk.domain.rules import mask_block, seat_breaches
from seatdesk.domain.wishes import home_cabin, home_zone
from seatdesk.solver.job import Job

PART_PARTY = 4  # how many times worse it is to leave out part of a party than a whole one


@dataclass(frozen=True)
class Member:
    """Someone who takes one seat, with any infant on their lap."""

    passenger: Passenger
    infant: Passenger | None = None

    @property
    def people(self) -> tuple[Passenger, ...]:
        return (self.passenger, self.infant) if self.infant else (self.passenger,)


@dataclass(frozen=True, eq=False)
class Unit:
    """A party, or the part of one that belongs in one cabin and zone. It takes one candidate."""

    party: str
    members: tuple[Member, ...]
    cabin: str
    zone: str = ""  # where the zone choice put it
    bound_to_zone: bool = False  # it is part of a party that was divided between the zones

    def __len__(self) -> int:
        return len(self.members)


def free_units(job: Job) -> tuple[Flight, list[Unit]]:
    """The flight with only those who stay put seated, and the units that are to be placed."""
    flight = job.flight
    behind = left_behind(flight)
    staying = {p.id for p in flight.passengers if p.id in job.held or (p.locked and p.seat)}
    laps = {(p.party_key, p.seat) for p in flight.passengers if p.id in staying and p.seat}
    staying |= {p.id for p in flight.passengers if _shares_lap(flight, p, laps)}
    seats = {p.id: p.seat if p.id in staying else "" for p in flight.passengers}
    units: list[Unit] = []
    for key, party in flight.parties.items():
        free = [p for p in party if p.id not in staying and p.id not in behind]
        if free:
            units += _divide(flight, key, _members(flight, party, free, seats))
    return flight.with_seats(seats), units


def _shares_lap(flight: Flight, passenger: Passenger, laps: set[tuple[str, str]]) -> bool:
    """An infant and the adult who holds it stay together if either stays."""
    return (passenger.party_key, passenger.seat) in laps and any(
        not p.needs_seat and p.seat == passenger.seat for p in flight.parties[passenger.party_key]
    )


def _members(
    flight: Flight, party: Sequence[Passenger], free: list[Passenger], seats: dict[str, str]
) -> list[Member]:
    """Put each infant on a lap. Where that adult's seat is already settled, it goes into `seats`."""
    holding: dict[str, Passenger] = {}
    for infant in (p for p in party if not p.needs_seat and seats[p.id]):
        vacant = not any(p.needs_seat and seats[p.id] == seats[infant.id] for p in flight.passengers)
        seat = flight.layout.by_name[seats[infant.id]]
        adult = next((p for p in free if p.is_adult and not any(seat_breaches(flight, p, seat))), None)
        if vacant and adult:
            seats[adult.id] = seat.name
            free.remove(adult)
    for infant in (p for p in free if not p.needs_seat):
        adults = [
            p
            for p in party
            if p.is_adult
            and p.id not in holding
            and (p in free or _lap_is_safe(flight, infant, seats[p.id], seats))
        ]
        if adults:
            adult = min(adults, key=lambda p: _reluctance(flight, p, infant))
            holding[adult.id] = infant
            seats[infant.id] = seats[adult.id]
    present = {p.id for p in free} | {p.id for p in party if seats[p.id]}
    return [
        Member(p, holding.get(p.id)) for p in free if p.needs_seat and (not p.owner or p.owner in present)
    ]


def _lap_is_safe(flight: Flight, infant: Passenger, seat_name: str, seats: dict[str, str]) -> bool:
    by_name = flight.layout.by_name
    if not seat_name or any(seat_breaches(flight, infant, by_name[seat_name])):
        return False
    others = (seats[p.id] for p in flight.passengers if not p.needs_seat and seats[p.id])
    return all(mask_block(by_name[other]) != mask_block(by_name[seat_name]) for other in others)


def _reluctance(flight: Flight, adult: Passenger, infant: Passenger) -> tuple[bool, ...]:
    held_before = infant.origin is not None and infant.origin == adult.origin
    chosen = owner_of(flight, infant) == adult.id and bool(infant.seat or infant.owner)
    return (
        not chosen,
        not held_before,
        adult.cabin != infant.cabin,
        adult.zone == "smoking",
        adult.assisted,
        bool(adult.wants),
    )


def _divide(flight: Flight, key: str, members: list[Member]) -> Iterator[Unit]:
    zoned = flight.layout.has_zones
    parts: dict[tuple[str, str], list[Member]] = defaultdict(list)
    by_id = {member.passenger.id: member.passenger for member in members}
    stated = Counter(
        (home_cabin(flight, p), home_zone(flight, p)) for p in by_id.values() if home_zone(flight, p)
    )
    for member in members:
        head = by_id.get(member.passenger.owner, member.passenger)
        cabin = home_cabin(flight, head)
        commonest = next((zone for (c, zone), _ in stated.most_common() if c == cabin), "")
        parts[cabin, (home_zone(flight, head) or commonest) if zoned else ""].append(member)
    # A child beside an adult outranks the child's own cabin and zone.
    escorts = [part for part, there in parts.items() if any(m.passenger.is_adult for m in there)]
    for part in list(parts):
        if escorts and part not in escorts and any(m.passenger.type == CHILD for m in parts[part]):
            parts[min(escorts, key=lambda escort: escort[0] != part[0])] += parts.pop(part)
    for (cabin, zone), there in parts.items():
        yield Unit(key, tuple(there), cabin, zone)


def share_out(unit: Unit, sizes: Sequence[int]) -> list[Unit]:
    """Cut a unit into parts of about these sizes, with adults and children spread evenly."""
    ids = {member.passenger.id for member in unit.members}
    bundles: dict[str, list[Member]] = defaultdict(list)
    for member in unit.members:
        owner = member.passenger.owner
        bundles[owner if owner in ids else member.passenger.id].append(member)
    parts: list[list[Member]] = [[] for _ in sizes]
    for bundle in sorted(bundles.values(), key=lambda b: (-len(b), not b[0].passenger.is_adult)):
        emptiest = min(
            range(len(sizes)),
            key=lambda i: (len(parts[i]) + len(bundle) > sizes[i], len(parts[i]) / sizes[i]),
        )
        parts[emptiest] += bundle
    return [replace(unit, members=tuple(part)) for part in parts if part]


def fit_compartments(flight: Flight, unit: Unit, free: Sequence[int]) -> list[Unit]:
    """Cut a unit that no compartment can hold into as few parts as will go."""
    if len(unit) <= 4:
        return [unit]
    seats = [flight.layout.seats[index] for index in free]
    at_home = [
        seat for seat in seats if seat.cabin == unit.cabin and seat.zone in (unit.zone or seat.zone, "")
    ]
    rooms = Counter(seat.compartment for seat in (at_home if len(at_home) >= len(unit) else seats))
    sizes: list[int] = []
    for _, room in rooms.most_common():
        if sum(sizes) < len(unit):
            sizes.append(room)
    return share_out(unit, sizes) if len(sizes) > 1 and sum(sizes) >= len(unit) else [unit]
