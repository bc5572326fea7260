"""The service codes of one row, from whichever of its cells give them."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from seatdesk.domain.passengers import WHEELCHAIR_CODES
from seatdesk.domain.policy import Policy
from seatdesk.formats.listing import unique
from seatdesk.formats.lists.fields import SERVICE
from seatdesk.formats.lists.row import Row
from seatdesk.formats.notes import quoted
from seatdesk.formats.values import cells
from seatdesk.formats.values.needs import SERVICE_CODES, needs_in, service_codes
from seatdesk.formats.values.remarks import read_name, remark_matters, tells_of_child_seat
from seatdesk.formats.values.text import Phrases, plain

_NOT_NEEDS = {"CHLD", "CHD", "CNN", "INFT", "INF", "ADT", "WCH", "NOT", "NONE", "YES"}
_CODE = re.compile(r"(?!HK|KK|NN|UM)[A-Z][A-Z0-9]{2,4}")
_STARTS_WITH_NO = Phrases(
    "^(no(?! (stairs|steps|puede))|not|none|non|pas|sans|aucun*|nein|kein*|nicht|ohne|sin|ningun*|不要|なし)"
)
_HARMLESS = Phrases(
    "*meal*|veg*|gluten*|halal|kosher|repas|*essen|menú|comida|食|window|aisle|golf*|ski*|bags?"
)


class RowNeeds(NamedTuple):
    """What some cells say that a passenger needs."""

    codes: tuple[str, ...]
    request: str  # the words that they came from, where those say more than the codes


def row_needs(row: Row, policy: Policy, fields: tuple[str, ...] = ("ssr", "remarks", SERVICE)) -> RowNeeds:
    """Only from these fields, though the name goes with the remarks."""
    found = list(_by_cell(row, policy, fields))
    return RowNeeds(
        unique(code for each in found for code in each.codes),
        "; ".join(unique(each.request for each in found)),
    )


def _by_cell(row: Row, policy: Policy, fields: tuple[str, ...]) -> Iterator[RowNeeds]:
    for header, text in row.cells("ssr") if "ssr" in fields else ():
        yield _from_codes_cell(row, header, text, policy)
    for header, text in row.cells(SERVICE) if SERVICE in fields else ():
        yield ticked_needs(header, text)
    if "remarks" in fields:
        name = read_name(row.name)
        for text in (*(text for _, text in row.cells("remarks")), *name.asides):
            yield _from_words(row, text)
        in_capitals = " ".join(word for word in re.findall(r"\w+", name.bare) if word.isupper())
        yield RowNeeds(
            service_codes(
                in_capitals, SERVICE_CODES - {"DEAF", "MEDA", "MAAS", "SVAN", "ESAN"}, minors=False
            ),
            "",
        )


def _from_words(row: Row, text: str) -> RowNeeds:
    needs = needs_in(text)
    codes = needs.codes
    if needs.worded:
        statement = f"{quoted(text)} was read as {' '.join(needs.worded)} for {row.name or 'the passenger'}."
        codes = codes if row.guess("needs", statement, "Give no code for these words") else needs.coded
    return RowNeeds(codes, text if codes and cells.codes(text) != codes else "")


def _from_codes_cell(row: Row, header: str, text: str, policy: Policy) -> RowNeeds:
    if cells.tick(text) is not None:
        return (
            ticked_needs(header, text)
            if needs_in(header).codes or not cells.tick(text)
            else _unexplained(row, header, text)
        )
    known = _from_words(row, text)
    others = [*_other_codes(text), *service_codes(text, policy.codes)]
    if not known.codes and not others and needs_in(header).codes and not _is_harmless(text):
        return _unexplained(row, header, text)
    written = [code for code in cells.codes(text) if code in (*known.codes, *others)]
    all_codes = set(cells.codes(text)) <= {*written, *_NOT_NEEDS}
    return RowNeeds(unique((*written, *known.codes)), "" if all_codes else text)


def _other_codes(text: str) -> Iterator[str]:
    """Codes that mean nothing to the seating, such as a meal's, which are kept all the same."""
    for piece in re.split(r"[,;/+]", text):
        tokens = cells.codes(piece)
        like_codes = piece.isupper() or all(
            (len(token) == 4 and token.endswith("ML")) or token in SERVICE_CODES for token in tokens
        )
        in_words = needs_in(piece).worded or tells_of_child_seat(piece)
        if like_codes and all(len(token) <= 5 for token in tokens) and not in_words:
            yield from (
                t for t in tokens if _CODE.fullmatch(t) and t not in _NOT_NEEDS and t[:4] not in SERVICE_CODES
            )


def _is_harmless(text: str) -> bool:
    return _STARTS_WITH_NO.within(text) or _HARMLESS.within(text) or remark_matters(text)


def _unexplained(row: Row, header: str, text: str) -> RowNeeds:
    row.keep_from_exits(
        "needs", f"{quoted(text)} under {quoted(header)} gives no known need", "need not understood"
    )
    return RowNeeds((), f"{header}: {text}")


def ticked_needs(header: str, text: str) -> RowNeeds:
    """Under a header such as Wheelchair, anything but a no gives the need, and may say which kind."""
    own, headed = needs_in(text).codes, needs_in(header).codes or cells.codes(header)[:1]
    if cells.tick(text) is False or (not own and _STARTS_WITH_NO.within(text)):
        return RowNeeds((), "")
    wheelchair = not WHEELCHAIR_CODES.isdisjoint(headed)
    if (wheelchair and plain(text) in ("r", "c")) or (wheelchair and text == "S"):
        own = (f"WCH{text.upper()}",)
    only_a_code = header.upper() in headed and cells.tick(text)
    return RowNeeds(own or headed, "" if only_a_code else f"{header}: {text}")
