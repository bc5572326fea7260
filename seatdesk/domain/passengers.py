"""One row of a passenger list."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from enum import Enum, auto
from itertools import count

from seatdesk.translation import N_, gettext

ADULT, CHILD, INFANT = TYPES = ("adult", "child", "infant")
WISHES = ("window", "aisle")
MALE, FEMALE = SEXES = ("M", "F")
MAN, WOMAN, NOT_KNOWN = "man", "woman", "not_known"
HEADS = (MAN, WOMAN, CHILD, INFANT, NOT_KNOWN)
BY_HAND = "by hand"  # the `entry` of someone whom the agent added
AGENTS_CHOICE = N_("by the agent's choice")  # the `no_exit` of someone whom the agent keeps from exits
STRETCHER = "STCR"
EXTRA_SEAT_CODES = frozenset({"EXST", "CBBG", STRETCHER})  # on a person, they mean "needs one"
WHEELCHAIR_CODES = frozenset({"WCHR", "WCHS", "WCHC", "WCHB", "WCBD", "WCBW", "WCLB", "WCMP", "WCOB"})
MEDICAL_CODES = frozenset({"MEDA", "OXYG", "AOXY", "PPOC", STRETCHER})
ASSISTANCE_CODES = WHEELCHAIR_CODES.union(
    MEDICAL_CODES, {"BLND", "DEAF", "DPNA", "MAAS", "SVAN", "UMNR", "LEGB", "LEGL", "LEGR", "PREG"}
)


class Status(Enum):
    """Whether a passenger is to fly."""

    CONFIRMED = auto()
    STANDBY = auto()  # flies only if there is room once everyone else is seated
    STAYS_BEHIND = auto()  # the agent chose to leave them off
    STANDBY_STAYS_BEHIND = auto()  # if the agent thinks again, they go back on standby and pass nobody
    NO_SHOW = auto()  # was not on board when the flight was closed

    @classmethod
    def of(cls, *, standby: bool, stays_behind: bool = False, no_show: bool = False) -> "Status":
        """From the answers that a list, a stored flight or the agent gives."""
        if no_show:
            return cls.NO_SHOW
        if stays_behind:
            return cls.STANDBY_STAYS_BEHIND if standby else cls.STAYS_BEHIND
        return cls.STANDBY if standby else cls.CONFIRMED


@dataclass(frozen=True)
class Origin:
    """The seat that a passenger was first given, on an aircraft since replaced."""

    layout: int  # index in Flight.earlier_layouts
    seat: str


@dataclass(frozen=True)
class Passenger:
    """A person, or an extra seat that belongs to one."""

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
    status: Status = Status.CONFIRMED
    origin: Origin | None = None
    previous_seat: str = ""  # just before the latest change of aircraft
    lock_released: str = ""  # why the latest change of aircraft could not keep a lock
    other_columns: tuple[tuple[str, str], ...] = ()  # header and value, as they came in
    sex: str = ""  # one of SEXES, or empty if not known
    no_exit: str = ""  # why the passenger is kept from exit seats, where no age or code says so
    request: str = ""  # the list's own words for what the passenger needs
    paid: bool = False  # paid for the seat
    child_seat: bool = False  # sits in a child restraint
    cares_for: str = ""  # the id of the member of the party whom this passenger must sit beside
    issued: str = ""  # the seat that the passenger came with, wherever they sit now
    issued_on: int = 0  # the aircraft of that seat, as an index in Flight.aircraft
    connection: int = 0  # minutes to an onward flight; 0 for none, or not known
    onward: int = 0  # when a message says that it leaves, in minutes from the start of this flight's day
    entry: str = field(default="", compare=False)  # where a message first names them, or BY_HAND
    doubt: str = ""  # what sets them apart in their list and was not understood, as whole sentences
    assumed_adult: bool = False  # the list gave no age, type or title that shows an adult
    rank: int = 0  # the higher is left off and downgraded later, and upgraded sooner
    must_fly: bool = False  # is never left off or downgraded while another could be
    joins_at: str = ""  # their first station; empty for the route's own
    leaves_at: str = ""  # their last
    left_off_at: str = ""  # the station whose seating, when it was written as a list, had no seat for them
    through: bool = False  # has come with the aircraft from an earlier station; `with_route` sets it
    boarded: bool = False
    # The headers and cells of their row, without private numbers. Kept only for the exit check.
    original_row: tuple[tuple[str, str], ...] = field(default=(), compare=False)

    @property
    def party_key(self) -> str:
        """Equal for the members of one party. The prefix cannot clash with a typed party name."""
        return self.party or f"\x00{self.id}"

    @property
    def label(self) -> str:
        return self.name or gettext("Passenger {id}").format(id=self.id)

    @property
    def why_no_exit(self) -> str:
        """`no_exit` as it is shown. It is stored the same in every language."""
        return gettext(AGENTS_CHOICE) if self.no_exit == AGENTS_CHOICE else self.no_exit

    @property
    def booking(self) -> str:
        """The reference that the airline knows them by. Many lists give it only as the party."""
        return self.locator or self.party

    @property
    def needs_seat(self) -> bool:
        return self.type != INFANT

    @property
    def is_adult(self) -> bool:
        """A grown person, and not an extra seat."""
        return self.type == ADULT and not self.owner

    @property
    def is_known_adult(self) -> bool:
        """Shown to be grown, with nothing unexplained. Anyone else at an exit is on the exit check."""
        return self.is_adult and not self.assumed_adult and not self.doubt

    @property
    def is_child(self) -> bool:
        """A child, and not a child's extra seat."""
        return self.type == CHILD and not self.owner

    @property
    def is_extra_seat(self) -> bool:
        return bool(self.owner) and self.needs_seat

    @property
    def assisted(self) -> bool:
        return not self.is_extra_seat and not ASSISTANCE_CODES.isdisjoint(self.ssr)

    @property
    def is_pinned(self) -> bool:
        """Keeps their seat even if it breaks a rule: they are locked there, or are on board."""
        return self.locked or self.through or self.boarded

    @property
    def stays_put(self) -> bool:
        """Has a seat that the solver may not take away: a pinned one, the one paid for, or a swap's for that."""
        is_paid_for = self.paid and (self.issued in ("", self.seat) or self.origin is not None)
        return bool(self.seat) and (self.is_pinned or is_paid_for)

    @property
    def is_holder(self) -> bool:
        """Came with a seat, or had one before the aircraft changed."""
        return bool(self.issued or self.origin)

    @property
    def is_confirmed(self) -> bool:
        """Is owed a seat on this flight."""
        return self.status is Status.CONFIRMED

    @property
    def standby(self) -> bool:
        """Has no claim to a seat, whether or not they have been given one."""
        return self.status in (Status.STANDBY, Status.STANDBY_STAYS_BEHIND)

    @property
    def stays_behind(self) -> bool:
        """Is not to be given a seat."""
        return self.status in (Status.STAYS_BEHIND, Status.STANDBY_STAYS_BEHIND)

    @property
    def no_show(self) -> bool:
        return self.status is Status.NO_SHOW

    @property
    def awaits_seat(self) -> bool:
        """Has no seat, and would take one."""
        return not (self.seat or self.stays_behind or self.no_show)

    @property
    def on_standby(self) -> bool:
        """Still waiting for a seat, and so not yet one of the flight's passengers."""
        return self.standby and not self.seat

    @property
    def head(self) -> str:
        """How load control counts them: one of HEADS, or empty for an extra seat."""
        if self.is_extra_seat:
            return ""
        return {MALE: MAN, FEMALE: WOMAN}.get(self.sex, NOT_KNOWN) if self.type == ADULT else self.type

    def staying(self, stays: bool) -> "Passenger":
        """Chosen to stay behind, or travelling after all."""
        return replace(self, status=Status.of(standby=self.standby, stays_behind=stays))

    def as_issued(self, aircraft: int = 0) -> "Passenger":
        """As a list or a message gives them: the seat is the one they came with, and only a seat is paid for."""
        if not (self.seat or self.paid):
            return self
        paid = self.paid and self.needs_seat and bool(self.seat)
        return replace(self, issued=self.seat, issued_on=aircraft if self.seat else 0, paid=paid)

    def renumbered(self, ids: Mapping[str, str]) -> "Passenger":
        """With a new id for each old one, their own and those of the people that they refer to."""
        return replace(
            self, id=ids[self.id], owner=ids.get(self.owner, ""), cares_for=ids.get(self.cares_for, "")
        )


@dataclass(frozen=True)
class Pass:
    """What a passenger was last told, with enough of them to list someone who has since left the flight."""

    id: str
    name: str
    locator: str
    head: str
    seat: str  # empty for none
    aircraft: int  # index in Flight.aircraft
    assumed: bool = False  # never issued: only the seat that they had before the aircraft changed
    joins_at: str = ""
    leaves_at: str = ""

    @classmethod
    def of(cls, passenger: Passenger, seat: str, aircraft: int, assumed: bool = False) -> "Pass":
        who = passenger.id, passenger.label, passenger.booking, passenger.head
        return cls(*who, seat, aircraft, assumed, passenger.joins_at, passenger.leaves_at)


def by_party(passengers: Iterable[Passenger]) -> Iterable[list[Passenger]]:
    """The same people, a party at a time."""
    parties = defaultdict(list)
    for passenger in passengers:
        parties[passenger.party_key].append(passenger)
    return parties.values()


def fresh_ids(taken: Iterable[str], prefix: str = "P") -> Iterator[str]:
    """P001, P002 and so on, passing over those in use."""
    used = set(taken)
    return (id for number in count(1) if (id := f"{prefix}{number:03}") not in used)
