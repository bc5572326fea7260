"""Passengers, their list, and the seats that each may take."""

import csv
import io
from collections.abc import Iterable
from typing import NamedTuple

from tests.benchmarks.held.aircraft import Seat

WHEELCHAIRS = ("WCHR", "WCHS", "WCHC")  # the only codes that these flights use; each bars an exit seat

Seating = dict[str, str]  # seat names by passenger id; an infant has the seat of its lap


class Passenger(NamedTuple):
    id: str
    name: str
    party: str
    type: str  # adult, child or infant
    cabin: str
    wants: str = ""
    ssr: str = ""
    seat: str = ""  # the one held

    @property
    def role(self) -> str:
        """All that the rules ask about someone: adult, assisted (an adult too), child or infant."""
        return "assisted" if self.type == "adult" and self.ssr in WHEELCHAIRS else self.type


def may_sit(role: str, seat: Seat) -> bool:
    if "blocked" in seat.flags or ("exit" in seat.flags and role != "adult"):
        return False
    if "no_child" in seat.flags and role in ("child", "infant"):
        return False
    return not ("no_infant" in seat.flags and role == "infant")


def by_party(people: Iterable[Passenger]) -> list[list[Passenger]]:
    parties: dict[str, list[Passenger]] = {}
    for person in people:
        parties.setdefault(person.party, []).append(person)
    return list(parties.values())


def needing_seats(people: Iterable[Passenger]) -> list[Passenger]:
    return [person for person in people if person.type != "infant"]


def held_seating(people: Iterable[Passenger]) -> Seating:
    return {person.id: person.seat for person in people if person.seat}


def list_text(people: Iterable[Passenger]) -> str:
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows([Passenger._fields, *people])
    return text.getvalue()
