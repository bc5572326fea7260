"""Seating a flight with stops, a station at a time."""

import random
import re
from dataclasses import replace
from itertools import permutations

import pytest

import seatdesk
from seatdesk.api.result import Result
from seatdesk.cli import main
from seatdesk.domain.costs.pricer import Pricer
from seatdesk.domain.costs.priorities import Priority
from seatdesk.domain.editing.boarding import close_flight
from seatdesk.domain.editing.stations import go_to, to_next_station, with_route
from seatdesk.domain.errors import InputError
from seatdesk.domain.flight import Flight
from seatdesk.domain.passengers import Passenger, Status
from seatdesk.domain.policy import Policy
from seatdesk.domain.review.measures import measure
from seatdesk.domain.review.problems import problems
from seatdesk.domain.rules.breaches import breaches
from seatdesk.formats.aircraft.fleet import find_layout
from seatdesk.formats.listing import Listing, ReadOptions
from seatdesk.formats.reading import read_listings
from seatdesk.formats.source import Source
from seatdesk.formats.stored.flight_file import flight_bytes, read_flight_file
from seatdesk.solver.job import Job
from tests.flights import DATA, GIVEN, flight_with_stops, make_layout, solve

ROUTE = "LIS-AMS-OSL"


def flying(id, journey, seat="", **more):
    first, last = journey.split("-")
    return Passenger(id, joins_at=first, leaves_at=last, seat=seat, **more).as_issued()


def on_route(rows, *passengers, station="", **layout):
    return with_route(Flight(make_layout(rows, **layout), passengers), ROUTE, station)


def messages(flight, kind):
    return [problem.message for problem in problems(flight) if problem.kind == kind]


def reopened(flight):
    return read_flight_file(Source("flight.seatdesk", flight_bytes(flight)))


def test_a_seat_serves_two_passengers_on_different_legs():
    flight = on_route(
        "1 AB", flying("near", "LIS-AMS"), flying("far", "LIS-OSL"), flying("later", "AMS-OSL", "1A")
    )
    at_lisbon = solve(flight)[0]
    assert Result(at_lisbon).seats == {"near": "1A", "far": "1B", "later": "1A"}
    at_amsterdam = Result(to_next_station(at_lisbon))
    assert at_amsterdam.ok
    assert at_amsterdam.seats == {"near": "", "far": "1B", "later": "1A"}


def test_sitting_on_in_a_seat_that_is_held_later_is_a_breach_and_the_joiner_gives_way():
    flight = on_route("1 AB", flying("far", "LIS-OSL", "1A"), flying("later", "AMS-OSL", "1A", paid=True))
    assert "joins at AMS" in breaches(flight)[0].message
    assert solve(Job.move_few(to_next_station(flight)))[0].seating == {"far": "1A", "later": "1B"}


@pytest.mark.parametrize("job", [Job, Job.move_few])
def test_through_passengers_stay_put_even_for_a_child(job):
    family = (flying("mum", "AMS-OSL", party="F"), flying("kid", "AMS-OSL", party="F", type="child"))
    flight = on_route("1 ABC", flying("far", "LIS-OSL", "1B"), *family, station="AMS")
    assert solve(job(flight))[0].seating["far"] == "1B"


def test_a_standby_passenger_does_not_fly_on_in_a_seat_that_a_confirmed_one_will_need():
    waiting = [
        flying(id, journey, status=Status.STANDBY)
        for id, journey in (("far", "LIS-OSL"), ("near", "LIS-AMS"))
    ]
    seated = solve(on_route("1 AB", *waiting, flying("a", "AMS-OSL"), flying("b", "AMS-OSL")))[0]
    assert (bool(seated.seating["far"]), bool(seated.seating["near"])) == (False, True)
    assert "need the seats on AMS-OSL" in messages(seated, "standby")[0]
    assert [p.id for p in to_next_station(seated).passengers] == ["a", "b"]


def test_through_passengers_whose_seats_are_not_known_are_severe_and_are_given_none():
    named = solve(on_route("1-2 AB", flying("far", "LIS-OSL"), flying("new", "AMS-OSL"), station="AMS"))[0]
    counted = replace(on_route("1-2 AB", flying("new", "AMS-OSL", "1A"), station="AMS"), transit={"AMS": 2})
    assert not named.seating["far"]
    for flight, count in ((named, 1), (counted, 2)):
        severe = [p.message for p in problems(flight) if p.severity == "severe"]
        assert [message.partition(" through")[0] for message in severe] == [str(count)]
        assert not Result(flight).ok


@pytest.mark.filterwarnings("ignore::seatdesk.InputWarning")
def test_someone_who_was_left_off_is_not_on_board_at_the_next_station_of_the_written_list(tmp_path):
    people = (flying("far", "LIS-OSL", "1A"), flying("left", "LIS-OSL"))
    seatdesk.write(on_route("1-2 A", *people), path := tmp_path / "list.csv")
    at_lisbon, at_amsterdam = (
        seatdesk.read_flight(path, "atr72", route=ROUTE, station=at) for at in ("LIS", "AMS")
    )
    assert solve(Job.unseated(at_lisbon))[0].seating["left"]
    assert [p.id for p in at_amsterdam.passengers] == ["far"]


def test_the_rows_that_business_needs_later_are_left_to_those_who_leave_and_the_curtain_follows():
    layout = make_layout("1-3 ABC", curtain={"rows": "1-2", "blocked": "B"}, format=3)
    people = [flying(str(n), "LIS-OSL" if n < 3 else "LIS-AMS", wants="window" * (n < 3)) for n in range(9)]
    people += (flying(f"c{n}", "AMS-OSL", cabin="C") for n in range(4))
    onward = solve(to_next_station(solve(with_route(Flight(layout, tuple(people)), ROUTE))[0]))[0]
    assert (onward.layout.curtain_row, measure(onward)["cabin_changes"]) == (2, 0)


def test_a_later_station_is_not_closed_on_the_strength_of_its_through_passengers():
    with pytest.raises(InputError, match="nobody is marked as boarded"):
        close_flight(
            on_route("1 AB", flying("far", "LIS-OSL", "1A"), flying("new", "AMS-OSL", "1B"), station="AMS")
        )


def test_a_through_passenger_of_a_prl_keeps_a_seat_that_a_joiner_holds():
    pnl = "PNL\nXX201/22DEC AMS PART1\n-OSL001Y\n1ELM/EDMR\n.R/SEAT HK1 3A\nENDPNL\n"
    prl = "PRL\nXX201/22DEC LIS PART1\n-AMS000Y\n-OSL001Y\n1ASH/ALMR\n.R/SEAT HK1 3A\nENDPRL\n"
    listing = read_listings([Source.pasted(pnl)], ReadOptions(), [Source.pasted(prl)])
    assert {p.name: p.seat for p in listing.passengers} == {"ELM, ED": "", "ASH, AL": "3A"}
    assert any(re.search("ASH, AL .* who keeps it", warning) for warning in listing.warnings)


def test_a_row_of_a_feeder_flight_is_no_stop():
    text = "Name,PNR,From,To\nBo Poe,B2,OPO,LIS\n" + "".join(f"{name} Roe,A1,LIS,AMS\n" for name in GIVEN)
    assert read_listings([Source.pasted(text)], ReadOptions()).route == ""


def test_a_child_who_flies_on_without_its_adult_is_told_of_early_and_then_severe():
    flight = on_route(
        "1 AB",
        flying("mum", "LIS-AMS", "1A", party="F"),
        flying("kid", "LIS-OSL", "1B", party="F", type="child"),
    )
    assert "booked on AMS-OSL with no adult" in messages(flight, "later_leg")[0]
    onward = to_next_station(flight)
    assert "would fly without Passenger mum" in messages(onward, "unescorted")[0]
    assert not Result(onward).ok


def test_an_infant_is_on_the_lap_of_the_adult_who_stays_or_else_changes_laps():
    family = [flying(id, journey, party="F") for id, journey in (("mum", "LIS-AMS"), ("dad", "LIS-OSL"))]
    flight = on_route("1 AB", *family, flying("baby", "LIS-OSL", party="F", type="infant"))
    seats = solve(flight)[0].seating
    assert seats["baby"] == seats["dad"]
    onward = to_next_station(flight.with_seats({"mum": "1A", "baby": "1A", "dad": "1B"}))
    assert solve(Job.unseated(onward))[0].seating == {"dad": "1B", "baby": "1B"}


def test_a_list_does_not_put_the_curtain_where_a_through_passenger_sits():
    people = (flying("far", "LIS-OSL", "2B"), *(flying(str(n), "AMS-OSL", cabin="C") for n in range(8)))
    listing = Listing("list", people, route=ROUTE, station="AMS")
    assert listing.on(find_layout("a320"), Policy()).layout.curtain_row == 1


def test_an_overbooked_later_leg_is_told_of():
    flight = on_route("1 A", flying("far", "LIS-OSL", "1A"), flying("later", "AMS-OSL"))
    assert messages(flight, "later_leg") == ["AMS-OSL is overbooked: 2 confirmed, and seats for 1"]


def test_a_stored_flight_that_was_closed_at_a_stop_opens_whole():
    flight = read_flight_file(Source.open(DATA / "stored" / "flight-3-stops.seatdesk"))
    assert (flight.itinerary.here, flight.gate, flight.transit) == ("AMS", "closed", {"AMS": 1})
    assert [(p.id, p.through, p.boarded) for p in flight.passengers] == [
        ("far", True, True),
        ("new", False, True),
    ]
    assert [(p.id, p.no_show, p.leaves_at) for p in flight.elsewhere] == [
        ("late", True, "OSL"),
        ("near", False, "AMS"),
    ]


def test_closing_names_the_no_shows(tmp_path, capsys):
    (path := tmp_path / "list.csv").write_text("name,party,seat,boarded\nAl Ng,A,2A,yes\nBo Li,B,3A,\n")
    main(["allocate", str(path), "--layout", "atr72", "--close"])
    assert "1 no-show: Bo Li." in capsys.readouterr().out


def test_a_round_trip_ends_where_it_began():
    flight = with_route(
        Flight(make_layout("1 AB"), (flying("out", "LGW-ANU", "1A"), flying("home", "ANU-LGW"))),
        "LGW-ANU-SKB-LGW",
    )
    assert [p.id for p in go_to(solve(to_next_station(flight))[0], "SKB").passengers] == ["home"]


@pytest.mark.parametrize(
    ("mistake", "cause"),
    [
        (lambda: on_route("1 A", flying("back", "OSL-LIS")), "from OSL to LIS"),
        (lambda: on_route("1 A", station="OSL"), "does not leave from OSL"),
        (lambda: to_next_station(on_route("1 A", flying("a", "LIS-OSL"))), "nobody has a seat yet"),
        (lambda: to_next_station(on_route("1 A", station="AMS")), "no further stop"),
        (lambda: go_to(on_route("1 A", station="AMS"), "LIS"), "already left LIS"),
    ],
)
def test_mistakes(mistake, cause):
    with pytest.raises(InputError, match=cause):
        mistake()


def test_after_a_swap_a_later_joiner_keeps_a_like_seat_and_is_otherwise_reseated_at_their_station():
    people = (
        flying("far", "LIS-OSL", "1B"),
        flying("same", "AMS-OSL", "1A"),
        flying("other", "AMS-OSL", "3A"),
    )
    swapped = solve(Job.swap(on_route("1-3 ABC", *people), make_layout("1-2 ABC")))[0]
    assert Result(swapped).seats == {"far": "1B", "same": "1A", "other": ""}
    at_amsterdam = solve(Job.unseated(to_next_station(reopened(swapped))))[0]
    changes = {each["id"]: each for each in Result(at_amsterdam).as_dict()["changes"]}
    assert [id for id, change in changes.items() if change["needs_new_pass"]] == ["other"]
    assert at_amsterdam.seat_of(at_amsterdam.by_id["other"]).column == "window"


@pytest.mark.parametrize("seed", range(6))
def test_the_later_legs_are_as_well_balanced_as_in_any_seating(seed):
    chance = random.Random(seed)
    people = [
        flying(str(n), chance.choice(["LIS-AMS", "LIS-OSL"]), wants=chance.choice(["", "window"]))
        for n in range(4)
    ]
    people.append(flying("locked", "LIS-OSL", "1A", locked=True))
    flight = on_route("1-4 AB", *people, balance={"limit": 5})
    pricer, free = Pricer(flight), [seat.name for seat in flight.usable[1:]]
    ranks = (
        pricer.price({**flight.seating, **dict(zip("0123", seats, strict=True))}).rank[: Priority.WHOLE]
        for seats in permutations(free, 4)
    )
    assert pricer.price(solve(flight)[0].seating).rank[: Priority.WHOLE] == min(ranks)


@pytest.mark.parametrize(("seed", "load"), [(1, 0.6), (2, 0.9), (3, 0.9)])
def test_every_leg_of_a_fresh_flight_is_safe_and_in_balance_with_a_swap_on_the_way(seed, load):
    flight, before = flight_with_stops(find_layout("e190"), "LIS-AMS-OSL-TOS", load, 0.6, seed), {}
    for station in ("LIS", "AMS", "OSL"):
        flight = solve(flight)[0]
        assert all(p.seat == before[p.id] for p in flight.passengers if p.through)
        if station == "AMS":
            flight = solve(Job.swap(flight, find_layout("a220")))[0]
        assert Result(flight).ok
        found = measure(flight)
        assert max(found["imbalance"], found["onward_imbalance"]) <= flight.layout.balance_limit
        assert reopened(flight) == flight
        before = flight.seating
        flight = flight if station == "OSL" else to_next_station(flight)


def test_those_who_leave_free_whole_rows():
    people = [flying(str(n), "LIS-AMS" if n % 2 else "LIS-OSL") for n in range(24)]
    onward = to_next_station(solve(on_route("1-8 ABC", *people))[0])
    assert len({seat.row for _, seat in onward.placed}) == 4
