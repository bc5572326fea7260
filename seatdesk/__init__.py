"""Seatdesk seats every party together, and re-seats them when the aircraft changes.

The names in `__all__` are the public API (docs/command-line-and-api.md). Every module is internal.
"""

from typing import TYPE_CHECKING, Any

from seatdesk.version import __version__ as __version__

if TYPE_CHECKING:
    from seatdesk.api import (
        InputError,
        InputWarning,
        Result,
        allocate,
        check,
        forecast,
        language,
        layouts,
        next_station,
        read_flight,
        reseat,
        write,
    )

__all__ = [
    "InputError",
    "InputWarning",
    "Result",
    "allocate",
    "check",
    "forecast",
    "language",
    "layouts",
    "next_station",
    "read_flight",
    "reseat",
    "write",
]


def __getattr__(name: str) -> Any:
    # Loaded on first use, so that the command can start its helper process before anything slow.
    if name not in __all__:
        raise AttributeError(f"module 'seatdesk' has no attribute '{name}'")
    from seatdesk import api

    return getattr(api, name)
