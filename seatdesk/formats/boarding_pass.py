"""The text of a boarding pass's barcode (IATA BCBP), as a scanner types it."""

import re
from typing import NamedTuple

_NAME_LENGTH = 20
_LONGEST_PREFIX = 3  # a scanner may first name the kind of barcode, as in ]L0
_HEAD = re.compile(rf"M(?P<legs>[1-9])(?P<name>.{{{_NAME_LENGTH}}}).")
_LEG = re.compile(
    r"(?P<locator>.{7})(?P<origin>[A-Z]{3})(?P<destination>[A-Z]{3})(?P<carrier>[A-Z0-9]{2}[A-Z ])"
    r"(?P<number>[0-9 ][0-9A-Z ]{4})(?P<day>[0-9 ]{3})[A-Z ](?P<seat>[0-9A-Z ]{4}).{6}(?P<rest>[0-9A-F ]{2})"
)
_NUMBER = re.compile(r"0*([0-9]{1,4}) *([A-Z]?)")
_SEAT = re.compile(r"0*([1-9][0-9]{0,2}[A-Z])|[A-Z]*|0+")
_INFANT_SEATS = ("INF", "INFT", "0INF", "0000")

# A scanner presses the keys of a US keyboard. These undo what another layout, with or without Caps Lock, makes of them.
_GERMAN = str.maketrans("yz-ßä", "zy/-'")
_FRENCH_DIGITS = str.maketrans("&é\"'(-è_çà", "1234567890")
_KEYBOARDS = {  # by how a pass then begins
    "m[1-9]": {},
    f"m[1-9](?![^/]{{0,{_NAME_LENGTH - 1}}}/)": _GERMAN,
    'm[!"§$]': _GERMAN | str.maketrans('!"§$%&/()=?', "1234567890-"),
    "m[&é\"']": _FRENCH_DIGITS,
    "[?,][&é\"'1-4]": _FRENCH_DIGITS | str.maketrans("aqzw?,!§)°ù%", "qawzmm//--''"),
}


class Leg(NamedTuple):
    """One flight of a pass."""

    locator: str
    origin: str
    destination: str
    carrier: str
    number: str  # without leading zeros
    day: int  # of the year; 0 if not given
    seat: str  # empty for none
    on_lap: bool


class BoardingPass(NamedTuple):
    """The name and the flights. Nothing else of the barcode is kept."""

    name: str  # SURNAME/GIVEN
    legs: tuple[Leg, ...]

    @property
    def name_may_be_cut(self) -> bool:
        return len(self.name) >= _NAME_LENGTH - 1  # the cut may have fallen after a space


def readings(typed: str) -> list[BoardingPass]:
    """What the text can mean, the likeliest first; none if it is damaged, or no boarding pass.

    There are two where only a passenger list can show whether Y and Z have changed places.
    """
    texts = (typed[start:].lower() for start in range(_LONGEST_PREFIX + 1))
    found = (
        _read(_as_meant(text, keyboard))
        for text in texts
        for beginning, keyboard in _KEYBOARDS.items()
        if re.match(beginning, text)
    )
    return sorted(dict.fromkeys(filter(None, found)), key=lambda each: "/" not in each.name)


def may_begin_a_pass(typed: str) -> bool:
    """Whether these first keys could be those of a pass, on any keyboard."""
    return any(re.match(beginning, typed.lower().ljust(2, "1")) for beginning in _KEYBOARDS)


def _as_meant(typed: str, keyboard: dict[int, int]) -> str:
    return typed.translate(keyboard).replace("ß", "?").upper()  # ß would become two letters


def _read(text: str) -> BoardingPass | None:
    head = _HEAD.match(text)
    if not head:
        return None
    legs, found = list[Leg](), _LEG.match(text, head.end())
    while found and (leg := _leg(found)):
        legs.append(leg)
        if len(legs) == int(head["legs"]):
            return BoardingPass(head["name"].strip(), tuple(legs))
        # The stated length is out where a dead key has swallowed a character.
        stated_end = found.end() + int(found["rest"].strip() or "0", 16)
        found = _LEG.match(text, stated_end) or _LEG.search(text, found.end())
    return None


def _leg(found: re.Match[str]) -> Leg | None:
    fields = {name: text.strip() for name, text in found.groupdict().items()}
    number, seat = _NUMBER.fullmatch(fields["number"]), _SEAT.fullmatch(fields["seat"])
    day, on_lap = fields["day"] or "0", fields["seat"] in _INFANT_SEATS
    if not number or not (seat or on_lap) or not day.isdigit() or int(day) > 366:
        return None
    return Leg(
        fields["locator"],
        fields["origin"],
        fields["destination"],
        fields["carrier"],
        number[1] + number[2],
        int(day),
        (seat and seat[1]) or "",
        on_lap,
    )
