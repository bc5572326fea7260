"""People by balance zone and by leg, as load control counts them."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple

from seatdesk.domain.flight import Flight
from seatdesk.domain.layout import BalanceZone, Layout, Seat
from seatdesk.domain.passengers import CHILD, INFANT, MAN, NOT_KNOWN, WOMAN
from seatdesk.translation import N_, gettext

HEAD_NAMES = {
    MAN: N_("Men"),
    WOMAN: N_("Women"),
    CHILD: N_("Children"),
    INFANT: N_("Infants"),
    NOT_KNOWN: N_("Not known"),
}
_NO_ZONE, _WHOLE_CABIN = N_("In no zone"), N_("Whole cabin")


@dataclass(frozen=True)
class ZoneCount:
    """The people in one zone, by the keys of HEAD_NAMES. An extra seat is nobody."""

    name: str
    zone: BalanceZone | None  # None for seats in no zone, and for a zone that only an earlier aircraft had
    cap: int | None
    heads: Counter[str]
    issued: Counter[str]  # by the seats on the passes, in the zone of this name on the aircraft of each

    @property
    def people(self) -> int:
        return self.heads.total()

    @property
    def label(self) -> str:
        """The name to show. `name` itself is the same in every language."""
        return gettext(self.name) if self.name in (_NO_ZONE, _WHOLE_CABIN) else self.name

    def change(self, head: str = "") -> int:
        """Since the seats were issued: of one kind of person, or of all."""
        return self.heads[head] - self.issued[head] if head else self.people - self.issued.total()


def head_counts(flight: Flight) -> list[ZoneCount]:
    """For each balance zone, and then for any people outside them."""
    now = _by_zone((flight.layout, seat, p.head) for p in flight.passengers if (seat := flight.seat_of(p)))
    places = ((flight.issued_seat(id), held.head) for id, held in flight.passes.items())
    issued = _by_zone((*place, head) for place, head in places if place)
    zones = {zone.name: zone for zone in flight.layout.balance_zones}
    return [
        ZoneCount(
            name or (_NO_ZONE if zones else _WHOLE_CABIN),
            zones.get(name),
            flight.zone_caps.get(name),
            now.get(name, Counter()),
            issued.get(name, Counter()),
        )
        for name in dict.fromkeys([*zones, *now, *issued])
    ]


class LegCount(NamedTuple):
    """The people on one leg: on this one those with seats, and on a later one the confirmed who join too."""

    name: str
    heads: Counter[str]
    joining: int  # at its start
    leaving: int  # at its end


def leg_counts(flight: Flight) -> list[LegCount]:
    """For this leg and each later one; none on a flight with no stop."""
    itinerary = flight.itinerary
    on_board = (p for p in flight.passengers if p.seat or flight.has_unknown_seat(p))
    expected = (p for p in flight.later_joiners if not p.on_standby)
    people = [(p.head, itinerary.legs_of(p)) for p in (*on_board, *expected) if p.head]
    return [
        LegCount(
            itinerary.name_of(leg),
            Counter(head for head, legs in people if leg in legs),
            joining=sum(legs[0] == leg for _, legs in people),
            leaving=sum(legs[-1] == leg for _, legs in people),
        )
        for leg in ((itinerary.leg, *itinerary.later_legs) if itinerary.has_stops else ())
    ]


def _by_zone(people: Iterable[tuple[Layout, Seat, str]]) -> dict[str, Counter[str]]:
    zones: dict[str, Counter[str]] = {}
    for layout, seat, head in people:
        if head:
            zones.setdefault(layout.balance_zone_of(seat), Counter())[head] += 1
    return zones
