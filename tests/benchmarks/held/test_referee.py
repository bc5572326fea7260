"""The referee follows the documented order, and catches what it is there to catch."""

from pathlib import Path

import pytest

from tests.benchmarks.held import referee
from tests.benchmarks.held.answers import PROVABLE, Answer, Claims
from tests.benchmarks.held.exact import Optimum, best_boarding
from tests.benchmarks.held.flights import FLEET, Flight, make_flight
from tests.benchmarks.held.measures import Company, cabins_of, company, unsafe
from tests.benchmarks.held.passengers import Passenger, Seating, held_seating, needing_seats
from tests.benchmarks.held.referee import Outcome, Verdict, judge
from tests.benchmarks.held.report import report, save
from tests.benchmarks.held.tiny import TINY, holders, party

BEST = "Around the seats that stay, no seating can do better for parties, needs or wishes."
SETTLED = "Who flies, and in which cabin, was settled first. No seating splits or isolates fewer."
FAMILY_SEATS = ["2B", "2C", "3C"]
APART, TOGETHER = {"P0": "2C", "P1": "3C"}, {"P0": "2B", "P1": "2C"}


def claims(statement: str = "The best found.", proved: int = 0, ending: str = "settled") -> Claims:
    return Claims.of({"statement": statement, "proved": PROVABLE[:proved], "ending": ending})


def verdict(waiting: list[Passenger], free: list[str], seats: Seating, claimed=None, **reported) -> Verdict:
    people = holders(free) + waiting
    answer = Answer(held_seating(people) | seats, claimed or claims(), {}, {})._replace(**reported)
    return judge(Flight(0, Path("tiny.toml"), TINY, people), answer)


def cabins_given(waiting: list[Passenger], free: list[str]) -> dict[str, str]:
    return cabins_of(TINY, waiting, best_boarding(TINY, holders(free) + waiting).seating)


@pytest.mark.parametrize("seed", range(len(FLEET)))
def test_flights_are_mostly_held_and_holders_break_no_rule(seed):
    flight = make_flight(seed)
    assert 0.6 <= len(held_seating(needing_seats(flight.people))) / len(flight.aircraft.usable) <= 0.88
    assert not list(unsafe(flight.aircraft, flight.people, {p.id: p.seat for p in flight.people if p.seat}))


def test_company_counts_a_blocked_seat_and_an_aisle():
    assert company(TINY, party("P", "ac"), {"P0": "1A", "P1": "1C"}) == Company(0, 0, 0, 0, 0)
    assert company(TINY, party("P", "ac"), {"P0": "2C", "P1": "2D"}) == Company(0, 1, 0, 2, 0)
    assert company(TINY, party("P", "ac"), {"P0": "2A", "P1": "4A"}) == Company(1, 1, 1, 2, 2)


@pytest.mark.parametrize(
    ("stays", "goes"),
    [
        (party("S", "a"), party("G", "A", rank=5)),
        (party("S", "a", must_fly=True), party("G", "a", rank=5)),
        (party("S", "c"), party("G", "w", rank=5)),
        (party("S", "a", age=16), party("G", "w")),
        (party("S", "a", rank=1), party("G", "w", seat="2A")),
        (party("S", "a", seat="2A"), party("G", "w")),
        (party("S", "w"), party("G", "a", privileged=True)),
        (party("S", "a", connection=45), party("G", "ai")),
        (party("S", "ai"), party("G", "a", connection=180)),
        (party("S", "a", "C"), party("G", "a")),
    ],
)
def test_who_gets_the_last_seat_is_checked_whatever_is_claimed(stays, goes):
    def seated(members: list[Passenger]) -> Verdict:
        return verdict(goes + stays, ["2A"], {person.id: "2A" for person in members})

    assert not seated(stays).findings
    (finding,) = seated(goes).findings
    assert finding.outcome is Outcome.WRONG_ORDER and finding.witness["S0"] == "2A"


def test_the_later_of_two_equals_loses():
    pair = party("A", "a", "C") + party("B", "a", "C")
    assert verdict(pair, ["1A"], {"B0": "1A"}).outcomes == {Outcome.WRONG_ORDER}
    assert verdict(pair, ["1A", "2A"], {"A0": "2A", "B0": "1A"}).outcomes == {Outcome.WRONG_ORDER}
    assert not verdict(pair, ["1A", "2A"], {"A0": "1A", "B0": "2A"}).findings


def test_the_claim_unseated_covers_who_is_left_off():
    found = verdict(party("A", "a") + party("W", "w"), ["2A"], {"A0": "2A"}, claims(proved=1))
    assert found.outcomes == {Outcome.WRONG_ORDER, Outcome.CLAIM_BEATEN}


def test_more_seats_filled_outrank_the_order_but_not_must_fly():
    free = ["2A", "2B"]
    assert set(cabins_given(party("A", "a", rank=9) + party("B", "aa"), free)) == {"B0", "B1"}
    assert set(cabins_given(party("A", "a", must_fly=True) + party("B", "aa"), free)) == {"A0"}


def test_a_confirmed_childs_standby_parent_comes_before_other_standby():
    assert set(cabins_given(party("S", "A", rank=9) + party("P", "Ac"), ["2A", "2B"])) == {"P0", "P1"}


def test_a_standby_member_does_not_fly_without_the_confirmed():
    assert verdict(party("P", "Acc"), ["2A"], {"P0": "2A"}).outcomes == {Outcome.BROKEN}
    assert not verdict(party("P", "Acc"), ["2A"], {}).findings


def test_the_lower_rank_goes_down_and_the_higher_goes_up():
    for booked in "CY":
        people = party("L", "a", booked) + party("H", "a", booked, rank=1)
        assert cabins_given(people, ["1A", "2A"]) == {"H0": "C", "L0": "Y"}


def test_having_to_fly_protects_from_a_downgrade_and_wins_no_upgrade():
    for booked, first in (("C", "M0"), ("Y", "H0")):
        people = party("M", "a", booked, must_fly=True) + party("H", "a", booked, rank=1)
        assert cabins_given(people, ["1A", "2A"])[first] == "C"


def test_a_family_is_passed_over_only_for_an_upgrade_that_would_part_it():
    people, economy = party("F", "ac", rank=1) + party("P", "aa"), {"F0": "2A", "F1": "2B"}
    assert not verdict(people, ["1C", "1F", "2A", "2B"], economy | {"P0": "1C", "P1": "1F"}).findings
    found = verdict(people, ["1A", "1C", "2A", "2B"], economy | {"P0": "1A", "P1": "1C"})
    assert found.outcomes == {Outcome.WRONG_ORDER}


def test_an_upgrade_goes_to_a_whole_party_and_not_to_standby():
    couple, free = party("P", "aa", rank=1), ["1A", "2A", "2B"]
    assert cabins_given(couple + party("S", "a"), free)["S0"] == "C"
    assert cabins_given(couple + party("S", "A"), free)["S0"] == "Y"


def test_a_child_is_not_upgraded_alone():
    found = verdict(party("P", "aac"), ["1A", "2A", "2B"], {"P0": "2A", "P1": "2B", "P2": "1A"})
    assert [f.detail for f in found.findings] == ["unescorted: Seatdesk 1, the referee 0"]


@pytest.mark.parametrize(
    ("claimed", "outcome"),
    [
        (claims(), Outcome.BETTER_FOUND),
        (claims(proved=3), Outcome.BETTER_FOUND),
        (claims(proved=4), Outcome.CLAIM_BEATEN),
        (claims(ending="proved"), Outcome.CLAIM_BEATEN),
        (claims(BEST), Outcome.CLAIM_BEATEN),
        (claims(SETTLED, proved=1), Outcome.CLAIM_BEATEN),
    ],
)
def test_only_a_claim_that_reaches_the_worse_measure_is_beaten(claimed, outcome):
    assert verdict(party("P", "ac"), FAMILY_SEATS, APART, claimed).outcomes == {outcome}
    assert not verdict(party("P", "ac"), FAMILY_SEATS, TOGETHER, claimed).findings


def test_settled_first_narrows_the_claim_to_the_same_people():
    """The two singles have the same claim as the couple, and would not be isolated."""
    people = party("P", "aa") + party("Q", "a") + party("R", "a")
    free, seats = ["2A", "4A"], {"P0": "2A", "P1": "4A"}
    assert not verdict(people, free, seats, claims(SETTLED, proved=1)).findings
    assert verdict(people, free, seats, claims(BEST)).outcomes == {Outcome.CLAIM_BEATEN}


def test_words_that_the_referee_does_not_know_are_no_silent_pass():
    with pytest.raises(ValueError, match="does not know"):
        claims("No seating is finer.")


def test_a_broken_rule_a_miscount_and_a_false_unavoidable_are_caught():
    family = party("P", "ac")
    (broken,) = verdict(family, ["3D", "3F"], {"P0": "3D", "P1": "3F"}).findings
    assert (broken.outcome, broken.detail) == (Outcome.BROKEN, "P1 may not sit in 3F")
    assert verdict(family, FAMILY_SEATS, TOGETHER, measures={"splits": 1}).outcomes == {Outcome.MISCOUNTED}
    marked = {"children_apart": 1}
    assert Outcome.AVOIDABLE in verdict(family, FAMILY_SEATS, APART, unavoidable=marked).outcomes
    assert not verdict(family, ["2C", "3C"], APART, unavoidable=marked).findings


def test_an_unfinished_solve_still_beats_a_claim_and_confirms_none(monkeypatch, tmp_path):
    met = held_seating(holders(FAMILY_SEATS)) | TOGETHER
    monkeypatch.setattr(referee, "best_seating", lambda *_: Optimum(met, {}))
    beaten, open_ = (verdict(party("P", "ac"), FAMILY_SEATS, s, claims(BEST)) for s in (APART, TOGETHER))
    text = report([beaten, open_], 0)
    assert "referee beat (must be 0) | 1 |" in text and "time to confirm | 1 |" in text
    save(beaten, ["seatdesk"], tmp_path)
    assert "P0,,P,adult,Y,,,2B," in (tmp_path / "seed-0" / "claim_beaten.csv").read_text(encoding="utf-8")
