"""Small helpers for text that an agent reads."""

import re
import unicodedata
from collections.abc import Iterable, Mapping

from seatdesk.domain.layout import Layout
from seatdesk.domain.passengers import ADULT, Passenger

CABIN_NAMES = {"F": "First", "C": "Business", "W": "Premium economy", "Y": "Economy"}
_STROKED = str.maketrans("øłđıħ", "oldih")  # letters that Unicode does not take apart


def counted(count: int, noun: str, plural: str = "") -> str:
    """'1 seat', '2 seats'."""
    return f"{count:,} {noun if count == 1 else plural or noun + 's'}"


def listed(items: Iterable[str], most: int = 4) -> str:
    """'A, B and C', or 'A, B, C, D and 3 more'. Semicolons part names that hold commas."""
    words = list(items)
    if len(words) > most + 1:
        words[most:] = [f"{len(words) - most} more"]
    if len(words) < 2:
        return "".join(words)
    separator = "; " if any("," in word for word in words) else ", "
    return f"{separator.join(words[:-1])} and {words[-1]}"


def capitalised(text: str) -> str:
    """With a capital first letter, and the rest as it is."""
    return text[:1].upper() + text[1:]


def folded(text: str) -> str:
    """Without case or accents, for finding and sorting names."""
    decomposed = unicodedata.normalize("NFKD", text.casefold())
    return re.sub("[\u0300-\u036f]", "", decomposed).translate(_STROKED)


def without_controls(text: str) -> str:
    """With a space for each character that XML forbids, and that would make a workbook or an SVG unreadable."""
    return re.sub(r"[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]", " ", text)


def seats_by_cabin(layout: Layout) -> str:
    """'180 seats', or '420 seats: 42 Business, 378 Economy'."""
    parts = (
        f"{sum(seat.cabin == cabin for seat in layout.seats)} {CABIN_NAMES[cabin]}" for cabin in layout.cabins
    )
    return counted(len(layout.seats), "seat") + (f": {', '.join(parts)}" if len(layout.cabins) > 1 else "")


def passenger_notes(passenger: Passenger, by_id: Mapping[str, Passenger] | None = None) -> str:
    """What sets a passenger apart, such as 'child, WCHR'. With `by_id`, it names whom a carer sits beside."""
    cared = (by_id or {}).get(passenger.cares_for)
    kind = "extra seat" if passenger.is_extra_seat else passenger.type * (passenger.type != ADULT)
    age = f"age {passenger.age}" if passenger.age is not None and passenger.age < 18 else ""
    marks = {
        "child seat": passenger.child_seat,
        "paid seat": passenger.paid,
        f"must sit beside {cared.label}" if cared else "carer": passenger.cares_for,
        "no exit": passenger.no_exit,
        f"connection {passenger.connection} min": passenger.connection and not passenger.owner,
        "standby": passenger.standby,
        "stays behind": passenger.stays_behind,
    }
    return ", ".join(filter(None, (kind, age, *passenger.ssr, *(text for text, on in marks.items() if on))))
