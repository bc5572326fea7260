"""The colours of the drawing: for a light screen, a dark one, and a black-and-white printer."""

from dataclasses import dataclass

from PySide6.QtGui import QColor

_HUES = (212, 28, 140, 330, 48, 265, 180, 4, 90, 295)
_GOLDEN_ANGLE = 137.5


@dataclass(frozen=True)
class Ink:
    """The colours of one theme, or of paper."""

    ground: QColor
    hull: QColor
    wing: QColor
    line: QColor
    empty: QColor
    text: QColor
    faint: QColor
    alert: QColor
    door: QColor
    accent: QColor
    dark: bool = False
    grey: bool = False

    def party(self, number: int, alone: bool) -> tuple[QColor, QColor]:
        """The fill and the outline for a party's colour number. Someone alone is paler, so that parties stand out."""
        if self.grey:
            level = 255 if alone else (238, 222, 246, 230)[number % 4]
            return QColor(level, level, level), self.text
        return self.tone(_HUES[number] if number < len(_HUES) else number * _GOLDEN_ANGLE % 360, alone)

    def tone(self, hue: float, pale: bool = False) -> tuple[QColor, QColor]:
        if self.dark:
            fill, edge = ((0.16, 0.27), (0.14, 0.46)) if pale else ((0.5, 0.28), (0.65, 0.68))
        else:
            fill, edge = ((0.32, 0.88), (0.16, 0.62)) if pale else ((0.62, 0.79), (0.52, 0.35))
        return QColor.fromHslF(hue / 360, *fill), QColor.fromHslF(hue / 360, *edge)


def _ink(colours: str, dark: bool = False, grey: bool = False) -> Ink:
    ground, hull, wing, line, empty, text, faint, alert, door, accent = (
        QColor(f"#{code}") for code in colours.split()
    )
    return Ink(ground, hull, wing, line, empty, text, faint, alert, door, accent, dark, grey)


LIGHT = _ink("e9eef4 ffffff cbd5e2 8795a6 ffffff 16202c 4b5868 b71c1c 166636 1259c9")
DARK = _ink("14181e 232933 28303c 66748a 232933 eef2f7 adb9c8 ff958d 56d38a 6cb0ff", dark=True)
PAPER = _ink("ffffff ffffff f0f0f0 666666 ffffff 000000 404040 000000 000000 000000", grey=True)
