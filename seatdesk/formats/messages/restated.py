"""A passenger as an ADL restates them, and how that differs from before."""

from collections.abc import Collection
from dataclasses import replace

from seatdesk.domain.originals import MESSAGE_KINDS
from seatdesk.domain.passengers import CHILD, EXTRA_SEAT_CODES, Passenger
from seatdesk.domain.words import paragraph
from seatdesk.formats.listing import unique
from seatdesk.formats.messages.names import Named
from seatdesk.translation import N_, gettext, pgettext

_REPORTED = {
    "type": N_("type {old} → {new}"),
    "leaves_at": N_("destination {old} → {new}"),
    "cabin": N_("cabin {old} → {new}"),
    "zone": N_("smoking wish {old} → {new}"),
    "wants": N_("seat wish {old} → {new}"),
    "ssr": N_("service codes {old} → {new}"),
    "seat": N_("seat {old} → {new}"),
    "paid": N_("paid seat {old} → {new}"),
    "child_seat": N_("child seat {old} → {new}"),
    "doubt": N_("in doubt for an exit seat {old} → {new}"),
    "connection": N_("connection {old} → {new}"),
}
_WORDS = (N_("adult"), N_("child"), N_("infant"), N_("window"), N_("aisle"), N_("smoking"), N_("non-smoking"))


def restated(old: Passenger, person: Named, aircraft: int, given_away: Collection[str] = ()) -> Passenger:
    """A seat that the message gives is issued on the `aircraft` of this number. Nobody keeps one `given_away`."""
    given = with_doubt_kept(old, person.passenger)
    cancelled = {
        seat for seat in (old.seat, old.issued) if seat in person.cancelled_seats or seat in given_away
    }
    issued = given.seat or ("" if old.issued in cancelled else old.issued)
    return replace(
        _with_details(old, given),
        seat=_seat(old, given, cancelled),
        issued=issued,
        issued_on=old.issued_on if issued == old.issued else aircraft,
        paid=_is_paid(old, given, issued),
    )


def with_doubt_kept(old: Passenger, given: Passenger) -> Passenger:
    """A message restates all that a message said, but cannot lift what a list or the agent had against an exit."""
    given = replace(given, no_exit=old.no_exit or given.no_exit)
    from_message = bool(old.original_row) and old.original_row[0][0] in MESSAGE_KINDS
    if from_message or not old.doubt:
        return given
    doubt = old.doubt if given.doubt in old.doubt else paragraph((old.doubt, given.doubt))
    return replace(given, doubt=doubt, original_row=old.original_row)


def differences(old: Passenger, new: Passenger) -> str:
    """In an agent's words."""
    values = ((text, _shown(old, name), _shown(new, name)) for name, text in _REPORTED.items())
    found = [gettext(text).format(old=before, new=after) for text, before, after in values if before != after]
    return pgettext("between list items that hold commas", "; ").join(found) or gettext(
        "nothing that affects the seating"
    )


def _with_details(old: Passenger, given: Passenger) -> Passenger:
    """All but the seat. What the agent or an earlier list knew, and a message may not say, is kept."""
    child_seat = old.child_seat or given.child_seat
    assumed = given.assumed_adult and (old.assumed_adult or not old.is_adult)
    is_known = given.is_adult and not child_seat and not assumed and not given.doubt
    return replace(
        old,
        type=CHILD if child_seat else given.type,
        cabin=given.cabin,
        leaves_at=given.leaves_at or old.leaves_at,
        zone=given.zone,
        wants=given.wants,
        ssr=unique((*given.ssr, *EXTRA_SEAT_CODES.intersection(old.ssr))) if old.owner else given.ssr,
        request=given.request,
        child_seat=child_seat,
        no_exit=given.no_exit,
        doubt=given.doubt,
        assumed_adult=assumed and not child_seat,
        original_row=() if is_known else given.original_row,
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


def _shown(passenger: Passenger, name: str) -> str:
    value = getattr(passenger, name)
    if isinstance(value, bool) or name == "doubt":
        return gettext("yes") if value else gettext("no")
    if not value:
        return gettext("none")
    if isinstance(value, tuple):
        return " ".join(value)
    return gettext(value) if value in _WORDS else str(value)
