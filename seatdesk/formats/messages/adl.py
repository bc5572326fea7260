"""An ADL applied to an open flight."""

import re
from dataclasses import dataclass, field, replace
from datetime import date
from itertools import groupby

from seatdesk.domain.editing.edits import remove_passengers, set_cared_for, without_new_breaches
from seatdesk.domain.editing.issuing import with_passes_kept
from seatdesk.domain.extra_seats import link_extra_seats
from seatdesk.domain.flight import Flight
from seatdesk.domain.passengers import CHILD, EXTRA_SEAT_CODES, Passenger, fresh_ids
from seatdesk.domain.words import CABIN_NAMES, folded, passenger_notes
from seatdesk.formats.flight_numbers import ChoiceNeeded, same_flight
from seatdesk.formats.listing import unique
from seatdesk.formats.messages.names import Named, name_key
from seatdesk.formats.messages.people import read_people
from seatdesk.formats.messages.telex import Message, read_messages
from seatdesk.formats.notes import Notebook
from seatdesk.formats.source import Source

_RESTATED = {
    "type": "type",
    "cabin": "cabin",
    "zone": "smoking wish",
    "wants": "seat wish",
    "ssr": "service codes",
}


@dataclass
class Amendment:
    """What an ADL does to a flight."""

    flight: Flight  # amended; the newcomers have a seat only where the message gives one
    added: list[Passenger] = field(default_factory=list)
    deleted: list[Passenger] = field(default_factory=list)
    changed: list[tuple[Passenger, str]] = field(default_factory=list)  # with what changed
    to_seat: set[str] = field(default_factory=set)  # ids that this amendment leaves in need of a seat
    warnings: list[str] = field(default_factory=list)

    def lines(self) -> list[tuple[str, Passenger, str]]:
        """What was done to whom, with any detail."""
        return [
            *(
                ("Added", p, ", ".join(filter(None, (CABIN_NAMES[p.cabin], passenger_notes(p)))))
                for p in self.added
            ),
            *(("Deleted", p, f"frees {p.seat}" if p.seat and p.needs_seat else "") for p in self.deleted),
            *(("Changed", p, detail) for p, detail in self.changed),
        ]


def amend(flight: Flight, source: Source, today: date | None = None, on_aircraft: bool = True) -> Amendment:
    """Without `on_aircraft` the flight's layout is a stand-in, and seats are taken as they are given."""
    try:
        messages = read_messages(source, ("ADL",), "", today or date.today())
    except ChoiceNeeded:
        messages = read_messages(source, ("ADL",), flight.number, today or date.today())
    amendment, seat_ids = Amendment(flight), set[str]()
    for message in messages:
        amendment.warnings += message.warnings + _other_flight(flight, message)
        notebook = Notebook()
        people = read_people(source.name, message, flight.policy, notebook)
        amendment.warnings += [note.sentence for note in notebook.notes]
        for person in people:
            if not person.entry.action:
                raise source.error("a name comes before any ADD, DEL or CHG line", person.entry.line)
        # Deletions go first, because a change of class is sent as a deletion and an addition in either order.
        ordered = sorted(people, key=lambda person: person.entry.action != "DEL")
        for action, named in groupby(ordered, lambda person: person.entry.action):
            {"DEL": _delete, "ADD": _add, "CHG": _change}[action](amendment, list(named))
        seat_ids |= {person.passenger.id for person in people if person.is_seat}
    _restore_carers(amendment, flight)
    linked = replace(amendment.flight, passengers=link_extra_seats(amendment.flight.passengers, seat_ids))
    touched = {p.id for p in amendment.added} | {p.id for p, _ in amendment.changed}
    amendment.flight, reasons = without_new_breaches(flight, linked, touched) if on_aircraft else (linked, [])
    amendment.warnings += [f"{reason}, so another seat will be found." for reason in reasons]
    reissued = (p.id for p in amendment.flight.passengers if p.issued != _issued_before(flight, p.id))
    amendment.flight = with_passes_kept(flight, amendment.flight, reissued)
    amendment.to_seat = {
        p.id
        for p in amendment.flight.passengers
        if not p.seat and (p.id in touched or flight.seating.get(p.id))
    }
    return amendment


def _issued_before(flight: Flight, id: str) -> str:
    return flight.by_id[id].issued if id in flight.by_id else ""


def _other_flight(flight: Flight, message: Message) -> list[str]:
    other_number = flight.number and not same_flight(flight.number, message.number)
    # The message has no year, and the flight's date may be free text.
    other_day = re.fullmatch(r"\d{4}-\d\d-\d\d", flight.date) and flight.date[5:] != f"{message.day:%m-%d}"
    if not (other_number or other_day):
        return []
    ours = f"{flight.number} {flight.date}".strip()
    return [f"This ADL is for {message.number} on {message.day}, but the open flight is {ours}."]


def _locators(passenger: Passenger) -> set[str]:
    return set(folded(passenger.locator or passenger.party).upper().split())


def _match(flight: Flight, person: Named, used: set[str]) -> Passenger | None:
    """The same name in the same booking. Where either side has no locator, a name that only one person has."""
    key = name_key(person.passenger.name)
    namesakes = [
        p
        for p in flight.passengers
        if p.needs_seat == person.passenger.needs_seat and p.id not in used and name_key(p.name) == key
    ]
    booked = [p for p in namesakes if _locators(p).intersection(person.locators)]
    loose = [p for p in namesakes if not (person.locators and _has_locator(p))]
    in_party = [p for p in loose if p.party == person.passenger.party]
    found = booked or in_party or (loose if len(loose) == 1 else [])
    return found[0] if found else None


def _has_locator(passenger: Passenger) -> bool:
    """Joining a carer's party puts any party name in `locator`, and G001 or Smith is not the airline's."""
    party = passenger.party
    if passenger.locator:
        return bool(re.search(r"\b([A-Z0-9]{5,}|\w{6})\b", passenger.locator))
    return len(party) == 6 and party.isalnum()


def _restore_carers(amendment: Amendment, before: Flight) -> None:
    """Someone deleted and added again, as for a change of class, keeps their link. Any other loss is reported."""
    returned = {name_key(p.name): p.id for p in amendment.added}

    def id_now(passenger: Passenger) -> str:
        return returned.get(name_key(passenger.name), "") if passenger in amendment.deleted else passenger.id

    for carer in (p for p in before.passengers if p.cares_for):
        cared = before.by_id[carer.cares_for]
        ids = id_now(carer), id_now(cared)
        if all(id in amendment.flight.by_id for id in ids):
            amendment.flight = set_cared_for(amendment.flight, *ids)
        elif any(ids):
            amendment.warnings.append(
                f"{carer.label} was to sit beside {cared.label}, and only one of them still travels."
            )


def _unknown(amendment: Amendment, person: Named, verb: str) -> None:
    booking = f" ({person.locators[0]})" if person.locators else ""
    amendment.warnings.append(
        f"Line {person.entry.line}: {person.passenger.label}{booking} is not on this flight, and was not {verb}."
    )


def _delete(amendment: Amendment, people: list[Named]) -> None:
    ids: set[str] = set()
    for person in people:
        if not person.holder:
            if found := _match(amendment.flight, person, ids):
                ids.add(found.id)
            else:
                _unknown(amendment, person, "deleted")
    before = amendment.flight
    amendment.flight = remove_passengers(before, ids)
    amendment.deleted += [p for p in before.passengers if p.id not in amendment.flight.by_id]


def _add(amendment: Amendment, people: list[Named]) -> None:
    before, repeated = amendment.flight, set[str]()
    for person in sorted(people, key=lambda person: bool(person.holder)):
        if person.holder:
            if person.holder.passenger.id not in repeated | {""}:
                _append(amendment, person)
        elif (
            "," in person.passenger.name
            and not person.is_seat
            and (found := _match(before, person, repeated))
        ):
            repeated.add(found.id)
            person.change(id=found.id)
            amendment.warnings.append(
                f"Line {person.entry.line}: {found.label} is already on this flight, and was not added again."
            )
        else:
            mates = (p for p in amendment.flight.passengers if _locators(p).intersection(person.locators))
            mate = next((p for p in mates if p.party), None)
            person.change(party=mate.party if mate else person.passenger.party)
            _append(amendment, person)


def _append(amendment: Amendment, person: Named) -> None:
    flight = amendment.flight
    retired = (p.id for p in amendment.deleted)
    person.change(id=next(fresh_ids([*flight.ids_used, *retired])))
    if person.holder:
        holder = flight.by_id[person.holder.passenger.id]
        if not holder.party:
            holder = replace(holder, party=holder.locator or holder.id)
            flight = replace(
                flight, passengers=tuple(holder if p.id == holder.id else p for p in flight.passengers)
            )
        person.change(owner=holder.id, party=holder.party, seat=holder.seat)
    person.passenger = person.passenger.as_issued(len(flight.earlier_layouts))
    amendment.added.append(person.passenger)
    amendment.flight = replace(flight, passengers=(*flight.passengers, person.passenger))


def _change(amendment: Amendment, people: list[Named]) -> None:
    used: set[str] = set()
    for person in people:
        if person.holder:
            continue
        old = _match(amendment.flight, person, used)
        if old is None:
            _unknown(amendment, person, "changed")
            continue
        used.add(old.id)
        new = _restated(old, person.passenger, len(amendment.flight.earlier_layouts))
        person.change(id=old.id)
        laps = [
            p
            for p in amendment.flight.passengers
            if not p.needs_seat and (p.owner == old.id or (p.seat and p.seat == old.seat))
        ]
        updated = {
            p.id: replace(p, seat=new.seat, issued=new.issued, issued_on=new.issued_on, cabin=new.cabin)
            for p in laps
        } | {new.id: new}
        amendment.flight = replace(
            amendment.flight, passengers=tuple(updated.get(p.id, p) for p in amendment.flight.passengers)
        )
        amendment.changed.append((new, _differences(old, new)))
        _restate_infants(amendment, laps, [p for p in people if p.holder is person])


def _restated(old: Passenger, given: Passenger, aircraft: int) -> Passenger:
    """They keep their seat, unless the message gives another or the cabin changes."""
    new = replace(old, **{name: getattr(given, name) for name in _RESTATED})
    kept_seat = old.seat if new.cabin == old.cabin else ""
    issued = given.seat or old.issued
    same_seat = issued == old.issued and new.cabin == old.cabin
    child_seat = old.child_seat or given.child_seat
    return replace(
        new,
        issued=issued,
        issued_on=old.issued_on if issued == old.issued else aircraft,
        # A payment is for the seat that they came with, and lapses only with it.
        paid=(given.paid and bool(given.seat)) or (same_seat and (old.paid or (given.paid and bool(issued)))),
        child_seat=child_seat,
        type=CHILD if child_seat else new.type,
        ssr=unique((*new.ssr, *EXTRA_SEAT_CODES.intersection(old.ssr))) if old.owner else new.ssr,
        request=given.request,
        no_exit=old.no_exit or given.no_exit,
        age=old.age if given.age is None else given.age,
        seat=old.seat if old.locked else given.seat or kept_seat,
    )


def _differences(old: Passenger, new: Passenger) -> str:
    differences = [
        f"{label} {_shown(getattr(old, name))} → {_shown(getattr(new, name))}"
        for name, label in (
            _RESTATED | {"seat": "seat", "paid": "paid seat", "child_seat": "child seat"}
        ).items()
        if getattr(old, name) != getattr(new, name)
    ]
    return "; ".join(differences) or "nothing that affects the seating"


def _restate_infants(amendment: Amendment, had: list[Passenger], has: list[Named]) -> None:
    # The airline still lists an infant whom the agent has put in a child seat.
    seated = {name_key(p.name) for p in amendment.flight.passengers if p.child_seat}
    has = [infant for infant in has if name_key(infant.passenger.name) not in seated]
    for infant in has[len(had) :]:
        _append(amendment, infant)
    if gone := had[len(has) :]:
        amendment.deleted += gone
        amendment.flight = remove_passengers(amendment.flight, {p.id for p in gone})


def _shown(value: str | bool | tuple[str, ...]) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    return (value if isinstance(value, str) else " ".join(value)) or "none"
