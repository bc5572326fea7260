"""What the window remembers between runs, in the user's own folder."""

import hashlib
import json
from collections.abc import Mapping, Sequence
from contextlib import suppress
from pathlib import Path

from PySide6.QtCore import QSettings

from seatdesk.domain.policy import Policy
from seatdesk.formats.atomic import write_atomically
from seatdesk.formats.lists.fields import FIELDS
from seatdesk.formats.source import Source
from seatdesk.formats.stored.policy_toml import policy_text, read_policy_toml
from seatdesk.formats.values.text import squeezed
from seatdesk.paths import user_folder

FORMAT = 1
_MOST_RECENT = 8


def recall(key: str, default: str = "") -> str:
    """A remembered text."""
    value = _store().value(key, default)
    return value if isinstance(value, str) else default


def remember(key: str, value: str) -> None:
    """Keep a text for later runs."""
    store = _store()
    store.setValue("format", FORMAT)
    store.setValue(key, value)


def recent_files() -> list[Path]:
    """Latest first."""
    return [Path(line) for line in recall("recent").split("\n") if line]


def add_recent_file(path: Path) -> None:
    """Put it first, and start file dialogs in its folder."""
    paths = dict.fromkeys([path.resolve(), *recent_files()])
    remember("recent", "\n".join(map(str, list(paths)[:_MOST_RECENT])))
    remember("folder", str(path.resolve().parent))


def recall_columns(headers: Sequence[str]) -> dict[str, str]:
    """How the agent mapped the last file that had these headers."""
    with suppress(ValueError, AttributeError, TypeError):
        return {
            column: field
            for column, field in json.loads(recall(_columns_key(headers))).items()
            if field in FIELDS
        }
    return {}


def remember_columns(headers: Sequence[str], columns: Mapping[str, str]) -> None:
    """Keep the agent's mapping for the next file with these headers."""
    remember(_columns_key(headers), json.dumps(dict(columns)))


def usual_policy() -> Policy:
    """The one that new flights get."""
    path = user_folder("policy.toml")
    return read_policy_toml(Source.open(path)) if path.exists() else Policy()


def set_usual_policy(policy: Policy) -> None:
    """Keep it for new flights."""
    with suppress(OSError):  # the write then says what is wrong
        user_folder().mkdir(parents=True, exist_ok=True)
    write_atomically(user_folder("policy.toml"), policy_text(policy).encode())


def _store() -> QSettings:
    return QSettings(str(user_folder("settings.ini")), QSettings.Format.IniFormat)


def _columns_key(headers: Sequence[str]) -> str:
    return "columns/" + hashlib.sha256("\n".join(map(squeezed, headers)).encode()).hexdigest()[:16]
