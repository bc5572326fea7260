"""Files of flights with stops that were once misread, as the command takes them."""

import json

from seatdesk.cli import main
from tests.flights import DATA


def run(capsys, command, name, *options):
    code = main([command, str(DATA / "stops" / name), "--layout", "a320", "--json", *map(str, options)])
    return code, json.loads(capsys.readouterr().out)


def test_through_passengers_with_no_seats_are_not_ignored(capsys):
    code, result = run(capsys, "allocate", "transit.pnl")
    assert code == 1
    assert "178 through passengers" in result["warnings"][0]


def test_the_seats_of_a_som_in_the_same_file_are_taken(capsys):
    _, result = run(capsys, "allocate", "pnl-and-som.txt")
    seats = result["seats"]
    joiners = [seats.pop(id) for id in ("P001", "P002", "P003")]
    assert sorted(seats.values()) == [f"{row}{letter}" for row in range(10, 21) for letter in "ABCDEF"]
    assert all(seat and seat not in seats.values() for seat in joiners)


def test_each_connection_is_timed_from_its_own_station(capsys, tmp_path):
    times = "--arrival", "AMS=10:50", "--arrival", "OSL=13:30"
    run(capsys, "convert", "two-stops.pnl", *times, "--out", tmp_path / "a.csv")
    rows = (tmp_path / "a.csv").read_text(encoding="utf-8-sig").splitlines()
    ends = ["connection,from,to", "50,LIS,AMS", ",LIS,AMS", "90,LIS,OSL", ",LIS,OSL"]
    assert [",".join(row.split(",")[-3:]) for row in rows] == ends


def test_each_passenger_is_written_under_their_own_station(capsys, tmp_path):
    details = "--route", "LIS-AMS-OSL", "--number", "XX201", "--date", "2026-12-22"
    run(capsys, "convert", "two-stops.csv", *details, "--out", tmp_path / "a.pnl")
    lines = (tmp_path / "a.pnl").read_text(encoding="utf-8").splitlines()
    assert lines[3:-1] == ["-AMS001Y", "1ALDER/TOM .L/AAA111", "-OSL001Y", "1BIRCH/UNA .L/BBB222"]
