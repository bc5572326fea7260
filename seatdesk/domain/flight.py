"""Everything that the agent works on, as one immutable value."""

from collections import Counter, defaultdict
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, fields, replace
from functools import cached_property, wraps
from itertools import groupby
from typing import TypeVar, cast

from seatdesk.domain.errors import InputError
from seatdesk.domain.itinerary import Itinerary
from seatdesk.domain.layout import Layout, Seat
from seatdesk.domain.originals import Original, Told
from seatdesk.domain.passengers import Pass, Passenger
from seatdesk.domain.policy import Policy
from seatdesk.translation import gettext, ngettext

MAX_PASSENGERS = 5000
BOARDING_OPEN, CLOSED = GATE_STATES = ("boarding", "closed")
PASSES, ROWS = PREFERENCES = ("passes", "rows")

Fact = TypeVar("Fact")
Seating = Mapping[str, str]  # passenger id -> seat name, empty for no seat
Placed = list[tuple[Passenger, Seat]]
Sitters = Mapping[int, Passenger]  # seat index -> who sits there, lap infants aside


@dataclass(frozen=True)
class Flight:
    """One departure: an aircraft, its passengers with their seats, and the policy that they are seated by."""

    layout: Layout
    passengers: tuple[Passenger, ...] = ()
    policy: Policy = field(default_factory=Policy)
    blocks: Mapping[str, str] = field(default_factory=dict)  # seat name -> the agent's reason
    number: str = ""
    date: str = ""
    route: str = ""
    earlier_layouts: tuple[Layout, ...] = ()  # the aircraft that this one replaced, oldest first
    prefer: str = PASSES  # what a swap keeps first: seat numbers, or the distance from the front
    zone_caps: Mapping[str, int] = field(default_factory=dict)  # balance zone -> the most people in it
    noted_passes: tuple[Pass, ...] = ()  # those that cannot be told from the passengers; read `passes`
    arrival: str = ""  # local time, as 15:05, or with the days after the flight's date, as 06:10+1
    originals: tuple[Original, ...] = ()  # in the order that they were read
    noted_told: tuple[Told, ...] = ()  # read `told`
    station: str = ""  # the one that this departure is from; empty for the route's first
    elsewhere: tuple[Passenger, ...] = ()  # on the list, and not on this leg: those of others, and no-shows
    transit: Mapping[str, int] = field(
        default_factory=dict
    )  # station -> its PNL's count of through passengers
    gate: str = ""  # one of GATE_STATES, once boarding has begun
    # Where a program that read the originals finds them again. It is never stored.
    original_paths: tuple[str, ...] = field(default=(), compare=False)

    def __post_init__(self) -> None:
        if len(self.passengers) > MAX_PASSENGERS:
            raise InputError(
                ngettext(
                    "the list has {count:,} passenger, and the limit is {limit:,}",
                    "the list has {count:,} passengers, and the limit is {limit:,}",
                    len(self.passengers),
                ).format(count=len(self.passengers), limit=MAX_PASSENGERS)
            )

    def __getstate__(self) -> dict[str, object]:
        """What was worked out from the fields is not sent to the solver's process."""
        return {each.name: getattr(self, each.name) for each in fields(self)}

    @property
    def swapped(self) -> bool:
        return bool(self.earlier_layouts)

    @property
    def aircraft(self) -> tuple[Layout, ...]:
        """Every one that the flight has been on, the present one last."""
        return (*self.earlier_layouts, self.layout)

    @cached_property
    def itinerary(self) -> Itinerary:
        return Itinerary.of(self.route, self.station)

    @property
    def everyone(self) -> tuple[Passenger, ...]:
        """The whole list, for every leg."""
        return (*self.passengers, *self.elsewhere)

    @property
    def no_shows(self) -> list[Passenger]:
        """Those of this departure."""
        legs_of, leg = self.itinerary.legs_of, self.itinerary.leg
        return [p for p in self.elsewhere if p.no_show and (p.through or legs_of(p).start == leg)]

    @cached_property
    def later_joiners(self) -> list[Passenger]:
        """Those who are expected at the stations ahead."""
        expected = (p for p in self.elsewhere if not (p.stays_behind or p.no_show))
        return [p for p in expected if self.itinerary.legs_of(p).start > self.itinerary.leg]

    def has_unknown_seat(self, passenger: Passenger) -> bool:
        """Whether they are on board already, in a seat that nobody has told Seatdesk."""
        return (
            passenger.through and passenger.awaits_seat and not (passenger.is_holder or passenger.left_off_at)
        )

    @cached_property
    def passes(self) -> Mapping[str, Pass]:
        """The issued seats by id: those that people came with, until the agent marks later ones as issued."""
        first = {
            p.id: Pass.of(p, p.origin.seat, p.origin.layout, assumed=True)
            for p in self.passengers
            if p.origin
        }
        came_with = {p.id: Pass.of(p, p.issued, p.issued_on) for p in self.passengers if p.issued}
        return first | came_with | {noted.id: noted for noted in self.noted_passes}

    @property
    def told(self) -> tuple[Told, ...]:
        """Every state that an ADL must mend, since a message that was written may not have been sent."""
        return self.noted_told or (Told(tuple(self.passes.values())),)

    @property
    def ids_used(self) -> list[str]:
        """Those of the passengers, and of anyone who left with a pass. A newcomer takes none of them."""
        told = (held for state in self.noted_told for held in state.passes)
        return [*(p.id for p in self.everyone), *(held.id for held in (*self.noted_passes, *told))]

    @cached_property
    def by_id(self) -> Mapping[str, Passenger]:
        return {passenger.id: passenger for passenger in self.passengers}

    @cached_property
    def parties(self) -> Mapping[str, tuple[Passenger, ...]]:
        """Members by party key, infants included, in the order of the list."""
        parties = defaultdict(list)
        for passenger in self.passengers:
            parties[passenger.party_key].append(passenger)
        return {key: tuple(members) for key, members in parties.items()}

    @cached_property
    def seating(self) -> Seating:
        return {passenger.id: passenger.seat for passenger in self.passengers}

    @cached_property
    def placed(self) -> Placed:
        """Everyone who has a seat of their own, with that seat."""
        seats = self.layout.by_name
        return [(p, seats[p.seat]) for p in self.passengers if p.needs_seat and p.seat in seats]

    @cached_property
    def occupants(self) -> Mapping[str, Passenger]:
        """Who sits in each taken seat, lap infants aside."""
        return {seat.name: passenger for passenger, seat in self.placed}

    @cached_property
    def sitters(self) -> Sitters:
        return {seat.index: passenger for passenger, seat in self.placed}

    @cached_property
    def seat_owners(self) -> frozenset[str]:
        """The ids of those who have an extra seat."""
        return frozenset(p.owner for p in self.passengers if p.is_extra_seat)

    @cached_property
    def cared_for(self) -> frozenset[str]:
        """The ids of those who have a carer."""
        return frozenset(p.cares_for for p in self.passengers if p.cares_for)

    @cached_property
    def has_known_adults(self) -> bool:
        return any(p.is_known_adult for p in self.passengers)

    @cached_property
    def blocked(self) -> frozenset[str]:
        """Seats blocked by the layout or by the agent."""
        return self.layout.flags.get("blocked", frozenset()).union(self.blocks)

    @cached_property
    def usable(self) -> tuple[Seat, ...]:
        return tuple(seat for seat in self.layout.seats if seat.name not in self.blocked)

    @cached_property
    def self_help_exits(self) -> tuple[tuple[Seat, ...], ...]:
        """The seats of each block at an exit that a passenger must open, blocked ones included."""
        seats = (seat for seat in self.layout.seats if "self_help" in seat.flags)
        blocks = groupby(seats, lambda seat: seat.block_key)
        return tuple(tuple(block) for _, block in blocks)

    @cached_property
    def largest_compartment(self) -> Mapping[tuple[str, str], int]:
        """The most usable seats between two walls, by cabin and zone."""
        sizes = Counter((seat.cabin, seat.zone, seat.compartment) for seat in self.usable)
        return {key[:2]: size for key, size in reversed(sizes.most_common())}

    def seat_of(self, passenger: Passenger) -> Seat | None:
        return self.layout.by_name.get(passenger.seat)

    def origin_of(self, passenger: Passenger) -> tuple[Layout, Seat] | None:
        """The aircraft and seat that the passenger was first given, if the aircraft has changed since."""
        if passenger.origin is None:
            return None
        layout = self.earlier_layouts[passenger.origin.layout]
        return layout, layout.by_name[passenger.origin.seat]

    def issued_seat(self, id: str) -> tuple[Layout, Seat] | None:
        """The aircraft and seat on the pass of this passenger, who may since have left the flight."""
        held = self.passes.get(id)
        return self._seat_on(held.aircraft, held.seat) if held else None

    def first_seat(self, passenger: Passenger) -> Seat | None:
        """The seat that refunds are judged against: the one paid for, or else the first given."""
        came_with, origin = self._seat_on(passenger.issued_on, passenger.issued), self.origin_of(passenger)
        first = (came_with or origin) if passenger.paid else (origin or came_with)
        return first[1] if first else None

    def _seat_on(self, aircraft: int, name: str) -> tuple[Layout, Seat] | None:
        layout = self.aircraft[aircraft]
        return (layout, layout.by_name[name]) if name in layout.by_name else None

    def party_label(self, key: str) -> str:
        first = self.parties[key][0]
        return gettext("Party {party}").format(party=first.party) if first.party else first.label

    def with_seats(self, seats: Seating) -> "Flight":
        """The same flight with the named passengers in other seats."""
        moved = (
            p if seats.get(p.id, p.seat) == p.seat else replace(p, seat=seats[p.id]) for p in self.passengers
        )
        return replace(self, passengers=tuple(moved))

    def with_policy(self, policy: Policy) -> "Flight":
        """The same flight under another policy. A type that came from an age follows the new ages."""

        def aged(passenger: Passenger) -> Passenger:
            if passenger.age is None or passenger.type != self.policy.type_for_age(passenger.age):
                return passenger
            kind = policy.type_for_age(passenger.age)
            return replace(passenger, type=kind) if passenger.needs_seat else passenger

        here, elsewhere = tuple(map(aged, self.passengers)), tuple(map(aged, self.elsewhere))
        return replace(self, policy=policy, passengers=here, elsewhere=elsewhere)


def once_a_flight(work_out: Callable[[Flight], Fact]) -> Callable[[Flight], Fact]:
    """Keeps a function's answer with the flight, as `cached_property` does a method's."""
    name = f"{work_out.__module__}.{work_out.__name__}"

    @wraps(work_out)
    def kept(flight: Flight) -> Fact:
        if name not in vars(flight):
            vars(flight)[name] = work_out(flight)
        return cast(Fact, vars(flight)[name])

    return kept
