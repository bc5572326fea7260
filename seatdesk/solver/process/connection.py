"""Starting and talking to the helper process. It imports little, so that the helper can be started first."""

import os
import pickle
import queue
import subprocess
import sys
import threading
from collections import deque
from contextlib import suppress

HELPER_FLAG = "--solver-helper"
_START = "import sys; sys.path[:] = sys.argv[1:]; from seatdesk.solver.process.helper import serve; serve()"
_ERROR_LINES_KEPT = 200


class HelperProcess:
    """This process's end of the pipes to one helper."""

    def __init__(self) -> None:
        arguments = [HELPER_FLAG] if getattr(sys, "frozen", False) else ["-P", "-c", _START, *sys.path]
        self._process = subprocess.Popen(
            [sys.executable, *arguments],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
            env=os.environ | {"OPENBLAS_NUM_THREADS": "1", "OMP_NUM_THREADS": "1"},
            creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
        )
        self.pid = self._process.pid
        self.replies: queue.SimpleQueue[object] = queue.SimpleQueue()  # ends with None when the helper does
        self._error_lines: deque[str] = deque(maxlen=_ERROR_LINES_KEPT)
        self._error_listener = threading.Thread(target=self._listen_for_errors, daemon=True)
        self._error_listener.start()
        threading.Thread(target=self._listen, daemon=True).start()

    @property
    def alive(self) -> bool:
        return self._process.poll() is None

    def send(self, request: object) -> None:
        assert self._process.stdin
        with suppress(OSError, ValueError):  # a dead helper shows in the replies
            self._process.stdin.write(pickle.dumps(request))
            self._process.stdin.flush()

    def kill(self) -> None:
        assert self._process.stdin
        self._process.kill()
        with suppress(OSError):
            self._process.stdin.close()
        self._process.wait()

    def last_words(self) -> tuple[int | None, list[str]]:
        """The exit code of a helper that has ended, and the end of its standard error."""
        self._error_listener.join(timeout=2)
        return self._process.poll(), list(self._error_lines)

    def _listen_for_errors(self) -> None:
        assert self._process.stderr
        with self._process.stderr:
            for line in self._process.stderr:
                self._error_lines.append(line.decode("utf-8", "replace"))

    def _listen(self) -> None:
        assert self._process.stdout
        with suppress(Exception), self._process.stdout:  # a kill can cut a pickle short anywhere
            while True:
                self.replies.put(pickle.load(self._process.stdout))
        self.replies.put(None)
