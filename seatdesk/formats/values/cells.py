"""The values in a list's cells, as people and spreadsheets write them. Each raises InputError with a cause."""

import re
import unicodedata
from collections.abc import Mapping
from functools import lru_cache

from seatdesk.domain.errors import InputError
from seatdesk.formats.values.text import Phrases, is_blank, squeezed, vocabulary

_YES_NO = vocabulary(
    {
        "yes": "yes|y|true|t|1|x|oui|o|vrai|ja|j|wahr|sí|s|verdadero|はい|○|〇|✓|✔|有"
        "|あり|vip|locked|privileged|on|☑|●|◯|sim|tak|ano|required|needed|req",
        "": "no|n|false|f|0|non|faux|nein|falsch|falso|いいえ|×|無"
        "|無し|不要|off|☐|nee|nie|ne|não|not required|not needed",
    }
)
_PAID = _YES_NO | vocabulary(
    {
        "yes": "paid|purchased|payé|payant|bezahlt|pagado|有料|支払済|支払済み|済",
        "": "unpaid|not paid|free|non payé|gratuit|unbezahlt|kostenlos|no pagado|gratis|無料",
    }
)
_AMOUNT = re.compile(r"(?:[€£$¥]|[A-Z]{3})? ?(?P<figure>[0-9][0-9.,]*) ?(?:[€£$¥円]|EUR|GBP|USD|CHF|JPY)?")
_CABINS = vocabulary(
    {
        "F": "f|first|first class|1st|première|erste|erste klasse|primera|primera clase|ファースト|ファーストクラス",
        "C": "c|j|business|business class|biz|club|affaires|classe affaires|ejecutiva|ビジネス|ビジネスクラス",
        "W": "w|premium|premium economy|premium éco|économie premium|turista premium|プレミアムエコノミー",
        "Y": (
            "y|economy|economy class|eco|econ|coach|économie|économique|turista|económica|エコノミー|"
            "エコノミークラス|普通席"
        ),
    }
)
_PREMIUM_BOOKING_CLASSES = {"a": "F", "p": "F", "d": "C", "i": "C", "z": "C"}
_ZONES = vocabulary(
    {
        "non-smoking": "non-smoking|no smoking|non-smoker|ns|n|non-fumeur|nichtraucher|no fumador|no fumadores|禁煙",
        "smoking": "smoking|smoker|s|sm|fumeur|raucher|fumador|fumadores|喫煙",
        "": "any|either|no preference",
    }
)
_WISHES = vocabulary(
    {
        "window": "window|window seat|w|win|hublot|fenêtre|fenster|fensterplatz|ventana|ventanilla|窓|窓側",
        "aisle": "aisle|aisle seat|a|couloir|allée|gang|gangplatz|pasillo|通路|通路側",
        "": "any|either|no|no preference|indifférent|egal|cualquiera",
    }
)


_PEOPLE = re.compile(r"(?i)(?<=[0-9]) ?(名様?|人|pax|pers\.?|person[a-z]*|people|ppl)$")
_NO_SEAT_YET = Phrases(
    "tb[acd]|tbn|[?x*]+|0+|n/?s|no( seat)?|open|free|any|un(assigned|allocated|seated)|not (assigned|allocated)|pending"
    "|(at )?(gate|check in|airport)|s/?t?by|stand by|inf*|(on )?lap|baby|bébé|genoux|schoß|à (définir|attribuer)|aucun"
    "|offen|kein*|frei|pendiente|sin asi*|por asignar|未定|未指定|膝上"
)


def _one_of(text: str, vocabulary: Mapping[str, str], default: str, expected: str) -> str:
    if not text:
        return default
    key = squeezed(re.sub(r"^([01])[.,]0+$", r"\1", text))
    if key in vocabulary:
        return vocabulary[key]
    if is_blank(text):
        return default
    raise InputError(f"'{text}' is not {expected}")


def yes(text: str) -> bool:
    """An empty cell is no."""
    return bool(_one_of(text, _YES_NO, "", "yes or no"))


def paid(text: str) -> bool:
    """Yes or no, or the fee that was paid."""
    if amount := _AMOUNT.fullmatch(text):
        return bool(amount["figure"].strip("0.,"))
    return bool(_one_of(text, _PAID, "", "yes, no or an amount"))


def is_amount(text: str) -> bool:
    """Whether it is a sum of money. A bare 0 or 1 is a no or a yes."""
    return bool(_AMOUNT.fullmatch(text)) and not re.fullmatch(r"[01]([.,]0)?", text)


def tick(text: str) -> bool | None:
    """Yes or no, from a word or a count; None for any other text."""
    if is_count(text):
        return count(text) > 0
    answer = _YES_NO.get(squeezed(text))
    return None if answer is None else bool(answer)


def is_booking_class(text: str) -> bool:
    """A single letter that is not a cabin's own."""
    return bool(re.fullmatch("[a-z]", key := squeezed(text))) and key not in _CABINS


def cabin(text: str) -> str:
    """F, C, W or Y. An empty cell is Y."""
    if is_booking_class(text):
        return _PREMIUM_BOOKING_CLASSES.get(squeezed(text), "Y")
    return _one_of(text, _CABINS, "Y", "a cabin (F, C, J, W or Y)")


def zone(text: str) -> str:
    """Smoking, non-smoking, or empty for no wish."""
    return _one_of(text, _ZONES, "", "smoking or non-smoking")


def wish(text: str) -> str:
    """Window, aisle, or empty for no wish."""
    return _one_of(text, _WISHES, "", "window or aisle")


def codes(text: str) -> tuple[str, ...]:
    """Each word, in capitals."""
    return () if is_blank(text) else tuple(re.findall(r"\w+", unicodedata.normalize("NFKC", text).upper()))


def seats(text: str) -> list[str]:
    """`12a`, `012A` and `12 A` are all 12A. A party's row may hold several."""
    if is_blank(text) or _NO_SEAT_YET.fill(text) or not text.strip("?* "):
        return []
    plain = re.sub(r"(?<=[A-Z]) ?\([^()]*\)", "", unicodedata.normalize("NFKC", text).upper())
    pattern = r"([0-9]{1,5})[ \-/]?([A-L]{2,4}|[A-Z])"
    if re.sub(pattern, "", plain).strip(" ,;/+&*"):
        raise InputError(f"'{text}' is not a seat such as 12A")
    return [f"{int(row)}{letter}" for row, letters in re.findall(pattern, plain) for letter in letters]


@lru_cache(maxsize=10_000)
def _whole_number(text: str) -> int | None:
    plain = _PEOPLE.sub("", unicodedata.normalize("NFKC", text)).replace(",", ".")
    # 1.000 is left out: it could be a thousand.
    if (
        re.fullmatch(r"\+?[0-9]{1,9}(\.0{1,2}|(\.[0-9]+)?[eE]\+?0?[0-9])?", plain)
        and float(plain).is_integer()
    ):
        return int(float(plain))
    return 0 if is_blank(text) else None


def is_count(text: str) -> bool:
    """Whether it is a whole number, or empty."""
    return _whole_number(text) is not None


def count(text: str) -> int:
    """An empty cell is 0."""
    number = _whole_number(text)
    if number is None:
        raise InputError(f"'{text}' is not a whole number of people")
    return number
