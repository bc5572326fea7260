"""A seating with its measures and exceptions."""

from dataclasses import asdict
from functools import cached_property
from importlib import import_module
from typing import Any

from seatdesk.domain.flight import Flight
from seatdesk.domain.review.change_summary import what_changed, work_to_do
from seatdesk.domain.review.changes import Change, changes, has_passes, shape_counts
from seatdesk.domain.review.exit_check import exit_check
from seatdesk.domain.review.head_counts import HEAD_NAMES, LegCount, ZoneCount, head_counts, leg_counts
from seatdesk.domain.review.measures import measure
from seatdesk.domain.review.refunds import refunds
from seatdesk.domain.seating.onward import unknown_seats
from seatdesk.domain.words import paragraph
from seatdesk.solver.job import Quality


def prepare_results() -> None:
    """Load what a Result needs. That includes numpy, which is slow to load, so it is best done during a solve."""
    import_module("seatdesk.domain.review.problems")


class Result:
    """What the public functions give: a flight, and all that can be said of its seating."""

    def __init__(self, flight: Flight, quality: Quality | None = None) -> None:
        self.flight = flight
        self._quality = quality

    @property
    def seats(self) -> dict[str, str]:
        """Each passenger's seat by id; empty for the unseated, the no-shows and those who have left."""
        flight = self.flight
        held = {p.id: p.seat for p in flight.later_joiners}
        return dict(flight.seating) | {p.id: held.get(p.id, "") for p in flight.elsewhere}

    @property
    def no_shows(self) -> list[str]:
        """The ids of those who were not on board when this departure was closed."""
        return [p.id for p in self.flight.no_shows]

    @property
    def curtain(self) -> int:
        """The last Business row ahead of a movable curtain, or 0."""
        return self.flight.layout.curtain_row

    @cached_property
    def measures(self) -> dict[str, float]:
        return measure(self.flight)

    @cached_property
    def exceptions(self) -> list[dict[str, Any]]:
        """What could not be met, worst first."""
        from seatdesk.domain.review.problems import problems

        return [
            {
                "kind": problem.kind,
                "severity": problem.severity,
                "message": problem.message,
                "passengers": list(problem.passengers),
                "seats": list(problem.seats),
                "unavoidable": problem.unavoidable,
            }
            for problem in problems(self.flight)
        ]

    @property
    def ok(self) -> bool:
        """Everyone is seated, infants included and standby passengers aside, no rule is broken, no child
        flies without its adult or in another cabin, and the seat of every through passenger is known.
        """
        is_unsafe = self.measures["breaches"] or self.measures["unescorted"] or unknown_seats(self.flight)
        return all(p.seat or p.standby for p in self.flight.passengers) and not is_unsafe

    @property
    def exit_check(self) -> list[dict[str, str]]:
        """Those at an exit who are not known to be adults: each one's `id`, `seat` and `why`."""
        return [
            {"id": query.passenger.id, "seat": query.seat, "why": query.why}
            for query in exit_check(self.flight)
        ]

    @property
    def statistics(self) -> list[dict[str, Any]]:
        """For each step of the solve: its `step`, `seconds`, `columns` and `cost`."""
        return [asdict(step) for step in self._quality.statistics] if self._quality else []

    def as_dict(self) -> dict[str, Any]:
        """What `--json` prints."""
        from seatdesk.domain.costs.pricer import Pricer

        flight, quality = self.flight, self._quality
        cost = Pricer(flight).price(flight.seating)
        data: dict[str, Any] = {
            "ok": self.ok,
            "aircraft": flight.layout.name,
            "curtain": self.curtain,
            "measures": self.measures,
            "exceptions": self.exceptions,
            "exit_check": self.exit_check,
            "cost": round(cost.total, 2),
            "cost_terms": {term: round(points, 2) for term, points in cost.points.items()},
            "seats": self.seats,
            "no_shows": self.no_shows,
        }
        if quality:
            bound = None if quality.bound is None else round(quality.bound, 2)
            data["quality"] = {
                "ending": quality.ending,
                "bound": bound,
                "statement": quality.statement,
                "proved": quality.proved_measures,
            }
        if flight.swapped:
            data["shapes"] = shape_counts(flight)
            data["changes"] = [_change_data(change) for change in self._changes]
        elif has_passes(flight):
            data["seat_changes"] = [_change_data(change) for change in self._changes if change.is_news]
        if has_passes(flight):
            data["change_summary"] = paragraph((work_to_do(self._changes), what_changed(self._changes)))
        data["refunds"] = [
            {"id": each.passenger.id, "first_seat": each.first_seat, "seat": each.seat, "reason": each.reason}
            for each in refunds(flight)
        ]
        data["zones"] = [_zone_data(zone) for zone in head_counts(flight)]
        if flight.itinerary.has_stops:
            data["station"] = flight.itinerary.here
            data["legs"] = list(map(_leg_data, leg_counts(flight)))
        return data

    @cached_property
    def _changes(self) -> list[Change]:
        return changes(self.flight)


def _change_data(change: Change) -> dict[str, Any]:
    fields = ("old_seat", "new_seat", "outcome", "needs_new_pass", "downgraded", "upgraded")
    return {"id": change.passenger.id, "lost": list(change.lost)} | {
        name: getattr(change, name) for name in (*fields, "refund", "needs_briefing")
    }


def _leg_data(leg: LegCount) -> dict[str, Any]:
    return {
        "leg": leg.name,
        "people": leg.heads.total(),
        "heads": {head: leg.heads[head] for head in HEAD_NAMES},
        "joining": leg.joining,
        "leaving": leg.leaving,
    }


def _zone_data(zone: ZoneCount) -> dict[str, Any]:
    return {
        "zone": zone.name,
        "cap": zone.cap,
        "people": zone.people,
        "heads": {head: zone.heads[head] for head in HEAD_NAMES},
        "change": {head: zone.change(head) for head in HEAD_NAMES},
    }
