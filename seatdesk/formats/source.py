"""A file or pasted text, read once, and what kind of thing it holds."""

import re
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from seatdesk.domain.errors import InputError
from seatdesk.formats.encoding import Decoded, decode
from seatdesk.formats.refusals import binary_refusal, text_refusal
from seatdesk.translation import N_, gettext

MAX_FILE_BYTES = 20 * 2**20
MAX_FLIGHT_BYTES = 200 * 2**20  # a flight can be far larger than the packed workbook that it came from
_FLIGHT_START = re.compile(rb'\s*\{\s*"kind": "seatdesk flight"')

TABLE, WORKBOOK, WEB_PAGE, MESSAGE, AMENDMENT, FLIGHT, LAYOUT, SEAT_MAP, POLICY = (
    "table",
    "workbook",
    "web page",
    "name list",
    "ADL amendment",
    "Seatdesk flight",
    "layout",
    "seat map",
    "policy",
)
_KIND_NAMES = {
    TABLE: N_("a table"),
    WORKBOOK: N_("a workbook"),
    WEB_PAGE: N_("a web page"),
    MESSAGE: N_("a name list"),
    AMENDMENT: N_("an ADL amendment"),
    FLIGHT: N_("a Seatdesk flight"),
    LAYOUT: N_("a layout"),
    SEAT_MAP: N_("a seat map"),
    POLICY: N_("a policy"),
}
LIST_KINDS = (TABLE, WORKBOOK, WEB_PAGE, MESSAGE)
LAYOUT_KINDS = (LAYOUT, SEAT_MAP)

ZIP_MARK, _OLD_EXCEL_MARK = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"


@dataclass(frozen=True)
class Source:
    """Errors about its content name it."""

    name: str
    data: bytes
    encoding: str = ""  # empty: find it from the bytes
    joined_from: tuple["Source", ...] = ()  # where it stands for the parts of a message in several files

    def __post_init__(self) -> None:
        if len(self.data) > (limit := _size_limit(self.data)):
            raise self.error(
                gettext("the file is over the limit of {megabytes} MB").format(megabytes=limit // 2**20)
            )

    @classmethod
    def open(cls, path: str | Path, encoding: str = "") -> "Source":
        try:
            if Path(path).is_dir():
                raise InputError(gettext("this is a folder, not a file"), path)
            with Path(path).open("rb") as file:
                data = file.read(MAX_FILE_BYTES + 1)
                if len(data) > MAX_FILE_BYTES:
                    data += file.read(_size_limit(data) - MAX_FILE_BYTES)
                return cls(str(path), data, encoding)
        except FileNotFoundError:
            raise InputError(gettext("there is no such file"), path) from None
        except OSError as error:
            raise InputError(
                gettext("cannot be read: {why}").format(why=error.strerror or error), path
            ) from None

    @classmethod
    def pasted(cls, text: str) -> "Source":
        return cls(gettext("Pasted text"), text.encode("utf-8", "replace"))

    @property
    def files(self) -> tuple["Source", ...]:
        return self.joined_from or (self,)

    @property
    def kind_name(self) -> str:
        """'a layout', for a sentence that says what the file is."""
        return gettext(_KIND_NAMES[self.kind])

    def error(self, cause: str, line: int | None = None) -> InputError:
        return InputError(cause, self.name, line)

    @cached_property
    def decoded(self) -> Decoded:
        if cause := binary_refusal(self.data):
            raise self.error(cause)
        try:
            return decode(self.data, self.encoding)
        except InputError as error:
            raise self.error(error.cause, error.line) from None

    @cached_property
    def text(self) -> str:
        """The content with plain newlines, and without the code fences that come with text copied from a chat."""
        text = re.sub(r"\r+\n|\r", "\n", self.decoded.text).rstrip("\x1a")
        return re.sub(r"(?m)^```\w*$", "", text)

    @cached_property
    def kind(self) -> str:
        """Found from the content, since names and endings cannot be trusted."""
        if self.data.startswith((ZIP_MARK, _OLD_EXCEL_MARK)):
            return WORKBOOK
        text = self.text
        if not text.strip():
            raise self.error(gettext("the file is empty"))
        if re.match(r"\s*(\{|\[\s*[{\]])", text):
            return FLIGHT if '"seatdesk' in text or self.name.lower().endswith(".seatdesk") else SEAT_MAP
        if found := re.search(r"(?mi)^[ \t\xa0\x01-\x03]*(PNL|PRL|ADL)[ \t\xa0]*$", text):
            return AMENDMENT if found[1].upper() == "ADL" else MESSAGE
        if re.search(
            r"(?mi)^[ \t\xa0\x01-\x03]*SOM[ \t\xa0]*\n\s*\w[\w ]{2,8}/ ?[0-9]{1,2}[A-Z]{3}[0-9]* +\w{3}", text
        ):
            return MESSAGE
        if text.lstrip().startswith("<") and re.search(r"(?i)<t[dh][\s>]", text):
            return WEB_PAGE
        if cause := text_refusal(text):
            raise self.error(cause)
        if re.search(r"(?mi)^[ \t]*(\[\[ *compartments|compartments *=|rows *= *\[)", text):
            return LAYOUT
        if re.search(r"(?m)^[ \t]*(\[weights\]|\[ages\]|\[codes\]|\[\[ *rules|(fill|rules) *=)", text):
            return POLICY
        return LAYOUT if re.search(r"(?m)^[ \t]*format *= *\d", text) else TABLE


def _size_limit(data: bytes) -> int:
    return MAX_FLIGHT_BYTES if _FLIGHT_START.match(data) else MAX_FILE_BYTES
