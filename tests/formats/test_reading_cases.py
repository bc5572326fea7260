"""The files of tests/data/reading, each against its right answer in reading.toml."""

import re
import tomllib
from collections import Counter
from datetime import date

import pytest

from seatdesk.domain.errors import InputError
from seatdesk.formats.listing import ReadOptions
from seatdesk.formats.reading import read_listing
from seatdesk.formats.source import Source
from tests.flights import DATA

FOLDER = DATA / "reading"
CASES = tomllib.loads((FOLDER / "reading.toml").read_text(encoding="utf-8"))
REFUSED = {name for name in CASES if "refused" in CASES[name]} | {"party-no-header.csv"}


def read(name):
    option, value = CASES[name].get("options", ("--sheet", ""))
    return read_listing(
        Source.open(FOLDER / name), ReadOptions(today=date(2026, 12, 20), **{option[2:]: value})
    )


@pytest.mark.parametrize("name", sorted(set(CASES) - REFUSED))
def test_a_file_is_read_rightly(name):
    case, listing = CASES[name], read(name)
    by_id = {p.id: p for p in listing.passengers}
    people = [p for p in listing.passengers if not p.is_extra_seat and not p.on_standby]
    types = Counter(p.type for p in people)
    figures = {
        "people": [types["adult"], types["child"], types["infant"]],
        "parties": len({p.party_key for p in people}),
        "barred": sum(p.assisted for p in people),
        "aged": sum(p.age is not None for p in people),
        "seats": sorted(p.seat for p in people if p.seat and p.needs_seat),
        "no_exit": sum(bool(p.no_exit) for p in people),
    }
    assert figures == {key: case.get(key, value) for key, value in figures.items()}
    texts = {
        "names": [p.name for p in people],
        "children": [p.name for p in people if p.type == "child"],
        "owners": [by_id[p.owner].name for p in listing.passengers if p.is_extra_seat],
    }
    for key, found in texts.items():
        assert [want for want in case.get(key, []) if not re.search(want, "\n".join(found), re.I)] == []
    assert re.search(case.get("warns", ""), " ".join(listing.warnings), re.I)


@pytest.mark.parametrize("name", sorted(REFUSED))
def test_a_file_is_refused_by_its_cause(name):
    with pytest.raises(InputError) as caught:
        read(name)
    assert re.search(CASES[name].get("refused") or CASES[name]["or_refused"], caught.value.cause, re.I)
