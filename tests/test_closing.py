import json

import seatdesk

LAYOUT = 'name = "Tiny"\n[[compartments]]\ncabin = "Y"\nrows = ["1-2 AB|CD"]\n'
LIST = """id,name,party,type,seat,paid,standby,rank,boarded
mum,Ann Roe,ROE,adult,1A,,,,yes
baby,Io Roe,ROE,infant,1A,,,,
dad,Bo Roe,ROE,adult,2D,,,,yes
gone,Cy Doe,DOE,adult,1B,yes,,,
a,Di Poe,POE,adult,1C,,,,yes
b,Ed Poe,POE,adult,1D,,,,yes
c,Fay Low,LOW,adult,2A,,,,yes
d,Gus Low,LOW,adult,2B,,,,yes
kid,Hal Low,LOW,child,2C,,,,yes
second,Ida Fox,FOX,adult,,,yes,,
first,Jo Kay,KAY,adult,,,yes,5,
"""


def files(folder, text=LIST):
    (folder / "tiny.toml").write_text(LAYOUT)
    (folder / "list.csv").write_text(text)
    return folder / "list.csv", folder / "tiny.toml"


def test_closing_gives_a_no_shows_seat_to_the_first_on_standby_and_moves_nobody(run, tmp_path):
    before = seatdesk.check(seatdesk.read_flight(*files(tmp_path))).seats
    done = run("allocate", "list.csv", "--layout", "tiny.toml", "--close", "--json", "--out", "out.csv")
    data = json.loads(done.stdout)
    assert (done.returncode, data["no_shows"], data["refunds"]) == (0, ["gone"], [])
    assert data["seats"] == before | {"gone": "", "first": "1B"}
    assert data["zones"][0]["people"] == 9
    again = seatdesk.allocate(seatdesk.read_flight(tmp_path / "out.csv", tmp_path / "tiny.toml"), close=True)
    assert (again.ok, again.no_shows, again.seats) == (True, ["gone"], data["seats"])


def test_a_child_on_board_without_its_adults_is_severe(tmp_path):
    text = LIST.replace("2A,,,,yes", "2A,,,,").replace("2B,,,,yes", "2B,,,,")
    result = seatdesk.allocate(seatdesk.read_flight(*files(tmp_path, text)), close=True)
    severe = [
        (each["kind"], each["passengers"]) for each in result.exceptions if each["severity"] == "severe"
    ]
    assert (result.ok, severe) == (False, [("unescorted", ["kid"])])


def test_closing_with_nobody_boarded_is_refused(run, tmp_path):
    files(tmp_path, LIST.replace(",yes\n", ",\n"))
    done = run("allocate", "list.csv", "--layout", "tiny.toml", "--close")
    assert (done.returncode, "nobody is marked as boarded" in done.stderr) == (2, True)
