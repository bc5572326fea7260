"""Who the solver may move, and the units in which it moves them."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from seatdesk.domain.editing.edits import left_behind
from seatdesk.domain.flight import Flight
from seatdesk.domain.layout import SMOKING
from seatdesk.domain.passengers import Passenger
from seatdesk.domain.seating.wishes import home_cabin, home_zone
from seatdesk.domain.seating.zoning import LARGEST_WHOLE_PARTY
from seatdesk.solver.job import Job
from seatdesk.solver.parties.laps import give_laps, with_lap_mates

_SMALLEST_DIVIDED = 5  # members; every compartment is taken to hold fewer

Home = tuple[str, str]  # a cabin and a zone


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
    bound_to_cabin: bool = False  # it was decided that they sit there
    bound_to_zone: bool = False  # it is part of a party that was divided between the zones

    def __len__(self) -> int:
        return len(self.members)

    @cached_property
    def sitters(self) -> list[Passenger]:
        return [member.passenger for member in self.members]

    @property
    def is_standby(self) -> bool:
        return all(passenger.standby for passenger in self.sitters)

    @property
    def people(self) -> list[Passenger]:
        return [person for member in self.members for person in member.people]


def staying_put(job: Job) -> set[str]:
    """The ids of those whom the job may not move."""
    flight = job.flight
    held = {p.id for p in flight.passengers if p.id in job.held or p.stays_put or flight.has_unknown_seat(p)}
    return with_lap_mates(flight, held)


def waiting_for_seats(job: Job) -> tuple[Flight, list[Passenger]]:
    """The flight with only those who stay put seated, and those whom the job may seat."""
    flight, staying, behind = job.flight, staying_put(job), left_behind(job.flight)
    fixed = flight.with_seats({p.id: "" for p in flight.passengers if p.id not in staying})
    waiting = [p for p in flight.passengers if p.id not in staying and p.id not in behind]
    present = {p.id for p in waiting}.union(p.id for p in fixed.passengers if p.seat)
    return fixed, [p for p in waiting if not p.is_extra_seat or p.owner in present]


def free_units(job: Job, fixed: Flight, cabins: Mapping[str, str]) -> tuple[Flight, list[Unit]]:
    """The units of those who are given `cabins`, and the flight with any infants put on laps that stay."""
    flight, seats, units = job.flight, dict(fixed.seating), list[Unit]()
    for key, party in flight.parties.items():
        if free := [p for p in party if p.id in cabins]:
            infant_of = give_laps(flight, party, free, seats)
            members = [Member(p, infant_of.get(p.id)) for p in free if p.needs_seat and not seats[p.id]]
            units += _divide(flight, key, members, cabins)
    return flight.with_seats(seats), units


def _divide(flight: Flight, key: str, members: list[Member], cabins: Mapping[str, str]) -> Iterator[Unit]:
    parts = _by_home(flight, members, cabins)
    # A child beside an adult outranks the child's own zone.
    escorts = {home[0]: home for home in reversed(parts) if any(m.passenger.is_adult for m in parts[home])}
    for home, there in list(parts.items()):
        if (
            home[0] in escorts
            and not any(m.passenger.is_adult for m in there)
            and any(m.passenger.is_child for m in there)
        ):
            parts[escorts[home[0]]] += parts.pop(home)
    for (cabin, zone), there in parts.items():
        yield Unit(key, tuple(there), cabin, zone, bound_to_cabin=bool(cabins[there[0].passenger.id]))


def _by_home(
    flight: Flight, members: Sequence[Member], cabins: Mapping[str, str]
) -> dict[Home, list[Member]]:
    """An extra seat goes with its owner, and someone with no zone wish with most of the others."""
    by_id = {member.passenger.id: member.passenger for member in members}

    def cabin_of(passenger: Passenger) -> str:
        return cabins[passenger.id] or home_cabin(flight, passenger)

    stated = Counter((cabin_of(p), home_zone(flight, p)) for p in by_id.values() if home_zone(flight, p))
    parts: dict[Home, list[Member]] = defaultdict(list)
    for member in members:
        head = by_id.get(member.passenger.owner, member.passenger)
        cabin = cabin_of(head)
        commonest = next((zone for (other, zone), _ in stated.most_common() if other == cabin), "")
        zone = (home_zone(flight, head) or _followed(commonest, members)) if flight.layout.has_zones else ""
        parts[cabin, zone].append(member)
    return parts


def _followed(zone: str, members: Sequence[Member]) -> str:
    """The zone that those with no wish follow the others into, unless that would relax Rule 1 or Rule 2."""
    is_large = sum(not member.passenger.zone for member in members) > LARGEST_WHOLE_PARTY
    has_infant = any(member.infant for member in members)
    return "" if zone == SMOKING and (is_large or has_infant) else zone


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
    if len(unit) < _SMALLEST_DIVIDED:
        return [unit]
    seats = [flight.layout.seats[index] for index in free]
    at_home = [
        seat for seat in seats if seat.cabin == unit.cabin and seat.zone in (unit.zone or seat.zone, "")
    ]
    capacities = Counter(seat.compartment for seat in (at_home if len(at_home) >= len(unit) else seats))
    sizes: list[int] = []
    for _, capacity in capacities.most_common():
        if sum(sizes) < len(unit):
            sizes.append(capacity)
    return share_out(unit, sizes) if len(sizes) > 1 and sum(sizes) >= len(unit) else [unit]
