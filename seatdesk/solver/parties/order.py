"""What each way of flying or staying behind costs, in steps that are compared one after another."""

from collections.abc import Mapping, Sequence
from enum import IntEnum, auto

from seatdesk.domain.flight import Flight
from seatdesk.domain.layout import CABINS
from seatdesk.domain.passengers import Passenger
from seatdesk.domain.seating.cohesion import escorts_needed
from seatdesk.domain.seating.precedence import Precedence, lots, precedence, precedences
from seatdesk.domain.seating.wishes import home_cabin

# Where everyone has a rank of their own, a step for each would take too long. Upgrades get steps for twice as
# many claims as counting needed, and this many more. Weaker claims share one, and `Aim.WHICH_EQUAL_MOVES` orders them.
_FURTHER_CLAIMS = 30


class Aim(IntEnum):
    """The priorities of boarding in full. Each is a number to make least, and none is given up for a later one."""

    MUST_FLY_OFF = auto()
    OFF = auto()
    WHO_IS_OFF = auto()
    WHICH_EQUAL_IS_OFF = auto()
    UNESCORTED = auto()
    MUST_FLY_DOWN = auto()
    DOWN = auto()
    CABINS_DOWN = auto()
    UP_TO_JOIN = auto()  # no stranger goes down so that a child can join an adult who is booked higher
    WHO_IS_DOWN = auto()
    STANDBY_OFF = auto()
    WHICH_STANDBY_IS_OFF = auto()
    WHICH_EQUAL_STANDBY_IS_OFF = auto()
    STANDBY_DOWN = auto()
    WHICH_STANDBY_IS_DOWN = auto()
    UP = auto()
    STANDBY_UP = auto()
    UNSUITED = auto()  # those whom an upgrade leaves with no escort beside them, or in doubt at an exit
    ANY_PARTED_BY_UPGRADE = auto()
    WHO_IS_NOT_UP = auto()
    PARTED_BY_DOWNGRADE = auto()
    CABINS_AWAY = auto()
    WHICH_EQUAL_MOVES = auto()


# Counting has the best answer to these, if all whom it lets on can fly.
CHOOSING_CONFIRMED = (Aim.MUST_FLY_OFF, Aim.WHO_IS_OFF, Aim.WHICH_EQUAL_IS_OFF)
CHOOSING_STANDBY = (Aim.WHICH_STANDBY_IS_OFF, Aim.WHICH_EQUAL_STANDBY_IS_OFF)

Step = tuple[
    Aim, int
]  # an aim that asks who has a step for each place in the order, from the strongest claim


class Order:
    """The order of precedence among those who wait for seats."""

    def __init__(self, flight: Flight, waiting: Sequence[Passenger], counted: Mapping[str, str]) -> None:
        """`counted` has the cabins that counting gave."""
        self._flight, self._of = flight, precedences(flight)
        self._claim = _ranked({p.id: self._of[p.id] for p in waiting})
        self._claim_to_rise = _ranked({p.id: self._of[p.id].to_upgrade for p in waiting})
        rising = (p for p in waiting if counted.get(p.id) and self.fall(p, counted[p.id]) < 0)
        self._last_to_rise = 2 * max((self._claim_to_rise[p.id] for p in rising), default=0) + _FURTHER_CLAIMS
        listed = lots(flight, waiting)
        self._marked = {
            p.id for lot in lots(flight, flight.passengers) if any(p.must_fly for p in lot) for p in lot
        }
        self._booked_apart = {
            p.id
            for party in flight.parties.values()
            for dependant, escorts in escorts_needed(flight, party)
            if self.home(dependant) not in map(self.home, escorts)
            for p in (dependant, *escorts)
        }
        by_cabin = sorted(listed, key=lambda lot: CABINS.index(self.home(lot[0])))
        self._to_stay = self._places(self._claim, by_cabin)
        # Small parties go up first, since the better cabins have narrow blocks.
        self._to_rise = self._places(self._claim_to_rise, sorted(listed, key=len))

    def home(self, passenger: Passenger) -> str:
        """The cabin that they are owed. An extra seat's is its owner's."""
        owner = self._flight.by_id.get(passenger.owner) if passenger.is_extra_seat else None
        return home_cabin(self._flight, owner or passenger)

    def fall(self, passenger: Passenger, cabin: str) -> int:
        """How many cabins down that one is for them; less than 0 for an upgrade."""
        return CABINS.index(cabin) - CABINS.index(self.home(passenger))

    def staying_behind(self, lot: Sequence[Passenger]) -> dict[Step, int]:
        """Who they are; `Aim.MUST_FLY_OFF` and `Aim.OFF` are as the pricer counts them."""
        first, seats = lot[0].id, sum(p.needs_seat for p in lot)
        claim, place = self._claim[first], self._to_stay[first]
        if self._of[first].confirmed:
            steps = [(Aim.WHO_IS_OFF, claim), (Aim.WHICH_EQUAL_IS_OFF, place)]
        else:
            steps = [(Aim.STANDBY_OFF, 0), (Aim.WHICH_STANDBY_IS_OFF, claim)]
            steps.append((Aim.WHICH_EQUAL_STANDBY_IS_OFF, place))
        return dict.fromkeys([*steps, self._not_up(first)], seats)

    def flying(self, passenger: Passenger, cabin: str) -> dict[Step, int]:
        """For one seat in a cabin."""
        id, fall = passenger.id, self.fall(passenger, cabin)
        claim, is_confirmed = self._claim[id], self._of[id].confirmed
        costs = {
            self._not_up(id): int(fall >= 0),
            (Aim.CABINS_AWAY, 0): max(0, abs(fall) - 1),
        }
        if fall < 0:
            costs |= {(Aim.UP, 0): 1, (Aim.STANDBY_UP, 0): not is_confirmed}
            costs[Aim.UP_TO_JOIN, 0] = id in self._booked_apart
            costs[Aim.WHICH_EQUAL_MOVES, 0] = -fall * self._to_rise[id]
        elif fall > 0:
            if is_confirmed:
                costs |= {(Aim.MUST_FLY_DOWN, 0): id in self._marked, (Aim.DOWN, 0): 1}
                costs |= {(Aim.CABINS_DOWN, 0): fall - 1, (Aim.WHO_IS_DOWN, claim): 1}
            else:
                costs |= {(Aim.STANDBY_DOWN, 0): 1, (Aim.WHICH_STANDBY_IS_DOWN, claim): 1}
            costs[Aim.WHICH_EQUAL_MOVES, 0] = fall * (len(self._to_stay) - self._to_stay[id])
        return {step: cost for step, cost in costs.items() if cost}

    def _not_up(self, id: str) -> Step:
        return Aim.WHO_IS_NOT_UP, min(self._claim_to_rise[id], self._last_to_rise)

    def _own_claim(self, passenger: Passenger) -> Precedence:
        return precedence(self._flight, [passenger])

    def _places(self, claims: Mapping[str, int], among_equals: list[list[Passenger]]) -> dict[str, int]:
        """Each passenger's place in one line, lot by lot, and within a lot by their own claim."""
        line = (
            passenger
            for lot in sorted(among_equals, key=lambda lot: claims[lot[0].id])
            for passenger in (sorted(lot, key=self._own_claim, reverse=True) if len(lot) > 1 else lot)
        )
        return {passenger.id: place for place, passenger in enumerate(line)}


def _ranked(claims: Mapping[str, Precedence]) -> dict[str, int]:
    """How many different claims are stronger than each."""
    places = {claim: place for place, claim in enumerate(sorted(set(claims.values()), reverse=True))}
    return {id: places[claim] for id, claim in claims.items()}
