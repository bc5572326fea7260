"""What a reading came to, in figures that can be checked against the operator's own."""

from collections.abc import Sequence
from dataclasses import dataclass

from seatdesk.domain.passengers import ADULT, CHILD, INFANT, Passenger
from seatdesk.domain.words import counted
from seatdesk.formats.notes import Note


@dataclass(frozen=True)
class Summary:
    """Standby passengers and extra seats are in none of the other counts."""

    adults: int
    children: int
    infants: int
    assistance: int
    parties: int
    standby: int
    extra_seats: int
    left_out: int
    guesses: int

    @classmethod
    def of(cls, passengers: Sequence[Passenger], notes: Sequence[Note]) -> "Summary":
        people = [p for p in passengers if not p.is_extra_seat and not p.on_standby]
        standing = [note for note in notes if not note.reversed]
        return cls(
            adults=sum(p.type == ADULT for p in people),
            children=sum(p.type == CHILD for p in people),
            infants=sum(p.type == INFANT for p in people),
            assistance=sum(p.assisted for p in people),
            parties=len({p.party_key for p in people}),
            standby=sum(p.on_standby and not p.is_extra_seat for p in passengers),
            extra_seats=sum(p.is_extra_seat for p in passengers),
            left_out=sum(note.left_out for note in standing),
            guesses=sum(bool(note.key) and not note.left_out for note in standing),
        )

    def __str__(self) -> str:
        always = (
            counted(self.adults, "adult"),
            counted(self.children, "child", "children"),
            counted(self.infants, "infant"),
            f"{self.assistance:,} with assistance",
            counted(self.parties, "party", "parties"),
        )
        if_any = {
            f"{self.standby} on standby": self.standby,
            counted(self.extra_seats, "extra seat"): self.extra_seats,
            f"{counted(self.left_out, 'row')} left out": self.left_out,
            counted(self.guesses, "guess", "guesses"): self.guesses,
        }
        return ", ".join((*always, *(text for text, count in if_any.items() if count)))
