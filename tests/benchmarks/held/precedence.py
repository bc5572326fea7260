"""Who flies, and in which cabin: priorities 1 to 6 and the order of precedence, as steps to compare."""

from collections import Counter
from collections.abc import Iterator
from itertools import combinations
from typing import NamedTuple

from tests.benchmarks.held.passengers import Passenger, by_party, needing_seats

CABINS = "FCWY"
TIGHT_MINUTES = 90

Cabins = dict[str, str]  # by passenger id, for those on board


class Claim(NamedTuple):
    """The lines of the order. The lesser claim is the first to be left off or downgraded."""

    confirmed: bool
    must_fly: bool
    rank: int
    holds_seat: bool
    paid: bool
    care: int  # 1 if privileged or on a tight connection, 2 if assisted
    has_minor: bool

    @property
    def to_upgrade(self) -> "Claim":
        """Those who must fly are owed a seat, and no better one."""
        return self._replace(must_fly=False)


class Step(NamedTuple):
    """One figure to make least. Some count only the passengers of one claim, or of one party."""

    name: str
    claim: Claim | None = None
    party: str = ""  # in a step that breaks a tie between equals

    def __str__(self) -> str:
        lines = self.claim._asdict().items() if self.claim else ()
        claim = ", ".join(line if value is True else f"{line} {value}" for line, value in lines if value)
        return " ".join(filter(None, [self.name, self.party, claim and f"({claim})"]))


# 1 or 0 for the flight: upgrades go to whole parties "where such can fill the seats", and else by the order.
ANY_PARTED = Step("parted_by_upgrade")


def units(party: list[Passenger]) -> list[list[Passenger]]:
    """Its confirmed members and its standby ones. Each of the two flies whole or not at all."""
    return [unit for standby in (False, True) if (unit := [p for p in party if p.standby == standby])]


def standby_flies_alone(party: list[Passenger], cabins: Cabins) -> bool:
    """Standby members may not fly without the confirmed ones."""
    return any(p.standby and p.id in cabins for p in party) and any(
        not p.standby and p.id not in cabins for p in party
    )


def must_fly(person: Passenger, party: list[Passenger]) -> bool:
    return person.must_fly or all(member.minor for member in party)


def claim_of(unit: list[Passenger], party: list[Passenger]) -> Claim:
    """In each line, the strongest of any member. A lap infant has no rank."""

    def own(p: Passenger) -> Claim:
        hurried = p.connection is not None and p.connection < TIGHT_MINUTES
        care = 2 if p.role == "assisted" else int(p.privileged or hurried)
        return Claim(not p.standby, must_fly(p, party), p.rank, bool(p.seat), p.paid, care, p.minor)

    strongest = Claim(*map(max, zip(*map(own, unit), strict=True)))
    return strongest._replace(rank=max((p.rank for p in needing_seats(unit)), default=0))


def boarding_steps(people: list[Passenger]) -> list[Step]:
    """Highest priority first. "Who" is a step for each claim on the flight, from the best-placed down."""
    booked = [(claim_of(unit, party), unit[0]) for party in by_party(people) for unit in units(party)]
    booked.sort(key=lambda entry: CABINS.index(entry[1].cabin))
    claims = sorted({claim for claim, _ in booked}, reverse=True)

    def who(name: str, confirmed: bool) -> list[Step]:
        return [Step(name, claim) for claim in claims if claim.confirmed == confirmed]

    def who_is_off(name: str, confirmed: bool) -> list[Step]:
        """Then party by party among equals: the better cabin first, and the earlier in the list."""
        steps = who(name, confirmed)
        return steps + [
            s._replace(party=first.party) for s in steps for claim, first in booked if claim == s.claim
        ]

    return [
        Step("must_fly_off"),
        Step("confirmed_off"),
        *who_is_off("confirmed_off", True),
        Step("unescorted"),
        Step("must_fly_downgraded"),
        Step("confirmed_downgraded"),
        Step("cabins_skipped"),
        *who("confirmed_downgraded", True),
        Step("standby_off"),
        *who_is_off("standby_off", False),
        Step("standby_downgraded"),
        *who("standby_downgraded", False),
        Step("upgraded"),
        Step("standby_upgraded"),
        ANY_PARTED,
        *(Step("upgrades_won", claim) for claim in sorted({c.to_upgrade for c in claims}, reverse=True)),
        Step("parted_by_downgrade"),
    ]


def boarding_costs(party: list[Passenger], cabins: Cabins) -> Counter[Step]:
    """A lap infant takes no seat, and so counts in none of them."""
    costs: Counter[Step] = Counter()
    for unit in units(party):
        claim, status = claim_of(unit, party), "standby" if unit[0].standby else "confirmed"
        falls = set()
        for person in needing_seats(unit):
            if person.id not in cabins:
                name = f"{status}_off"
                costs.update([Step(name), Step(name, claim), Step(name, claim, person.party)])
                costs[Step("must_fly_off")] += must_fly(person, party)
                continue
            fall = cabins_down(person, cabins)
            falls.add(fall)
            if fall > 0:
                costs.update([Step(f"{status}_downgraded"), Step(f"{status}_downgraded", claim)])
                costs[Step("must_fly_downgraded")] += any(member.must_fly for member in unit)
                costs[Step("cabins_skipped")] += (fall - 1) * claim.confirmed
            if fall < 0:
                costs[Step("upgraded")] += 1
                costs[Step("standby_upgraded")] += person.standby
                costs[Step("upgrades_won", claim.to_upgrade)] -= 1  # the one figure of which more is better
        if len(falls) > 1:
            costs[ANY_PARTED] |= min(falls) < 0
            costs[Step("parted_by_downgrade")] += max(falls) > 0
    escorts = {cabins.get(person.id) for person in party if person.type == "adult"}
    children = [cabins[p.id] for p in party if p.type == "child" and p.id in cabins]
    costs[Step("unescorted")] = sum(cabin not in escorts for cabin in children) if escorts else 0
    return costs


def cabins_down(person: Passenger, cabins: Cabins) -> int:
    return CABINS.index(cabins[person.id]) - CABINS.index(person.cabin)


def family_upgrades(party: list[Passenger], cabins: Cabins) -> int:
    """How many go up, if the party has both a child and an adult."""
    if not {"adult", "child"} <= {person.type for person in party}:
        return 0
    return sum(cabins_down(person, cabins) < 0 for person in needing_seats(party) if person.id in cabins)


def out_of_list_order(people: list[Passenger], cabins: Cabins) -> Iterator[list[tuple[Passenger, Passenger]]]:
    """Two like parties of which the earlier has more downgraded, as pairs of members who could swap."""

    def likeness(person: Passenger) -> tuple:
        return person.role, person.cabin, person.standby, person.must_fly

    def downgraded(party: list[Passenger]) -> int:
        return sum(cabins_down(person, cabins) > 0 for person in needing_seats(party))

    alike: dict[tuple, list[list[Passenger]]] = {}
    for party in by_party(people):
        if len(units(party)) == 1 and all(p.id in cabins and not p.held for p in party):
            members = sorted(party, key=likeness)
            alike.setdefault((claim_of(party, party), *map(likeness, members)), []).append(members)
    for parties in alike.values():
        for earlier, later in combinations(parties, 2):
            if downgraded(earlier) > downgraded(later):
                yield list(zip(earlier, later, strict=True))
