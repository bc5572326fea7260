"""A PNL or PRL as a passenger list."""

from collections import Counter
from collections.abc import Iterable, Sequence

from seatdesk.domain.passengers import Passenger, fresh_ids, link_extra_seats
from seatdesk.formats.listing import Listing, ReadOptions, unique
from seatdesk.formats.messages.names import Named, read_names
from seatdesk.formats.messages.telex import read_messages
from seatdesk.formats.source import Source


def read_name_list(source: Source, options: ReadOptions) -> Listing:
    (message,) = read_messages(source, ("PNL", "PRL"), options.flight, options.today)
    people = read_names(source.name, message)
    named = Counter(person.entry.booking for person in people if person.passenger.needs_seat)
    warnings = message.warnings + [
        f"The total for {booking[0]} class {booking[1]} is {total}, but {named[booking]} are named."
        for booking, total in message.totals.items()
        if total != named[booking]
    ]
    passengers = link_extra_seats(with_ids(people, taken=()))
    return Listing(
        source.name,
        passengers,
        tuple(warnings),
        {person.passenger.id: person.entry.line for person in people},
        number=message.number,
        date=message.day.isoformat(),
        route="-".join(unique([message.origin, *(destination for destination, _ in message.totals)])),
    )


def with_ids(people: Sequence[Named], taken: Iterable[str]) -> list[Passenger]:
    """Give an id to each who has none, and tie infants to their adults."""
    ids = fresh_ids(taken)
    for person in people:
        person.change(id=person.passenger.id or next(ids))
        if person.holder:
            person.change(owner=person.holder.passenger.id)
    return [person.passenger for person in people]
