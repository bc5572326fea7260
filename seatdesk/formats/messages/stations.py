"""What a message says of the flight's stations, and of those who are on board already."""

import re
from collections.abc import Iterable

from seatdesk.formats.listing import unique
from seatdesk.formats.messages.names import Named
from seatdesk.formats.messages.telex import Message

# Under the word stand the stations, and then a line of counts for each class, such as Y012 030.
_COUNTS = r"(?:[\s/]+(?:(?!CFG|RBD|ANA|FQT)[^\W\d]{3}|[^\W\d]?[0-9]{1,4}[^\W\d]?|[^\W\d])(?!\S))*"


def _under(word: str, message: Message) -> str:
    found = re.search(f"(?m)^{word}({_COUNTS})", "\n".join(message.preamble))
    return found[1] if found else ""


def through_count(message: Message) -> int:
    """How many are counted under TRANSIT."""
    return sum(map(int, re.findall("[0-9]+", _under("TRANSIT", message))))


def totals_order(message: Message) -> tuple[str, ...]:
    """Its station, and then the destinations of its totals lines, which are not always in the route's order."""
    return unique([message.origin, *(destination for destination, _ in message.totals)])


def chains_in(message: Message) -> tuple[tuple[str, ...], ...]:
    """Stations whose order it leaves in no doubt."""
    stated = (tuple(re.findall(r"[^\W\d]{3}", _under(word, message))) for word in ("AVAIL", "TRANSIT"))
    return (
        *((message.origin, destination) for destination in totals_order(message)[1:]),
        *(line if message.origin in line else (message.origin, *line) for line in stated),
    )


def give_stations(people: Iterable[Named], message: Message) -> None:
    """Each joins at the message's station, and leaves at that of their totals line."""
    for person in people:
        person.change(joins_at=message.origin, leaves_at=person.entry.booking[0])
