"""The exit check: those at exits who are not known to be adults, for someone to look at."""

from dataclasses import dataclass

from seatdesk.domain.flight import Flight, Seating
from seatdesk.domain.passengers import Passenger
from seatdesk.domain.privacy import HIDDEN, masked
from seatdesk.domain.words import kept_apart, passenger_notes
from seatdesk.translation import gettext

_MOST_DIGITS = 4  # a room or a year


@dataclass(frozen=True)
class ExitQuery:
    """One passenger on the exit check. Its texts hold no private number."""

    passenger: Passenger
    seat: str

    @property
    def in_doubt(self) -> bool:
        """Whether something speaks against them, and not merely nothing for them."""
        return bool(self.passenger.doubt)

    @property
    def why(self) -> str:
        if self.in_doubt:
            return masked(self.passenger.doubt)
        if self.passenger.is_child:
            return gettext("The list shows a child.")
        return gettext("The list gives no age, type or title that shows an adult.")

    @property
    def row(self) -> str:
        """Their row as the list had it or, where that was not kept, what the flight holds of them."""
        cells = list(dict.fromkeys(self.passenger.original_row or _cells_held(self.passenger)))
        age = self.passenger.age
        if age is not None and all(cell != str(age) for _, cell in cells):  # a birth date is not kept
            cells.append((gettext("Age"), str(age)))
        return "  ·  ".join(_cell_text(header, kept_apart(masked(cell))) for header, cell in cells if cell)


def exit_check(flight: Flight, moves: Seating | None = None) -> list[ExitQuery]:
    """Those in doubt first, and then by seat. With `moves`, only those whom they would bring to an exit."""
    exits = flight.layout.flags.get("exit", frozenset())
    seats = (
        flight.seating
        if moves is None
        else {id: new for id, new in moves.items() if new != flight.seating[id]}
    )
    at_exits = (ExitQuery(flight.by_id[id], seat) for id, seat in seats.items() if seat in exits)
    queries = (query for query in at_exits if _needs_a_look(query.passenger))
    return sorted(queries, key=lambda query: (not query.in_doubt, flight.layout.by_name[query.seat].index))


def _needs_a_look(passenger: Passenger) -> bool:
    """Lap infants and extra seats are left to the rules, which bar them whatever anyone confirms."""
    return passenger.needs_seat and not passenger.is_extra_seat and not passenger.is_known_adult


def _cells_held(passenger: Passenger) -> list[tuple[str, str]]:
    return [
        (gettext("Name"), passenger.label),
        (gettext("Party"), passenger.party),
        (gettext("Notes"), passenger_notes(passenger)),
        (gettext("Needs"), passenger.request),
        *((header, _without_numbers(cell)) for header, cell in passenger.other_columns),
    ]


def _without_numbers(cell: str) -> str:
    """A kept column may be a private one, whose numbers can have any shape."""
    return HIDDEN if sum(map(str.isdigit, masked(cell))) > _MOST_DIGITS else cell


def _cell_text(header: str, cell: str) -> str:
    # In a list with no header row, a passenger's own cells may have been taken for headers.
    return (
        gettext("{header}: {cell}").format(header=kept_apart(masked(header)), cell=cell) if header else cell
    )
