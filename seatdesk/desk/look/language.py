"""The window's language, with Qt's own texts to match."""

from functools import cache

from PySide6.QtCore import QCoreApplication, QLibraryInfo, QLocale, QTranslator

from seatdesk.charts.drawing.text import font_to_install, lack_of_font
from seatdesk.languages import catalogue, code_of
from seatdesk.translation import ENGLISH, install


def system_language() -> str:
    """The first of the user's languages that Seatdesk speaks."""
    return next(filter(None, map(code_of, _preferred_languages())), ENGLISH)


def _preferred_languages() -> list[str]:
    return QLocale.system().uiLanguages()


def apply_language(wanted: str) -> str:
    """Widgets made from now on speak it, or the system's language if it is empty.

    Where this machine has no font for it, they speak English, and the answer says what to install.
    """
    code = code_of(wanted) or system_language()
    _speak(code)
    if font := font_to_install():
        _speak(ENGLISH)
        return lack_of_font(code, font)
    return ""


def _speak(code: str) -> None:
    install(catalogue(code))
    QLocale.setDefault(QLocale.system() if code == system_language() else QLocale(code))
    translator = _qt_translator()
    QCoreApplication.removeTranslator(translator)
    if _load(translator, code):
        QCoreApplication.installTranslator(translator)


def qt_speaks(code: str) -> bool:
    """Whether Qt's own texts, such as those of its buttons and dialogs, are here in this language."""
    return _load(QTranslator(), code)


def _load(translator: QTranslator, code: str) -> bool:
    return translator.load(f"qtbase_{code}", QLibraryInfo.path(QLibraryInfo.LibraryPath.TranslationsPath))


@cache
def _qt_translator() -> QTranslator:
    return QTranslator(QCoreApplication.instance())
