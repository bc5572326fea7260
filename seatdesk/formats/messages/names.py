"""The people in a message's name entries, with their remarks. Identity and contact data are dropped here."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from datetime import date
from typing import Any

from seatdesk.domain.layout import NON_SMOKING, SMOKING
from seatdesk.domain.passengers import ADULT, CHILD, EXTRA_SEAT_CODES, INFANT, Passenger
from seatdesk.formats.listing import check_head_count, unique
from seatdesk.formats.lists.headers import squeezed
from seatdesk.formats.messages.telex import Entry, Message
from seatdesk.formats.values import cells

GROUP_PREFIX = "GRP "
_NEVER_STORED = {
    "DOCS",
    "DOCO",
    "DOCA",
    "PSPT",
    "FOID",
    "PCTC",
    "CTCM",
    "CTCE",
    "CTCR",
    "TKNE",
    "TKNA",
    "TKNM",
    "FQTV",
    "OTHS",
}
_SEAT_WISH = re.compile(r"(NS|SM)S([AWT])")
_TITLE = re.compile(r"(.*?) ?(MSTR|MISS|MRS|CHD|MR|MS)")
_ENDS_LIKE_A_TITLE = {"AMR", "SHAMS", "WILLIAMS", "ADAMS", "TAMR"}
_DATE = re.compile(r"\b([0-9]{1,2})([A-Z]{3})([0-9]{4}|[0-9]{2})\b")
_CYRILLIC_SEATS = str.maketrans("АБВГДЕ", "ABCDEF")


@dataclass
class Named:
    """A passenger still being pieced together. Ids are given later."""

    passenger: Passenger
    entry: Entry
    tag: str
    locators: tuple[str, ...]
    holder: "Named | None" = None  # of an infant

    def change(self, **values: Any) -> None:
        self.passenger = replace(self.passenger, **values)


def name_key(name: str) -> str:
    """Equal for 'ROE, ANNA' and 'Roe/Anna Mrs'."""
    surname, *given = re.split(r"[,/]", name.upper(), maxsplit=1)
    return squeezed(surname + _without_title("".join(given).strip())[0])


def read_names(source: str, message: Message) -> list[Named]:
    people: list[Named] = []
    spare_seats: list[tuple[Named, list[str]]] = []
    for entry in message.entries:
        line = _people(entry)
        infants: list[Named] = []
        for code, text in entry.elements:
            if code == "R" and line:
                spare_seats += _apply_remark(text, line, infants, message.day)
        people += line + infants
        check_head_count(len(people), source, entry.line)
    _join_parties(people)
    for first, seats in spare_seats:
        taken = {person.passenger.seat for person in people}
        party = [p for p in people if p.passenger.party and p.passenger.party == first.passenger.party]
        waiting = (p for p in party if not p.holder and not p.passenger.seat)
        for seat, person in zip((seat for seat in seats if seat not in taken), waiting, strict=False):
            person.change(seat=seat)
    for person in people:
        if holder := person.holder:
            person.change(seat=holder.passenger.seat, party=holder.passenger.party)
    return people


def _without_title(given: str) -> tuple[str, str]:
    found = _TITLE.fullmatch(given)
    return (found[1], found[2]) if found and given.split()[-1] not in _ENDS_LIKE_A_TITLE else (given, "")


def _display(surname: str, given: str) -> str:
    return ", ".join(filter(None, (surname.strip(), _without_title(given.strip())[0])))


def _people(entry: Entry) -> list[Named]:
    names, tag = entry.names, ""
    if tagged := re.fullmatch(r"(.*?) ?-([^\W\d]{1,2})[0-9]{1,3}", names):
        names, tag = tagged[1], tagged[2]
    digits = len(names) - len(names.lstrip("0123456789"))
    surname, *givens = (part.strip() for part in names[digits:].split("/"))
    givens = [given for given in givens if given]
    count = int(names[:digits])
    if len(givens) > count:  # a title or a middle name after a slash of its own
        givens[max(0, count - 1) :] = [" ".join(givens[max(0, count - 1) :])]
    locators = unique(text.split("/")[0].strip() for code, text in entry.elements if code == "L")
    people = []
    for given in (givens + [""] * count)[:count]:
        bare, title = _without_title(given)
        extra = (bare,) if bare in EXTRA_SEAT_CODES else ()
        kind = CHILD if title in ("CHD", "MSTR") else ADULT
        passenger = Passenger(
            "", _display(surname, given), type=kind, cabin=entry.cabin, ssr=extra, locator=" ".join(locators)
        )
        people.append(Named(passenger, entry, tag, locators))
    return people


def _apply_remark(
    text: str, line: list[Named], infants: list[Named], day: date
) -> Iterator[tuple[Named, list[str]]]:
    """Change the people that a remark is about, and yield any seats left over for their party."""
    tail = re.search(r"-[0-9]{1,2}([^\W\d][^/0-9]*)/([^/0-9]*)$", text)
    named = [p for p in line if tail and name_key(p.passenger.name) == name_key(f"{tail[1]}/{tail[2]}")][:1]
    found = re.match(
        r"([0-9]?)([A-Z]{3,4})(?![A-Z]) ?(?:([A-Z]{2})([0-9]{1,3})\b|(?:HK|KK|NN|HN)\b)? ?(.*)",
        text[: tail.start()] if tail else text,
    )
    if not found or found[2] in _NEVER_STORED or found[3] in ("XX", "HX", "UC", "UN", "NO"):
        return
    code, rest, count = (
        {"INF": "INFT", "CHD": "CHLD"}.get(found[2], found[2]),
        found[5],
        int(found[4] or found[1] or 0),
    )
    wish = _SEAT_WISH.fullmatch(code)
    if code == "INFT":
        free = [
            p for p in named or line if p.passenger.type == ADULT and all(i.holder is not p for i in infants)
        ]
        surname, _, given = _DATE.sub("", rest).strip(" /").lstrip("0123456789").partition("/")
        name = _display(surname, re.sub(r" ?INFT?$| [0-9].*", "", given.strip(" /")))
        for holder in (free or named or line)[: max(1, count)]:
            infant = replace(
                holder.passenger,
                name=name or f"Infant of {holder.passenger.label}",
                type=INFANT,
                ssr=(),
                wants="",
                age=None,
            )
            infants.append(replace(holder, passenger=infant, holder=holder))
    elif code == "CHLD":
        known = [p for p in line if p.passenger.type == CHILD and p.passenger.age is None]
        for person in (
            named or [*known, *(p for p in reversed(line) if p.passenger.type == ADULT)][: max(1, count)]
        ):
            person.change(type=CHILD, age=_age(rest, day))
    elif wish or code in ("SEAT", "RQST"):
        for person in (named or line) if wish else ():
            wants = {"A": "aisle", "W": "window"}.get(code[3], "")
            person.change(zone=NON_SMOKING if code.startswith("NS") else SMOKING, wants=wants)
        seats = [seat for seat in seat_list(rest) if all(p.passenger.seat != seat for p in line)]
        for person in named + line:
            if seats and not person.passenger.seat:
                person.change(seat=seats.pop(0))
        if seats:
            yield line[0], seats
    elif len(code) == 4:
        # With no name to go by, everyone on the line gets the code: that errs away from the exits.
        for person in named or line:
            person.change(ssr=unique((*person.passenger.ssr, code)))
            if code == "UMNR":
                person.change(type=CHILD)


def _age(text: str, day: date) -> int | None:
    if found := _DATE.search(text):
        with suppress(ValueError):
            return cells.years_between(cells.past_date(found[3], found[2], found[1], day), day)
    return None


def seat_list(text: str) -> list[str]:
    """The seats in `14B`, `014B`, `12ABC`, `4C5A`, `21A-C` or `21-23A`."""
    seats = []
    pattern = r"(?<![0-9])([0-9]{1,3})(?:-([0-9]{1,3}))?([A-L]+)(?:-([A-L]))?(?![A-Z])"
    for first, last, letters, up_to in re.findall(pattern, text.translate(_CYRILLIC_SEATS)):
        if up_to:
            letters += "".join(map(chr, range(ord(letters[-1]) + 1, ord(up_to) + 1))).replace("I", "")
        seats += [f"{row}{letter}" for row in range(int(first), int(last or first) + 1) for letter in letters]
    return list(dict.fromkeys(seats))


def _join_parties(people: Sequence[Named]) -> None:
    """Join by tag, and by locator where there is no tag. A booking can have two locators."""
    party_of: dict[str, str] = {}
    for person in people:
        for locator in person.locators if person.tag else ():
            party_of.setdefault(locator, GROUP_PREFIX + person.tag)
    for person in sorted(people, key=lambda person: -len(person.locators)):
        party = next((party_of[locator] for locator in person.locators if locator in party_of), "")
        for locator in person.locators:
            party_of.setdefault(locator, party or person.locators[0])
    on_line = defaultdict(list)
    for person in people:
        on_line[person.entry.line].append(person)
    for person in people:
        together = on_line[person.entry.line]
        if person.tag:
            person.change(party=GROUP_PREFIX + person.tag)
        elif person.locators:
            person.change(party=party_of[person.locators[0]])
        elif len(together) > 1:
            person.change(party=f"{together[0].passenger.name.partition(',')[0]} {person.entry.line}")
