"""A language made from the texts that Babel extracts. It has no Latin letters, so English stands out in it."""

import io
import re
import string
from collections.abc import Iterable
from functools import cache
from gettext import GNUTranslations
from pathlib import Path

from babel.messages import Catalog
from babel.messages.extract import DEFAULT_KEYWORDS, extract_from_dir
from babel.messages.mofile import write_mo

import seatdesk

SOURCE = Path(seatdesk.__file__).parent
_CYRILLIC = "абцдефгхийклмнопярстувшжыз"
_LETTERS = str.maketrans(string.ascii_letters, _CYRILLIC + _CYRILLIC.upper())
_FIELD = re.compile(r"(\{[^}]*\})")


@cache
def extracted() -> Catalog:
    """Every text in the source, as `pybabel extract` finds them. The locale has three plural forms."""
    catalog = Catalog("ru", fuzzy=False)
    for file, line, message, _, context in extract_from_dir(SOURCE, keywords=DEFAULT_KEYWORDS):
        catalog.add(message, locations=[(file, line)], context=context)
    return catalog


def disguised(text: str) -> str:
    """In other letters, with its fields as they are."""
    return "".join(part if _FIELD.match(part) else part.translate(_LETTERS) for part in _FIELD.split(text))


@cache
def pseudo_language(without: str = "") -> GNUTranslations:
    """Compiled as a real catalogue is. The text `without` is left untranslated."""
    catalog = Catalog("ru", fuzzy=False)
    for message in extracted():
        if message.pluralizable:
            singular, plural = map(disguised, message.id)
            catalog.add(message.id, (singular, plural, plural), context=message.context)
        elif message.id not in ("", without):
            catalog.add(message.id, disguised(message.id), context=message.context)
    compiled = io.BytesIO()
    write_mo(compiled, catalog)
    compiled.seek(0)
    return GNUTranslations(compiled)


# The same in every language: seats and flight numbers, the tags of parties, keys, and the program's name.
_UNIVERSAL = re.compile(
    r"\b\d+[A-Z]+(–[A-Z])?\b|\b[A-Z]+\d+\b|^[A-Z]$|(?<![^ ])A[a-z](?= ·| [Α-Ω]|$)"
    r"|\b(Ctrl|Shift|Alt)\+(Shift\+)?\w*|Seatdesk|^(English|Deutsch|Español|Français)$"
)


def escaped(texts: Iterable[str], data: Iterable[str] = ()) -> list[str]:
    """Those of the texts that hold a Latin letter or an unfilled field. `data` is what the user gave."""
    given = re.compile("|".join(map(re.escape, sorted({"\0", *data} - {""}, key=len, reverse=True))))
    return sorted(
        {text for text in texts if re.search("[A-Za-z{}]", _UNIVERSAL.sub("", given.sub("", text)))}
    )
