"""Opening the window, or saying why it cannot be opened."""

import os
import shlex
import sys
from collections.abc import Sequence

from seatdesk.domain.errors import InputError
from seatdesk.examples import EXAMPLES
from seatdesk.translation import gettext


def open_window(files: Sequence[str], language: str = "") -> int:
    """Run the window, or say what to do where there is no display."""
    has_console = sys.__stderr__ is not None  # without one, the window says what is wrong with a file
    for file in files:
        if has_console and not os.path.exists(file):
            raise InputError(gettext("there is no such file or command; see seatdesk --help"), file)
    if sys.platform == "linux" and not any(
        map(os.environ.get, ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM"))
    ):
        example = EXAMPLES[0]
        program = os.environ.get("SEATDESK_COMMAND", "seatdesk")
        command = [
            program,
            "allocate",
            shlex.quote(str(example.path)),
            "--layout",
            example.layout,
            "--out",
            "seated.csv",
        ]
        raise InputError(
            gettext(
                "there is no display, so the window cannot open. This seats the example without one:\n  {command}"
            ).format(command=" ".join(command))
        )
    try:
        from seatdesk.desk.app import run
    except ImportError as error:
        raise InputError(
            gettext("the window needs a system library that is missing: {error}").format(error=error)
        ) from None
    return run(files, language)
