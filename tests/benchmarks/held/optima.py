"""Exact optima, kept by seed in a JSON file."""

import hashlib
import json
import os
from pathlib import Path

from tests.benchmarks.held.exact import MEASURES, Optimum, solve
from tests.benchmarks.held.flights import Flight
from tests.benchmarks.held.passengers import list_text


def optimum(flight: Flight, seconds: float, cache: Path | None) -> Optimum:
    """An entry is used while flight and measures are unchanged, unless it timed out with less time."""
    seed, mark = str(flight.seed), fingerprint(flight)
    entry = read(cache).get(seed)
    if (
        entry
        and entry["flight"] == mark
        and (entry["proved"] == len(MEASURES) or entry["seconds"] >= seconds)
    ):
        return Optimum(entry["seating"], entry["proved"])
    found = solve(flight.aircraft, flight.people, seconds)
    if cache:
        write(cache, read(cache) | {seed: {"flight": mark, "seconds": seconds, **found._asdict()}})
    return found


def fingerprint(flight: Flight) -> str:
    seats = [
        (s.name, s.cabin, s.block, s.cell, s.place, sorted(s.flags)) for s in flight.aircraft.seats.values()
    ]
    facts = json.dumps([MEASURES, seats, flight.aircraft.balance_limit, list_text(flight.people)])
    return hashlib.sha256(facts.encode()).hexdigest()[:16]


def read(cache: Path | None) -> dict[str, dict]:
    return json.loads(cache.read_text(encoding="utf-8")) if cache and cache.exists() else {}


def write(cache: Path, entries: dict[str, dict]) -> None:
    """Replaces the file in one step, since another run may be reading it."""
    draft = cache.with_name(f"{cache.name}.{os.getpid()}")
    draft.write_text(json.dumps(entries), encoding="utf-8")
    draft.replace(cache)
