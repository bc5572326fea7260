"""Moving a flight to another aircraft, or its curtain to another row, before anyone is re-seated."""

from collections import Counter
from dataclasses import dataclass, replace

from seatdesk.domain.editing.curtain import moved_by_curtain
from seatdesk.domain.editing.edits import update
from seatdesk.domain.editing.issuing import mark_issued, with_passes_kept
from seatdesk.domain.flight import BOARDING_OPEN, PASSES, Flight
from seatdesk.domain.layout import CABINS, COLUMNS, Layout
from seatdesk.domain.passengers import Origin, Passenger
from seatdesk.domain.rules.breaches import breaches
from seatdesk.domain.seating.onward import overbooked_legs
from seatdesk.domain.seating.wishes import home_cabin


@dataclass(frozen=True)
class Demand:
    """One line of the comparison shown before a swap."""

    cabin: str
    zone: str
    column: str  # empty for passengers who had no seat
    passengers: int
    seats: int


def begin_swap(flight: Flight, layout: Layout, prefer: str = PASSES) -> Flight:
    """The flight on its new aircraft, remembering the old seats. Only locks that still hold keep a seat.

    Among just the same seats, everyone does whom the curtain leaves in peace.
    """
    same, is_alike = layout.has_seats_of(flight.layout), _are_alike(flight.layout, layout)
    is_same_aircraft = is_alike and layout.curtain_row != flight.layout.curtain_row  # only its curtain moves
    vacated = moved_by_curtain(flight, layout) if is_alike else set()

    def carried(passenger: Passenger) -> Passenger:
        is_undisturbed = is_alike and passenger.seat not in vacated
        may_keep = flight.seat_of(passenger) is not None and not passenger.stays_behind
        keeps = may_keep and (passenger.locked or is_undisturbed)
        still_boarded = passenger.boarded and is_same_aircraft and keeps
        return replace(_on_next_aircraft(flight, passenger, keeps), lock_released="", boarded=still_boarded)

    moved = replace(
        flight,
        layout=layout,
        passengers=tuple(map(carried, flight.passengers)),
        elsewhere=_carried_elsewhere(flight, layout),
        gate=flight.gate if is_same_aircraft or not flight.gate else BOARDING_OPEN,
        blocks=flight.blocks if same else {},
        zone_caps=flight.zone_caps if same and layout.balance_zones == flight.layout.balance_zones else {},
        prefer=prefer,
        earlier_layouts=(*flight.earlier_layouts, flight.layout),
    )
    if same and layout.curtain_row != flight.layout.curtain_row:
        moved = _without_claims_to_upgrades(moved)
    return _without_illegal_seats(_with_dependants(moved))


def _carried_elsewhere(flight: Flight, layout: Layout) -> tuple[Passenger, ...]:
    """Those who join later keep a seat that is just like their old one, and are re-seated at their station if not.

    If they will not all fit, none keeps one: a seat number must not decide who flies.
    """
    on_new = replace(
        flight, layout=layout, blocks=flight.blocks if layout.has_seats_of(flight.layout) else {}
    )
    joining, all_fit = {p.id for p in flight.later_joiners}, not any(overbooked_legs(on_new))

    def is_kept(passenger: Passenger) -> bool:
        old, new = flight.seat_of(passenger), on_new.seat_of(passenger)
        if not (old and new and all_fit and passenger.id in joining):
            return False
        is_like = (old.cabin, old.column, old.flags) == (new.cabin, new.column, new.flags)
        return is_like and new.name not in on_new.blocked

    # Seats that touched may not do so now, so a party keeps all of its seats or none.
    parted = {p.party_key for p in flight.elsewhere if p.seat and not is_kept(p)}
    return tuple(
        _on_next_aircraft(flight, p, p.party_key not in parted) if p.seat else p for p in flight.elsewhere
    )


def _on_next_aircraft(flight: Flight, passenger: Passenger, keeps_seat: bool) -> Passenger:
    """With the seat that they have on the flight's present one remembered."""
    first = Origin(len(flight.earlier_layouts), passenger.seat) if flight.seat_of(passenger) else None
    return replace(
        passenger,
        origin=passenger.origin or first,
        previous_seat=passenger.seat,
        seat=passenger.seat if keeps_seat else "",
        locked=passenger.locked and keeps_seat,
    )


def _are_alike(old: Layout, new: Layout) -> bool:
    """Whether their seats are the same in exits, legroom and all else too, but for which are blocked."""
    old_flags, new_flags = ({**layout.flags, "blocked": None} for layout in (old, new))
    return old.has_seats_of(new) and old_flags == new_flags


def keeps_seats(flight: Flight) -> bool:
    """Whether the latest swap was to just the same seats, so that nobody need move."""
    return flight.swapped and _are_alike(flight.earlier_layouts[-1], flight.layout)


def demand(flight: Flight, layout: Layout) -> list[Demand]:
    """Passengers against the new aircraft's seats, by cabin, zone and column type (the paper's Table 6)."""
    zoned = layout.has_zones and flight.layout.has_zones
    seats = Counter(
        (seat.cabin, seat.zone if zoned else "", seat.column)
        for seat in layout.seats
        if "blocked" not in seat.flags
    )
    wanted: Counter[tuple[str, str, str]] = Counter()
    for passenger in flight.passengers:
        if passenger.needs_seat and not passenger.stays_behind and not passenger.on_standby:
            origin = flight.origin_of(passenger)
            seat = origin[1] if origin else flight.seat_of(passenger)
            cabin, zone, column = (
                (seat.cabin, seat.zone, seat.column) if seat else (passenger.cabin, passenger.zone, "")
            )
            wanted[cabin, zone if zoned else "", column] += 1
    keys = sorted(
        seats | wanted, key=lambda key: (CABINS.index(key[0]), key[1], (*COLUMNS, "").index(key[2]))
    )
    return [Demand(*key, wanted[key], seats[key]) for key in keys]


def _without_claims_to_upgrades(flight: Flight) -> Flight:
    """The curtain is there for those who booked Business. Anyone else ahead of it keeps only their pass."""
    now = len(flight.earlier_layouts)
    upgraded = [
        p
        for p in flight.passengers
        if p.origin and p.origin.layout == now - 1 and home_cabin(flight, p) != p.cabin
    ]
    ids = [p.id for p in upgraded]
    # The seat that they came with is judged as it is now, so that no refund is due for a cabin they never booked.
    came_with = {p.id for p in upgraded if p.issued and p.issued_on == now - 1}
    return with_passes_kept(flight, update(update(flight, ids, origin=None), came_with, issued_on=now), ids)


def _with_dependants(flight: Flight) -> Flight:
    """A lock on one of an adult and the infant on their lap keeps both in the seat."""
    held = {(p.party_key, p.seat) for p in flight.passengers if p.seat}
    return flight.with_seats(
        {
            p.id: p.previous_seat
            for p in flight.passengers
            if (p.party_key, p.previous_seat) in held and not p.stays_behind
        }
    )


def _without_illegal_seats(flight: Flight) -> Flight:
    while True:
        reasons: dict[str, str] = {}
        for breach in breaches(flight):
            if breach.zone:
                continue  # the solver chooses who leaves the zone
            if breach.rule == "extra_seat" and not flight.by_id[breach.passengers[-1]].seat:
                continue  # the owner is yet to be seated beside it
            reasons |= dict.fromkeys(breach.culprits(flight), breach.message)
        if not reasons:
            return flight
        laps = {flight.by_id[id].seat: why for id, why in reasons.items() if not flight.by_id[id].needs_seat}
        reasons |= {p.id: laps[p.seat] for p in flight.passengers if p.seat in laps}
        released = (
            replace(p, seat="", locked=False, lock_released=reasons[p.id] if p.locked else "")
            if p.id in reasons
            else p
            for p in flight.passengers
        )
        flight = replace(flight, passengers=tuple(released))


def as_if_swapped(flight: Flight) -> Flight:
    """The flight just after a swap to its own aircraft, so that costs are counted from the present seats."""
    aircraft, issued = len(flight.earlier_layouts), mark_issued(flight)
    passengers = (replace(p, origin=Origin(aircraft, p.seat) if p.seat else None) for p in issued.passengers)
    return replace(issued, passengers=tuple(passengers), earlier_layouts=flight.aircraft, prefer=PASSES)
