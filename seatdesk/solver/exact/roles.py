"""All that the exact model needs to know of a passenger. Those who are alike in it share one Role."""

from collections import Counter
from collections.abc import Collection, Hashable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import permutations
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from seatdesk.domain.costs.pricer import Pricer
from seatdesk.domain.costs.priorities import Priority
from seatdesk.domain.costs.terms import TERMS
from seatdesk.domain.layout import Seat
from seatdesk.domain.passengers import Passenger
from seatdesk.domain.rules.resource_rules import Uses
from seatdesk.domain.rules.seat_rules import rules_barring
from seatdesk.domain.seating.cohesion import escorts, has_company, is_escorted
from seatdesk.domain.seating.exits import mans_exit
from seatdesk.domain.seating.wishes import need_met, needs
from seatdesk.solver.arrays import Floats
from seatdesk.solver.exact.stages import KIND_OF_SEAT, MOVES, STAGES
from seatdesk.solver.ledger import Ledger, joined_uses


class Traits(NamedTuple):
    """What the party terms ask of one member."""

    has_lap: bool = False
    mans_exit: bool = False
    adult: bool = False
    guardian: bool = False
    needs_adult: bool = False  # is apart in a run with no adult
    needs_guardian: bool = False  # is far with no guardian near
    needs_company: bool = False  # is isolated in a run of one
    needs_reach: bool = False  # is out of reach in a run of one that faces no other
    stops: int = 0  # that they stay on board for
    name: str = ""  # the id, for someone who is tied to another
    owner: str = ""
    cares_for: str = ""


class Standing(NamedTuple):
    """What someone who already has a seat loses by moving, and what they must keep if they do."""

    free_seats: frozenset[int] = frozenset()  # those that do not count as a move
    is_issued: bool = True  # if not, no seat counts as one
    column: str = ""
    cabin: str = ""
    met_needs: tuple[str, ...] = ()
    keeps_company: bool = False
    keeps_adult: bool = False
    keeps_guardian: bool = False
    is_spared: bool = False  # moved only where nobody else would do


@dataclass(frozen=True, eq=False)
class Role:
    """Someone in one seat, or an adult together with an infant."""

    number: int
    points: Floats  # by stage and seat
    allowed: NDArray[np.bool_]  # by seat
    stages: frozenset[int]  # those in which it has any points
    traits: Traits
    standing: Standing
    uses: Uses  # none for someone who is pinned, since the ledger has them already
    pinned: int | None = None
    lap: "tuple[Role, Role] | None" = None  # the adult and the infant

    def __lt__(self, other: "Role") -> bool:
        return self.number < other.number

    @property
    def parts(self) -> "tuple[Role, ...]":
        return self.lap or (self,)


Cast = tuple[Role, ...]  # the roles of some seats: those pinned first, and each part in order


def cast_of(roles: Collection[Role]) -> Cast:
    """The same roles, in the order that makes equal casts equal."""
    return tuple(sorted(roles, key=lambda role: (role.pinned is None, role.number)))


class Roles:
    """Makes the roles of one model. Terms of stages that it does not settle make no difference between them."""

    def __init__(
        self, pricer: Pricer, stages: Collection[int], ledger: Ledger, cabins: Mapping[str, str]
    ) -> None:
        """`cabins` has the one that each passenger must sit in, where that is decided."""
        self._pricer, self._flight, self._stages = pricer, pricer.flight, stages
        self._tables = pricer.seat_costs.tables
        self._ledger, self._cabins = ledger, cabins
        # A locked adult may sit in a blocked seat, but no infant joins them there.
        self._takes_infant = self._tables.of(lambda seat: seat.name not in self._flight.blocked) > 0
        self._made: dict[Hashable, Role] = {}

    def of(self, passenger: Passenger, standing: Standing | None = None, pinned: int | None = None) -> Role:
        """With a `standing`, a move is charged for."""
        costs = self._pricer.seat_costs
        concerns = tuple(
            each for each in costs.concerns(passenger) if TERMS[each[0]].priority in self._stages
        )
        rules = rules_barring(self._flight, passenger) if pinned is None else ()
        traits = self._traits(passenger)
        uses = self._ledger.uses([passenger] if pinned is None else [])
        cabin = self._cabins.get(passenger.id, "") if pinned is None else ""
        key = (concerns, rules, uses, cabin, traits, standing, pinned, passenger.needs_seat)
        if key not in self._made:
            points = np.zeros((STAGES, len(self._flight.layout.seats)))
            for term, _ in concerns:
                points[TERMS[term].priority] += self._pricer.points[term] * costs.amounts(passenger)[term]
            allowed = (costs.covered_by(rules) == 0) & (passenger.needs_seat | self._takes_infant)
            if cabin:
                allowed &= costs.outside_cabin(cabin) == 0
            if standing is not None:
                if standing.is_issued:
                    self._charge_moves(points, standing)
                allowed &= self._no_worse(standing)
            stages = frozenset(np.flatnonzero(points.any(axis=1)).tolist())
            self._made[key] = Role(
                len(self._made), points, allowed, stages, traits, standing or Standing(), uses, pinned
            )
        return self._made[key]

    def holding(self, adult: Role, infant: Role) -> Role:
        if (adult, infant) not in self._made:
            self._made[adult, infant] = replace(
                adult,
                number=len(self._made),
                points=adult.points + infant.points,
                allowed=adult.allowed & infant.allowed,
                stages=adult.stages | infant.stages,
                uses=joined_uses(adult.uses, infant.uses),
                lap=(adult, infant),
            )
        return self._made[adult, infant]

    def with_infants(self, sitters: Sequence[Role], infants: Sequence[Role]) -> Iterator[Cast]:
        """Each way to put the infants on the laps of different adults."""
        adults = Counter(role for role in sitters if role.traits.adult)
        if adults.total() < len(infants):  # a teenager holds one only where nobody older can
            adults = Counter(role for role in sitters if role.traits.has_lap)
        laps = [role for role, count in adults.items() for _ in range(min(count, len(infants)))]
        casts = set()
        for holders in dict.fromkeys(permutations(laps, len(infants))):
            others = (Counter(sitters) - Counter(holders)).elements()
            cast = cast_of([*others, *map(self.holding, holders, infants)])
            if cast not in casts:
                casts.add(cast)
                yield cast

    def _traits(self, passenger: Passenger) -> Traits:
        flight, policy = self._flight, self._flight.policy
        party = flight.parties[passenger.party_key]
        if not passenger.needs_seat:
            return Traits()
        is_tied = passenger.id in flight.seat_owners or passenger.id in flight.cared_for
        excused, is_accompanied = self._pricer.excuses(passenger.party_key), has_company(passenger, party)
        return Traits(
            has_lap=passenger.is_adult,
            mans_exit=mans_exit(passenger),
            adult=passenger.is_adult and passenger.id in escorts(flight, party),
            guardian=policy.is_guardian(passenger),
            needs_adult=passenger.is_child and is_escorted(party),
            needs_guardian=policy.is_minor(passenger) and any(map(policy.is_guardian, party)),
            needs_company=is_accompanied and passenger.id not in excused.isolated,
            needs_reach=is_accompanied
            and passenger.id not in excused.out_of_reach
            and Priority.REACH in self._stages,
            stops=flight.itinerary.stops_sat_out(passenger),
            name=passenger.id if is_tied or passenger.owner or passenger.cares_for else "",
            owner=passenger.owner,
            cares_for=passenger.cares_for,
        )

    def _charge_moves(self, points: Floats, standing: Standing) -> None:
        points[MOVES] = 1
        points[MOVES, list(standing.free_seats)] = 0
        if column := standing.column:
            points[KIND_OF_SEAT] = self._tables.kept(("not", column), lambda seat: seat.column != column)
        points[KIND_OF_SEAT] += standing.is_spared * points[MOVES]

    def _no_worse(self, standing: Standing) -> NDArray[np.bool_]:
        cabin, flags = standing.cabin, standing.met_needs

        def serves(seat: Seat) -> bool:
            return cabin in ("", seat.cabin) and all(need_met(flag, seat) for flag in flags)

        return self._tables.kept(("serves", cabin, flags), serves) > 0

    def met_needs(self, passenger: Passenger, seat: Seat) -> tuple[str, ...]:
        """The needs that a seat meets, of the passenger and of any infant of the party."""
        party = self._flight.parties[passenger.party_key]
        people = [passenger, *(p for p in party if not p.needs_seat and p.seat == seat.name)]
        return tuple(flag for p in people for flag in needs(self._flight, p) if need_met(flag, seat))
