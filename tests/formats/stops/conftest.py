"""Reading and writing through the public functions, with their warnings."""

import warnings
from itertools import count

import pytest

import seatdesk


def _with_warnings(work):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        return work(), " ".join(str(each.message) for each in caught)


@pytest.fixture
def read(tmp_path):
    """Texts as a flight on an A320. `som` and `adl` are texts too, and a flight is saved and opened."""
    numbers = count()

    def saved(given):
        is_text = isinstance(given, str)
        path = tmp_path / f"list{next(numbers)}.{'csv' if is_text else 'seatdesk'}"
        path.write_text(given, encoding="utf-8") if is_text else seatdesk.write(given, path)
        return path

    def read(*given, layout="a320", som="", adl="", **options):
        paths = list(map(saved, given))
        options |= {name: [saved(text)] for name, text in (("som", som), ("adl", adl)) if text}
        aircraft = layout if isinstance(given[0], str) else None
        return _with_warnings(lambda: seatdesk.read_flight(paths, aircraft, **options))

    return read


@pytest.fixture
def write(tmp_path):
    """A flight's text in the form that an ending names."""

    def write(flight, suffix):
        path = tmp_path / f"out.{suffix}"
        said = _with_warnings(lambda: seatdesk.write(flight, path))[1]
        return path.read_text(encoding="utf-8-sig"), said

    return write
