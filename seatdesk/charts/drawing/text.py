"""The bundled font, and drawing text that is always taken literally."""

import sys
from collections.abc import Iterable
from functools import cache

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFont, QFontDatabase, QFontMetricsF, QGuiApplication, QPainter, QTextLayout

from seatdesk.charts.drawing.line_breaks import line_end
from seatdesk.domain.words import without_controls
from seatdesk.paths import bundled
from seatdesk.translation import gettext, language_fonts, language_letters

FAMILY = "Roboto"
# Windows' own font engine gives Qt no file to embed, so a PDF would hold outlines and no text.
WINDOWS_PLATFORM = "windows:fontengine=freetype"
_LETTERS_TRIED = 50  # the last in Unicode's order, and so the least Latin
LEFT, CENTRE, RIGHT = 0.0, 0.5, 1.0


@cache
def load_fonts() -> object:
    """Starts Qt without a display if nothing has started it. The cache keeps it alive."""
    platform = WINDOWS_PLATFORM if sys.platform == "win32" else "offscreen"
    application = QGuiApplication.instance() or QGuiApplication(["seatdesk", "-platform", platform])
    for path in sorted(bundled("resources", "fonts").glob("*.ttf")):
        QFontDatabase.addApplicationFontFromData(path.read_bytes())
    return application


def _one_line(text: str) -> str:
    return " ".join(without_controls(text).replace("\N{ZERO WIDTH SPACE}", "").split())


class Style:
    """A font sized in the painter's own units, so that it measures the same on a screen and on a page."""

    def __init__(self, size: int, bold: bool, narrow: bool, fallbacks: tuple[str, ...]) -> None:
        load_fonts()
        self.size = size
        self.font = QFont([f"{FAMILY} Condensed" if narrow else FAMILY, *fallbacks])
        self.font.setPixelSize(size)
        self.font.setBold(bold)
        self.font.setHintingPreference(QFont.HintingPreference.PreferNoHinting)
        for ligatures in ("liga", "dlig", "clig"):  # a joined "fi" cannot be searched for in a PDF
            self.font.setFeature(QFont.Tag.fromString(ligatures), 0)
        self._metrics = QFontMetricsF(self.font)

    def width(self, text: str) -> float:
        return self._metrics.horizontalAdvance(text)

    def shortened(self, text: str, width: float) -> str:
        return self._metrics.elidedText(_one_line(text), Qt.TextElideMode.ElideRight, width)

    def wrapped(self, text: str, width: float) -> list[str]:
        """Lines that hold all of the text, broken between words where possible."""
        rest, lines = _one_line(text), []
        while len(rest) > 1 and self.width(rest[:400]) > width:
            fits = max(1, len(self.shortened(rest[:400], width)) - 1)
            while fits > 1 and self.width(rest[:fits]) > width:  # Qt pads shortened Arabic with joiners
                fits -= 1
            cut = line_end(rest, fits)
            lines.append(rest[:cut])
            rest = rest[cut:].lstrip()
        return [*lines, rest]

    def draw(self, painter: QPainter, box: QRectF, text: str, colour: QColor, align: float = LEFT) -> None:
        """One line, centred in the box's height and shortened to its width."""
        text = _one_line(text)
        width = self.width(text)
        if width > box.width() + 0.01:
            text = self.shortened(text, box.width())
            width = self.width(text)
        if text:
            # Or a line that starts with an Arabic name would be set from the right, in the wrong order.
            painter.setLayoutDirection(Qt.LayoutDirection.LeftToRight)
            painter.setFont(self.font)
            painter.setPen(colour)
            painter.drawText(
                QPointF(box.left() + align * (box.width() - width), box.center().y() + 0.36 * self.size), text
            )


_shared_style = cache(Style)


def style(size: int, bold: bool = False, narrow: bool = False) -> Style:
    """The shared Style of this size and face, for the present language."""
    return _shared_style(size, bold, narrow, language_fonts())


def font_to_install() -> str:
    """A family that would do, if this machine has none for the present language's script. Otherwise empty."""
    fonts = language_fonts()
    return (
        fonts[0] if fonts and unprintable(filter(str.isalpha, language_letters()[-_LETTERS_TRIED:])) else ""
    )


def lack_of_font(language: str, font: str) -> str:
    """What to tell the agent of that."""
    return gettext(
        "This computer has no font for the language '{language}', so its letters would show as boxes. "
        "Install {font}, or on Windows that language's supplemental fonts, under Settings > Optional features."
    ).format(language=language, font=font)


def unprintable(texts: Iterable[str]) -> list[str]:
    """The texts that hold a character for which this machine has no font."""
    return [
        text
        for text in texts
        if any(not char.isascii() and char.isprintable() and not glyph(char) for char in text)
    ]


def glyph(char: str) -> tuple[str, int] | None:
    """The font family that draws a character, and the number of its glyph there."""
    return _glyph(char, style(10))


@cache
def _glyph(char: str, written_in: Style) -> tuple[str, int] | None:
    layout = QTextLayout(char, written_in.font)
    layout.beginLayout()
    layout.createLine()
    layout.endLayout()
    found = [
        (run.rawFont().familyName(), index) for run in layout.glyphRuns() for index in run.glyphIndexes()
    ]
    return None if any(not index for _, index in found) else next(iter(found), ("", 0))
