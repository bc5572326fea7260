"""The light and dark looks."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QFont, QPalette
from PySide6.QtWidgets import QApplication

from seatdesk.charts.ink import DARK, LIGHT, Ink
from seatdesk.charts.text import FAMILY, load_fonts

THEMES = {"system": "Follow the &system", "light": "&Light", "dark": "&Dark"}


def current_ink() -> Ink:
    return DARK if QApplication.palette().window().color().lightness() < 128 else LIGHT


def apply_theme(name: str) -> None:
    application = QApplication.instance()
    assert isinstance(application, QApplication)
    load_fonts()
    system_dark = application.styleHints().colorScheme() == Qt.ColorScheme.Dark
    ink = DARK if name == "dark" or (name != "light" and system_dark) else LIGHT
    window, base, stripe, border, chosen, danger = (
        ("#1b2028", "#232933", "#28303b", "#3a4453", "#2a4f80", "#5a2022")
        if ink.dark
        else ("#f5f7fa", "#ffffff", "#f6f8fb", "#ccd4df", "#cfe1fb", "#fde3e1")
    )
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
    application.setFont(QFont(FAMILY, 10))
    accent, faint, alert = ink.accent.name(), ink.faint.name(), ink.alert.name()
    application.setStyleSheet(f"""
        QPushButton {{ padding: 5px 12px; border: 1px solid {border}; border-radius: 5px; background: {base}; }}
        QPushButton:hover, QPushButton:focus {{ border-color: {accent}; }}
        QPushButton:pressed, QPushButton:checked {{ background: {chosen}; border-color: {accent}; }}
        QPushButton[kind="primary"] {{ background: {accent}; color: {base}; border-color: {accent}; font-weight: bold; }}
        QPushButton[kind="primary"]:focus {{ border-color: {ink.text.name()}; }}
        QPushButton:disabled {{ background: {window}; color: {ink.line.name()}; border-color: {border}; }}
        QPushButton[kind="card"] {{ padding: 0; }}
        QLabel[kind="title"] {{ font-size: 22pt; font-weight: bold; }}
        QLabel[kind="heading"] {{ font-weight: bold; }}
        QLabel[kind="figure"], QLabel[kind="bad figure"] {{ font-size: 13pt; font-weight: bold; }}
        QLabel[kind="bad figure"], QLabel[kind="error"] {{ color: {alert}; }}
        QLabel[kind="faint"] {{ color: {faint}; }}
        QLabel[kind="caption"] {{ color: {faint}; font-size: 8.5pt; }}
        QLabel[kind="alarm"] {{ background: {danger}; border-left: 4px solid {alert}; padding: 5px 8px; font-weight: bold; }}
        QLabel[kind="float"], QLabel[kind="refusal"], QToolTip {{
            background: {base}; color: {ink.text.name()}; border: 1px solid {ink.line.name()}; padding: 5px;
        }}
        QLabel[kind="refusal"] {{ background: {danger}; border: 2px solid {alert}; }}
        QHeaderView::section {{
            background: {window}; color: {faint}; border: none; border-bottom: 1px solid {border}; padding: 3px 4px;
        }}
        QMenu {{ border: 1px solid {ink.line.name()}; background: {base}; }}
        QMenu::item:selected {{ background: {chosen}; }}
        QLineEdit {{ border: 1px solid {border}; border-radius: 3px; padding: 3px; background: {base}; }}
        QLineEdit:focus, QAbstractItemView:focus {{ border-color: {accent}; }}
        QAbstractItemView QLineEdit {{ padding: 0; }}
        QAbstractItemView {{ border: 1px solid {border}; }}
        QListView::item {{ padding: 2px; }}
        QListView::item:hover {{ background: {stripe}; }}
        QListView::item:selected {{ background: {chosen}; color: {ink.text.name()}; }}
        QCheckBox::indicator:unchecked, QRadioButton::indicator:unchecked {{
            border: 1px solid {ink.line.name()}; background: {base}; width: 12px; height: 12px; border-radius: 2px;
        }}
        QRadioButton::indicator:unchecked {{ border-radius: 7px; }}
        QProgressBar {{ border: none; background: {border}; max-height: 8px; border-radius: 4px; }}
        QProgressBar::chunk {{ background: {accent}; border-radius: 4px; }}
    """)
