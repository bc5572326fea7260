"""Comparing what people type, whatever its case, accents and punctuation."""

import re
import unicodedata
from collections.abc import Mapping
from functools import cached_property, lru_cache
from typing import TypeVar

from seatdesk.domain.words import folded

T = TypeVar("T")
_NOTHING = {
    "",
    "-",
    "--",
    "---",
    "–",
    "—",
    "―",
    "－",
    "ー",
    "./.",
    "ka",
    ".",
    "/",
    "na",
    "none",
    "null",
    "nan",
    "nil",
    "なし",
}
_ERROR = re.compile(r"#(¡?[^\W\d][^\s!?]{1,12}[!?]|N/?[ADV]|#{3,})|Err:[0-9]{3}", re.IGNORECASE)


@lru_cache(maxsize=50_000)
def plain(text: str) -> str:
    """In lower case, without accents or full-width forms."""
    return folded(unicodedata.normalize("NFKC", text)).replace("’", "'")


@lru_cache(maxsize=50_000)
def squeezed(text: str) -> str:
    """Plain, and without spaces or punctuation."""
    return re.sub(r"[^\w\u3099\u309a]+|_", "", plain(text)) or text.strip()


def words(text: str) -> list[str]:
    """Plain, and without numbers."""
    return re.findall(r"(?:[^\W\d_]|[\u3099\u309a])+", plain(text))


def vocabulary(meanings: Mapping[T, str]) -> dict[str, T]:
    """From each meaning's spellings, parted by bars, to a table to look squeezed text up in."""
    return {
        squeezed(word): meaning for meaning, spellings in meanings.items() for word in spellings.split("|")
    }


@lru_cache(maxsize=50_000)
def is_blank(text: str) -> bool:
    """Whether a cell is empty or only says so, as a dash or N/A does."""
    return squeezed(text) in _NOTHING and not is_error(text)


def is_error(text: str) -> bool:
    """Whether a spreadsheet shows this in place of a value that it could not work out, as with #REF!."""
    return text.startswith(("#", "Err")) and bool(_ERROR.fullmatch(text))


class Phrases:
    """Whole words to look for in plain text, as a regular expression in which * ends a word anyhow."""

    def __init__(self, pattern: str) -> None:
        self._pattern = pattern

    @cached_property
    def regex(self) -> re.Pattern[str]:
        # Japanese has no spaces, so only Latin letters mark where a word goes on.
        spelt = plain(self._pattern).replace("*", "[a-z]*").replace(" ", r"[\s_-]*")
        return re.compile(rf"(?<![a-z])(?:{spelt})(?![a-z])")

    def within(self, text: str) -> bool:
        return bool(self.regex.search(plain(text)))

    def fill(self, text: str) -> bool:
        """Whether the text is one of the phrases and no more."""
        return bool(self.regex.fullmatch(plain(text).strip(" .:!*()[]-=")))


NOT_KNOWN = Phrases("tb[acd]|[?]+|xx+|unknown|not known|inconnue?|unbekannt|desconocid[oa]|不明|未定")
