"""One row of a passenger list."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import count

ADULT, CHILD, INFANT = TYPES = ("adult", "child", "infant")
WISHES = ("window", "aisle")
EXTRA_SEAT_CODES = frozenset({"EXST", "CBBG", "STCR"})
ASSISTANCE_CODES = frozenset(
    {"WCHR", "WCHS", "WCHC", "BLND", "DEAF", "DPNA", "MAAS", "MEDA", "SVAN", "STCR", "UMNR"}
)


@dataclass(frozen=True)
class Origin:
    """The seat that a passenger was first given, on an aircraft since replaced."""

    layout: int  # index in Flight.earlier_layouts
    seat: str


@dataclass(frozen=True)
class Passenger:
    id: str
    name: str = ""
    party: str = ""  # empty: travels alone
    type: str = ADULT
    cabin: str = "Y"  # as booked
    zone: str = ""
    privileged: bool = False
    wants: str = ""
    ssr: tuple[str, ...] = ()
    seat: str = ""  # an infant has the seat of the adult who holds it
    locked: bool = False
    age: int | None = None  # in years on the day of the flight
    owner: str = ""  # the id of the passenger that an extra seat, or a lap infant, belongs to
    locator: str = ""  # the booking reference, by which an amendment finds a passenger
    stays_behind: bool = False  # the agent chose to leave this passenger off
    origin: Origin | None = None
    previous_seat: str = ""  # just before the latest change of aircraft
    lock_released: str = ""  # why the latest change of aircraft could not keep a lock
    other_columns: tuple[tuple[str, str], ...] = ()  # header and value, as they came in

    @property
    def party_key(self) -> str:
        """Equal for the members of one party. The prefix cannot clash with a typed party name."""
        return self.party or f"\x00{self.id}"

    @property
    def label(self) -> str:
        return self.name or f"Passenger {self.id}"

    @property
    def needs_seat(self) -> bool:
        return self.type != INFANT

    @property
    def is_adult(self) -> bool:
        """A grown person, and not an extra seat."""
        return self.type == ADULT and not self.owner

    @property
    def is_extra_seat(self) -> bool:
        return bool(self.owner) and self.needs_seat

    @property
    def assisted(self) -> bool:
        return not ASSISTANCE_CODES.isdisjoint(self.ssr)


def link_extra_seats(passengers: Sequence[Passenger]) -> tuple[Passenger, ...]:
    """Give an owner to each row that has an extra-seat code and someone in its party to belong to.

    The owner is the namesake if there is one, or else the nearest row above. Where every row of a
    party has such a code, the first is the person.
    """
    parties: dict[str, list[int]] = defaultdict(list)
    for row, passenger in enumerate(passengers):
        if passenger.needs_seat and not passenger.owner:
            parties[passenger.party_key].append(row)
    linked = list(passengers)
    for rows in parties.values():
        coded = [row for row in rows if EXTRA_SEAT_CODES.intersection(passengers[row].ssr)]
        if not coded:
            continue
        owners = {passenger.owner for passenger in passengers}
        people = [row for row in rows if row not in coded or passengers[row].id in owners] or rows[:1]
        people = [row for row in people if passengers[row].type == ADULT] or people
        for row in coded:
            if row not in people and passengers[row].id not in owners:
                name = passengers[row].name
                owner = min((passengers[p].name != name, p > row, abs(p - row), p) for p in people)[-1]
                linked[row] = replace(passengers[row], owner=passengers[owner].id)
    return tuple(linked)


def fresh_ids(taken: Iterable[str], prefix: str = "P") -> Iterator[str]:
    """P001, P002 and so on, passing over those in use."""
    used = set(taken)
    return (id for number in count(1) if (id := f"{prefix}{number:03}") not in used)
