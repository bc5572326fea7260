import io
from datetime import date, time, timedelta

import openpyxl
import pytest

from seatdesk.domain.words import passenger_notes
from seatdesk.formats.listing import ReadOptions
from seatdesk.formats.lists.export import passenger_rows, table_bytes
from seatdesk.formats.reading import read_listing
from seatdesk.formats.source import Source

TODAY = date(2026, 12, 19)


def read(source, **options):
    source = Source.pasted(source) if isinstance(source, str) else source
    return read_listing(source, ReadOptions(today=TODAY, **options))


def column(header, *values):
    rows = "".join(f"Roe {chr(65 + n)}da;B{n}00;{value}\n" for n, value in enumerate(values))
    return read(f"name;party;{header}\n{rows}")


def connections(listing):
    return [p.connection for p in listing.passengers]


@pytest.mark.parametrize(
    ("minutes", "spellings"),
    [
        (55, "55|55.0|55 min|55'|0:55|00:55:00|0055|0h55|PT55M|12:55:00 AM|0.0381944444|0 days 00:55:00"),
        (70, "1h10|1 h 10 min|1:10|1H10M|1 Std. 10 Min.|1時間10分|01:09:59.999|1899-12-30 01:10:00|1:10 h"),
        (90, "1,5 h|1.5 hours|0.0625"),
        (1500, "1 day, 1:00:00|25:00:00|1900-01-01 01:00:00"),
        (0, "|0|00:00:00|-|n/a|no"),
    ],
)
def test_a_connection_is_read_however_it_is_written(minutes, spellings):
    listing = column("connection", *spellings.split("|"))
    assert set(connections(listing)) == {minutes} and not listing.warnings


@pytest.mark.parametrize("odd", ["1.10", "45:00", "-20", "soon", "99999"])
def test_a_doubtful_length_is_reported_and_left_empty(odd):
    listing = column("Layover", "50", odd, "65")
    assert connections(listing) == [50, 0, 65]
    assert "Line 3" in listing.warnings[0] and odd in listing.warnings[0]


def test_the_header_may_give_hours():
    assert connections(column("Layover (h)", "1", "1.25", "0:50")) == [60, 75, 50]


@pytest.mark.parametrize("values", ["KL1234 AF88 KL1234", "1 0 1", "15:40 09:10 18:05", "yes yes yes"])
def test_flights_ticks_and_departure_times_are_no_connections(values):
    listing = column("Connection", *values.split())
    assert connections(listing) == [0, 0, 0]
    assert "'Connection' was not read" in listing.warnings[0]


def test_a_party_row_gives_it_to_every_member():
    listing = read("Femmes,Hommes,Enfants,TransitTime\n1,1,1,00:45:00\n0,1,0,00:00:00\n2,0,0,02:05:00")
    assert connections(listing) == [45, 45, 45, 0, 125, 125] and not listing.warnings
    assert passenger_notes(listing.passengers[2]) == "child, connection 45 min"


def test_excel_times_are_read_and_exports_read_back():
    book, data = openpyxl.Workbook(), io.BytesIO()
    book.active.append(("Name", "PNR", "Transit time"))
    for n, value in enumerate((time(0, 55), timedelta(minutes=70), timedelta(hours=26), None, 5)):
        book.active.append((f"Roe {chr(65 + n)}da", f"B{n}00", value))
    book.save(data)
    listing = read(Source("list.xlsx", data.getvalue()))
    assert connections(listing) == [55, 70, 1560, 0, 5]
    for suffix in (".csv", ".xlsx"):
        again = read(Source("out", table_bytes(passenger_rows(listing.passengers), suffix)))
        assert again.passengers == listing.passengers
    assert "connection" not in passenger_rows(listing.passengers[3:4])[0]
