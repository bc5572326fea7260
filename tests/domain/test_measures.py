import json
import random
import subprocess
import sys

import pytest

from seatdesk.domain.editing.swap import begin_swap
from seatdesk.domain.flight import Flight
from seatdesk.domain.review.measures import measure
from seatdesk.domain.review.problems import problems
from seatdesk.domain.rules.breaches import breaches
from seatdesk.formats.lists.export import passenger_rows, table_bytes
from seatdesk.formats.stored.layout_toml import layout_text
from tests.flights import make_layout, people
from tests.strategies import odd_flight, odd_layout, scrambled

LAYOUT = make_layout(
    "1-4 ABC|DEF",
    seats={"exit": ["1"], "blocked": ["4F"], "no_infant": ["2F"], "no_child": ["4A"]},
    balance={"limit": 5},
)


def flight_of(rows):
    return Flight(LAYOUT, people("name,party,type,seat,wants,ssr,age\n" + rows))


def test_a_poor_seating_is_counted():
    flight = flight_of("Ann,a,adult,2A,aisle\nBo,a,child,2C\nCy,b,adult,3C\nDi,b,adult,3D\nEd,,adult,")
    expected = {"passengers": 5, "parties": 3, "unseated": 1, "isolated": 4, "splits": 1, "children_apart": 1}
    expected |= {"wishes_missed": 1, "gaps": 9, "imbalance": 0, "breaches": 0}
    assert {name: measure(flight)[name] for name in expected} == expected
    assert [p.kind for p in problems(flight)] == [
        "unseated",
        "child_apart",
        "split",
        "isolated",
        "isolated",
        "wish",
    ]


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ("Mia,,child,1A", "1A is an exit seat and Mia is a child"),
        ("Al,,adult,1A,,,14", "1A is an exit seat and Al is under 15"),
        ("Al,,adult,1A,,PETC", "1A is an exit seat and Al has the code PETC"),
        ("Al,a,adult,1A\nIo,a,infant,1A", "1A is an exit seat and Io is an infant"),
        ("Al,a,adult,2F\nIo,a,infant,2F", "2F takes no infant and Io is an infant"),
        ("Al,a,adult,2A\nIo,b,infant,2A", "The infant Io in 2A is not with an adult of the party"),
        ("Mia,,child,4A", "4A takes no child and Mia is a child"),
        ("Al,,adult,4F", "4F is blocked"),
        ("Al,,adult,2A\nBo,,adult,2A", "2A is given to Al and Bo"),
        ("Al,a,adult,2C\nCello,a,adult,2D,,CBBG", "The extra seat 2D must be right beside Al"),
        (
            "Al,a,adult,2A\nIo,a,infant,2A\nBo,b,adult,2C\nJo,b,infant,2C",
            "One block has a spare oxygen mask for one infant, not for Io and Jo",
        ),
    ],
)
def test_each_rule_gives_its_reason(rows, message):
    assert [breach.message for breach in breaches(flight_of(rows))] == [message]


def test_an_unbalanced_cabin_is_a_severe_exception():
    (problem,) = problems(flight_of("Al,,adult,4A"))
    assert problem.severity == "severe"
    assert "tail-heavy: 50%, and the limit is 5%" in problem.message


OF_COMPANY = ("isolated", "out_of_reach", "children_apart", "splits", "neighbours_parted", "shapes_changed")


@pytest.mark.parametrize("seed", range(25))
def test_measures_agree_with_the_independent_scorer(shared, tmp_path, seed):
    before = scrambled(odd_flight(seed, extra_seats=False), seed)
    after = scrambled(begin_swap(before, odd_layout(random.Random(-seed - 1))), seed + 1)
    for name, flight in (("before", before), ("after", after)):
        (tmp_path / f"{name}.csv").write_bytes(table_bytes(passenger_rows(flight.passengers), ".csv"))
        (tmp_path / f"{name}.toml").write_text(layout_text(flight.layout))
    for flight, arguments in (
        (before, "before.csv before.toml"),
        (after, "after.csv after.toml --list before.csv --from before.toml"),
    ):
        command = [sys.executable, "-B", shared / "tools" / "score.py", *arguments.split(), "--over-blocked"]
        theirs = json.loads(subprocess.run(command, cwd=tmp_path, capture_output=True, check=True).stdout)
        ours = measure(flight)
        # The scorer knows no carers, and compares seats with the list's only where the aircraft stays.
        del ours["carers_apart"], ours["holders_moved"], ours["paid_lost"], ours["unescorted"]
        assert ours.pop("onward_imbalance") == 0
        if before.blocked.intersection(before.occupants) or flight.blocked.intersection(flight.occupants):
            # It looks past a blocked seat, whoever is in it.
            ours = {name: figure for name, figure in ours.items() if name not in OF_COMPANY}
        assert ours == pytest.approx({name: theirs[name] for name in ours})
