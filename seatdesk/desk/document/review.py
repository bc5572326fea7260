"""Everything that the views show about one seating, each worked out once and only if wanted."""

from dataclasses import replace
from functools import cached_property

from seatdesk.charts.drawing.looks import Looks, looks
from seatdesk.domain.costs.pricer import Pricer
from seatdesk.domain.editing.moves import Mover
from seatdesk.domain.flight import Flight
from seatdesk.domain.review.exit_check import ExitQuery, exit_check
from seatdesk.domain.review.measures import Findings, survey
from seatdesk.domain.review.problems import Problem, problems
from seatdesk.domain.review.trade_offs import GivenUp, given_up


class Review:
    """One flight's findings, exceptions, looks and cost."""

    def __init__(self, flight: Flight) -> None:
        self.flight = flight

    def after_edit(self, flight: Flight) -> "Review":
        """The next one. A tick moves nobody, so what was found and priced is kept, to keep up with a scanner."""
        review = Review(flight)
        if _differ_only_in_ticks(self.flight, flight):
            vars(review).update(
                {name: vars(self)[name] for name in ("findings", "given_up") if name in vars(self)}
            )
        return review

    @cached_property
    def findings(self) -> Findings:
        return survey(self.flight)

    @cached_property
    def problems(self) -> list[Problem]:
        return problems(self.flight, self.findings)

    @cached_property
    def exit_check(self) -> list[ExitQuery]:
        return exit_check(self.flight)

    @cached_property
    def looks(self) -> Looks:
        return looks(self.flight, self.findings)

    @cached_property
    def pricer(self) -> Pricer:
        return Pricer(self.flight)

    @cached_property
    def given_up(self) -> GivenUp:
        return given_up(self.pricer)

    @cached_property
    def mover(self) -> Mover:
        return Mover(self.flight, self.pricer)


def _differ_only_in_ticks(old: Flight, new: Flight) -> bool:
    if len(old.passengers) != len(new.passengers):
        return False
    pairs = zip(old.passengers, new.passengers, strict=True)
    are_alike = all(was is now or replace(was, boarded=now.boarded) == now for was, now in pairs)
    return are_alike and replace(old, passengers=new.passengers) == new
