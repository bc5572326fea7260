"""Keeping Japanese and Chinese text searchable in a PDF.

Qt labels each glyph with the lowest character that uses it. For many common ideographs that is a radical,
so that a search for 山田 would find nothing.
"""

import re

from seatdesk.charts.drawing.text import glyph

_RADICALS = range(0x2E80, 0x3400)
_MARKS = {
    "\u2027": "\u30fb",
    "\u2215": "\uff0f",
}  # likewise the dot inside a foreign name, and the wide slash


def relabel_ideographs(pdf: bytes, text: str) -> bytes:
    """`text` holds the characters that were printed. Labels keep their length, so the file's offsets hold."""
    meant = {
        glyph(char): ord(char) for char in set(text) if _RADICALS.stop <= ord(char) <= 0xFFFF and glyph(char)
    }

    def label(found: re.Match[bytes]) -> bytes:
        code = int(found[1], 16)
        if chr(code) in _MARKS and chr(code) not in text:
            return b"<%04X>" % ord(_MARKS[chr(code)])
        return b"<%04X>" % (meant.get(glyph(chr(code)), code) if code in _RADICALS else code)

    def table(found: re.Match[bytes]) -> bytes:
        return re.sub(rb"<([0-9A-F]{4})>", label, found[0])

    return (
        re.sub(rb"(?s)beginbfrange.*?endbfrange", table, pdf)
        if meant or set(_MARKS.values()) & set(text)
        else pdf
    )
