"""What has changed for each passenger since the seats were issued."""

from collections import Counter
from dataclasses import dataclass, replace

from seatdesk.domain.flight import Flight
from seatdesk.domain.layout import CABINS, Seat
from seatdesk.domain.passengers import ADULT, CHILD, INFANT, Pass, Passenger
from seatdesk.domain.review.measures import placed_members
from seatdesk.domain.review.refunds import refunds
from seatdesk.domain.review.shortages import Shortages
from seatdesk.domain.seating.cohesion import cohesion
from seatdesk.domain.seating.likeness import SHAPE_KINDS, likeness, moves_by_part
from seatdesk.domain.seating.wishes import NEED_NAMES, in_wrong_zone, needs
from seatdesk.domain.words import CABIN_NAMES, listed

OUTCOMES = {
    "same_seat": "Same seat",
    "same_kind": "Same kind of seat",
    "other_kind": "Other kind of seat",
    "other_cabin": "Other cabin",
    "newly_seated": "Had no seat before",
    "unseated": "No seat",
    "removed": "Off the list",
}


@dataclass(frozen=True)
class Change:
    """One passenger's old and new seat, and what they lost."""

    passenger: Passenger
    old_seat: str  # the one issued
    new_seat: str
    outcome: str  # a key of OUTCOMES
    lost: tuple[str, ...]  # each in an agent's words, with its reason
    needs_new_pass: bool
    downgraded: bool
    upgraded: bool
    refund: str = ""  # why they are owed one
    needs_briefing: bool = False  # newly in an exit seat

    @property
    def is_news(self) -> bool:
        """Whether anything differs from the passenger's pass."""
        return self.old_seat != self.new_seat or self.needs_new_pass or self.needs_briefing or bool(self.lost)

    @property
    def to_do(self) -> list[str]:
        """What the agent must do about it."""
        steps = {
            "Find a seat or another flight": self.outcome == "unseated" and not self.passenger.standby,
            "New pass": self.needs_new_pass,
            "Refund": bool(self.refund),
            "Exit briefing": self.needs_briefing,
        }
        return [step for step, needed in steps.items() if needed]

    @property
    def verdict(self) -> str:
        return "Downgraded" if self.downgraded else "Upgraded" if self.upgraded else OUTCOMES[self.outcome]


def changes(flight: Flight) -> list[Change]:
    """One entry a passenger, in the order of the list, and then one for each who left it with a pass."""
    shortages = Shortages(flight)
    company_lost = _company_lost(flight)
    owed = {refund.passenger.id: refund.reason for refund in refunds(flight)}
    present = [
        replace(_change(flight, p, shortages, company_lost.get(p.id, [])), refund=owed.get(p.id, ""))
        for p in flight.passengers
    ]
    return present + [_removal(held) for id, held in flight.passes.items() if id not in flight.by_id]


def has_passes(flight: Flight) -> bool:
    """Whether anyone has been told a seat, so that there is something for the seats to differ from."""
    return flight.swapped or any(held.seat for held in flight.passes.values())


def _removal(held: Pass) -> Change:
    kind = held.head if held.head in (CHILD, INFANT) else ADULT
    passenger = Passenger(held.id, held.name, type=kind, locator=held.locator)
    return Change(passenger, held.seat, "", "removed", (), False, False, False)


def shape_counts(flight: Flight) -> dict[str, int]:
    """How many parties kept their shape, had part of it shifted, or took a new one (the paper's Table 5)."""
    counts = Counter(
        likeness(part).kind
        for members in flight.parties.values()
        for part in moves_by_part(flight, placed_members(flight, members))
    )
    return {kind: counts[kind] for kind in SHAPE_KINDS}


def _change(flight: Flight, passenger: Passenger, shortages: Shortages, company_lost: list[str]) -> Change:
    origin, new = flight.issued_seat(passenger.id), flight.seat_of(passenger)
    old = origin[1] if origin else None
    lost = [f"Lock released: {passenger.lock_released}"] if passenger.lock_released else []
    steps = CABINS.index(new.cabin) - CABINS.index(old.cabin if old else passenger.cabin) if new else 0
    if new is None:
        outcome = "unseated"
        lost.append(f"Left without a seat: {shortages.why_unseated(passenger)}")
    elif old is None:
        outcome = "newly_seated"
    else:
        if steps:
            outcome = "other_cabin"
        elif old.column != new.column:
            outcome = "other_kind"
        else:
            outcome = "same_seat" if old.name == new.name else "same_kind"
        lost += _seat_losses(flight, passenger, old, new, shortages) + company_lost
    held = {old.name if old else "", _reprinted(flight, passenger)} - {""}
    return Change(
        passenger=passenger,
        old_seat=old.name if old else "",
        new_seat=new.name if new else "",
        outcome=outcome,
        lost=tuple(lost),
        needs_new_pass=new is not None and (held != {new.name} or steps != 0),
        downgraded=steps > 0,
        upgraded=steps < 0,
        needs_briefing=bool(new and "exit" in new.flags and not (old and "exit" in old.flags)),
    )


def _reprinted(flight: Flight, passenger: Passenger) -> str:
    """After a second swap with no seats marked as issued between, the pass in hand may be a reprint."""
    held = flight.passes.get(passenger.id)
    return passenger.previous_seat if held and len(flight.earlier_layouts) - held.aircraft > 1 else ""


def _seat_losses(
    flight: Flight, passenger: Passenger, old: Seat, new: Seat, shortages: Shortages
) -> list[str]:
    together = len(flight.parties[passenger.party_key]) > 1
    otherwise = "given up to keep the party together" if together else "given up so that others keep more"
    lost = []
    if CABINS.index(new.cabin) > CABINS.index(old.cabin):
        lost.append(f"Lost {CABIN_NAMES[old.cabin]}: {shortages.of_cabin(old.cabin).why or otherwise}")
    if in_wrong_zone(old.zone, new.zone):
        lost.append(f"Lost the {old.zone} zone: {shortages.of_zone(new.cabin, old.zone).why or otherwise}")
    if old.deck != new.deck:
        missing = old.deck not in flight.layout.decks
        lost.append(
            f"Lost the {old.deck} deck: {'this aircraft has none' if missing else 'too few seats there'}"
        )
    for flag in needs(flight, passenger):
        if flag in old.flags and flag not in new.flags:
            lost.append(f"Lost {NEED_NAMES[flag]}: {shortages.of_need(new.cabin, flag).why or otherwise}")
    if old.column not in (new.column, "middle"):
        lost.append(f"Lost the {old.column} seat: {shortages.of_column(new, old.column).why or otherwise}")
    return lost


def _company_lost(flight: Flight) -> dict[str, list[str]]:
    lost: dict[str, list[str]] = {}
    for members in flight.parties.values():
        placed = placed_members(flight, members)
        split = {p.id for part in cohesion(flight, members, placed).split for p in part}
        for part in moves_by_part(flight, placed):
            pairs = likeness(part).parted
            for passenger, _, _ in part:
                others = [
                    (b if a is passenger else a).label for a, b in pairs if a is passenger or b is passenger
                ]
                if others:
                    why = (
                        "the party had to be split" if passenger.id in split else "the party took a new shape"
                    )
                    lost[passenger.id] = [f"No longer beside {listed(others)}: {why}"]
    return lost
