"""Seats as a remark writes them."""

import re

_SEATS = re.compile(
    r"(?<![0-9])(?P<first>[0-9]{1,3})(?:-(?P<last>[0-9]{1,3}))?(?P<letters>[A-L]+)(?:-(?P<up_to>[A-L]))?(?![A-Z])"
)
_UNREAD_SEAT = re.compile(r"(?<!\S)[0-9]{1,3}[A-Z][NS]?(?=[/ ]|$)")
_CYRILLIC_SEATS = str.maketrans("АБВГДЕ", "ABCDEF")


def seat_list(text: str) -> list[str]:
    """The seats in `14B`, `014B`, `12ABC`, `4C5A`, `21A-C` or `21-23A`."""
    seats = []
    for found in _SEATS.finditer(text.translate(_CYRILLIC_SEATS)):
        letters, rows = found["letters"], range(int(found["first"]), int(found["last"] or found["first"]) + 1)
        if found["up_to"]:
            letters += "".join(map(chr, range(ord(letters[-1]) + 1, ord(found["up_to"]) + 1))).replace(
                "I", ""
            )
        seats += [f"{row}{letter}" for row in rows for letter in letters]
    return list(dict.fromkeys(seats))


def seats_given(text: str) -> list[str]:
    """Those in a remark's text."""
    return seat_list(_seat_part(text)[0])


def less_seats(text: str) -> str:
    """A remark's text without the seats that it gives."""
    readable, rest = _seat_part(text)
    seats = _SEATS.sub("", readable.translate(_CYRILLIC_SEATS))
    return " ".join(_UNREAD_SEAT.sub("", (seats if seat_list(readable) else readable) + rest).split())


def _seat_part(text: str) -> tuple[str, str]:
    """The part that may give seats, and the rest, in which a name such as 1ABE/ANNA could pass for some."""
    readable = re.sub(r"\S*/.*", "", text)
    return readable, text[len(readable) :]
