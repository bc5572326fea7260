"""Facts about the cabin as a whole: gaps, balance, crowding and the privileged line."""

from collections import defaultdict
from collections.abc import Collection, Mapping

from seatdesk.domain.flight import Flight
from seatdesk.domain.layout import Layout, Seat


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


def trim(layout: Layout, taken: Collection[int]) -> float:
    """The passengers' mean row less the seats', in % of the deck's length. Positive is tail-heavy."""
    if not taken:
        return 0.0
    return 100 * (sum(layout.seats[seat].place for seat in taken) / len(taken) - layout.mean_place)


def imbalance(layout: Layout, taken: Collection[int]) -> float:
    """The trim without its sign, as it is shown."""
    return round(abs(trim(layout, taken)), 1)


def balance_allowance(flight: Flight) -> float | None:
    """The imbalance to stay within: the layout's limit, or the old figure if that was already outside."""
    limit = flight.layout.balance_limit
    if limit is None or not flight.swapped:
        return limit
    first = flight.earlier_layouts[0]
    origins = (p.origin for p in flight.passengers if p.needs_seat)
    before = abs(trim(first, {first.by_name[o.seat].index for o in origins if o and o.layout == 0}))
    old_limit = limit if first.balance_limit is None else first.balance_limit
    return max(limit, before) if before > old_limit else limit


def crowding(layout: Layout, party_at: Mapping[int, str]) -> int:
    """Pairs of touching seats that are held by different parties."""
    return sum(
        other > seat and party_at.get(other, party) != party
        for seat, party in party_at.items()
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
