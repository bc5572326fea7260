"""A PNL or PRL as a passenger list."""

from collections import Counter
from dataclasses import replace

from seatdesk.domain.extra_seats import link_extra_seats
from seatdesk.domain.originals import PNL, PRL
from seatdesk.domain.passengers import fresh_ids
from seatdesk.formats.listing import Listing, ReadOptions
from seatdesk.formats.messages.configuration import configuration_in
from seatdesk.formats.messages.names import Named
from seatdesk.formats.messages.people import read_people
from seatdesk.formats.messages.remarks import has_seat_range
from seatdesk.formats.messages.som import soms_in
from seatdesk.formats.messages.sorting import holds_only_soms
from seatdesk.formats.messages.stations import chains_in, give_stations, through_count, totals_order
from seatdesk.formats.messages.telex import Message, read_messages
from seatdesk.formats.notes import Notebook, each_once
from seatdesk.formats.source import Source
from seatdesk.formats.stops.order import order_of
from seatdesk.translation import gettext, ngettext


def read_name_list(source: Source, options: ReadOptions) -> Listing:
    """Raises ChoiceNeeded where the file holds several flights."""
    if holds_only_soms(source):
        return Listing(
            source.name,
            (),
            not_kept=gettext("the airline's message"),
            soms=tuple(soms_in(source, options.today)),
        )
    (message,) = read_messages(source, (PNL, PRL), options.flight, options.today)
    listing = listing_of(message, source.name, options)[0]
    return replace(listing, soms=tuple(soms_in(source, message.day, message.number)))


def listing_of(message: Message, source: str, options: ReadOptions) -> tuple[Listing, list[Named]]:
    """The list, and its people as the message names them."""
    notebook = Notebook(options.reversed, answers=options.answers)
    for warning in message.warnings:
        notebook.warn(warning)
    people = read_people(source, message, options.policy, options.layout, notebook)
    named = Counter(person.entry.booking for person in people if person.passenger.needs_seat)
    for booking, total in message.totals.items():
        if total != named[booking]:
            text = ngettext(
                "The total for {airport} class {letter} is {total}, but {count} is named.",
                "The total for {airport} class {letter} is {total}, but {count} are named.",
                named[booking],
            )
            notebook.warn(
                text.format(airport=booking[0], letter=booking[1], total=total, count=named[booking])
            )
    for person, id in zip(people, fresh_ids(()), strict=False):
        person.change(id=id)
    for person in people:
        person.change(owner=person.holder.passenger.id if person.holder else "")
    order = order_of(chains_in(message), [totals_order(message)])
    if len(order.stations) > 2:
        give_stations(people, message)
    seat_ids = {person.passenger.id for person in people if person.is_seat}
    listing = Listing(
        source,
        link_extra_seats([person.passenger for person in people], seat_ids),
        notebook.notes,
        {person.passenger.id: (source, person.entry.line) for person in people},
        number=message.number,
        date=message.day.isoformat(),
        route=order.route or message.origin,
        station=message.origin,
        chains=chains_in(message),
        transit={message.origin: through} if (through := through_count(message)) else {},
        not_kept=gettext("the message's other remarks"),
        unexplained=each_once(notebook.unexplained),
        originals=(message.original,),
        configuration=configuration_in(message.preamble),
        depends_on_aircraft=any(has_seat_range(each) for entry in message.entries for each in entry.elements),
    )
    return listing, people
