"""The one way to a text in the user's language: a whole sentence, with its fields filled in afterwards."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from gettext import NullTranslations

ENGLISH = "en"

_installed = NullTranslations()
_for_now: ContextVar[NullTranslations | None] = ContextVar("translations", default=None)


def install(translations: NullTranslations) -> None:
    """Sets the language of the whole program, in every thread."""
    global _installed
    _installed = translations


@contextmanager
def speaking(translations: NullTranslations) -> Iterator[None]:
    """Sets the language of one piece of work, in this thread alone."""
    token = _for_now.set(translations)
    try:
        yield
    finally:
        _for_now.reset(token)


def current() -> NullTranslations:
    """The present language's catalogue."""
    return _for_now.get() or _installed


def language_code() -> str:
    """That of the present language."""
    return current().info().get("language", ENGLISH)


def language_fonts() -> tuple[str, ...]:
    """The families that the present language is best written in, where the bundled one lacks its letters."""
    return tuple(filter(None, current().info().get("x-fonts", "").split(", ")))


def language_letters() -> str:
    """Every character of the present language's texts; none for English."""
    return current().info().get("letters", "")


def gettext(message: str) -> str:
    """The message in the present language. An empty one stays empty."""
    return current().gettext(message) if message else ""


def ngettext(singular: str, plural: str, count: int) -> str:
    """The form of the message that the present language uses for this count."""
    return current().ngettext(singular, plural, count)


def pgettext(context: str, message: str) -> str:
    """For a short text that English uses in several senses."""
    return current().pgettext(context, message)


def N_(message: str) -> str:
    """Marks a text in a table or a constant. Whoever shows it passes it through `gettext` then."""
    return message


def translated(table: Mapping[str, str]) -> dict[str, str]:
    """A table of texts that were marked with `N_`, in the present language."""
    return {key: gettext(message) for key, message in table.items()}
