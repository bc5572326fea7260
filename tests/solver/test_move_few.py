"""Moving the fewest holders, and leaving none worse off."""

import pytest

from seatdesk.domain.flight import Flight
from seatdesk.domain.review.measures import measure, survey
from seatdesk.domain.rules.breaches import breaches
from seatdesk.formats.aircraft.fleet import find_layout
from seatdesk.solver.job import Job
from seatdesk.solver.search import move_few
from tests.flights import make_layout, people, solve
from tests.solver.held import held_flight

FAMILY = "mum,fam,adult\nkid,fam,child\n"


def moved(rows, text):
    """The seats that change, and the measures after."""
    flight = Flight(make_layout(rows), people("id,party,type,seat,paid,locked,ssr\n" + text))
    seated, _ = solve(Job.move_few(flight))
    changes = {
        p.id: seated.seating[p.id] for p in flight.passengers if p.seat not in ("", seated.seating[p.id])
    }
    return changes, measure(seated)


def singles(seats, extra=""):
    return "".join(f"{seat},,adult,{seat}{extra}\n" for seat in seats.split())


def test_one_move_brings_a_child_to_a_parent():
    changes, figures = moved("1-2 ABC", FAMILY + singles("1A 1C 2A 2C"))
    assert len(changes) == figures["holders_moved"] == 1
    assert figures["children_apart"] == 0


@pytest.mark.parametrize("mark", [",yes", ",,yes"], ids=["paid", "locked"])
def test_paid_and_locked_holders_never_move(mark):
    changes, figures = moved("1-2 ABC", FAMILY + singles("1A 1C 2A 2C", mark))
    assert (changes, figures["children_apart"]) == ({}, 1)


def test_nobody_moves_merely_to_end_an_adults_isolation():
    changes, figures = moved("1-2 ABC", "a,duo,adult\nb,duo,adult\n" + singles("1A 1C 2A 2C"))
    assert (changes, figures["isolated"]) == ({}, 2)


def test_an_assisted_passenger_is_moved_last():
    changes, _ = moved("1-2 ABC", FAMILY + singles("1A 1C 2C", ",,,WCHR") + singles("2A"))
    assert list(changes) == ["2A"]


def test_the_one_who_moves_keeps_the_kind_of_seat_where_that_takes_no_extra_move():
    changes, _ = moved("1-2 ABC|D", FAMILY + singles("1B 2A") + singles("1A 2C 1D 2D", ",yes"))
    assert changes == {"1B": "2B"}


def test_a_couple_shifts_together():
    couple = "x,two,adult,1B\ny,two,adult,1C\n"
    changes, figures = moved("1 ABCD", FAMILY + couple)
    assert len(changes) == 1 and figures["children_apart"] == figures["isolated"] == 0


def test_holders_who_are_apart_from_their_own_child_are_mended():
    changes, figures = moved("1-3 AB", "mum,fam,adult,1A\nkid,fam,child,3A\n" + singles("2A 2B 3B"))
    assert (changes, figures["children_apart"]) == ({"kid": "1B"}, 0)


def test_a_holder_who_breaks_a_rule_is_moved():
    flight = Flight(
        make_layout("1-2 AB", seats={"exit": ["1"]}), people("id,seat,ssr\nchair,1A,WCHR\nb,2A\nc,2B")
    )
    seated, _ = solve(Job.move_few(flight))
    assert all(seated.seating.values()) and not breaches(seated)
    assert measure(seated)["holders_moved"] == 2


def test_a_parent_is_not_taken_from_a_locked_child():
    rows = "dad,one,adult,1B\ntot,one,child,1A,,yes\n" + FAMILY + singles("2A 2C", ",yes")
    changes, figures = moved("1-2 ABC", rows)
    assert (changes, figures["children_apart"]) == ({}, 1)


def test_parents_of_twins_are_parted_so_that_both_infants_fly():
    changes, figures = moved("1 AB|CD", "a,f,adult,1A\nb,f,adult,1B\ni,f,infant\nj,f,infant\n")
    assert len(changes) == 1 and not figures["parties_part_seated"]


def test_room_is_made_for_a_stretcher():
    changes, figures = moved("1-3 ABC|DEF", "patient,,adult,,,,STCR\n" + singles("1B 2B 3B 2D 2E 2F 1E 3E"))
    assert not figures["unseated"] and len(changes) == 1


@pytest.mark.parametrize("seats_moved_at_once", [400, 0], ids=["at once", "in turns"])
@pytest.mark.parametrize("seed", [1, 5])
def test_no_holder_is_left_worse_off(seed, seats_moved_at_once, monkeypatch):
    monkeypatch.setattr(move_few, "_SEATS_AT_ONCE", seats_moved_at_once)
    flight = held_flight(find_layout(("a320", "e190", "a220", "737-800")[seed % 4]), seed)
    kept = solve(Job.unseated(flight))[0]
    seated = solve(Job.move_few(flight))[0]
    before, after = survey(flight), survey(seated)
    assert not breaches(seated)
    for holder, seat in flight.placed:
        now = seated.seat_of(seated.by_id[holder.id])
        assert now.cabin == seat.cabin and (now == seat or not holder.paid)
    holders = {p.id for p, _ in flight.placed}
    assert {p.id for p in after.isolated} & holders <= {p.id for p in before.isolated}
    assert {p.id for part in after.splits for p in part} & holders <= {
        p.id for part in before.splits for p in part
    }
    gained = len(survey(kept).children_apart) - len(after.children_apart)
    assert gained > 0 if after.holders_moved else gained == 0
