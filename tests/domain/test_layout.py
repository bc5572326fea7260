import pytest

from seatdesk.domain.errors import InputError
from seatdesk.domain.flight import Flight
from seatdesk.domain.passengers import Passenger
from tests.flights import make_layout


def names(layout, indexes):
    return sorted(layout.seats[index].name for index in indexes)


def test_column_types_come_from_the_grid():
    layout = make_layout("1 ABC|DEFG|HJK", "2 A|DG|K")
    columns = "window middle side-aisle centre-aisle middle middle centre-aisle side-aisle middle window"
    assert [seat.column for seat in layout.seats[:10]] == columns.split()
    assert (layout.by_name["2A"].column, layout.by_name["2A"].on_aisle) == ("window", True)


def test_neighbours_ignore_letters_and_row_numbers_and_stop_at_walls():
    layout = make_layout({"cabin": "Y", "rows": ["12 AB|CD", "14 AB|CD"]}, "15 AB|CD")
    seat = layout.by_name["14B"].index
    assert names(layout, layout.touching[seat]) == ["14A"]
    assert names(layout, layout.linked[seat]) == ["12B", "14A", "14C"]


def test_limits_are_named():
    with pytest.raises(InputError, match="2,004 seats, and the limit is 2,000"):
        make_layout("1-334 ABC|DEF")
    with pytest.raises(InputError, match="limit is 5,000"):
        Flight(make_layout("1 A"), tuple(Passenger(str(n)) for n in range(5001)))
