"""What the columns of a passenger list can hold, and what a header says of that."""

import re
from collections.abc import Callable, Collection
from typing import Any

from seatdesk.formats.values import cells
from seatdesk.formats.values.clauses import clauses
from seatdesk.formats.values.lexicon import Sense, Words, cached
from seatdesk.formats.values.needs import SERVICE_CODES
from seatdesk.formats.values.remarks import unknown_words
from seatdesk.formats.values.text import plain
from seatdesk.translation import N_

KEEP, IGNORE, SERVICE = "keep", "ignore", "service"

# Each field, with its name in the window.
FIELDS = {
    "id": N_("Passenger id"),
    "name": N_("Name"),
    "surname": N_("Surname"),
    "given_name": N_("Given name"),
    "party": N_("Party"),
    "type": N_("Adult, child or infant"),
    "title": N_("Title"),
    "sex": N_("Sex"),
    "age": N_("Age"),
    "birth_date": N_("Birth date"),
    "cabin": N_("Cabin"),
    "zone": N_("Smoking wish"),
    "privileged": N_("Privileged"),
    "rank": N_("Rank (the highest flies first)"),
    "must_fly": N_("Must fly"),
    "wants": N_("Window or aisle wish"),
    "ssr": N_("Service codes"),
    "remarks": N_("Remarks"),
    "status": N_("Booking status"),
    "flight": N_("Flight"),
    "date": N_("Date of the flight"),
    "leg": N_("Leg of the journey"),
    "from": N_("First station"),
    "to": N_("Last station"),
    "room": N_("Hotel room"),
    "row": N_("Row of the seat"),
    "seat": N_("Seat"),
    "locked": N_("Locked"),
    "paid": N_("Paid for the seat"),
    "child_seat": N_("Child seat"),
    "cares_for": N_("Must sit beside (id or name)"),
    "connection": N_("Time to an onward flight"),
    "previous_seat": N_("Previous seat"),
    "owner": N_("Owner of an extra seat"),
    "locator": N_("Booking reference beside a party"),
    "stays_behind": N_("Stays behind"),
    "boarded": N_("Boarded"),
    "left_off_at": N_("Station at which left off"),
    "no_show": N_("No-show, yes or no"),
    "standby": N_("Standby, yes or no"),
    "no_exit": N_("Why kept from exits"),
    "doubt": N_("Why in doubt for an exit"),
    "assumed_adult": N_("Not known to be an adult"),
    "request": N_("Needs, for the crew sheet"),
    "size": N_("Number in the party"),
    "men": N_("Number of men"),
    "women": N_("Number of women"),
    "adults": N_("Number of adults"),
    "children": N_("Number of children"),
    "infants": N_("Number of infants"),
    "youths": N_("Number of teenagers"),
    "smoking": N_("Number of smokers"),
    "non_smoking": N_("Number of non-smokers"),
    SERVICE: N_("Need named by the header"),
    KEEP: N_("Keep as it is"),
    IGNORE: N_("Leave out"),
}
# The fields of a passenger that one cell gives, each with its parser.
PLAIN_FIELDS: dict[str, Callable[[str], Any]] = {
    "cabin": cells.cabin,
    "zone": cells.zone,
    "wants": cells.wish,
    "paid": cells.paid,
    "rank": cells.rank,
    "left_off_at": str.upper,
    **dict.fromkeys(("privileged", "locked", "must_fly", "boarded"), cells.yes),
}
HEAD_COUNTS = ("men", "women", "adults", "children", "infants", "youths")
NAME_FIELDS = ("name", "surname", "given_name")
TYPE_FIELDS = ("type", "title", "sex")
AGE_FIELDS = ("age", "birth_date")
NEED_FIELDS = ("ssr", "remarks", SERVICE)
REPEATABLE = (*TYPE_FIELDS, *AGE_FIELDS, *NEED_FIELDS, *HEAD_COUNTS[2:5], "status", "leg", KEEP, IGNORE)
# These are read, and also carried into exports as they came, since they may say more than was read.
CARRIED = (KEEP, "title", "remarks", "status", "flight", "date", "room", "from", "to")
OWN_HEADERS = ("id", "name", "party", "type", "cabin", "zone", "privileged", "wants", "ssr", "seat", "locked")

# The order in which the words of a header are believed, as in "Passenger birth date".
_HINT_ORDER = ("birth_date", "age", "status", *TYPE_FIELDS, "seat", "cabin", "flight", "party")
_HEADERS, _HINTS, _TOPICS = Words("header"), Words("hint"), Words("topic")
_LONGEST_HEADER = 80


@cached
def recognise(header: str) -> list[Sense]:
    """The fields that a header names, as the entries' meanings, likeliest first."""
    if header.upper() in SERVICE_CODES:
        return [Sense("header", SERVICE, "", 0)]
    spelt = header.replace("#", "no") if len(header) <= _LONGEST_HEADER else ""
    return _HEADERS.entries(spelt) or _HEADERS.entries(unbracketed(spelt))


def named_field(header: str) -> str:
    """The field that a header most likely names; empty if none."""
    return next((entry.meaning for entry in recognise(header)), "")


def is_own_form(headers: Collection[str]) -> bool:
    """Whether Seatdesk wrote the list, so that its blanks and seats mean what they say."""
    return set(OWN_HEADERS) <= set(headers)


def unbracketed(header: str) -> str:
    """The header of "Paid (EUR)", less its unit."""
    return re.sub(r"[(\[（].*", "", header)


def hinted_fields(header: str) -> list[str]:
    """The fields that some word of a header suggests, likeliest first."""
    hinted = _HINTS.within(_spaced(header))
    order = (*_HINT_ORDER, "surname", "given_name", "name", "ssr", "remarks")
    return [field for field in (AGE_FIELDS if names_a_topic(header) else order) if field in hinted]


def names_a_topic(header: str) -> bool:
    """Whether it speaks of something that bears on no seat, such as a hotel or a passport."""
    return bool(_TOPICS.within(_spaced(header)))


def says_no_more(header: str) -> bool:
    """Whether every word of it is known, as in "Meal choice" and not in "Hotel lift"."""
    return not any(unknown_words(clause) for clause in clauses(_spaced(header)))


def _spaced(header: str) -> str:
    return re.sub(r"(?<=[a-z])(?=[A-Z])", " ", header) if len(header) <= _LONGEST_HEADER else ""


def without_number(header: str) -> str:
    """The header of "Name 2" or "SSR1", less its number."""
    return " ".join(re.sub(r"[0-9]+", " ", plain(header)).split())
