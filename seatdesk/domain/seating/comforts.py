"""What makes one seat better than another, and so what a passenger can lose, or be owed for."""

from seatdesk.domain.layout import CABINS, Seat

CABIN, WINDOW, AISLE, LEGROOM = "cabin", "window", "aisle", "legroom"


def comforts(seat: Seat) -> frozenset[str]:
    """Which of a real window, an aisle and extra legroom the seat has."""
    has = {
        WINDOW: seat.column == "window" and "no_window" not in seat.flags,
        AISLE: seat.on_aisle,
        LEGROOM: "legroom" in seat.flags,
    }
    return frozenset(comfort for comfort, present in has.items() if present)


def is_worse_cabin(cabin: str, than: str) -> bool:
    """Whether going there is a downgrade."""
    return CABINS.index(cabin) > CABINS.index(than)


def comforts_lost(old: Seat, new: Seat | None) -> list[str]:
    """What the old seat had and the new one lacks, its cabin included. With no new seat, that is everything."""
    lost = comforts(old) - comforts(new) if new else comforts(old)
    downgraded = new is None or is_worse_cabin(new.cabin, old.cabin)
    return [CABIN] * downgraded + [comfort for comfort in (WINDOW, AISLE, LEGROOM) if comfort in lost]
