"""A passenger as an ADL restates them, and how that differs from before."""

from collections.abc import Collection
from dataclasses import replace

from seatdesk.domain.passengers import CHILD, EXTRA_SEAT_CODES, Passenger
from seatdesk.formats.listing import unique
from seatdesk.formats.messages.names import Named

_NO_DIFFERENCE = "nothing that affects the seating"
_REPORTED = {
    "type": "type",
    "cabin": "cabin",
    "zone": "smoking wish",
    "wants": "seat wish",
    "ssr": "service codes",
    "seat": "seat",
    "paid": "paid seat",
    "child_seat": "child seat",
    "connection": "connection",
}


def restated(old: Passenger, person: Named, aircraft: int) -> Passenger:
    """A seat that the message gives is issued on the `aircraft` of this number."""
    given = person.passenger
    issued = given.seat or ("" if old.issued in person.cancelled_seats else old.issued)
    return replace(
        _with_details(old, given),
        seat=_seat(old, given, person.cancelled_seats),
        issued=issued,
        issued_on=old.issued_on if issued == old.issued else aircraft,
        paid=_is_paid(old, given, issued),
    )


def differences(old: Passenger, new: Passenger) -> str:
    """In an agent's words."""
    found = (_difference(old, new, name) for name in _REPORTED)
    return "; ".join(filter(None, found)) or _NO_DIFFERENCE


def with_connection_change(detail: str, old: Passenger, new: Passenger) -> str:
    """The `detail` that `differences` gave, once the connection has been timed."""
    change = _difference(old, new, "connection")
    if not change:
        return detail
    return change if detail == _NO_DIFFERENCE else f"{detail}; {change}"


def _with_details(old: Passenger, given: Passenger) -> Passenger:
    """All but the seat. What the agent or an earlier list knew, and a message may not say, is kept."""
    child_seat = old.child_seat or given.child_seat
    return replace(
        old,
        type=CHILD if child_seat else given.type,
        cabin=given.cabin,
        zone=given.zone,
        wants=given.wants,
        ssr=unique((*given.ssr, *EXTRA_SEAT_CODES.intersection(old.ssr))) if old.owner else given.ssr,
        request=given.request,
        child_seat=child_seat,
        no_exit=old.no_exit or given.no_exit,
        age=old.age if given.age is None else given.age,
        owner=old.owner if old.needs_seat == given.needs_seat else "",
        entry=old.entry or given.entry,
        onward=given.onward,
        connection=0 if old.onward and not given.onward else old.connection,
    )


def _seat(old: Passenger, given: Passenger, cancelled: Collection[str]) -> str:
    """They keep their seat, unless the message gives another or cancels theirs, or the cabin changes."""
    if old.locked:
        return old.seat
    return given.seat or (old.seat if given.cabin == old.cabin and old.seat not in cancelled else "")


def _is_paid(old: Passenger, given: Passenger, issued: str) -> bool:
    """A payment is for the seat that they came with, and lapses only with it."""
    if given.paid and given.seat:
        return True
    same_seat = issued == old.issued and given.cabin == old.cabin
    return same_seat and (old.paid or (given.paid and bool(issued)))


def _difference(old: Passenger, new: Passenger, name: str) -> str:
    before, after = getattr(old, name), getattr(new, name)
    return "" if before == after else f"{_REPORTED[name]} {_shown(before)} → {_shown(after)}"


def _shown(value: str | int | tuple[str, ...]) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    return (" ".join(value) if isinstance(value, tuple) else str(value or "")) or "none"
