import csv
import json
import shutil
import warnings

import pytest

import seatdesk
from tests.flights import DATA

ONWARD = "PNL\nXX201/20DEC LIS PART1\n-AMS001Y\n1ROE/AL .O/KL1M20AMSOSL1540HK .R/SEAT HK1 3A\nENDPNL\n"


@pytest.fixture
def pnl(tmp_path):
    return shutil.copy(DATA / "example.pnl", tmp_path / "in.pnl")


def test_a_saved_flight_needs_its_messages_and_never_replaces_them(run, tmp_path, pnl):
    outputs = ("--out", "f.seatdesk", "--out", "first.adl", "--changes", "keys.csv")
    assert run("allocate", pnl, "--layout", "a320", "--keep-seats", *outputs).returncode == 0
    rows = list(csv.DictReader((tmp_path / "keys.csv").read_text("utf-8-sig").splitlines()))
    assert (rows[-1]["Locator"], rows[-1]["Old seat"]) == ("ZP90WE", "") and rows[-1]["New seat"]
    refused = run("check", "f.seatdesk", "--out", "second.adl")
    assert refused.returncode == 2 and "(in.pnl) with --message" in refused.stderr
    assert run("check", "f.seatdesk", "--message", pnl, "--out", "second.adl").returncode == 0
    assert (tmp_path / "second.adl").read_bytes() == (tmp_path / "first.adl").read_bytes()
    for given in (("f.seatdesk", "--message", pnl), (pnl, "--layout", "a320")):
        assert "writing over this file" in run("convert", *given, "--out", pnl).stderr
    assert pnl.read_bytes() == (DATA / "example.pnl").read_bytes()


def test_a_message_from_a_spreadsheet_needs_the_flights_details(run, tmp_path):
    (tmp_path / "list.csv").write_text('name,seat\n"Roe, Al",3A\n')
    command = ("check", "list.csv", "--layout", "a320", "--out", "out.pnl", "--number", "xx 201")
    assert "needs the flight's date and route" in run(*command).stderr
    assert "must be like 2026-12-20" in run(*command, "--date", "soon").stderr
    assert run(*command, "--date", "2027-01-05", "--route", "LIS-AMS").returncode == 0
    assert (tmp_path / "out.pnl").read_bytes() == (
        b"PNL\r\nXX201/05JAN LIS PART1\r\nCFG/180Y\r\n-AMS001Y\r\n1ROE/AL\r\n.R/SEAT HK1 3A\r\nENDPNL\r\n"
    )


def test_the_arrival_time_may_come_with_the_list_or_with_the_saved_flight(run, tmp_path):
    (tmp_path / "in.pnl").write_text(ONWARD)
    assert (
        "arrival time is not given"
        in run("check", "in.pnl", "--layout", "a320", "--out", "f.seatdesk").stderr
    )
    for given in (("f.seatdesk",), ("in.pnl", "--layout", "a320")):
        measured = json.loads(run("check", *given, "--arrival", "15:05", "--json").stdout)
        assert measured["measures"]["tight_connections"] == 1 and not measured["warnings"]


def test_the_api_writes_messages_and_the_change_list(tmp_path, pnl):
    warnings.simplefilter("ignore", seatdesk.InputWarning)
    seated = seatdesk.allocate(seatdesk.read_flight(pnl, "a320", arrival="15:05"), keep_seats=True).flight
    seatdesk.write(seated, tmp_path / "out.pnl", number="XX202")
    again = seatdesk.read_flight(tmp_path / "out.pnl", "a320")
    assert (again.number, again.seating) == ("XX202", seated.seating)
    with pytest.raises(seatdesk.InputError, match="writing over"):
        seatdesk.write(seated, pnl)
    seatdesk.write(seated, tmp_path / "keys.csv", changes=True)
    assert "Old seat" in (tmp_path / "keys.csv").read_text("utf-8-sig")
    seatdesk.write(seated, tmp_path / "f.seatdesk")
    assert str(tmp_path) not in (tmp_path / "f.seatdesk").read_text("utf-8")
    saved = seatdesk.read_flight(tmp_path / "f.seatdesk")
    with pytest.raises(seatdesk.InputError, match="came from the airline's messages"):
        seatdesk.write(saved, tmp_path / "again.pnl")
    seatdesk.write(saved, tmp_path / "again.pnl", messages=[pnl], number="XX202")
    assert (tmp_path / "again.pnl").read_bytes() == (tmp_path / "out.pnl").read_bytes()
