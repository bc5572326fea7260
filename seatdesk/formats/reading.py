"""Any passenger list, whatever its kind, or several for one flight."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace

from seatdesk.domain.errors import InputError
from seatdesk.domain.extra_seats import STRETCHER_SEATS, patients_without_stretcher, with_stretcher
from seatdesk.domain.itinerary import Itinerary
from seatdesk.domain.passengers import ADULT, INFANT, WHEELCHAIR_CODES, Passenger
from seatdesk.formats.listing import Listing, ReadOptions
from seatdesk.formats.lists.columns.understanding import ListTable, understand
from seatdesk.formats.lists.merging import key_prefix, merged
from seatdesk.formats.lists.spreadsheet import read_spreadsheet
from seatdesk.formats.notes import Note, Notebook
from seatdesk.formats.source import AMENDMENT, LIST_KINDS, MESSAGE, Source
from seatdesk.formats.stops.arrivals import arrival_on
from seatdesk.formats.stops.routing import on_one_route, report_unknown_seats, route_of, station_of
from seatdesk.formats.stops.station_columns import ROUTE_GUESS
from seatdesk.formats.values.own_words import load_own_words
from seatdesk.translation import N_, gettext, ngettext

_FEWEST_TO_JUDGE_BY = 3
_SOM_ALONE = N_("a SOM names nobody: open it with this station's list, or give it with --som")


def read_listing(source: Source, options: ReadOptions, columns: ListTable | None = None) -> Listing:
    """`columns` saves reading a table again that the caller has already understood."""
    if source.kind == AMENDMENT:
        raise source.error(gettext("an ADL only amends a list: open the flight first, or give it with --adl"))
    if source.kind not in LIST_KINDS:
        raise source.error(gettext("this is {kind}, not a passenger list").format(kind=source.kind_name))
    if is_som(source) and not (options.one_of_several or options.adding):
        raise source.error(gettext(_SOM_ALONE))
    options, trouble = _with_own_words(options)
    if source.kind == MESSAGE:
        from seatdesk.formats.messages.pnl import read_name_list  # its patterns take a moment to load

        listing = read_name_list(source, options)
    else:
        listing = read_spreadsheet(columns or understand(source, options), options)
    alarms = (Note(text, grave=True) for text in (*trouble, *_implausible(listing.passengers)))
    return completed(replace(listing, notes=(*alarms, *listing.notes)), options)


def _with_own_words(options: ReadOptions) -> tuple[ReadOptions, list[str]]:
    """A slip in the user's words must not stop a flight: without them, more is merely in doubt."""
    try:
        return replace(options, answers={**load_own_words(), **options.answers}), []
    except InputError as error:
        return options, [gettext("Your own words were not used. {error}.").format(error=error)]


def _implausible(passengers: Sequence[Passenger]) -> Iterator[str]:
    """Figures that a misread column gives more often than a real flight does."""
    people = [p for p in passengers if not p.is_extra_seat]
    types = Counter(p.type for p in people)
    wheelchairs = sum(not WHEELCHAIR_CODES.isdisjoint(p.ssr) for p in people)
    if wheelchairs >= max(_FEWEST_TO_JUDGE_BY, len(people) / 3):
        text = gettext(
            "{some:,} of the {all:,} passengers were read as needing a wheelchair. Check the columns."
        )
        yield text.format(some=wheelchairs, all=len(people))
    if types[INFANT] > max(1, types[ADULT]):
        text = gettext(
            "More infants than adults were read: {infants:,} against {adults:,}. Check the columns."
        )
        yield text.format(infants=types[INFANT], adults=types[ADULT])


def completed(listing: Listing, options: ReadOptions) -> Listing:
    """With what holds for a list of any kind: its seats are issued, and a stretcher has its seats."""
    issued = tuple(passenger.as_issued() for passenger in listing.passengers)
    return _with_stretchers(replace(listing, passengers=issued), options)


def read_listings(sources: Sequence[Source], options: ReadOptions, earlier: Sequence[Source] = ()) -> Listing:
    """Lists for one flight, read with the same options. `earlier` are the last station's SOM or PRL."""
    given = [(source, False) for source in whole_lists(sources)] + [
        (each, True) for each in whole_lists(earlier)
    ]
    lists = [(source, has_left) for source, has_left in given if not is_som(source)]
    listings = [
        replace(read_listing(source, options_for(options, position, len(lists))), has_left=has_left)
        for position, (source, has_left) in enumerate(lists)
    ]
    soms = [
        read_listing(source, replace(options, one_of_several=True)) for source, _ in given if is_som(source)
    ]
    return arriving(combined(listings, options, soms), options.arrival)


def is_som(source: Source) -> bool:
    """Whether it is a message of the seats that are taken, and no list."""
    if source.kind != MESSAGE:
        return False
    from seatdesk.formats.messages.sorting import holds_only_soms  # loaded with the messages

    return holds_only_soms(source)


def combined(listings: Sequence[Listing], options: ReadOptions, beside: Sequence[Listing] = ()) -> Listing:
    """What was read of each list, as one list on one route. `beside` are SOMs that count as no list."""
    notebook, soms = (
        Notebook(options.reversed),
        tuple(som for each in (*listings, *beside) for som in each.soms),
    )
    if soms and not options.adding and not any(each.passengers or each.originals for each in listings):
        raise InputError(gettext(_SOM_ALONE), soms[0].source)
    route = route_of(listings, soms, options, notebook)
    itinerary = Itinerary.of(route, station_of(listings, soms, route, options))
    routed = on_one_route(listings, soms, itinerary, options, notebook)
    whole = merged(routed or beside[:1], options.reversed, itinerary)
    if not soms and not options.adding:
        report_unknown_seats(whole, itinerary, notebook)
    notes = (*notebook.notes, *whole.notes)
    return replace(whole, route=route or whole.route, station=itinerary.here, soms=soms, notes=notes)


def arriving(listing: Listing, arrival: str) -> Listing:
    """The list with the connections that follow from its onward flights and this arrival time."""
    arrival, notes = arrival_on(Itinerary.of(listing.route, listing.station), arrival)
    passengers = listing.passengers
    if any(passenger.onward for passenger in passengers):
        from seatdesk.formats.messages.connections import timed_connections  # loaded with the messages

        passengers, of_connections = timed_connections(
            passengers, arrival, Itinerary.of(listing.route, listing.station)
        )
        notes += of_connections
    return replace(listing, arrival=arrival, passengers=passengers, notes=(*map(Note, notes), *listing.notes))


def options_for(options: ReadOptions, position: int, lists: int) -> ReadOptions:
    """The options as one of so many lists is to see them."""
    if lists == 1:
        return options
    prefix = key_prefix(position)
    own = frozenset(key.removeprefix(prefix) for key in options.reversed if key.startswith(prefix))
    return replace(options, reversed=own | (options.reversed & {ROUTE_GUESS}), one_of_several=True)


def whole_lists(sources: Sequence[Source]) -> list[Source]:
    """The same files, with the parts of one message joined, and the lists of several stations apart."""
    parts = [source for source in sources if source.kind == MESSAGE and not _is_whole_message(source)]
    whole = [joined(parts) if source in parts else source for source in sources if source not in parts[1:]]
    if all(source.kind != MESSAGE for source in whole):
        return whole
    from seatdesk.formats.messages.sorting import by_station  # loaded with the messages

    return [each for source in whole for each in (by_station(source) if source.kind == MESSAGE else [source])]


def joined(sources: Sequence[Source]) -> Source:
    """The parts of one message, from several files. Lines are then counted through all of them."""
    if len(sources) == 1:
        return sources[0]
    text = "\n".join(source.text for source in sources)
    return Source(
        " + ".join(source.name for source in sources),
        text.encode(),
        joined_from=tuple(dict.fromkeys(file for each in sources for file in each.files)),
    )


def _is_whole_message(source: Source) -> bool:
    numbers = {int(number) for number in re.findall(r"(?i)\sPART ?([0-9]{1,3})", source.text)}
    return bool(re.search(r"(?i)END ?(PNL|PRL|SOM)", source.text)) and numbers == set(
        range(1, len(numbers) + 1)
    )


def _with_stretchers(listing: Listing, options: ReadOptions) -> Listing:
    """A stretcher cannot fly in one seat, so one that is booked no more is given them."""
    passengers, places = listing.passengers, dict(listing.places)
    notebook = Notebook(options.reversed, listing.notes)
    for patient in patients_without_stretcher(passengers):
        text = ngettext(
            "{name} travels on a stretcher, which was given {count} seat.",
            "{name} travels on a stretcher, which was given {count} seats.",
            STRETCHER_SEATS,
        ).format(name=patient.label, count=STRETCHER_SEATS)
        if notebook.guess("stretcher", text, gettext("Give one seat"), places[patient.id][1]):
            passengers = with_stretcher(passengers, patient)
            places |= {p.id: places[patient.id] for p in passengers if p.owner == patient.id}
    return replace(listing, passengers=passengers, notes=notebook.notes, places=places)
