"""The light and dark looks."""

import sys
from string import Template
from typing import NamedTuple

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QFont, QPalette
from PySide6.QtWidgets import QApplication

from seatdesk.charts.drawing.ink import DARK, LIGHT, Ink
from seatdesk.charts.drawing.text import FAMILY, load_fonts
from seatdesk.paths import bundled
from seatdesk.translation import N_, language_fonts

THEMES = {"system": N_("Follow the &system"), "light": N_("&Light"), "dark": N_("&Dark")}


def current_ink() -> Ink:
    """The colours of the theme in use."""
    return DARK if QApplication.palette().window().color().lightness() < 128 else LIGHT


class Surfaces(NamedTuple):
    """The colours that the window's text stands on, and that of its lines."""

    window: str
    base: str
    stripe: str
    border: str
    chosen: str
    danger: str


def surfaces(ink: Ink) -> Surfaces:
    if ink.dark:
        return Surfaces("#1b2028", "#232933", "#28303b", "#3a4453", "#24446e", "#5a2022")
    return Surfaces("#f5f7fa", "#ffffff", "#f6f8fb", "#ccd4df", "#cfe1fb", "#fde3e1")


def apply_theme(name: str) -> None:
    """Colour the whole program by one of THEMES."""
    application = QApplication.instance()
    assert isinstance(application, QApplication)
    load_fonts()
    system_dark = application.styleHints().colorScheme() == Qt.ColorScheme.Dark
    ink = DARK if name == "dark" or (name != "light" and system_dark) else LIGHT
    window, base, stripe, _, chosen, _ = surfaces(ink)
    palette, role = QPalette(QColor(window), QColor(window)), QPalette.ColorRole
    colours = {
        role.Base: base,
        role.AlternateBase: stripe,
        role.Highlight: chosen,
        role.ToolTipBase: base,
        role.Button: base,
    }
    for part, colour in colours.items():
        palette.setColor(part, QColor(colour))
    for part in (role.WindowText, role.Text, role.ButtonText, role.HighlightedText, role.ToolTipText):
        palette.setColor(part, ink.text)
        palette.setColor(QPalette.ColorGroup.Disabled, part, ink.line)
    for part in (role.Link, role.Accent):
        palette.setColor(part, ink.accent)
    palette.setColor(role.PlaceholderText, ink.faint)
    application.setStyle("Fusion")
    application.setPalette(palette)
    named = surfaces(ink)._asdict()
    named |= {part: getattr(ink, part).name() for part in ("accent", "faint", "alert", "line", "text")}
    application.setStyleSheet(
        Template(bundled("resources", "window.qss").read_text(encoding="utf-8")).substitute(named)
    )
    # Last, because a new style brings back the system's own fonts for menus, tables and tips.
    application.setFont(_window_font())


def _window_font() -> QFont:
    font = QFont([FAMILY, *language_fonts()], 10)
    if sys.platform == "win32":  # Qt's full hinting there spaces letters unevenly on a scaled screen
        font.setHintingPreference(QFont.HintingPreference.PreferVerticalHinting)
    return font
