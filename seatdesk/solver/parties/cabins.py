"""Who is downgraded or upgraded, by counting seats. It needs no CBC, and serves where the exact model cannot."""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import product

from seatdesk.domain.flight import Flight
from seatdesk.domain.layout import CABINS
from seatdesk.domain.passengers import Passenger, by_party
from seatdesk.domain.seating.cohesion import escorts_needed
from seatdesk.domain.seating.precedence import Precedence, precedence, precedences
from seatdesk.domain.seating.wishes import home_cabin
from seatdesk.solver.parties.claims import Options, People, fullest


class Cabins:
    """Gives cabins to those who fly: the fewest downgrades, and then the fewest upgrades."""

    def __init__(self, flight: Flight, room: Counter[str]) -> None:
        self._flight, self._room, self._precedences = flight, room, precedences(flight)
        self.of: dict[str, str] = {}  # by id

    def take_in(self, people: People) -> None:
        """None of those taken in before is downgraded for their sake."""
        self.of |= {p.id: home_cabin(self._flight, self._head(p)) for p in people}
        for cabin in CABINS:  # those who come down have a cabin's spare seats before those who would go up
            self._upgrade_from(cabin)
            self._downgrade_from(cabin, [p for p in people if self.of[p.id] == cabin])
        for cabin in CABINS:  # a family that went down as one may have left seats to spare
            self._upgrade_from(cabin)

    @property
    def is_plain(self) -> bool:
        """Whether everyone is in their own cabin, and so are the escorts that they need."""
        people = [self._flight.by_id[id] for id in self.of]
        return all(self.of[p.id] == home_cabin(self._flight, self._head(p)) for p in people) and not any(
            self._unescorted(party, [], "") for party in by_party(people)
        )

    def _head(self, passenger: Passenger) -> Passenger:
        return self._flight.by_id.get(passenger.owner, passenger)

    def _cabin_of(self, passenger: Passenger) -> str:
        """Empty for someone who does not fly."""
        seat = self._flight.seat_of(passenger)
        return seat.cabin if seat else self.of.get(passenger.id, "")

    def _in(self, cabin: str) -> People:
        return [self._flight.by_id[id] for id, theirs in self.of.items() if theirs == cabin]

    def _spare(self, cabin: str) -> int:
        return self._room[cabin] - len(self._in(cabin))

    def _move(self, people: Sequence[Passenger], cabin: str) -> None:
        self.of |= {p.id: cabin for p in people}

    def _upgrade_from(self, cabin: str) -> None:
        """The nearest cabins with room take its excess, and the best of them those who come first."""
        excess, shares = -self._spare(cabin), {}
        for better in reversed(CABINS[: CABINS.index(cabin)]):
            shares[better] = max(0, min(excess, self._spare(better)))
            excess -= shares[better]
        for better, share in reversed(shares.items()):
            if share:
                self._move(self._to_upgrade(self._in(cabin), better, share), better)

    def _to_upgrade(self, people: People, cabin: str, seats: int) -> People:
        """Whole parties, as far as such can fill the seats."""
        for may_part in (False, True):
            claims = self._claims(people, cabin, may_part)
            chosen = fullest([(claim.to_upgrade, options) for claim, options in claims], seats)
            if len(chosen) == seats:
                break
        return chosen

    def _downgrade_from(self, cabin: str, people: People) -> None:
        """Those who come first stay, and the next go to the nearest cabin with room."""
        worse = [other for other in CABINS[CABINS.index(cabin) + 1 :] if self._room[other]]
        if self._spare(cabin) >= 0 or not worse:
            return
        self._move(people, worse[-1])
        for other in (cabin, *worse[:-1]):
            self._move(self._to_keep(people, other, max(0, self._spare(other))), other)
            people = [p for p in people if self.of[p.id] == worse[-1]]

    def _to_keep(self, people: People, cabin: str, seats: int) -> People:
        """As many as fit. Nobody who must fly, or is needed there by a child, makes way for a better fit."""
        first, others = People(), People()
        for party in sorted(by_party(people), key=self._is_whole):
            is_needed = self._unescorted(party, party, cabin) < self._unescorted(party, [], cabin)
            (first if is_needed or any(p.must_fly for p in party) else others).extend(party)
        kept = fullest(list(self._claims(first, cabin, may_part=True)), seats)
        return kept + fullest(list(self._claims(others, cabin, may_part=True)), seats - len(kept))

    def _claims(self, people: People, cabin: str, may_part: bool) -> Iterator[tuple[Precedence, Options]]:
        """For each party, those of it who could go to a cabin and leave nobody newly without their escort."""
        for party in by_party(people):
            least = min(self._unescorted(party, going, cabin) for going in ([], party))
            options: Options = {0: []}
            for going in self._parts(party) if may_part else filter(self._is_whole, [party]):
                if len(going) not in options and self._unescorted(party, going, cabin) <= least:
                    options[len(going)] = going
            yield self._precedences[party[0].id], options

    def _is_whole(self, party: People) -> bool:
        """Whether nobody else of their party flies."""
        members = self._flight.parties[party[0].party_key]
        return len(party) == sum(p.needs_seat and bool(self._cabin_of(p)) for p in members)

    def _parts(self, party: People) -> Iterator[People]:
        """Each number of its adults with each number of its children. Those with the strongest claim come first."""
        bundles = sorted(
            _inseparable(party), key=lambda bundle: precedence(self._flight, bundle), reverse=True
        )
        is_grown = self._flight.policy.is_guardian
        adults, minors = ([b for b in bundles if any(map(is_grown, b)) == grown] for grown in (True, False))
        for grown, young in product(range(len(adults) + 1), range(len(minors) + 1)):
            yield [p for bundle in (*adults[:grown], *minors[:young]) for p in bundle]

    def _unescorted(self, party: People, going: People, cabin: str) -> int:
        """How many of the whole party would have no adult or carer in their cabin, if these went to that one."""
        members = self._flight.parties[party[0].party_key]
        cabins = {p.id: self._cabin_of(p) for p in members} | {p.id: cabin for p in going}
        return sum(
            bool(cabins[p.id]) and all(cabins[escort.id] != cabins[p.id] for escort in escorts)
            for p, escorts in escorts_needed(self._flight, members)
        )


def _inseparable(party: People) -> list[People]:
    """Each person, with their extra seats and any carers."""
    ids = {p.id for p in party}
    bundle_of = {p.id: [p] for p in party}
    for passenger in party:
        for other in ids.intersection((passenger.owner, passenger.cares_for)):
            if bundle_of[other] is not bundle_of[passenger.id]:
                joined = bundle_of[other] + bundle_of[passenger.id]
                bundle_of |= {p.id: joined for p in joined}
    return list({bundle[0].id: bundle for bundle in bundle_of.values()}.values())
