"""Who stays behind when seats run out, why it is they, and who would be next."""

from typing import NamedTuple

from seatdesk.domain.flight import Flight, once_a_flight
from seatdesk.domain.layout import CABINS
from seatdesk.domain.passengers import Passenger
from seatdesk.domain.rules.zone_caps import seats_lost_to_caps
from seatdesk.domain.seating.precedence import ASSISTED, PRIVILEGED, Precedence, lots, precedences
from seatdesk.domain.seating.wishes import home_cabin
from seatdesk.domain.words import ticked, with_commas
from seatdesk.translation import N_, gettext

# For each field of a Precedence: why someone loses who has less of it than those next in line.
_FIRST_IN_LINE = {
    "confirmed": N_("First in line, being on standby"),
    "must_fly": N_("First in line, since the others must fly"),
    "rank": N_("First in line, having a lower rank"),
    "holds_seat": N_("First in line, having come with no seat"),
    "paid": N_("First in line, not having paid for a seat"),
    "care": N_("First in line, since the next have more need of care"),
    "has_children": N_("First in line, travelling with no child"),
}


class InLine(NamedTuple):
    """Some who fly or stay together."""

    people: list[Passenger]
    precedence: Precedence

    @property
    def seats(self) -> int:
        return sum(p.needs_seat for p in self.people)

    @property
    def claims(self) -> str:
        """What gives them their place in line, as notes."""
        of = self.precedence
        notes = {
            gettext("standby"): not of.confirmed,
            gettext("must fly"): of.must_fly,
            gettext("rank {rank}").format(rank=of.rank): of.rank,
            gettext("holds a seat"): of.holds_seat,
            gettext("paid"): of.paid,
            gettext("assisted"): of.care == ASSISTED,
            gettext("privileged or connecting"): of.care == PRIVILEGED,
            gettext("with children"): of.has_children,
        }
        return with_commas(ticked(notes))


def seats_ran_out(flight: Flight) -> bool:
    """Whether some are seated, and the confirmed passengers who are not would not all fit."""
    without = sum(p.needs_seat and not p.seat and not p.standby for p in flight.passengers)
    return bool(flight.placed) and without > seats_to_spare(flight)


def seats_to_spare(flight: Flight) -> int:
    """How many more could have one, within load control's caps."""
    return max(0, len(flight.usable) - seats_lost_to_caps(flight) - len(flight.placed))


def left_off(flight: Flight) -> list[InLine]:
    """Those with no seat, the first to get one back first."""
    without = lots(flight, (p for p in flight.passengers if not p.seat))
    return [each for each in reversed(_in_order(flight, without)) if each.seats]


@once_a_flight
def next_in_line(flight: Flight) -> list[InLine]:
    """Those who fly and whose seats are not locked, the first to lose them first."""
    flying = lots(flight, (p for p in flight.passengers if p.seat))
    return _in_order(flight, [lot for lot in flying if not any(p.is_pinned for p in lot)])


def _in_order(flight: Flight, each: list[list[Passenger]]) -> list[InLine]:
    last_first = (InLine(lot, precedences(flight)[lot[0].id]) for lot in reversed(each))
    return sorted(
        last_first, key=lambda line: (line.precedence, -CABINS.index(home_cabin(flight, line.people[0])))
    )


def why_they(flight: Flight, passenger: Passenger) -> str:
    """How someone with no seat compares with those next in line; empty if there are none."""
    if passenger.stays_behind:
        return gettext("Chosen to stay behind")
    if not next_in_line(flight):
        return ""
    own, following = precedences(flight)[passenger.id], next_in_line(flight)[0].precedence
    if own == following:
        return gettext("Equal with the next in line; cabin, party size and place in the list decide")
    if own > following:
        return gettext("Not first in line; party sizes, the rules or the agent decided")
    differing = (
        name for name, mine, theirs in zip(own._fields, own, following, strict=True) if mine != theirs
    )
    return gettext(_FIRST_IN_LINE[next(differing)])
