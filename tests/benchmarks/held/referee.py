"""Holds a plan and its claims against the rules, the order of precedence and the exact optimum."""

from dataclasses import dataclass, field
from enum import Enum
from typing import NamedTuple

from tests.benchmarks.held.answers import Answer
from tests.benchmarks.held.exact import SECONDS, Optimum, best_boarding, best_seating, fewest
from tests.benchmarks.held.flights import Flight
from tests.benchmarks.held.measures import (
    SEATING_STEPS,
    Score,
    breaches,
    cabins_of,
    company,
    first_difference,
    measure,
)
from tests.benchmarks.held.model import APART
from tests.benchmarks.held.passengers import Passenger, Seating, by_party
from tests.benchmarks.held.precedence import (
    ANY_PARTED,
    CABINS,
    Cabins,
    Step,
    boarding_steps,
    family_upgrades,
    out_of_list_order,
)


class Outcome(Enum):
    BROKEN = "A rule broken, or no plan"
    MISCOUNTED = "A measure that the referee counts otherwise"
    WRONG_ORDER = "Left off, downgraded or upgraded against the priorities or the order"
    CLAIM_BEATEN = "A claim that the referee beat"
    AVOIDABLE = "More marked unavoidable than must go without"
    REFEREE_BEATEN = "Better than the referee's optimum"
    BETTER_FOUND = "Beaten in a measure that was not claimed"
    UNCONFIRMED = "A claim or the order that the referee ran out of time to confirm"

    @property
    def is_fault(self) -> bool:
        return self not in (Outcome.BETTER_FOUND, Outcome.UNCONFIRMED)


class Finding(NamedTuple):
    outcome: Outcome
    detail: str
    witness: Seating | None = None


@dataclass
class Verdict:
    flight: Flight
    answer: Answer
    seconds: float = SECONDS  # for each exact solve
    findings: list[Finding] = field(default_factory=list)

    @property
    def outcomes(self) -> set[Outcome]:
        return {finding.outcome for finding in self.findings}

    @property
    def plan(self) -> Score:
        return measure(self.flight.aircraft, self.flight.people, self.answer.seating)

    def note(self, outcome: Outcome, detail: str, witness: Seating | None = None) -> None:
        self.findings.append(Finding(outcome, detail, witness))


def judge(flight: Flight, answer: Answer, seconds: float = SECONDS) -> Verdict:
    verdict = Verdict(flight, answer, seconds)
    faults = [answer.failure] if answer.failure else breaches(flight.aircraft, flight.people, answer.seating)
    if faults:
        verdict.note(Outcome.BROKEN, "; ".join(faults[:3]))
        return verdict
    for check in (check_counts, check_order, check_list_order, check_seating, check_unavoidable):
        check(verdict)
    return verdict


def check_counts(verdict: Verdict) -> None:
    """The imbalance is left out, since the referee counts only what is beyond the limit."""
    totals = {step.name: value for step, value in verdict.plan.items() if not step.claim}
    totals["unseated"] = totals["confirmed_off"]
    totals["cabin_changes"] = (
        totals["confirmed_downgraded"] + totals["standby_downgraded"] + totals["upgraded"]
    )
    for name, reported in verdict.answer.measures.items():
        if name != "imbalance" and totals.get(name, reported) != reported:
            verdict.note(Outcome.MISCOUNTED, f"{name} is {totals[name]}, reported as {reported}")


def check_order(verdict: Verdict) -> None:
    """Whatever is claimed."""
    flight = verdict.flight
    best = rival_boarding(verdict)
    steps = boarding_steps(flight.people)
    if lost := compare(verdict, best, steps):
        step, detail = lost
        verdict.note(Outcome.WRONG_ORDER, detail, best.seating)
        covered_by = "unseated" if step.name in ("must_fly_off", "confirmed_off") else "cabin_changes"
        if covered_by in verdict.answer.claims.over_all:
            verdict.note(Outcome.CLAIM_BEATEN, f"over all seatings, {detail}", best.seating)
    elif len(best.proved) < len(steps):
        verdict.note(Outcome.UNCONFIRMED, f"the order, from {steps[len(best.proved)]}")


def rival_boarding(verdict: Verdict) -> Optimum:
    """A family may be passed over for an upgrade that would part a child from its adult.

    So a rival that only chooses other upgrades must keep each family that it adds in one cabin, with its children
    beside an adult at no cost to other children, in all or in the better cabins, or else do without them.
    """
    aircraft, people, plan = verdict.flight.aircraft, verdict.flight.people, verdict.plan
    planned = cabins_of(aircraft, people, verdict.answer.seating)

    def spares_families(party: list[Passenger], cabins: Cabins) -> bool:
        return family_upgrades(party, cabins) <= family_upgrades(party, planned)

    def apart_in_better_cabins(seating: Seating) -> int:
        cabins = cabins_of(aircraft, people, seating)
        there = {id: seating[id] for id, cabin in cabins.items() if cabin != CABINS[-1]}
        return measure(aircraft, people, there)[APART]

    best = best_boarding(aircraft, people, verdict.seconds)
    step = best.seating and first_difference(plan, measure(aircraft, people, best.seating))
    if not step or step.name not in (ANY_PARTED.name, "upgrades_won"):
        return best
    cabins = cabins_of(aircraft, people, best.seating)
    added = [party for party in by_party(people) if not spares_families(party, cabins)]
    if not added:
        return best
    seated = best_seating(aircraft, people, best.seating, True, verdict.seconds).seating
    if (
        seated
        and measure(aircraft, people, seated)[APART] <= plan[APART]
        and apart_in_better_cabins(seated) <= apart_in_better_cabins(verdict.answer.seating)
        and not any(company(aircraft, party, seated).children_apart for party in added)
        and all(len(set(cabins_of(aircraft, party, seated).values())) == 1 for party in added)
    ):
        return best._replace(seating=seated)
    return best_boarding(aircraft, people, verdict.seconds, spares_families)


def check_list_order(verdict: Verdict) -> None:
    flight, seating = verdict.flight, verdict.answer.seating
    pairs = next(out_of_list_order(flight.people, cabins_of(flight.aircraft, flight.people, seating)), None)
    if pairs:
        swapped = {a.id: seating.get(b.id, "") for pair in pairs for a, b in (pair, pair[::-1])}
        earlier, later = pairs[0]
        detail = f"party {earlier.party} went down before its equal {later.party}, later in the list"
        verdict.note(Outcome.WRONG_ORDER, detail, seating | swapped)


def check_seating(verdict: Verdict) -> None:
    """One solve serves if both claims go equally deep, since the wider takes in the narrower."""
    claims = verdict.answer.claims
    reaches_seats = SEATING_STEPS[0].name in claims.over_all
    if reaches_seats:
        check_claim(verdict, claims.over_all, same_cabins=False)
    if not reaches_seats or claims.in_same_cabins != claims.over_all:
        check_claim(verdict, claims.in_same_cabins, same_cabins=True)


def check_claim(verdict: Verdict, claimed: tuple[str, ...], same_cabins: bool) -> None:
    flight = verdict.flight
    best = best_seating(flight.aircraft, flight.people, verdict.answer.seating, same_cabins, verdict.seconds)
    scope = "in the same cabins" if same_cabins else "over all seatings"
    if lost := compare(verdict, best, list(SEATING_STEPS)):
        step, detail = lost
        outcome = Outcome.CLAIM_BEATEN if step.name in claimed else Outcome.BETTER_FOUND
        verdict.note(outcome, f"{scope}, {detail}", best.seating)
    open_steps = [step for step in SEATING_STEPS if step.name in claimed and step not in best.proved]
    if open_steps and Outcome.CLAIM_BEATEN not in verdict.outcomes:
        verdict.note(Outcome.UNCONFIRMED, f"{scope}, from {open_steps[0]}")


def check_unavoidable(verdict: Verdict) -> None:
    flight = verdict.flight
    for name, marked in verdict.answer.unavoidable.items():
        step = Step(name)
        best = fewest(flight.aircraft, flight.people, verdict.answer.seating, step, verdict.seconds)
        found = (
            marked if best.seating is None else measure(flight.aircraft, flight.people, best.seating)[step]
        )
        if found < marked:
            verdict.note(Outcome.AVOIDABLE, f"{name}: {marked} are marked, and {found} will do", best.seating)
        elif not best.proved:
            verdict.note(Outcome.UNCONFIRMED, f"that {marked} are unavoidable in {name}")


def compare(verdict: Verdict, best: Optimum, steps: list[Step]) -> tuple[Step, str] | None:
    """The first step in which the plan loses. A better seating counts even if its solve ran out of time."""
    if best.seating is None:
        return None
    plan, rival = verdict.plan, measure(verdict.flight.aircraft, verdict.flight.people, best.seating)
    step = first_difference({step: plan[step] for step in steps}, rival)
    if step is None:
        return None
    detail = f"{step}: Seatdesk {abs(plan[step])}, the referee {abs(rival[step])}"
    if rival[step] < plan[step]:
        return step, detail
    if step in best.proved:
        verdict.note(Outcome.REFEREE_BEATEN, detail, best.seating)
    return None
