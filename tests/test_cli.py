import csv
import json
import shlex
import subprocess
import sys

import pytest

import seatdesk
from seatdesk.examples import EXAMPLES
from tests.flights import DATA

EXAMPLE = EXAMPLES[0].path


def seats(path):
    with path.open(encoding="utf-8-sig", newline="") as file:
        return {row["id"]: row["seat"] for row in csv.DictReader(file)}


def test_allocate_writes_every_form_and_prints_only_json(run, tmp_path):
    names = [f"out.{ending}" for ending in ("csv", "xlsx", "pdf", "svg", "png", "seatdesk")]
    done = run(
        "allocate",
        EXAMPLE,
        "--layout",
        "a320",
        "--json",
        *(part for name in names for part in ("--out", name)),
    )
    data = json.loads(done.stdout)
    assert (done.returncode, done.stderr, data["exceptions"], data["quality"]["ending"]) == (
        0,
        "",
        [],
        "proved",
    )
    assert seats(tmp_path / "out.csv") == data["seats"]
    assert sorted(path.name for path in tmp_path.iterdir()) == sorted(names)
    assert json.loads(run("check", "out.seatdesk", "--json").stdout)["measures"] == data["measures"]
    assert json.loads(run("check", "out.xlsx", "--layout", "a320", "--json").stdout)["seats"] == data["seats"]


def test_reseat_with_too_few_seats_exits_1_and_names_everyone_left(run, tmp_path):
    run("allocate", EXAMPLE, "--layout", "a320", "--out", "a.seatdesk")
    done = run(
        "reseat",
        "a.seatdesk",
        "--to",
        "a220",
        "--leave-behind",
        "NYF3T4",
        "--out",
        "b.csv",
        "--changes",
        "c.csv",
        "--json",
    )
    data = json.loads(done.stdout)
    assert (done.returncode, data["measures"]["unseated"], data["seats"]["P001"]) == (1, 43, "")
    assert all(change["lost"] for change in data["changes"] if not change["new_seat"])
    assert "previous_seat" in (tmp_path / "b.csv").read_text(encoding="utf-8")
    assert "chosen to stay behind" in (tmp_path / "c.csv").read_text(encoding="utf-8")


def test_an_adl_and_keep_seats_move_nobody(run, tmp_path):
    assert run("convert", DATA / "example.pnl", "--out", "list.csv").stdout.startswith(
        "9 passengers and 1 infant"
    )
    run("allocate", "list.csv", "--layout", "a320", "--keep-seats", "--out", "a.csv")
    done = run("allocate", "a.csv", "--layout", "a320", "--adl", DATA / "example.adl", "--out", "b.csv")
    before, after = seats(tmp_path / "a.csv"), seats(tmp_path / "b.csv")
    assert (done.returncode, before["P008"], len(after)) == (0, "14A", 11)
    assert "Added: USMAN, FARID" in done.stdout
    assert all(after[id] == seat for id, seat in before.items() if id in after)


def test_check_reports_a_broken_rule(run, tmp_path):
    (tmp_path / "list.csv").write_text("name,party,type,seat\nMia,a,child,12A")
    done = run("check", "list.csv", "--layout", "a320")
    assert done.returncode == 1 and "!! 12A is an exit seat and Mia is a child" in done.stdout


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("missing.csv --layout a320", "missing.csv: there is no such file"),
        ("list.csv --layout a320", "list.csv, line 3: there is no seat 99A on A320"),
        ("list.csv --layout concorde", "there is no layout 'concorde'"),
        ("list.csv", "give one with --layout"),
        ("list.csv --layout list.csv", "list.csv, line 1: this is not valid TOML"),
        ("list.csv --layout a320 --out nowhere/x.pdf", "its folder does not exist"),
        ("list.csv --layout a320 --out x.doc", "must end in"),
    ],
)
def test_bad_input_exits_2_and_writes_nothing(run, tmp_path, arguments, message):
    (tmp_path / "list.csv").write_text("name,seat\nAl,1A\nBo,99A\n")
    done = run("allocate", *arguments.split(), "--out", "out.csv", "--json")
    assert (done.returncode, done.stdout) == (2, "")
    assert message in done.stderr and "Traceback" not in done.stderr
    assert [path.name for path in tmp_path.iterdir()] == ["list.csv"]


def test_layouts_convert_and_self_test(run):
    assert "a380" in [layout["name"] for layout in json.loads(run("layouts", "--json").stdout)["layouts"]]
    assert "one cabin only" in run("convert", DATA / "seat-map.json", "--out", "map.toml").stderr
    assert run("convert", "map.toml", "--out", "again.toml").stdout == "XX12 AT7, 6 seats: 6 seats\n"
    assert run("self-test").stdout.endswith("This workstation is ready.\n")


def test_the_self_test_fails_without_cbc(run, monkeypatch, tmp_path):
    monkeypatch.setenv("PMIP_CBC_LIBRARY", str(tmp_path / "none.so"))
    done = run("self-test")
    assert done.returncode == 1 and "CBC library could not be loaded" in done.stdout


@pytest.mark.skipif(sys.platform != "linux", reason="other systems always have a display")
def test_without_a_display_it_shows_a_command_that_works(run):
    done = run()
    assert done.returncode == 2 and "no display" in done.stderr
    assert run(*shlex.split(done.stderr.splitlines()[-1])[1:]).returncode == 0


def test_solving_does_not_load_qt():
    script = (
        f"import sys, seatdesk.cli; seatdesk.cli.main(['allocate', {str(EXAMPLE)!r}, '--layout', 'a320']); "
        "print('PySide6' in sys.modules)"
    )
    assert subprocess.run([sys.executable, "-c", script], capture_output=True, text=True).stdout.endswith(
        "False\n"
    )


def test_the_public_api(tmp_path, qapp):
    assert sorted(seatdesk.__all__) == sorted(
        [
            "InputError",
            "InputWarning",
            "Result",
            "allocate",
            "check",
            "forecast",
            "language",
            "layouts",
            "next_station",
            "read_flight",
            "reseat",
            "write",
        ]
    )
    seated = seatdesk.allocate(seatdesk.read_flight(EXAMPLE, "a320"), keep_seats=False, time_limit=60)
    swapped = seatdesk.reseat(seated.flight, "737-800")
    assert seated.ok and swapped.ok and swapped.measures["splits"] == 0 and "737-800" in seatdesk.layouts()
    seatdesk.write(swapped.flight, tmp_path / "f.seatdesk")
    assert (
        seatdesk.check(seatdesk.read_flight(tmp_path / "f.seatdesk")).as_dict()["changes"]
        == swapped.as_dict()["changes"]
    )
    (tmp_path / "alone.csv").write_text("name\nAl\nBo")
    with pytest.warns(seatdesk.InputWarning, match="No column gives the party"):
        seatdesk.read_flight(tmp_path / "alone.csv", "a320")
    with pytest.raises(seatdesk.InputError):
        seatdesk.read_flight(tmp_path / "alone.csv")
