"""Whatever is done to a file, its reader gives a result or an InputError, and nothing else."""

import random
import re
from datetime import date

import pytest

from seatdesk.domain.costs.terms import weighted_points
from seatdesk.domain.errors import InputError
from seatdesk.domain.policy import Policy
from seatdesk.domain.review.problems import problems
from seatdesk.formats.aircraft.fleet import find_layout, layout_from_source
from seatdesk.formats.listing import ReadOptions
from seatdesk.formats.lists.export import passenger_rows, table_bytes
from seatdesk.formats.messages.adl import amend
from seatdesk.formats.messages.som import soms_in
from seatdesk.formats.reading import read_listing
from seatdesk.formats.source import Source
from seatdesk.formats.stops.adding import add_soms
from seatdesk.formats.stored.flight_file import read_flight_file
from seatdesk.formats.stored.policy_toml import read_policy_toml
from tests.flights import DATA, people, roughly_seated

A320 = find_layout("a320")
LIST = (
    b"id,name,party,type,cabin,dob,seat,ssr,owner id\n1,Al,a,adult,Y,1980-01-02,1A,,\n2,Bo,a,infant,Y,3 Feb "
    b"25,1A,BSCT,1\n"
)
SPLINTERS = [
    b"",
    b"\n",
    b",",
    b'"',
    b"/",
    b"-",
    b"0",
    b"999999",
    b"-1",
    b"1e400",
    b"nan",
    b"\xff",
    b"\x00",
    b"[]",
    b"{}",
    b"null",
    "²٣é".encode(),
]


def read_list(source):
    return problems(read_listing(source, ReadOptions()).on(A320, Policy()))


PNL_FLIGHT = roughly_seated(read_listing(Source.open(DATA / "example.pnl"), ReadOptions()).on(A320, Policy()))
READERS = {
    "passengers": (LIST, read_list),
    "parties": (
        b"party,size,men,children,infants,WCHR,smoking,seat\na,4,2,1,1,1,1,1A 1B\nb,1,1,0,0,0,0,\n",
        read_list,
    ),
    "workbook": (table_bytes(passenger_rows(people("name,party\nAl,a")), ".xlsx"), read_list),
    "pnl": ((DATA / "example.pnl").read_bytes(), read_list),
    "adl": ((DATA / "example.adl").read_bytes(), lambda source: problems(amend(PNL_FLIGHT, source).flight)),
    "som": (
        b"SOM\nXX201/20DEC OPO PART1\n-LIS.1AC 4-5A-C\n-AMS.2DF 14A-15C\n25ROW\nPROT EX\n-AMS.6AB\nSI\nENDSOM\n",
        lambda source: add_soms(PNL_FLIGHT, soms_in(source, date(2026, 12, 20))),
    ),
    "layout": (
        (DATA / "stored" / "layout-1.toml").read_bytes(),
        lambda source: layout_from_source(source).linked,
    ),
    "seat map": ((DATA / "seat-map.json").read_bytes(), lambda source: layout_from_source(source).linked),
    "policy": (
        (DATA / "stored" / "policy-1.toml").read_bytes(),
        lambda source: weighted_points(read_policy_toml(source)),
    ),
    "rules": (
        (DATA / "stored" / "policy-3.toml").read_bytes(),
        lambda source: problems(PNL_FLIGHT.with_policy(read_policy_toml(source))),
    ),
    "flight": (
        (DATA / "stored" / "flight-1.seatdesk").read_bytes(),
        lambda source: problems(read_flight_file(source)),
    ),
}


def mangled(data: bytes, chance: random.Random) -> bytes:
    for _ in range(chance.randint(1, 3)):
        pieces = re.split(
            chance.choice((rb"(\w+)", rb'("[^"]*")', rb"(\n)", rb"(\[[^][]*\])", rb"(?s)(.)")), data
        )
        pieces[chance.randrange(len(pieces))] = chance.choice([*SPLINTERS, *chance.choices(pieces, k=6)])
        data = b"".join(pieces)
    return data[: chance.randint(0, len(data))] if chance.random() < 0.05 else data


@pytest.mark.parametrize("kind", READERS)
def test_mangled_input_gives_a_result_or_a_clear_error(kind):
    sample, reader = READERS[kind]
    chance, refusals = random.Random(kind), 0
    reader(Source("sample", sample))
    for _ in range(400):
        try:
            reader(Source("sample", mangled(sample, chance)))
        except InputError as error:
            assert error.file == "sample" and error.cause
            refusals += 1
    assert refusals
