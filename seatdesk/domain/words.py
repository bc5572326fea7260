"""Small helpers for text that an agent reads."""

import re
import unicodedata
from collections.abc import Iterable, Mapping

from seatdesk.domain.itinerary import Itinerary
from seatdesk.domain.layout import NON_SMOKING, SMOKING, Layout
from seatdesk.domain.passengers import ADULT, CHILD, INFANT, Passenger
from seatdesk.translation import N_, gettext, ngettext, pgettext

CABIN_NAMES = {"F": N_("First"), "C": N_("Business"), "W": N_("Premium economy"), "Y": N_("Economy")}
ZONE_NAMES = {NON_SMOKING: N_("Non-smoking"), SMOKING: N_("Smoking")}
# As they stand in a list of notes.
_DECK_NOTES = {"main": N_("main deck"), "upper": N_("upper deck")}
_ZONE_NOTES = {NON_SMOKING: N_("non-smoking"), SMOKING: N_("smoking")}
_TYPE_NOTES = {ADULT: N_("adult"), CHILD: N_("child"), INFANT: N_("infant")}
_WISH_NOTES = {"window": N_("window"), "aisle": N_("aisle")}
_COLUMN_NOTES = {
    "window": N_("window"),
    "side-aisle": N_("side aisle"),
    "centre-aisle": N_("centre aisle"),
    "middle": N_("middle"),
}
_OLDEST_AGE_NOTED = 17
_STROKED = str.maketrans("øłđıħ", "oldih")  # letters that Unicode does not take apart


def listed(items: Iterable[str], most: int = 4) -> str:
    """'A, B and C', or 'A, B, C, D and 3 more'. Semicolons part names that hold commas."""
    words = list(items)
    if len(words) > most + 1:
        others = len(words) - most
        words[most:] = [ngettext("{count} more", "{count} more", others).format(count=others)]
    if len(words) < 2:
        return "".join(words)
    has_commas = any("," in word for word in words)
    first = (
        pgettext("between list items that hold commas", "; ").join(words[:-1])
        if has_commas
        else with_commas(words[:-1])
    )
    return gettext("{first} and {last}").format(first=first, last=words[-1])


def with_commas(items: Iterable[str]) -> str:
    """'A, B, C', for things that each stand alone. Empty ones are left out."""
    return pgettext("between list items", ", ").join(filter(None, items))


def with_stops(statements: Iterable[str]) -> str:
    """'A. B. C', for statements that have no full stop of their own. Empty ones are left out."""
    return pgettext("between statements", ". ").join(filter(None, statements))


def paragraph(sentences: Iterable[str]) -> str:
    """Whole sentences, one after another. Empty ones are left out."""
    return pgettext("between sentences", " ").join(filter(None, sentences))


def date_text(day: str) -> str:
    """An ISO date as the language writes it. Any other text stays as it is."""
    found = re.fullmatch(r"([0-9]{4})-([0-9]{2})-([0-9]{2})", day)
    form = pgettext("a date in figures", "{year}-{month:02}-{day:02}")
    return form.format(year=found[1], month=int(found[2]), day=int(found[3])) if found else day


def cabin_name(cabin: str) -> str:
    """'Business', for C."""
    return gettext(CABIN_NAMES[cabin])


def deck_note(layout: Layout, deck: str) -> str:
    """'upper deck'; empty on an aircraft that has only one."""
    return gettext(_DECK_NOTES[deck]) if len(layout.decks) > 1 else ""


def zone_note(zone: str) -> str:
    """'non-smoking'; empty for no zone."""
    return gettext(_ZONE_NOTES[zone]) if zone else ""


def type_note(passenger: Passenger) -> str:
    """'adult', 'child', 'infant' or 'extra seat'."""
    return gettext("extra seat") if passenger.is_extra_seat else gettext(_TYPE_NOTES[passenger.type])


def wish_note(wants: str) -> str:
    """'window' or 'aisle'; empty for no wish."""
    return gettext(_WISH_NOTES[wants]) if wants else ""


def column_note(column: str) -> str:
    """The kind of seat, such as 'side aisle'."""
    return gettext(_COLUMN_NOTES[column])


def name_and_seat(passenger: Passenger) -> str:
    """'Ann (12A)', or only the name of someone with no seat."""
    if not passenger.seat:
        return passenger.label
    return gettext("{name} ({seat})").format(name=passenger.label, seat=passenger.seat)


def passenger_count(count: int) -> str:
    """'2 passengers', to stand alone or in a sentence whose plural follows another count."""
    return ngettext("{count:,} passenger", "{count:,} passengers", count).format(count=count)


def seat_count(count: int) -> str:
    """'2 seats', to stand alone or in a sentence whose plural follows another count."""
    return ngettext("{count:,} seat", "{count:,} seats", count).format(count=count)


def party_count(count: int) -> str:
    """'2 parties', to stand alone or in a sentence whose plural follows another count."""
    return ngettext("{count:,} party", "{count:,} parties", count).format(count=count)


def minute_count(count: int) -> str:
    """'45 minutes', to stand alone or in a sentence whose plural follows another count."""
    return ngettext("{count} minute", "{count} minutes", count).format(count=count)


def capitalised(note: str) -> str:
    """A note or a cause that starts a line, in a script that has capitals."""
    return note[:1].upper() + note[1:]


def sentence(statement: str) -> str:
    """A statement that has no full stop of its own, with the language's. An empty one stays empty."""
    return (
        pgettext("a statement and its full stop", "{statement}.").format(statement=statement)
        if statement
        else ""
    )


def with_reason(statement: str, reason: str) -> str:
    """'Lost the window: every window seat is taken', or the statement alone."""
    return (
        gettext("{statement}: {reason}").format(statement=statement, reason=reason) if reason else statement
    )


def with_notes(name: str, *notes: str) -> str:
    """'Ann (child, locked)', or the name alone."""
    return gettext("{name} ({notes})").format(name=name, notes=with_commas(notes)) if any(notes) else name


def ticked(texts: Mapping[str, object]) -> list[str]:
    """Those of the texts whose value is true."""
    return [text for text, applies in texts.items() if applies]


def folded(text: str) -> str:
    """Without case or accents, for finding and sorting names."""
    decomposed = unicodedata.normalize("NFKD", text.casefold())
    return re.sub("[\u0300-\u036f]", "", decomposed).translate(_STROKED)


def has_right_to_left(text: str) -> bool:
    """Whether any of it is in a script such as Arabic or Hebrew."""
    return not text.isascii() and any(unicodedata.bidirectional(char) in ("R", "AL") for char in text)


def kept_apart(text: str) -> str:
    """A right-to-left text gets a mark after it, so that it does not draw the number that follows into itself."""
    return f"{text}\N{LEFT-TO-RIGHT MARK}" if has_right_to_left(text) else text


def without_controls(text: str) -> str:
    """With a space for each character that XML forbids, and that would make a workbook or an SVG unreadable."""
    return re.sub(r"[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]", " ", text)


def seats_by_cabin(layout: Layout) -> str:
    """'180 seats', or '420 seats: 42 Business, 378 Economy'."""
    seats, total = layout.seats_sold, layout.seats_sold.total()
    if len(layout.cabins) == 1:
        return seat_count(total)
    cabins = with_commas(
        pgettext("the seats of one cabin", "{count} {cabin}").format(
            count=seats[cabin], cabin=cabin_name(cabin)
        )
        for cabin in layout.cabins
    )
    return ngettext("{count:,} seat: {cabins}", "{count:,} seats: {cabins}", total).format(
        count=total, cabins=cabins
    )


def curtain_note(layout: Layout) -> str:
    """'curtain behind row 3'; empty while there is none."""
    return gettext("curtain behind row {row}").format(row=layout.curtain_row) if layout.curtain_row else ""


def passenger_notes(passenger: Passenger, by_id: Mapping[str, Passenger] | None = None) -> str:
    """What sets a passenger apart, such as 'child, WCHR'. With `by_id`, it names whom a carer sits beside."""
    notes = [] if passenger.is_adult else [type_note(passenger)]
    if passenger.age is not None and passenger.age <= _OLDEST_AGE_NOTED:
        notes.append(gettext("age {years}").format(years=passenger.age))
    notes += passenger.ssr
    cared = (by_id or {}).get(passenger.cares_for)
    marks = {
        gettext("child seat"): passenger.child_seat,
        gettext("paid seat"): passenger.paid,
        (
            gettext("must sit beside {name}").format(name=cared.label) if cared else gettext("carer")
        ): passenger.cares_for,
        gettext("no exit"): passenger.no_exit,
        gettext("connection {minutes} min").format(minutes=passenger.connection): passenger.connection
        and not passenger.owner,
        gettext("must fly"): passenger.must_fly,
        gettext("standby"): passenger.standby,
        gettext("stays behind"): passenger.stays_behind,
    }
    return with_commas([*notes, *ticked(marks), _journey_note(passenger)])


def _journey_note(passenger: Passenger) -> str:
    """Only a passenger of a flight with stops names their stations."""
    destination = gettext("to {station}").format(station=passenger.leaves_at) if passenger.leaves_at else ""
    return with_commas((destination, pgettext("a passenger", "through") if passenger.through else ""))


def route_note(route: str, itinerary: Itinerary) -> str:
    """'LIS-AMS-OSL, from AMS' where there are stops, and otherwise the route as it was given."""
    if not itinerary.has_stops:
        return route
    return gettext("{route}, from {station}").format(route=route, station=itinerary.here)
