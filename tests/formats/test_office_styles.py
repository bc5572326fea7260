import os

import pytest

from seatdesk.formats.listing import ReadOptions
from seatdesk.formats.reading import read_listing
from seatdesk.formats.source import Source
from seatdesk.formats.values.text import words
from tests.formats.office import FLIGHT, TODAY, Clerk


@pytest.mark.parametrize("seed", range(int(os.environ.get("SEATDESK_OFFICE_STYLES", "200"))))
def test_one_flight_reads_the_same_in_any_office_style(seed):
    listing = read_listing(Source("list", Clerk(seed).write()), ReadOptions(today=TODAY))
    assert [(p.party, p.type, p.ssr, p.no_exit) for p in listing.passengers] == [
        (t.booking, t.type, (t.need,) if t.need else (), "") for t in FLIGHT
    ]
    for passenger, traveller in zip(listing.passengers, FLIGHT, strict=True):
        assert set(words(f"{traveller.surname} {traveller.given}")) <= set(words(passenger.name))
        assert bool(passenger.request) <= bool(traveller.need or traveller.given in ("Noa", "Alma"))
    assert any("Roth" in note.text and note.left_out for note in listing.notes)
    assert not [note for note in listing.notes if not note.key and not note.left_out]
