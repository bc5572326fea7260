import pytest

from seatdesk.api.result import Result
from seatdesk.domain.flight import Flight
from seatdesk.domain.rules.breaches import breaches
from seatdesk.formats.aircraft.fleet import find_layout
from seatdesk.solver.job import Job
from tests.flights import make_layout, people, solve


def test_a_lone_patient_is_not_taken_for_one_of_the_stretchers_seats():
    seated, _ = solve(Flight(make_layout("1-4 ABC|DEF"), people("name,party,ssr\nPaul,a,STCR")))
    assert (len(seated.placed), breaches(seated)) == (6, [])


def test_standby_passengers_take_only_what_is_left():
    rows = "name,party,status\nS1,s,standby\nS2,s,standby\nS3,t,standby\nAl,a,OK\nBo,a,OK\nCy,c,OK"
    seated, _ = solve(Flight(make_layout("1 AB|CD"), people(rows)))
    result = Result(seated)
    assert [p.name for p in seated.passengers if not p.seat] == ["S1", "S2"]
    assert result.ok and (result.measures["unseated"], result.measures["isolated"]) == (0, 0)
    assert [exception["kind"] for exception in result.exceptions] == ["standby"]
    smaller, _ = solve(Job.swap(seated, make_layout("1 ABC")))
    assert [p.name for p in smaller.passengers if p.seat] == ["Al", "Bo", "Cy"]


@pytest.mark.parametrize("aircraft", ["atr72", "a320", "777"])
@pytest.mark.parametrize("seat", ["", "held"])
def test_a_stretcher_lies_on_six_seats_on_one_side_of_the_aisle(aircraft, seat):
    layout = find_layout(aircraft)
    held = layout.seats[-8].name * bool(seat)
    flight = Flight(layout, people(f"name,party,ssr,seat\nPaul,a,STCR,{held}\nNina,a,,"))
    seated, _ = solve(Job.unseated(flight))
    stretcher = [seat for p, seat in seated.placed if p.name != "Nina"]
    assert (len(seated.placed), len({seat.block for seat in stretcher}), breaches(seated)) == (7, 1, [])
    broken = seated.with_seats({seated.passengers[1].id: layout.seats[20].name})
    assert "The stretcher of Paul" in breaches(broken)[0].message
