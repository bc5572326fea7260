"""The values in a list's cells, as people and spreadsheets write them. Each raises InputError with a cause."""

import re
import unicodedata
from collections.abc import Mapping
from contextlib import suppress
from datetime import date, timedelta

from seatdesk.domain.errors import InputError
from seatdesk.formats.lists.headers import squeezed

_NOTHING = {"", "-", "--", "–", "—", "na", "none", "null", "nan", "nil", "なし"}
MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")
MAX_AGE = 125


def _vocabulary(words: Mapping[str, str]) -> dict[str, str]:
    return {squeezed(word): value for value, spellings in words.items() for word in spellings.split("|")}


_YES_NO = _vocabulary(
    {
        "yes": "yes|y|true|t|1|x|oui|o|vrai|ja|j|wahr|sí|s|verdadero|はい|○|〇|✓|✔|有|あり|vip|locked|privileged|on",
        "": "no|n|false|f|0|non|faux|nein|falsch|falso|いいえ|×|無|off",
    }
)
_TYPES = _vocabulary(
    {
        "adult": (
            "adult|adults|adt|ad|adl|a|m|f|male|female|man|woman|mr|mrs|ms|src|senior|yth|youth|adulte|"
            "homme|femme|erwachsener|erwachsene|erw|adulto|adulta|大人|成人"
        ),
        "child": "child|children|chd|chld|cnn|ch|c|kid|mstr|ins|enfant|enf|kind|niño|niña|menor|小児|子供|子ども|小人",
        "infant": "infant|inf|inft|in|i|baby|lap infant|lap child|bébé|nourrisson|kleinkind|säugling|infante|幼児|乳児",
        "UMNR": "um|umnr|unn|unaccompanied minor",
        "EXST": "exst|extra seat",
        "CBBG": "cbbg",
    }
)
_CABINS = _vocabulary(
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
_ZONES = _vocabulary(
    {
        "non-smoking": "non-smoking|no smoking|non-smoker|ns|n|non-fumeur|nichtraucher|no fumador|no fumadores|禁煙",
        "smoking": "smoking|smoker|s|sm|fumeur|raucher|fumador|fumadores|喫煙",
        "": "any|either|no preference",
    }
)
_WISHES = _vocabulary(
    {
        "window": "window|window seat|w|win|hublot|fenêtre|fenster|fensterplatz|ventana|ventanilla|窓|窓側",
        "aisle": "aisle|aisle seat|a|couloir|allée|gang|gangplatz|pasillo|通路|通路側",
        "": "any|either|no|no preference|indifférent|egal|cualquiera",
    }
)


def is_blank(text: str) -> bool:
    return squeezed(text) in _NOTHING


def _one_of(text: str, vocabulary: Mapping[str, str], default: str, expected: str) -> str:
    key = squeezed(re.sub(r"^([01])[.,]0+$", r"\1", text))
    if key in vocabulary:
        return vocabulary[key]
    if key in _NOTHING:
        return default
    raise InputError(f"'{text}' is not {expected}")


def yes(text: str) -> bool:
    return bool(_one_of(text, _YES_NO, "", "yes or no"))


def passenger_type(text: str) -> str:
    """adult, child or infant; or the service code that some lists give in its place; empty if blank."""
    return _one_of(text, _TYPES, "", "adult, child or infant")


def is_booking_class(text: str) -> bool:
    return bool(re.fullmatch("[a-z]", key := squeezed(text))) and key not in _CABINS


def cabin(text: str) -> str:
    if is_booking_class(text):
        return _PREMIUM_BOOKING_CLASSES.get(squeezed(text), "Y")
    return _one_of(text, _CABINS, "Y", "a cabin (F, C, J, W or Y)")


def zone(text: str) -> str:
    return _one_of(text, _ZONES, "", "smoking or non-smoking")


def wish(text: str) -> str:
    return _one_of(text, _WISHES, "", "window or aisle")


def codes(text: str) -> tuple[str, ...]:
    return () if is_blank(text) else tuple(re.findall(r"\w+", unicodedata.normalize("NFKC", text).upper()))


def seats(text: str) -> list[str]:
    """`12a`, `012A` and `12 A` are all 12A. A party's row may hold several."""
    if is_blank(text):
        return []
    plain = unicodedata.normalize("NFKC", text).upper()
    pattern = r"([0-9]{1,5})[ \-]?([A-Z])"
    if re.sub(pattern, "", plain).strip(" ,;/+"):
        raise InputError(f"'{text}' is not a seat such as 12A")
    return [f"{int(row)}{letter}" for row, letter in re.findall(pattern, plain)]


def seat(text: str) -> str:
    found = seats(text)
    if len(found) > 1:
        raise InputError(
            f"'{text}' is more than one seat; give an extra seat a row of its own with the code EXST"
        )
    return "".join(found)


def _whole_number(text: str) -> int | None:
    plain = unicodedata.normalize("NFKC", text).replace(",", ".")
    # 1.000 is left out: it could be a thousand.
    if (
        re.fullmatch(r"\+?[0-9]{1,9}(\.0{1,2}|(\.[0-9]+)?[eE]\+?0?[0-9])?", plain)
        and float(plain).is_integer()
    ):
        return int(float(plain))
    return 0 if is_blank(text) else None


def is_count(text: str) -> bool:
    return _whole_number(text) is not None


def count(text: str) -> int:
    number = _whole_number(text)
    if number is None:
        raise InputError(f"'{text}' is not a whole number of people")
    return number


def age(text: str) -> int | None:
    if is_blank(text):
        return None
    found = re.fullmatch(r"([0-9]{1,3})(?:[.,][0-9]+)?\s*(\D*)", unicodedata.normalize("NFKC", text).lower())
    unit = squeezed(found[2]) if found else ""
    if found and re.fullmatch("m|mo|mos|mths?|months?|mois|monate?|mes|meses|[かヶカケ]月", unit):
        return int(found[1]) // 12
    if (
        found
        and re.fullmatch("|y|yo|yrs?|years?(old)?|ans?|j|jahre?|anos?|歳|才", unit)
        and int(found[1]) <= MAX_AGE
    ):
        return int(found[1])
    raise InputError(f"'{text}' is not an age in years")


def birth_dates(text: str, today: date) -> dict[str, date]:
    """What a date can mean, by the order of its parts: 'day first', 'month first' or both."""
    if is_blank(text):
        return {}
    plain = re.sub(r"[ t]\d\d?:\d\d.*", "", unicodedata.normalize("NFKC", text).lower())
    if re.fullmatch(r"[0-9]{5}(\.0)?", plain):  # a spreadsheet's count of days
        plain = (date(1899, 12, 30) + timedelta(int(plain[:5]))).isoformat()
    parts = re.findall(
        r"[0-9]{1,4}|[a-z]{3,}", re.sub(r"^([0-9]{4})([0-9]{2})([0-9]{2})$", r"\1-\2-\3", plain)
    )
    readings = {}
    if len(parts) == 3:
        first, second, third = parts
        for order, (day, month) in {"day first": (first, second), "month first": (second, first)}.items():
            triple = (first, second, third) if len(first) == 4 and first.isdigit() else (third, month, day)
            with suppress(ValueError):
                readings[order] = past_date(*triple, today)
    if not readings:
        raise InputError(f"'{text}' is not a birth date; write it as 2019-02-03")
    return readings


def past_date(year: str, month: str, day: str, today: date) -> date:
    """Raises ValueError unless the parts make a date within a lifetime before `today`."""
    born = date(
        int(year) + 2000 * (len(year) <= 2),
        int(month) if month.isdigit() else MONTHS.index(month[:3].lower()) + 1,
        int(day),
    )
    if born > today and len(year) <= 2:
        born = born.replace(year=born.year - 100)
    if not 0 <= years_between(born, today) <= MAX_AGE:
        raise ValueError(born)
    return born


def years_between(born: date, today: date) -> int:
    return today.year - born.year - ((today.month, today.day) < (born.month, born.day))
