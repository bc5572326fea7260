"""errors.log: where an unexpected error arose, and never its message, which may quote a passenger's name."""

import platform
import re
import traceback
from collections.abc import Sequence
from contextlib import suppress
from datetime import datetime
from pathlib import Path

from seatdesk.paths import user_folder
from seatdesk.version import __version__

_MOST_LOG_BYTES = 2**20
_FATAL = re.compile(r"(Fatal Python error|Windows fatal exception): [\w :]+")
_FRAME = re.compile(r'\s*File "(?P<file>.*)", line (?P<line>[0-9]+),? in (?P<function>\S+)')


def trace_of(error: BaseException) -> list[str]:
    """The kind of error, and the calls that led to it."""
    frames = traceback.extract_tb(error.__traceback__)
    return [type(error).__name__, *(_frame(frame.filename, frame.lineno, frame.name) for frame in frames)]


def trace_in(output: Sequence[str]) -> list[str]:
    """The same, from what a dying process wrote to its standard error."""
    lines = []
    for line in output:
        if frame := _FRAME.match(line):
            lines.append(_frame(frame["file"], frame["line"], frame["function"]))
        elif fatal := _FATAL.match(line):
            lines.append(fatal[0])
    return lines


def log_trace(trace: Sequence[str]) -> Path:
    """Add an entry, if the log can be written, and give its path."""
    heading = f"{datetime.now():%Y-%m-%d %H:%M:%S} Seatdesk {__version__} on {platform.platform()}"
    path = user_folder("errors.log")
    with suppress(OSError):
        path.parent.mkdir(parents=True, exist_ok=True)
        too_long = path.exists() and path.stat().st_size > _MOST_LOG_BYTES
        with path.open("w" if too_long else "a", encoding="utf-8") as log:
            log.write("\n".join([heading, *trace]) + "\n\n")
    return path


def _frame(file: str, line: object, function: str) -> str:
    return f"  {'/'.join(Path(file).parts[-3:])}:{line} in {function}"
