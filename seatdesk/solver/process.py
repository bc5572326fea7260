"""Starting and talking to the helper process. It imports little, so that the helper can be started first."""

import os
import pickle
import queue
import subprocess
import sys
import threading
from contextlib import suppress

HELPER_FLAG = "--solver-helper"
_START = "import sys; sys.path[:] = sys.argv[1:]; from seatdesk.solver.helper import serve; serve()"


class HelperProcess:
    def __init__(self) -> None:
        arguments = [HELPER_FLAG] if getattr(sys, "frozen", False) else ["-P", "-c", _START, *sys.path]
        self._process = subprocess.Popen(
            [sys.executable, *arguments],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            env=os.environ | {"OPENBLAS_NUM_THREADS": "1", "OMP_NUM_THREADS": "1"},
            creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
        )
        self.pid = self._process.pid
        self.replies: queue.SimpleQueue[object] = queue.SimpleQueue()  # ends with None when the helper does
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

    def _listen(self) -> None:
        assert self._process.stdout
        with suppress(Exception), self._process.stdout:  # a kill can cut a pickle short anywhere
            while True:
                self.replies.put(pickle.load(self._process.stdout))
        self.replies.put(None)
