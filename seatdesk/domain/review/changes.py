"""What has changed for each passenger since the seats were issued."""

from collections import Counter
from dataclasses import dataclass, replace

from seatdesk.domain.flight import Flight
from seatdesk.domain.layout import CABINS, Seat
from seatdesk.domain.passengers import ADULT, CHILD, INFANT, Pass, Passenger
from seatdesk.domain.review.losses import LOCK, SEAT, Loss, losses
from seatdesk.domain.review.measures import parts_moved
from seatdesk.domain.review.refunds import refunds
from seatdesk.domain.review.shortages import Shortages
from seatdesk.domain.seating.likeness import SHAPE_KINDS, likeness
from seatdesk.domain.words import ticked
from seatdesk.translation import N_, gettext

OUTCOMES = {
    "same_seat": N_("Same seat"),
    "same_kind": N_("Same kind of seat"),
    "other_kind": N_("Other kind of seat"),
    "other_cabin": N_("Other cabin"),
    "newly_seated": N_("Had no seat before"),
    "unseated": N_("No seat"),
    "removed": N_("Off the list"),
}


@dataclass(frozen=True)
class Change:
    """One passenger's old and new seat, and what they lost."""

    passenger: Passenger
    old_seat: str  # the one issued
    new_seat: str
    outcome: str  # a key of OUTCOMES
    losses: tuple[Loss, ...]
    needs_new_pass: bool
    downgraded: bool
    upgraded: bool
    refund: str = ""  # why they are owed one
    needs_briefing: bool = False  # newly in an exit seat

    @property
    def lost(self) -> tuple[str, ...]:
        """Each loss in an agent's words, with its reason."""
        return tuple(loss.text for loss in self.losses)

    @property
    def kinds_lost(self) -> frozenset[str]:
        """What the new seat lacks that the old one had."""
        return frozenset(loss.kind for loss in self.losses) - {LOCK, SEAT}

    @property
    def is_news(self) -> bool:
        """Whether anything differs from the passenger's pass."""
        has_moved = self.old_seat != self.new_seat
        return has_moved or self.needs_new_pass or self.needs_briefing or bool(self.new_seat and self.losses)

    @property
    def needs_seat(self) -> bool:
        """Whether they are still expected, and have none."""
        return self.outcome == "unseated" and (bool(self.old_seat) or not self.passenger.standby)

    @property
    def to_do(self) -> list[str]:
        """What the agent must do about it, as notes."""
        return ticked(
            {
                gettext("seat or rebook"): self.needs_seat,
                gettext("new pass"): self.needs_new_pass,
                gettext("refund"): self.refund,
                gettext("briefing"): self.needs_briefing,
            }
        )

    @property
    def verdict(self) -> str:
        if self.downgraded:
            return gettext("Downgraded")
        return gettext("Upgraded") if self.upgraded else gettext(OUTCOMES[self.outcome])


def changes(flight: Flight) -> list[Change]:
    """One entry a passenger, in the order of the list, and then one for each who left it with a pass."""
    shortages = Shortages(flight)
    lost = losses(flight, shortages)
    at_exits = {p.id for p in newly_at_exits(flight)}
    owed = {refund.passenger.id: refund.reason for refund in refunds(flight)}
    present = [
        replace(
            _change(flight, p, shortages, lost.get(p.id, [])),
            refund=owed.get(p.id, ""),
            needs_briefing=p.id in at_exits,
        )
        for p in flight.passengers
    ]
    listed = {p.id for p in flight.everyone}  # a no-show is nobody to hand a change to
    return present + [_removal(held) for id, held in flight.passes.items() if id not in listed]


def has_passes(flight: Flight) -> bool:
    """Whether anyone has been told a seat, so that there is something for the seats to differ from."""
    return flight.swapped or any(held.seat for held in flight.passes.values())


def count_seats_changed(flight: Flight) -> int:
    """How many passengers have another seat than the issued one. It is quicker than the whole list."""
    if not has_passes(flight):
        return 0
    told = {id: held.seat for id, held in flight.passes.items()}
    return sum(p.needs_seat and p.seat != told.get(p.id, "") for p in flight.passengers)


def newly_at_exits(flight: Flight) -> list[Passenger]:
    """Those in an exit seat whose issued seat was not one. Until any is issued, nobody is new there."""
    if not has_passes(flight):
        return []
    at_exits = (p for p, seat in flight.placed if "exit" in seat.flags)
    return [p for p in at_exits if not ((old := flight.issued_seat(p.id)) and "exit" in old[1].flags)]


def _removal(held: Pass) -> Change:
    kind = held.head if held.head in (CHILD, INFANT) else ADULT
    passenger = Passenger(held.id, held.name, type=kind, locator=held.locator)
    return Change(passenger, held.seat, "", "removed", (), False, False, False)


def shape_counts(flight: Flight) -> dict[str, int]:
    """How many parties kept their shape, had part of it shifted, or took a new one (the paper's Table 5)."""
    counts = Counter(likeness(part).kind for part in parts_moved(flight))
    return {kind: counts[kind] for kind in SHAPE_KINDS}


def _change(flight: Flight, passenger: Passenger, shortages: Shortages, seat_losses: list[Loss]) -> Change:
    origin, new = flight.issued_seat(passenger.id), flight.seat_of(passenger)
    old = origin[1] if origin else None
    old_name = old.name if old else ""
    lost = [Loss(LOCK, gettext("Lock released"), passenger.lock_released)] if passenger.lock_released else []
    if new is None:
        lost.append(Loss(SEAT, gettext("Left without a seat"), shortages.why_unseated(passenger)))
        return Change(passenger, old_name, "", "unseated", tuple(lost), False, False, False)
    cabins_down = CABINS.index(new.cabin) - CABINS.index(old.cabin if old else passenger.cabin)
    held = {old_name, _reprinted(flight, passenger)} - {""}
    return Change(
        passenger=passenger,
        old_seat=old_name,
        new_seat=new.name,
        outcome=_outcome(old, new),
        losses=(*lost, *seat_losses),
        needs_new_pass=held != {new.name} or cabins_down != 0,
        downgraded=cabins_down > 0,
        upgraded=cabins_down < 0,
    )


def _outcome(old: Seat | None, new: Seat) -> str:
    if old is None:
        return "newly_seated"
    if old.cabin != new.cabin:
        return "other_cabin"
    if old.column != new.column:
        return "other_kind"
    return "same_seat" if old.name == new.name else "same_kind"


def _reprinted(flight: Flight, passenger: Passenger) -> str:
    """After a second swap with no seats marked as issued between, the pass in hand may be a reprint."""
    held = flight.passes.get(passenger.id)
    return passenger.previous_seat if held and len(flight.earlier_layouts) - held.aircraft > 1 else ""
