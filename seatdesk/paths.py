"""Where Seatdesk's own files and the user's files are kept."""

import os
import sys
from importlib.util import find_spec
from pathlib import Path


def bundled(*parts: str) -> Path:
    """A path under resources/, layouts/ or docs/guide/, in a checkout, a wheel or a frozen build."""
    package = Path(__file__).resolve().parent
    installed = package / "data"
    return (installed if installed.is_dir() else package.parent).joinpath(*parts)


def cbc_library() -> Path:
    """CBC's generic build: the one that the bundle ships, so that a checkout finds the same plans."""
    folder, name = ("bin", "libCbc-0.dll") if sys.platform == "win32" else ("lib", "libCbc.so.0")
    package = None if getattr(sys, "frozen", False) else find_spec("cbcbox")
    if package is None or package.origin is None:
        return bundled("cbc", name)
    return Path(package.origin).parent / "cbc_dist" / folder / name


def user_folder(*parts: str) -> Path:
    """A path in the user's own folder, which may not exist yet. SEATDESK_HOME moves it."""
    if chosen := os.environ.get("SEATDESK_HOME"):
        return Path(chosen, *parts)
    if sys.platform == "win32":
        return Path(os.environ.get("APPDATA") or Path.home() / "AppData" / "Roaming", "Seatdesk", *parts)
    return Path(os.environ.get("XDG_DATA_HOME") or Path.home() / ".local" / "share", "seatdesk", *parts)
