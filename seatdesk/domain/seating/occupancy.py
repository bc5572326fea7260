"""Facts about the cabin as a whole: gaps, balance, crowding and the privileged line."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping
from itertools import groupby

from seatdesk.domain.flight import Flight, Sitters
from seatdesk.domain.layout import Layout, Seat
from seatdesk.domain.passengers import Passenger

_ALMOST_EMPTY = 0.05  # of the seats
_ROUNDED_AWAY = 0.0499  # an imbalance is shown, and judged, to one decimal


def gaps(flight: Flight, taken: Collection[int]) -> list[Seat]:
    """Empty usable seats behind the frontmost occupied row of their compartment."""
    found = []
    front: dict[int, int] = {}
    for seat in flight.usable:
        if seat.index in taken:
            front.setdefault(seat.compartment, seat.row)
        elif seat.row > front.get(seat.compartment, seat.row):
            found.append(seat)
    return found


def exits_to_man(flight: Flight) -> list[list[int]]:
    """The usable seats of each self-help exit that has any."""
    blocks = ([s.index for s in block if s.name not in flight.blocked] for block in flight.self_help_exits)
    return [block for block in blocks if block]


def rows_to_use(flight: Flight) -> list[list[int]]:
    """The usable seats of each row."""
    rows = groupby(flight.usable, lambda seat: (seat.deck, seat.row))
    return [[seat.index for seat in row] for _, row in rows]


def left_empty(groups: Iterable[list[int]], taken: Collection[int]) -> list[list[int]]:
    """The groups of seats that hold nobody."""
    return [group for group in groups if not any(seat in taken for seat in group)]


def trim(layout: Layout, taken: Collection[int]) -> float:
    """The passengers' mean row less the seats', in % of the deck's length. Positive is tail-heavy."""
    if not taken:
        return 0.0
    return 100 * (sum(layout.seats[seat].place for seat in taken) / len(taken) - layout.mean_place)


def balance_levers(layout: Layout, allowance: float) -> list[list[float]]:
    """For the tail and the nose, a number for each seat. That end is too heavy if the taken ones add up above zero."""
    return [
        [end * (seat.place - layout.mean_place) - allowance / 100 for seat in layout.seats] for end in (1, -1)
    ]


def imbalance(layout: Layout, taken: Collection[int]) -> float:
    """The trim without its sign, as it is shown."""
    return round(abs(trim(layout, taken)), 1)


def seats_kept(flight: Flight, sitters: Sitters, stops: int) -> Collection[int]:
    """The seats of those who stay on board for so many stops."""
    sat_out = flight.itinerary.stops_sat_out
    return [seat for seat, p in sitters.items() if sat_out(p) >= stops] if stops else sitters


def staying_for(flight: Flight, stops: int) -> list[Passenger]:
    """Those who need a seat, and stay on board for so many stops."""
    return [p for p in flight.passengers if p.needs_seat and flight.itinerary.stops_sat_out(p) >= stops]


def balance_allowance(flight: Flight, stops: int = 0) -> float | None:
    """The imbalance to stay within: the layout's limit, or the old figure if that was already outside."""
    if flight.layout.balance_limit is None:
        return None
    limit, people = flight.layout.balance_limit + _ROUNDED_AWAY, staying_for(flight, stops)
    # Where the aircraft changed at an earlier station, the old seats are not those of a whole cabin.
    if not flight.swapped or any(p.through and not p.origin for p in people):
        return limit
    first = flight.earlier_layouts[0]
    origins = (p.origin for p in people)
    before = abs(trim(first, {first.by_name[o.seat].index for o in origins if o and o.layout == 0}))
    old_limit = limit if first.balance_limit is None else first.balance_limit + _ROUNDED_AWAY
    return max(limit, before) if before > old_limit else limit


def is_almost_empty(flight: Flight, stops: int = 0) -> bool:
    """So few weigh too little for their balance to be worth parting anyone."""
    return len(staying_for(flight, stops)) <= _ALMOST_EMPTY * len(flight.layout.seats)


def crowding(layout: Layout, sitters: Sitters) -> int:
    """Pairs of touching seats that are held by different parties."""
    return sum(
        other > seat and other in sitters and sitters[other].party_key != passenger.party_key
        for seat, passenger in sitters.items()
        for other in layout.touching[seat]
    )


def privileged_line(rows: list[int], ordinary: int) -> int | None:
    """The paper's R_c: the rearmost row with a seat left once `ordinary` people fill `rows` from the rear."""
    return sorted(rows, reverse=True)[ordinary] if ordinary < len(rows) else None


def section_rows(flight: Flight) -> Mapping[tuple[str, str, str], list[int]]:
    """The row of every usable seat, by deck, cabin and zone."""
    rows = defaultdict(list)
    for seat in flight.usable:
        rows[seat.section].append(seat.row)
    return rows
