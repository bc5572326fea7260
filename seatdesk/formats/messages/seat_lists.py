"""Seats as a message writes them, one by one or as ranges."""

import re
from collections.abc import Iterator
from string import ascii_uppercase

from seatdesk.domain.layout import Layout

_USUAL_LETTERS = "ABCDEFGHIJKL"
_CYRILLIC_SEATS = str.maketrans("АБВГДЕ", "ABCDEF")
_ITEM = re.compile(
    r"^ALL$|(?<![0-9])(?P<first>[0-9]{1,3})(?:"
    r"(?P<run_from>[A-Z])-(?P<run_row>[0-9]{1,3})(?P<run_to>[A-Z])"
    r"|(?:-(?P<last>[0-9]{1,3}))?(?:(?P<whole> ?ROW)|(?P<letters>[A-Z]+)(?:-(?P<up_to>[A-Z]))?)"
    r")(?![A-Z])(?P<rest> REST$)?"
)
# Old systems follow a seat with N for non-smoking, or S for smoking.
_WITH_ZONE = re.compile(r"(?P<letters>[A-L]+(?=N$)|[A-L](?=S$)).")
_SLASH_BEFORE_SEAT = re.compile(r"(?:^|(?<=[0-9][A-Z]))/(?=[0-9]{1,3}[A-L]+\b)")
_WEIGHTS = ("KG", "LB")
_UNREAD_SEAT = re.compile(r"(?<![^\s/])[0-9]{1,3}[A-Z][NS]?(?=[-/ ]|$)|(?<=/)[0-9]{1,3}[A-L]+(?=[- ]|$)")


def seat_list(text: str, layout: Layout | None = None) -> list[str]:
    """The seats that a text names. A range gives only those of the aircraft, and most give none without it."""
    return list(dict.fromkeys(seat for item in _items(text, layout) for seat in _seats_in(item, layout)))


def occupied_seats(text: str, layout: Layout | None) -> tuple[list[str], list[str]]:
    """The seats in a SOM's line, and its items that the aircraft lacks. A range passes over blocked seats."""
    text = " ".join(re.sub(r"\bNIL\b|[.,/]", " ", text).split())
    seats, unread = list[str](), list[str]()
    blocked = layout.flags.get("blocked", frozenset()) if layout else frozenset()
    for item in reversed(list(_items(text, layout))):
        named = [seat for seat in _seats_in(item, layout) if not (_is_range(item) and seat in blocked)]
        seats[:0] = (seat for seat in named if not layout or seat in layout.by_name)
        unread[:0] = [seat for seat in named if seat not in seats] if named else [item[0]]
        text = f"{text[: item.start()]} {text[item.end() :]}"
    return list(dict.fromkeys(seats)), [*unread, *text.split()]


def seats_given(text: str, layout: Layout | None) -> list[str]:
    """Those in a remark's text."""
    return seat_list(_seat_part(text)[0], layout)


def unread_ranges(text: str, layout: Layout | None) -> list[str]:
    """Those in a remark's text that give no seat."""
    items = _items(_seat_part(text)[0], layout)
    return [item[0] for item in items if not _seats_in(item, layout) or (item["rest"] and not layout)]


def depends_on_aircraft(text: str) -> bool:
    """Whether a remark's text may give other seats on another aircraft."""
    items = _ITEM.finditer(_seat_part(text)[0].translate(_CYRILLIC_SEATS))
    return any(_is_range(item) or item["letters"].strip(_USUAL_LETTERS) for item in items)


def less_seats(text: str, layout: Layout | None) -> str:
    """A remark's text without the seats that it gives."""
    readable, rest = _seat_part(text)
    for item in reversed(list(_items(readable, layout))):
        readable = readable[: item.start()] + readable[item.end() :]
    return " ".join(_UNREAD_SEAT.sub("", readable + rest).split())


def _seat_part(text: str) -> tuple[str, str]:
    """The part that may give seats, and the rest, in which a name such as 1ABE/ANNA could pass for some."""
    text = _SLASH_BEFORE_SEAT.sub(" ", text)
    readable = re.sub(r"\S*/.*", "", text).rstrip()
    return readable, text[len(readable) :]


def _items(text: str, layout: Layout | None) -> Iterator[re.Match[str]]:
    """A number before a word, as in 2PAX, is no seat."""
    items = _ITEM.finditer(text.translate(_CYRILLIC_SEATS))
    seats = (item for item in items if item["letters"] not in _WEIGHTS)
    return (item for item in seats if not item["letters"] or _letters(item, layout))


def _is_range(item: re.Match[str]) -> bool:
    return not item["letters"] or any(item.group("last", "up_to", "rest"))


def _letters(item: re.Match[str], layout: Layout | None) -> str:
    letters = item["letters"]
    unusual = set(letters).difference(_USUAL_LETTERS)
    if unusual and not (layout and all(f"{int(item['first'])}{each}" in layout.by_name for each in unusual)):
        found = _WITH_ZONE.fullmatch(letters)
        return found["letters"] if found else ""
    return letters + _letters_from(letters[-1], item["up_to"] or letters[-1])[1:]


def _letters_from(first: str, last: str) -> str:
    between = ascii_uppercase[ascii_uppercase.index(first) + 1 : ascii_uppercase.index(last) + 1]
    return first + between.replace("I", "")


def _seats_in(item: re.Match[str], layout: Layout | None) -> list[str]:
    if layout is None or not _is_range(item):
        return [f"{row}{letter}" for row, letter in _places_named(item, layout)]
    places = sorted((seat.number, seat.letter) for seat in layout.seats)
    if item["run_from"]:
        start, end = (int(item["first"]), item["run_from"]), (int(item["run_row"]), item["run_to"])
        covered = {place for place in places if start <= place <= end}
    elif item["whole"]:
        covered = {place for place in places if place[0] in _rows(item)}
    else:
        covered = set(_places_named(item, layout) if item["letters"] else places)
    last = max(covered, default=None) if item["rest"] else None
    return [
        f"{row}{letter}"
        for row, letter in places
        if (row, letter) in covered or (last and (row, letter) > last)
    ]


def _places_named(item: re.Match[str], layout: Layout | None) -> list[tuple[int, str]]:
    """The rows and letters that an item spells out, whether or not the aircraft has them."""
    if item["run_from"] and int(item["first"]) == int(item["run_row"]):
        return [(int(item["first"]), letter) for letter in _letters_from(item["run_from"], item["run_to"])]
    letters = _letters(item, layout) if item["letters"] else ""
    return [(row, letter) for row in _rows(item) for letter in letters] if letters else []


def _rows(item: re.Match[str]) -> range:
    return range(int(item["first"]), int(item["last"] or item["first"]) + 1)
