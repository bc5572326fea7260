"""The messages that one station of a flight with stops writes."""

import random
from dataclasses import replace

import pytest

import seatdesk
from seatdesk.domain.editing.edits import remove_passengers, update
from seatdesk.domain.editing.issuing import mark_issued, with_message_written
from seatdesk.domain.editing.stations import with_route
from seatdesk.domain.passengers import Status
from seatdesk.formats.aircraft.fleet import find_layout
from tests.formats.stops.test_through import AMS, LIS, ROUTE, SOM, message, named, through

DETAILS = {"number": "XX201", "date": "2026-12-22", "route": ROUTE}
LIST = """name,party,type,from,to,seat
"Cedar, Vic",CCC333,adult,LIS,AMS,5A
"Alder, Tom",AAA111,adult,LIS,OSL,6A
"Elm, Xav",EEE555,adult,AMS,OSL,5A
"Elm, Yan",EEE555,adult,AMS,OSL,5B
"""


def outline(text):
    """The station, and then the totals, markers and surnames."""
    lines = text.splitlines()
    kept = (line for line in lines[2:] if line[0] in "-1" or line in ("ADD", "DEL", "CHG"))
    return " ".join([lines[1].split()[1], *(line.split("/")[0].lstrip("1") for line in kept)])


def moved(flight, given, seat):
    return update(flight, {named(flight, given).id}, seat=seat)


@pytest.mark.parametrize("texts", [[LIST], [LIS, AMS]])
def test_a_name_list_has_only_this_stations_joiners_each_under_their_destination(read, write, texts):
    flight, _ = read(*texts, **DETAILS)
    alders = "-OSL001Y ALDER" if texts == [LIST] else "-OSL002Y ALDER ALDER"
    assert outline(write(flight, "pnl")[0]) == f"LIS -AMS001Y CEDAR {alders}"
    onward = seatdesk.next_station(with_message_written(flight, "PNL"))
    text, said = write(onward, "pnl")
    assert outline(text) == "AMS -OSL002Y ELM ELM"
    assert "ALDER" not in said.upper()
    assert outline(write(onward, "adl")[0]) == "AMS -OSL002Y"


@pytest.mark.parametrize("texts", [[LIST], [LIS, AMS], [AMS + SOM]])
def test_an_adl_says_nothing_of_through_passengers(read, write, texts):
    flight = mark_issued(read(*texts, **DETAILS, station="AMS")[0])
    flight = remove_passengers(flight, {flight.occupants["6A"].id})
    flight = update(flight, {flight.occupants["5B"].id}, seat="9C")
    assert outline(write(flight, "adl")[0]) == "AMS -OSL002Y CHG ELM"


def test_a_later_station_needs_only_its_own_messages(read, write):
    flight, _ = read(seatdesk.next_station(read(LIS)[0]), AMS)
    assert len(flight.original_paths) == 1
    assert outline(write(moved(flight, "YAN", "9C"), "adl")[0]) == "AMS -OSL002Y CHG ELM"


def test_someone_removed_is_deleted_under_their_own_destination(read, write):
    flight, _ = read(LIST, **DETAILS)
    flight = remove_passengers(flight, {named(flight, "Cedar").id})
    assert outline(write(flight, "adl")[0]) == "LIS -AMS000Y DEL CEDAR -OSL001Y"


@pytest.mark.parametrize("text", [LIST, LIS])
def test_a_new_destination_is_a_deletion_and_an_addition(read, write, text):
    flight = with_message_written(read(text, **DETAILS)[0], "PNL")
    flight = update(mark_issued(flight), {flight.occupants["5A"].id}, leaves_at="OSL")
    assert outline(write(flight, "adl")[0]) == f"LIS -AMS000Y DEL CEDAR -OSL00{2 + (text == LIS)}Y ADD CEDAR"


@pytest.mark.parametrize("text", [LIS, message("PNL", "LIS", *LIS.splitlines()[6:-1])])
def test_a_no_show_stays_booked_and_gives_up_the_seat(read, write, text):
    flight, _ = read(text)
    closed = with_route(update(flight, {named(flight, "UNA").id}, status=Status.NO_SHOW))
    written, said = write(closed, "adl")
    assert outline(written).endswith("-OSL002Y CHG ALDER")
    assert "SEAT" not in written
    assert "No-shows" in said
    assert "6B" not in write(closed, "som")[0]


def test_a_som_and_a_psm_are_as_the_format_has_them(read, write):
    pnl = message(
        "PNL",
        "LIS",
        *("CFG/012C162Y", "AVAIL", "LIS AMS OSL", "-AMS003Y", "1BIRCH/KITMSTR .L/BBB222", ".R/UMNR HK1 UM09"),
        *(".R/SEAT HK1 29D", "1ALDER/TOMMR .L/AAA111", ".R/WCHR HK1 OWN CHAIR IN HOLD", ".R/DEAF HK1"),
        *(".R/SEAT HK1 14C", ".O/XX700Y22AMSBER1140HK", "1CEDAR/VICMR", ".R/SEAT HK1 14A", "-OSL000Y"),
    )
    flight, _ = read(pnl)
    assert write(flight, "som") == (message("SOM", "LIS", "-AMS.14AC 29D", "-OSL.NIL"), "")
    assert write(flight, "psm") == (
        message(
            "PSM",
            "LIS",
            *("-AMS 2PAX/3SSR", "DEAF 000C 001Y", "UMNR 000C 001Y", "WCHR 000C 001Y", "C CLASS NIL"),
            *("Y CLASS 2PAX/3SSR", "1ALDER/TOMMR  14C", " XX700Y22BER", "WCHR OWN CHAIR IN HOLD", "DEAF"),
            *("1BIRCH/KITMSTR  29D", "UMNR AGED 9", "-OSL NIL"),
        ),
        "",
    )


def test_a_som_and_a_psm_say_what_they_lack(read, write):
    flight = moved(read(AMS, som=SOM.replace("6AB", "6A"))[0], "YAN", "")
    assert "not in the SOM: ELM, YAN" in write(flight, "som")[1]
    assert "1 through passenger stays on board" in write(flight, "som")[1]
    assert "known only from a SOM" in write(flight, "psm")[1]


def test_a_long_psm_comes_in_parts_that_each_say_where_they_are(read, write):
    seats = [seat.name for seat in find_layout("a320").seats][:150]
    rows = (f'"Müller-Lüdenscheidt, Ann",p{seat},adult,WCHR,{seat}' for seat in seats)
    flight, _ = read("\n".join(["name,party,type,ssr,seat", *rows]), **DETAILS)
    parts = write(flight, "psm")[0].removeprefix("PSM\n").split("\nPSM\n")
    assert len(parts) > 1
    assert all(len(part) < 3000 and part.isascii() and "-OSL 150PAX/150SSR" in part for part in parts)
    assert sorted(
        line.split()[-1] for part in parts for line in part.splitlines() if line[0] == "1"
    ) == sorted(seats)


@pytest.mark.parametrize("seed", range(3))
def test_a_som_reads_back_to_the_same_seats(read, write, seed):
    chance, stations, rows = random.Random(seed), ["LIS", "MAD", "AMS", "OSL"], ["name,party,type,to,ssr"]
    for party in range(10):
        kinds = ["adult,{},", *chance.sample(["adult,{},", "child,{},", "infant,{},"], chance.randrange(3))]
        to = chance.choice(stations[1:])
        rows += [f"Pax {party}{n},p{party},{kind.format(to)}" for n, kind in enumerate(kinds)]
        rows += [f"Cello,p{party},adult,{to},CBBG"] * (party % 4 == 0)
    old, new = chance.sample(["a320", "e190", "atr72", "787-9"], 2)
    flight = seatdesk.allocate(
        read("\n".join(rows), layout=old, **DETAILS | {"route": "-".join(stations)})[0]
    ).flight
    flight = seatdesk.reseat(flight, new).flight if seed else flight
    assert any(p.is_extra_seat for p in flight.passengers)
    for _ in stations[1:-1]:
        som = write(flight, "som")[0]
        flight = seatdesk.next_station(flight)
        back, _ = read("name\nAl Ash\n", layout=new if seed else old, som=som)
        assert (through(back), back.station) == (through(flight), flight.station)
        same, said = read(flight, som=som)
        assert (same.passengers, said) == (flight.passengers, "")


def test_a_long_som_comes_in_parts(read, write, tmp_path):
    layout = tmp_path / "long.toml"
    layout.write_text('format = 1\nname = "Long"\n[[compartments]]\ncabin = "Y"\nrows = ["1-330 ABC|DEF"]\n')
    flight, _ = read("name\nAl Ash\n", layout=layout, som=message("SOM", "LIS", "-AMS.NIL", "-OSL.ALL"))
    text = write(replace(flight, passengers=flight.passengers[1:]), "som")[0]
    assert "PART2\n-OSL." in text
    assert max(map(len, text.splitlines())) <= 64
