"""Numbers for every seat of one aircraft at once."""

from collections.abc import Callable, Hashable

import numpy as np
from numpy.typing import NDArray

from seatdesk.domain.flight import Flight
from seatdesk.domain.layout import Seat

BySeat = NDArray[np.float64]


class SeatTables:
    """Makes such tables, and keeps those that are wanted again."""

    def __init__(self, flight: Flight) -> None:
        self.flight = flight
        self._kept: dict[Hashable, BySeat] = {}

    def of(self, value: Callable[[Seat], float]) -> BySeat:
        return np.array([value(seat) for seat in self.flight.layout.seats], dtype=float)

    def kept(self, key: Hashable, value: Callable[[Seat], float]) -> BySeat:
        """The table of this key, worked out the first time that it is asked for."""
        if key not in self._kept:
            self._kept[key] = self.of(value)
        return self._kept[key]
