"""The PNLs and ADLs of several stations, and through passengers from a SOM or a PRL."""

import pytest

import seatdesk
from seatdesk.domain.editing.edits import update


def message(kind, station, *lines, flight="XX201/22DEC"):
    return "\n".join([kind, f"{flight} {station} PART1", *lines, f"END{kind}", ""])


ROUTE = "LIS-AMS-OSL"
CEDAR = "-AMS001Y", "1CEDAR/VICMR .L/CCC333", ".R/SEAT HK1 5A", ".O/XX700Y22AMSBER1140HK"
ALDERS = (
    *("-OSL002Y", "1ALDER/TOMMR-A2 .L/AAA111", ".R/SEAT HK1 6A", ".O/XX900Y22OSLTOS1500HK"),
    *("1ALDER/UNAMS-A2 .L/AAA111", ".R/SEAT HK1 6B"),
)
ELMS = "-OSL002Y", "1ELM/XAVMR-A2 .L/EEE555", ".R/SEAT HK1 5A", "1ELM/YANMR-A2 .L/EEE555", ".R/SEAT HK1 5B"
LIS, AMS = message("PNL", "LIS", *CEDAR, *ALDERS), message("PNL", "AMS", "TRANSIT", "OSL", "Y002", *ELMS)
SOM = message("SOM", "LIS", "-AMS.5A", "-OSL.6AB")


def through(flight):
    return {p.seat: p.leaves_at for p in flight.passengers if p.through}


def named(flight, given):
    return next(p for p in flight.everyone if given in p.name)


@pytest.mark.parametrize(
    ("texts", "options", "route", "is_guessed"),
    [
        ([message("PNL", "LIS", *ALDERS, *CEDAR)], {}, "LIS-OSL-AMS", True),
        ([message("PNL", "LIS", *ALDERS, *CEDAR)], {"route": ROUTE}, ROUTE, False),
        (
            [message("PNL", "LIS", "AVAIL", " LIS AMS OSL", "Y010 012", "RBD Y/Y", *ALDERS, *CEDAR)],
            {},
            ROUTE,
            False,
        ),
        ([message("PNL", "LIS", "TRANSIT", "AMS OSL", "Y000 000", *ALDERS, *CEDAR)], {}, ROUTE, False),
        ([AMS, message("PNL", "LIS", *ALDERS, *CEDAR)], {}, ROUTE, False),
    ],
)
def test_the_order_of_the_stations_is_found_or_said_to_be_a_guess(read, texts, options, route, is_guessed):
    flight, said = read(*texts, **options)
    assert (flight.route, flight.itinerary.here, "is a guess" in said) == (route, "LIS", is_guessed)
    assert [p.leaves_at for p in flight.passengers] == ["OSL", "OSL", "AMS"]


def test_a_pnl_with_a_station_off_the_route_is_refused_by_its_line(read):
    with pytest.raises(seatdesk.InputError, match=r"line 4.*CEDAR"):
        read(LIS, route="LIS-MAD-OSL")


@pytest.mark.parametrize("texts", [[LIS, AMS], [LIS + AMS], [AMS + SOM + LIS]])
def test_the_pnls_of_two_stations_make_one_flight(read, texts):
    flight, said = read(*texts, station="AMS", arrival="OSL=13:30")
    assert through(flight) == {"6A": "OSL", "6B": "OSL"}
    assert sorted(len(party) for party in flight.parties.values()) == [2, 2]
    assert (len(flight.everyone), flight.transit, said) == (5, {"AMS": 2}, "")


def test_a_later_stations_pnl_is_added_to_a_flight_that_has_been_taken_on(read):
    flight, _ = read(seatdesk.next_station(read(LIS)[0]), AMS)
    assert sorted(len(party) for party in flight.parties.values()) == [2, 2]
    assert (named(flight, "XAV").joins_at, named(flight, "XAV").seat, flight.transit) == (
        "AMS",
        "5A",
        {"AMS": 2},
    )
    again, said = read(flight, AMS)
    assert len(again.everyone) == 5
    assert "Already on this flight" in said


def test_each_destination_has_its_own_arrival_time(read):
    flight, _ = read(LIS, arrival="osl 13:30, AMS=10:50")
    assert (flight.arrival, [p.connection for p in flight.passengers]) == ("AMS=10:50 OSL=13:30", [50, 90, 0])
    flight, said = read(LIS, arrival="10:50")
    assert [p.connection for p in flight.passengers] == [50, 0, 0]
    assert "taken for AMS alone" in said
    assert "onward flight from OSL" in said
    assert [p.connection for p in read(flight, arrival="OSL=14:00")[0].passengers] == [50, 60, 0]
    with pytest.raises(seatdesk.InputError, match="BGO"):
        read(LIS, arrival="BGO=10:50")


def test_an_adl_amends_its_own_stations_passengers(read):
    adl = message(
        "ADL", "AMS", "-OSL002Y", "DEL", "1ELM/XAVMR .L/EEE555", "1ALDER/TOMMR .L/AAA111", "ADD", "1FIG/ZOEMS"
    )
    flight, said = read(LIS, AMS, adl=adl)
    assert len(flight.passengers) == 3
    assert [(p.name, p.joins_at) for p in flight.elsewhere] == [("ELM, YAN", "AMS"), ("FIG, ZOE", "AMS")]
    assert "ALDER, TOM (AAA111) is not on this flight" in said


def test_an_adl_changes_and_adds_a_destination(read):
    flight, _ = read(LIS, adl=message("ADL", "LIS", "-OSL003Y", "CHG", *CEDAR[1:3]))
    assert named(flight, "CEDAR").leaves_at == "OSL"
    adl = message("ADL", "LIS", "-AMS001Y", "ADD", *CEDAR[1:], "-OSL002Y")
    flight, said = read(message("PNL", "LIS", *ALDERS), adl=adl, arrival="13:30")
    assert (flight.route, flight.arrival) == (ROUTE, "OSL=13:30")
    assert [(p.leaves_at, p.connection) for p in flight.passengers] == [("OSL", 90), ("OSL", 0), ("AMS", 0)]
    assert ROUTE in said


def test_a_transit_count_with_no_seats_is_warned_of(read):
    flight, said = read(AMS)
    assert (flight.route, flight.transit) == ("AMS-OSL", {"AMS": 2})
    assert "2 through passengers stay on board, in seats that are not known" in said


@pytest.mark.parametrize("way", ["in the file", "among the files", "as an option", "onto a saved flight"])
def test_a_som_gives_nameless_through_passengers(read, way):
    flight, said = {
        "in the file": lambda: read(AMS + SOM),
        "among the files": lambda: read(SOM, AMS),
        "as an option": lambda: read(AMS, som=SOM),
        "onto a saved flight": lambda: read(read(AMS)[0], som=SOM),
    }[way]()
    one, other = (p for p in flight.passengers if p.through)
    assert (flight.route, flight.station, through(flight), said) == (
        ROUTE,
        "AMS",
        {"6A": "OSL", "6B": "OSL"},
        "",
    )
    assert (one.label, one.assumed_adult, one.sex, one.party_key) == (
        "Through passenger 6A",
        True,
        "",
        other.party,
    )
    assert named(flight, "XAV").seat == "5A"


def test_every_part_of_a_som_is_read(read):
    first = ["-AMS.NIL", "-OSL 2DF 14A-C", "15-16A", "-TOS.20E-21B 22ROW", "PROT EX", "-OSL.6AB", "ENDPART1"]
    second = ["SOM", "XX201/22DEC LIS PART2", "PAD", "-TOS.30D REST", "SI", "9A IS BROKEN"]
    flight, said = read("name\nAl Ash\n", som=message("SOM", "LIS", *first, *second))
    seats = through(flight)
    assert [seat for seat in seats if seats[seat] == "OSL"] == "2D 2F 14A 14B 14C 15A 16A 6A 6B".split()  # noqa: SIM905
    assert {"20E", "20F", "21A", "21B", "22D", "30D", "30F"} < {
        seat for seat in seats if seats[seat] == "TOS"
    }
    assert (flight.route, flight.number, named(flight, "Al").joins_at) == ("LIS-AMS-OSL-TOS", "XX201", "AMS")
    assert "9A" not in seats
    assert "SOM" not in said


def test_only_those_side_by_side_with_one_destination_are_a_party(read):
    flight, _ = read(AMS, som=message("SOM", "LIS", "-AMS.NIL", "-OSL.7ABDE 8A", "-TOS.7CF"))
    parties = [[p.seat for p in party] for party in flight.parties.values() if party[0].through]
    assert sorted(parties) == [["7A", "7B"], ["7C"], ["7D", "7E"], ["7F"], ["8A"]]


def test_the_nameless_come_back_from_a_written_list_as_they_were(read, write):
    flight, _ = read(AMS + SOM)
    text = write(flight, "csv")[0]
    back, said = read(text, route=ROUTE, station="AMS")
    assert (back.passengers, said) == (flight.passengers, "")
    assert set(through(read(text, som=SOM.replace("6AB", "6A"))[0])) == {"6A"}


def test_a_som_needs_no_line_for_a_station_where_nobody_leaves(read):
    som = message("SOM", "LIS", "-OSL.6AB")
    for given, options in [(AMS, {}), (read(AMS)[0], {}), ("name\nAl Ash\n", {"route": ROUTE})]:
        flight, _ = read(given, som=som, **options)
        assert (flight.route, flight.station, set(through(flight))) == (ROUTE, "AMS", {"6A", "6B"})


def test_a_newer_som_replaces_the_older(read):
    newer = message("SOM", "LIS", "-AMS.5A", "-OSL.6B 9C")
    assert through(read(AMS + SOM + newer)[0]) == through(read(read(AMS + SOM)[0], som=newer)[0])
    assert set(through(read(AMS, SOM, newer)[0])) == {"6B", "9C"}


@pytest.mark.parametrize(
    "other",
    [
        SOM.replace("XX201", "XX202"),
        SOM.replace("22DEC", "23DEC"),
        message("SOM", "OPO", "-MAD.1A", "-BCN.2A"),
    ],
)
def test_another_flights_som_is_refused(read, other):
    with pytest.raises(seatdesk.InputError, match=r"line 2: this SOM is for"):
        read(AMS, som=other)


def test_what_a_som_says_that_is_no_seat_is_not_passed_over(read):
    _, said = read(AMS, som=SOM.replace("6AB", "6A 66B 7?C"))
    assert "Line 4: '66B 7?C' gives no seat" in said
    assert "1 through passenger stays on board" in said
    with pytest.raises(seatdesk.InputError, match="line 4"):
        read(AMS, som=SOM.replace("-OSL.", "-OSLO."))


def test_nobody_is_counted_twice_where_the_list_names_them_too(read):
    header = "name,party,type,from,to,seat\nCy Cole,c,adult,AMS,OSL,\n"
    rows = "Al Ash,a,adult,LIS,OSL,{0}\nBaby Ash,a,infant,LIS,OSL,{0}\nBo Ash,a,child,LIS,OSL,{1}\n"
    for seats, warning in [
        (("6A", "6B"), ""),
        (("", ""), "who has which seat"),
        (("9A", "6B"), "the listed seat"),
    ]:
        flight, said = read(header + rows.format(*seats), som=SOM)
        assert [p.seat for p in flight.passengers] == ["", "6A", "6A", "6B"]
        assert warning in said if warning else not said
    flight, said = read(header + rows.format("6A", "7A"), som=SOM.replace("6AB", "6A"))
    assert named(flight, "Bo").seat == "7A"
    assert "no seat for these, who were kept on board. Check that they are: Bo Ash" in said


def test_a_joiner_loses_a_seat_that_a_through_passenger_is_in(read):
    flight, said = read(AMS, som=SOM.replace("6AB", "5B 6A"))
    assert (named(flight, "YAN").seat, flight.occupants["5B"].through) == ("", True)
    assert "ELM, YAN (5B)" in said


def test_the_last_stations_prl_gives_them_their_names(read):
    prl = LIS.replace("PNL", "PRL")
    for flight, _ in (read(AMS, prl), read(AMS, som=prl), read(read(AMS + SOM)[0], som=prl)):
        assert (flight.station, [p.name for p in flight.passengers if p.through]) == (
            "AMS",
            ["ALDER, TOM", "ALDER, UNA"],
        )
    worked = seatdesk.next_station(read(LIS)[0])
    assert set(through(read(worked, som=prl.replace("6B", "9F"))[0])) == {"6A", "9F"}


def test_a_som_that_comes_after_a_swap_is_of_the_aircraft_that_came_in(read):
    swapped = seatdesk.reseat(read(AMS, som=SOM.replace("6AB", "29AB"))[0], "e190").flight
    flight, _ = read(swapped, som=SOM.replace("6AB", "29AB 30F"))
    *before, new = flight.passengers
    assert tuple(before) == swapped.passengers
    assert (new.seat, flight.origin_of(new)[1].name, flight.has_unknown_seat(new)) == ("", "30F", False)


def test_a_through_passenger_moved_by_hand_stays_there_when_the_som_comes_again(read):
    flight, _ = read(AMS + SOM)
    moved = update(flight, {flight.occupants["6B"].id}, seat="9C")
    assert set(through(read(moved, som=SOM)[0])) == {"6A", "9C"}
