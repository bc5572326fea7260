"""The `seatdesk` command."""

import gc
import io
import os
import sys
from collections.abc import Sequence
from contextlib import ExitStack, suppress

from seatdesk.solver.process.connection import HELPER_FLAG, HelperProcess

_OBJECTS_BETWEEN_COLLECTIONS = 100_000  # Python's 700 spends a tenth of a short run on finding no garbage


def main(argv: Sequence[str] | None = None) -> int:
    """Run a command or open the window, and give the exit code."""
    arguments = list(sys.argv[1:] if argv is None else argv)
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # its thread pool only slows the start
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    if sys.platform == "linux":
        os.environ.setdefault("LANG", "C.UTF-8")  # with no locale, Qt complains
    if arguments == [HELPER_FLAG]:
        from seatdesk.solver.process.helper import serve

        serve()
    _prepare_streams()
    helper = None
    if arguments[:1] in (["allocate"], ["reseat"]):
        with suppress(OSError):  # the solver tries again, and reports it
            helper = HelperProcess()  # it loads CBC while this process reads the files

    from seatdesk.cli.arguments import language_asked, parse
    from seatdesk.domain.errors import InputError
    from seatdesk.languages import catalogue
    from seatdesk.translation import speaking

    spoken = ExitStack()
    try:
        language, arguments = language_asked(arguments)
        if language is not None:
            spoken.enter_context(speaking(catalogue(language)))
        options = parse(arguments)
        if options.command:
            from seatdesk.cli.commands import run

            return run(options, helper)
        from seatdesk.cli.window import open_window

        spoken.close()  # the window sets its own, which the agent can change
        return open_window(options.files, language or "")
    except InputError as error:
        print(f"seatdesk: {error}", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        return 130
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 141
    finally:
        spoken.close()
        if helper:
            helper.kill()


def _prepare_streams() -> None:
    for name in ("stdout", "stderr"):
        stream = getattr(sys, name)
        if stream is None:  # a windowed program on Windows
            setattr(sys, name, io.StringIO())
        elif isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")  # a console may lack the letters of a name
