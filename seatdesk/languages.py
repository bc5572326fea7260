"""The languages that Seatdesk speaks: English, and one for each catalogue in resources/languages/."""

import io
import re
import string
from collections.abc import Mapping
from functools import cache
from gettext import GNUTranslations, NullTranslations
from pathlib import Path
from typing import Any

from seatdesk.domain.errors import InputError
from seatdesk.paths import bundled
from seatdesk.translation import ENGLISH, gettext

_NAME = re.compile(r'"X-Language-Name: (.*?)\\n"')
_HEADER_LENGTH = 2000


@cache
def languages() -> dict[str, str]:
    """Each one's own name for itself, by its code."""
    paths = sorted(bundled("resources", "languages").glob("*.po"))
    return {ENGLISH: "English"} | {path.stem: _own_name(path) for path in paths}


def _own_name(path: Path) -> str:
    with path.open(encoding="utf-8") as file:
        found = _NAME.search(file.read(_HEADER_LENGTH))
    return found[1] if found else path.stem


def code_of(wanted: str) -> str:
    """The code for a name such as de, DE or de-AT; empty if Seatdesk does not speak it."""
    code = re.split("[-_.]", wanted.strip().lower())[0]
    return code if code in languages() else ""


@cache
def catalogue(wanted: str) -> NullTranslations:
    """For `translation.install` or `translation.speaking`."""
    code = code_of(wanted)
    if not code:
        cause = gettext("there is no language '{code}'; the choices are {codes}")
        raise InputError(cause.format(code=wanted, codes=", ".join(languages())))
    return (
        NullTranslations() if code == ENGLISH else _Catalogue(bundled("resources", "languages", f"{code}.po"))
    )


class _Catalogue(GNUTranslations):
    """Read from the translator's own file, so that no compiled copy can be stale."""

    def __init__(self, path: Path) -> None:
        import polib  # English needs none

        text = path.read_text(encoding="utf-8")
        super().__init__(io.BytesIO(polib.pofile(text).to_binary()))
        self.info()["letters"] = "".join(sorted(set(text)))
        self._text = _WithDecimalComma if self.info().get("x-decimal-mark") == "," else str

    def gettext(self, message: str) -> str:
        return self._text(super().gettext(message))

    def ngettext(self, msgid1: str, msgid2: str, n: int) -> str:
        return self._text(super().ngettext(msgid1, msgid2, n))


class _CommaFormatter(string.Formatter):
    def format_field(self, value: Any, format_spec: str) -> str:
        text = format(value, format_spec)
        return text.replace(".", ",") if isinstance(value, float) else text


class _WithDecimalComma(str):
    """A text whose fields show 4.5 as 4,5."""

    __slots__ = ()

    def format(self, *_: object, **fields: object) -> str:
        return self.format_map(fields)

    def format_map(self, fields: Mapping[str, object]) -> str:  # type: ignore[override]
        return _CommaFormatter().vformat(self, (), fields)
