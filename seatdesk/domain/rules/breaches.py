"""Finding the rules that a seating breaks: those of one seat, those within a party, and those of resources."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace

from seatdesk.domain.extra_seats import extra_seats_of, is_stretcher
from seatdesk.domain.flight import Flight, Seating
from seatdesk.domain.layout import Layout, Seat
from seatdesk.domain.passengers import Passenger, by_party
from seatdesk.domain.rules.resource_rules import resources_of
from seatdesk.domain.rules.resources import Quota, Resource, Usage, usages
from seatdesk.domain.rules.seat_rules import seat_rules_of
from seatdesk.domain.seating.cohesion import pieces
from seatdesk.domain.seating.comforts import comforts
from seatdesk.translation import gettext


@dataclass(frozen=True)
class Breach:
    """One broken rule, with the ids and the seats involved."""

    rule: str  # the name of a SeatRule or a ResourceRule, or no_seat, blocked, extra_seat or lap
    message: str
    passengers: tuple[str, ...]
    seats: tuple[str, ...]
    usage: Usage | None = field(default=None, compare=False)  # the place that is over its capacity

    @property
    def zone(self) -> str:
        """The place, where the rule is a Quota. Otherwise empty."""
        usage = self.usage
        return str(usage.place) if usage and isinstance(usage.resource.rule, Quota) else ""

    @property
    def refusal(self) -> str:
        """The message, for a move that has not been made."""
        if self.usage and isinstance(rule := self.usage.resource.rule, Quota):
            return rule.refusal(self.usage)
        return self.message

    def is_within(self, earlier: "Breach") -> bool:
        """Whether it is the same breach, or what is left of it."""
        if (self.rule, self.zone) != (earlier.rule, earlier.zone):
            return False
        if self.zone and self.usage and earlier.usage:
            return self.usage.excess <= earlier.usage.excess
        return set(self.passengers) <= set(earlier.passengers) and set(self.seats) <= set(earlier.seats)

    def culprits(self, flight: Flight) -> list[str]:
        """Those who must give up their seats. Of several with a claim to one place, as many as fit keep it."""
        people = map(flight.by_id.__getitem__, self.passengers)
        ordered = [
            p.id for p in sorted(people, key=lambda p: (not (p.through or p.boarded), not p.stays_put))
        ]
        if self.usage is None:
            return ordered
        if self.zone:
            return _easiest_to_move(flight, self.passengers, self.usage.excess)
        return list(_crowded_out(ordered, self.usage))


def _crowded_out(ids: Iterable[str], usage: Usage) -> Iterator[str]:
    left = usage.capacity
    for id in ids:
        if usage.resource.uses[id] > left:
            yield id
        else:
            left -= usage.resource.uses[id]


def _easiest_to_move(flight: Flight, ids: Sequence[str], people: int) -> list[str]:
    """Whole parties of about so many people in all: ordinary and small ones in plain seats first, and
    none who stay put.
    """

    def reluctance(members: list[Passenger]) -> tuple[int, ...]:
        is_spared = any(p.assisted or p.privileged or flight.policy.is_hurried(p) for p in members)
        at_stake = sum(len(comforts(flight.layout.by_name[p.seat])) for p in members)
        return (
            any(p.stays_put for p in members),
            is_spared,
            len(flight.parties[members[0].party_key]),
            at_stake,
        )

    chosen: list[Passenger] = []
    for members in sorted(by_party(flight.by_id[id] for id in ids), key=reluctance):
        if len(chosen) < people:
            fixed_seats = {p.seat for p in members if p.stays_put}
            chosen += (p for p in members if p.seat not in fixed_seats)
    return [p.id for p in chosen]


def breaches(flight: Flight) -> list[Breach]:
    """Every rule that the seating breaks."""
    shared = (breach for resource in resources_of(flight) for breach in _over_capacity(flight, resource))
    return [*_own_seats(flight), *_extra_seats(flight), *_laps(flight), *shared]


def new_breaches(before: Flight, after: Flight) -> list[Breach]:
    """The rules that a change breaks and that were not broken already."""
    found = breaches(after)
    earlier = breaches(before) if found else []
    return [breach for breach in found if not any(map(breach.is_within, earlier))]


class MoveCheck:
    """Finds what moves on one flight would break. To be quick, it leaves out those whom a move cannot concern."""

    def __init__(self, flight: Flight) -> None:
        self._flight = flight
        self._users = {
            resource: {usage.place: usage.users for usage in usages(flight, resource)}
            for resource in resources_of(flight)
        }

    def breaches(self, changed: Seating) -> list[Breach]:
        """The new ones, with these passengers in these seats."""
        flight = self._flight
        parties = sorted({p.party_key for p in self._concerned(changed)})
        part = replace(flight, passengers=tuple(p for key in parties for p in flight.parties[key]))
        return new_breaches(part, part.with_seats(changed))

    def _concerned(self, changed: Seating) -> Iterator[Passenger]:
        """Those who move, and whoever else uses a place that they would use."""
        for id, name in changed.items():
            yield self._flight.by_id[id]
            seat = self._flight.layout.by_name.get(name)
            for resource, users in self._users.items():
                if seat and id in resource.uses:
                    yield from (p for place in resource.places(seat) for p in users.get(place, ()))


def seat_breaches(flight: Flight, passenger: Passenger, seat: Seat) -> Iterator[Breach]:
    """The rules that this passenger would break in this seat, whoever sits around it."""
    who, where = (passenger.id,), (seat.name,)
    if seat.name in flight.blocked:
        reason = flight.blocks.get(seat.name)
        sentence = gettext("{seat} is blocked ({reason})") if reason else gettext("{seat} is blocked")
        yield Breach("blocked", sentence.format(seat=seat.name, reason=reason), who, where)
    for rule in seat_rules_of(flight, passenger):
        if rule.covers(flight.layout, seat) and (bar := rule.bars(flight, passenger)):
            yield Breach(rule.name, bar.worded(passenger, seat), who, where)


def stretcher_is_whole(layout: Layout, seats: Sequence[int]) -> bool:
    """A stretcher's seats are one linked piece, and it cannot lie across an aisle."""
    return len(pieces(seats, layout.linked_in_block)) <= 1


def _own_seats(flight: Flight) -> Iterator[Breach]:
    for passenger in flight.passengers:
        if seat := flight.seat_of(passenger):
            yield from seat_breaches(flight, passenger, seat)
        elif passenger.seat:
            sentence = gettext("{name} has seat {seat}, which this aircraft lacks")
            yield _breach("no_seat", sentence.format(name=passenger.label, seat=passenger.seat), [passenger])


def _extra_seats(flight: Flight) -> Iterator[Breach]:
    owners = dict.fromkeys(p.owner for p in flight.passengers if p.is_extra_seat)
    for owner in (flight.by_id[id] for id in owners if id in flight.by_id):
        extras, home = extra_seats_of(owner, flight.parties[owner.party_key]), flight.seat_of(owner)
        placed = [(extra, seat) for extra in extras if (seat := flight.seat_of(extra))]
        if home and is_stretcher(owner, extras):
            if not stretcher_is_whole(flight.layout, [home.index, *(seat.index for _, seat in placed)]):
                sentence = gettext(
                    "The stretcher of {name} must lie on seats in one piece, on one side of the aisle"
                )
                yield _breach("extra_seat", sentence.format(name=owner.label), [*extras, owner])
            continue
        for extra, seat in placed:
            if home is None or not home.touches(seat):
                sentence = gettext("The extra seat {seat} must be right beside {name}")
                yield _breach("extra_seat", sentence.format(seat=seat.name, name=owner.label), [extra, owner])


def _laps(flight: Flight) -> Iterator[Breach]:
    for infant in (p for p in flight.passengers if not p.needs_seat and flight.seat_of(p)):
        if not any(p.is_adult and p.seat == infant.seat for p in flight.parties[infant.party_key]):
            sentence = gettext("The infant {name} in {seat} is not with an adult of the party")
            yield _breach("lap", sentence.format(name=infant.label, seat=infant.seat), [infant])


def _over_capacity(flight: Flight, resource: Resource) -> Iterator[Breach]:
    """Where places overlap, the same people are named once."""
    rule, named = resource.rule, list[set[str]]()
    over = [usage for usage in usages(flight, resource) if usage.excess]
    for usage in sorted(over, key=lambda usage: -len(usage.users)):
        breach = replace(_breach(rule.name, rule.breach_words(flight, usage), usage.users), usage=usage)
        if not any(ids.issuperset(breach.passengers) for ids in named):
            named.append(set(breach.passengers))
            yield replace(breach, seats=()) if breach.zone else breach


def _breach(rule: str, message: str, passengers: list[Passenger]) -> Breach:
    seats = dict.fromkeys(p.seat for p in passengers if p.seat)
    return Breach(rule, message, tuple(p.id for p in passengers), tuple(seats))
