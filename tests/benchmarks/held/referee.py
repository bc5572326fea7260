"""Runs the command on a flight, and holds its plan and its claims against the exact optimum."""

import json
import os
import subprocess
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path
from statistics import median
from typing import NamedTuple

from tests.benchmarks.held.exact import MEASURES, Optimum
from tests.benchmarks.held.flights import Flight
from tests.benchmarks.held.measures import Score, breaches, measure
from tests.benchmarks.held.passengers import Seating, list_text

PATIENCE = 300  # seconds, for one command
CLAIMS = tuple(name for name in MEASURES if name != "protected_off")  # "unseated" covers that one too


class Answer(NamedTuple):
    seating: Seating
    claimed: int  # how many of the measures, in order, are said to be optimal
    seconds: float
    failure: str = ""


def ask(command: list[str], flight: Flight) -> Answer:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "list.csv")
        path.write_text(list_text(flight.people), encoding="utf-8")
        arguments = [*command, "allocate", str(path), "--layout", flight.layout, "--keep-seats", "--json"]
        environment = os.environ | {"SEATDESK_HOME": folder}  # none of the user's layouts or settings
        start = time.perf_counter()
        try:
            done = subprocess.run(arguments, env=environment, capture_output=True, timeout=PATIENCE)
        except subprocess.TimeoutExpired:
            return Answer({}, 0, PATIENCE, "the command did not end")
        seconds = time.perf_counter() - start
    try:
        reply = json.loads(done.stdout)
        return Answer(reply["seats"], claimed_measures(reply.get("quality") or {}), seconds)
    except (ValueError, KeyError) as error:
        return Answer({}, 0, seconds, f"no usable answer, exit code {done.returncode}: {error!r}")


def claimed_measures(quality: dict) -> int:
    proved = tuple(quality.get("proved", ()))
    if proved != CLAIMS[: len(proved)]:
        raise ValueError(f"quality.proved is no prefix of the measures: {proved}")
    if quality.get("ending") == "proved":
        return len(MEASURES)
    return len(proved) + ("unseated" in proved)


@dataclass(frozen=True)
class Verdict:
    flight: Flight
    answer: Answer
    faults: list[str]
    plan: Score
    exact: Score | None
    proved: int  # how many measures of `exact` are optimal

    @classmethod
    def of(cls, flight: Flight, answer: Answer, optimum: Optimum) -> "Verdict":
        aircraft, people = flight.aircraft, flight.people
        faults = [answer.failure] if answer.failure else breaches(aircraft, people, answer.seating)
        exact = None if optimum.seating is None else measure(aircraft, people, optimum.seating)
        return cls(flight, answer, faults, measure(aircraft, people, answer.seating), exact, optimum.proved)

    @property
    def unfinished(self) -> bool:
        return self.proved < len(MEASURES)

    @property
    def beaten(self) -> bool:
        """A better seating counts even if the exact solve then ran out of time."""
        return not self.faults and self.exact is not None and self.exact < self.plan

    @property
    def claim_beaten(self) -> bool:
        return self.beaten and self.exact[: self.answer.claimed] < self.plan[: self.answer.claimed]

    @property
    def beats_exact(self) -> bool:
        if self.faults or self.exact is None:
            return False
        return self.plan[: self.proved] < self.exact[: self.proved]

    def __str__(self) -> str:
        title = f"seed {self.flight.seed} ({self.flight.layout})"
        if self.faults:
            return f"{title}: {'; '.join(self.faults[:3])}"
        exact = self.exact and tuple(self.exact)
        note = f" with {self.proved} proved" if self.unfinished else ""
        return f"{title}: Seatdesk {tuple(self.plan)} with {self.answer.claimed} claimed, exact {exact}{note}"


def must_not_happen(verdicts: list[Verdict]) -> dict[str, list[Verdict]]:
    return {
        "Claims that the exact model beat": [v for v in verdicts if v.claim_beaten],
        "Seatdesk beat the exact model": [v for v in verdicts if v.beats_exact],
        "Seatdesk broke a rule or gave no plan": [v for v in verdicts if v.faults],
    }


def report(verdicts: list[Verdict]) -> str:
    """A Markdown table, and then the flights behind its bad news."""
    wrong = must_not_happen(verdicts)
    others = [v for v in verdicts if v.answer.claimed < len(MEASURES)]
    unfinished = [v for v in verdicts if v.unfinished]
    lesser = {
        "Others that the exact model beat, in a measure not claimed": [
            v for v in others if v.beaten and not v.claim_beaten
        ],
        "Exact solves that hit the time limit": unfinished,
        "Unfinished, yet beat a claim (counted above too)": [v for v in unfinished if v.claim_beaten],
        "Unfinished, and a claim is neither beaten nor confirmed": [
            v for v in unfinished if v.answer.claimed > v.proved and not (v.claim_beaten or v.faults)
        ],
    }
    seconds = [v.answer.seconds for v in verdicts]
    rows = {
        "Flights": len(verdicts),
        "Called best, or every measure claimed": len(verdicts) - len(others),
        "Others": len(others),
        **{f"{title} (must be 0)": len(found) for title, found in wrong.items()},
        **{title: len(found) for title, found in lesser.items()},
        "Median seconds of the command": f"{median(seconds):.2f}",
        "Worst seconds of the command": f"{max(seconds):.2f}",
    }
    lines = ["| Held-seat flights | |", "|---|--:|", *(f"| {title} | {n} |" for title, n in rows.items())]
    named = {title: found for title, found in (wrong | lesser).items() if found}
    if named:
        units = "Unseated is in twentieths, cabin changes in tenths, imbalance in tenths beyond the limit."
        lines += ["", f"Scores are ({', '.join(MEASURES)}).", units]
    for title, found in named.items():
        lines += ["", f"{title}:", *(f"- {verdict}" for verdict in found)]
    return "\n".join(lines)
