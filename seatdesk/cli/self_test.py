"""Checking a workstation by doing the real jobs."""

import json
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

from seatdesk import api
from seatdesk.examples import EXAMPLES
from seatdesk.languages import catalogue, languages
from seatdesk.solver.job import FAILED
from seatdesk.translation import ENGLISH, gettext


class _Jobs:
    def __init__(self, folder: Path) -> None:
        self._folder = folder

    def allocate(self) -> None:
        self._keep(api.allocate(api.read_flight(EXAMPLES[0].path, EXAMPLES[0].layout)))

    def reseat(self) -> None:
        self._keep(api.reseat(self._result.flight, "737-800"))

    def write_pdf(self) -> None:
        path = self._folder / "charts.pdf"
        api.write(self._result.flight, path)
        if b"/FontFile" not in path.read_bytes():
            raise RuntimeError(gettext("the PDF holds no font"))

    def save_and_reopen(self) -> None:
        for name, layout in (("flight.seatdesk", None), ("list.xlsx", "737-800")):
            api.write(self._result.flight, self._folder / name)
            if api.check(api.read_flight(self._folder / name, layout)).seats != self._result.seats:
                raise RuntimeError(gettext("{name} came back with other seats").format(name=name))

    def load_languages(self) -> None:
        from seatdesk.desk.look.language import qt_speaks

        codes = languages().keys() - {ENGLISH}
        for code in codes:
            catalogue(code)
        if not any(map(qt_speaks, codes)):  # Qt need not know them all
            raise RuntimeError(gettext("the translations are missing"))

    def _keep(self, result: api.Result) -> None:
        quality = result.as_dict()["quality"]
        if quality["ending"] == FAILED:
            raise RuntimeError(quality["statement"])
        if not result.ok or result.measures["splits"]:
            raise RuntimeError(result.exceptions[0]["message"])
        self._result = result


def self_test(as_json: bool) -> int:
    """Seat, re-seat, print and reopen an example, load the languages, and give the exit code."""
    steps = []
    with tempfile.TemporaryDirectory() as folder:
        jobs = _Jobs(Path(folder))
        for name, job in (
            (gettext("Seat a full A320"), jobs.allocate),
            (gettext("Re-seat it on a 737-800"), jobs.reseat),
            (gettext("Write a PDF"), jobs.write_pdf),
            (gettext("Save and reopen"), jobs.save_and_reopen),
            (gettext("Load the languages"), jobs.load_languages),
        ):
            seconds, failure = _attempt(job)
            steps.append({"step": name, "seconds": round(seconds, 2), "failure": failure})
            if not as_json:
                outcome = (
                    gettext("FAILED: {failure}").format(failure=failure)
                    if failure
                    else gettext("ok  {seconds:.1f} s").format(seconds=seconds)
                )
                print(f"{name:26}{outcome}", flush=True)
            if failure:
                break
    verdict = gettext("This workstation is not ready.") if failure else gettext("This workstation is ready.")
    print(json.dumps({"ok": not failure, "steps": steps}, indent=1) if as_json else verdict)
    return int(bool(failure))


def _attempt(job: Callable[[], None]) -> tuple[float, str]:
    started, failure = time.monotonic(), ""
    try:
        job()
    except Exception as error:  # whatever it is, the installer needs to read it
        failure = str(error) or type(error).__name__
    return time.monotonic() - started, failure
