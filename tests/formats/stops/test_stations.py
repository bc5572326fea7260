"""Lists of flights with stops: their columns, their route, and the list that serves the next station."""

import random
from dataclasses import replace
from itertools import pairwise

import pytest

import seatdesk
from seatdesk.domain.editing.stations import with_route
from seatdesk.domain.passengers import Status
from seatdesk.formats.details import Details
from seatdesk.formats.stops.order import order_of

ROUTE = "LIS-AMS-OSL"
THREE = """name,party,type,from,to,seat
Al Ash,a,adult,LIS,AMS,5A
Bo Birch,b,adult,LIS,OSL,6A
Cy Cole,c,adult,AMS,OSL,5A
"""


def journeys(flight):
    return {p.name[:2]: f"{p.joins_at}-{p.leaves_at}" for p in flight.everyone}


@pytest.mark.parametrize(
    "headers", ["from,to", "Origin,Destination", "Von,Nach", "出発地,目的地", "ORIG,DEST"]
)
def test_stations_are_read_under_any_of_their_headers(read, headers):
    text = f"name,party,{headers}\nAl Ash,a,,ams\nBo Birch,b,Lisbon (LIS),\nCy Cole,c,AMS,OSL Oslo\n"
    flight, _ = read(text, route=ROUTE)
    assert journeys(flight) == {"Al": "LIS-AMS", "Bo": "LIS-OSL", "Cy": "AMS-OSL"}
    assert [p.name for p in flight.elsewhere] == ["Cy Cole"]
    assert not any(p.other_columns for p in flight.everyone)


def test_one_column_may_give_both_stations(read):
    flight, _ = read("name,party,Sector\nAl Ash,a,LIS-AMS\nBo Birch,b,\nCy Cole,c,AMS/OSL\n", route=ROUTE)
    assert journeys(flight) == {"Al": "LIS-AMS", "Bo": "LIS-OSL", "Cy": "AMS-OSL"}


def test_the_stations_of_a_list_of_parties_are_not_taken_for_names(read):
    flight, _ = read("party,size,from,to\na,2,LIS,AMS\nb,1,AMS,OSL\n")
    assert [(p.name, p.leaves_at) for p in flight.everyone] == [("", "AMS"), ("", "AMS"), ("", "OSL")]


def test_a_seat_that_is_still_taken_when_its_holder_joins_is_warned_of(read):
    assert (
        "Cy Cole joins at AMS in 5A, which Al Ash is still in"
        in read(THREE.replace("LIS,AMS", "LIS,OSL"), route=ROUTE)[1]
    )


def test_a_station_that_is_not_on_the_route_is_refused_by_its_line(read):
    with pytest.raises(seatdesk.InputError, match=r"list0.csv, line 3.*Bo Birch flies from LIS to BGO"):
        read(THREE.replace("LIS,OSL", "LIS,BGO"), route=ROUTE)


@pytest.mark.parametrize(
    "cells", [("OPO,Playa Sol", "FAO,Costa Mar"), ("OPO,AMS", "FAO,AMS"), ("LIS,AMS", "LIS,OSL")]
)
@pytest.mark.parametrize("route", ["", "LIS-AMS"])
def test_with_no_stop_the_columns_are_kept_as_they_came(read, write, cells, route):
    flight, _ = read("name,party,From,Destination\nAl Ash,a,{}\nBo Birch,b,{}\n".format(*cells), route=route)
    header, first, _ = write(flight, "csv")[0].splitlines()
    assert flight.route == route
    assert header.endswith("assumed_adult,From,Destination")
    assert first.endswith(cells[0])


def test_resorts_are_no_stations_on_a_flight_with_stops_either(read):
    flight, said = read("name,party,Destination\nAl Ash,a,Playa Sol\nBo Birch,b,Costa Mar\n", route=ROUTE)
    assert flight.passengers[0].other_columns == (("Destination", "Playa Sol"),)
    assert "'Destination' was not read" in said


def test_codes_that_chain_in_one_way_give_the_route_as_a_guess(read):
    flight, said = read(THREE)
    assert (flight.route, len(flight.passengers)) == (ROUTE, 2)
    assert f"the route is {ROUTE}" in said
    flight, _ = read(THREE, reverse=["route"])
    assert (flight.route, len(flight.passengers), len(flight.passengers[0].other_columns)) == ("", 3, 2)


def test_the_legs_of_other_flights_in_the_list_give_no_route(read):
    text = "name,flight,from,to\nAl Ash,XX101,LIS,AMS\nBo Birch,XX101,LIS,AMS\nCy Cole,XX202,AMS,OSL\n"
    flight, _ = read(text, flight="XX101")
    assert (flight.route, flight.passengers[0].other_columns[1:]) == ("", (("from", "LIS"), ("to", "AMS")))


def test_the_lists_of_two_stations_may_share_a_seat_and_a_name(read):
    header, al, bo, cy = THREE.splitlines()
    flight, said = read(f"{header}\n{al}\n{bo}", f"{header}\n{cy}\nAl Ash,a,adult,AMS,OSL,6A")
    assert flight.route == ROUTE
    assert [p.seat for p in flight.everyone] == ["5A", "6A", "5A", ""]
    assert "Seat 6A is given twice" in said
    assert "5A" not in said


def test_a_rare_station_puts_nobody_in_doubt_though_the_route_comes_later(read):
    rows = [f"Pax {chr(65 + n)}ord,p{n},adult,{'MAD' if n == 3 else 'OSL'}" for n in range(20)]
    text = "\n".join(["name,party,type,To", *rows])
    at_once, said = read(text, route="LIS-MAD-OSL")
    without, _ = read(text)
    assert not said
    assert without.passengers[3].doubt
    assert Details(route="LIS-MAD-OSL").given_to(without) == at_once
    assert (at_once.passengers[3].leaves_at, at_once.passengers[3].doubt) == ("MAD", "")


def test_a_list_with_no_first_stations_and_no_seats_joins_at_the_station_asked_for(read):
    text = "name,party\nAl Ash,a\nBo Birch,b\n"
    flight, said = read(text, route=ROUTE, station="ams")
    assert set(journeys(flight).values()) == {"AMS-OSL"}
    assert "taken to join at AMS" in said
    flight, _ = read(text, route=ROUTE, station="AMS", reverse=["joining-1"])
    assert all(p.through for p in flight.passengers)
    flight, _ = read("name,seat\nAl Ash,5A\n", route=ROUTE, station="AMS")
    assert flight.passengers[0].through


def test_only_seatdesks_own_no_shows_stay_on_the_list(read, write):
    flight, _ = read("name,type,seat,boarded\nAl Ash,adult,5A,yes\nBo Birch,adult,6A,\n")
    al, bo = flight.passengers
    closed = with_route(replace(flight, passengers=(al, replace(bo, status=Status.NO_SHOW))))
    back, _ = read(write(closed, "csv")[0])
    assert [(p.seat, p.boarded, p.no_show) for p in back.everyone] == [("5A", True, False), ("", False, True)]
    other, said = read("name,no_show\nAl Ash,\nBo Birch,yes\n")
    assert len(other.everyone) == 1
    assert "as a no-show" in said


@pytest.mark.parametrize("seed", range(4))
def test_a_written_list_serves_every_later_station(read, write, seed):
    chance, stations = random.Random(seed), ["LIS", "MAD", "AMS", "OSL"]
    rows = ["name,party,type,from,to,seat"]
    for row in range(4, 10):
        cuts = [0, *sorted(chance.sample([1, 2], chance.randrange(3))), 3]
        for first, last in pairwise(cuts):
            rest = f"{stations[first]},{stations[last]},{row}A"
            rows += [f"{kind} {row}{first},p{row}{first},{kind},{rest}" for kind in ("adult", "infant")]
    flight, _ = read("\n".join(rows), route="-".join(stations))
    for station in stations[1:-1]:
        back, said = read(write(flight, "csv")[0], route=flight.route, station=station)
        flight = seatdesk.next_station(flight)
        assert set(back.passengers) == set(flight.passengers)
        assert (len(back.everyone), said) == (len(rows) - 1, "")


@pytest.mark.parametrize(
    ("sure", "likely", "order"),
    [
        (["AB", "AC", "BC"], ["ACB"], ("ABC", True)),
        (["AB", "AC"], ["ACB"], ("ACB", False)),
        (["AB", "BC", "CA"], [], ("ABCA", False)),
    ],
)
def test_the_order_of_stations(sure, likely, order):
    assert order_of(sure, likely) == (tuple(order[0]), order[1])
