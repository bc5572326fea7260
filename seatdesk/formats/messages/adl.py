"""An ADL applied to an open flight."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from datetime import date

from seatdesk.domain.editing.edits import owner_of, remove_passengers, set_cared_for, without_new_breaches
from seatdesk.domain.editing.issuing import with_passes_kept
from seatdesk.domain.errors import InputError
from seatdesk.domain.extra_seats import link_extra_seats
from seatdesk.domain.flight import Flight
from seatdesk.domain.originals import ADL
from seatdesk.domain.passengers import BY_HAND, CHILD, EXTRA_SEAT_CODES, STRETCHER, Passenger, fresh_ids
from seatdesk.domain.words import CABIN_NAMES, passenger_notes
from seatdesk.formats.flight_numbers import ChoiceNeeded, same_flight
from seatdesk.formats.listing import unique
from seatdesk.formats.messages.connections import timed_connections
from seatdesk.formats.messages.matching import keys_of, locators_of, match, match_all
from seatdesk.formats.messages.names import Named, name_key
from seatdesk.formats.messages.people import read_people
from seatdesk.formats.messages.telex import ACTIONS, Message, read_messages
from seatdesk.formats.notes import Notebook
from seatdesk.formats.source import Source

_NO_DIFFERENCE = "nothing that affects the seating"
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
    people: list[Named] = field(
        default_factory=list
    )  # as the messages name them, with the ids of those found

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
        messages = read_messages(source, (ADL,), "", today or date.today())
    except ChoiceNeeded:
        messages = read_messages(source, (ADL,), flight.number, today or date.today())
    amendment = apply_messages(flight, messages, source.name, on_aircraft)
    if any(p.onward for p in (*amendment.added, *(p for p, _ in amendment.changed))):
        _time_connections(amendment)
    return amendment


def apply_messages(
    flight: Flight, messages: Sequence[Message], source: str, on_aircraft: bool, add_strangers: bool = False
) -> Amendment:
    """With `add_strangers`, a CHG of someone unknown adds them: the flight holds only part of the list."""
    amendment, seat_ids = Amendment(flight), set[str]()
    for message in messages:
        amendment.warnings += message.warnings + _other_flight(flight, message)
        notebook = Notebook()
        people = read_people(source, message, flight.policy, notebook)
        amendment.warnings += [note.sentence for note in notebook.notes]
        for person in people:
            if not person.entry.action:
                raise InputError("a name comes before any ADD, DEL or CHG line", source, person.entry.line)
        deleted, added, changed = ([p for p in people if _action(p) == action] for action in ACTIONS)
        # Deletions go first, because a change of class is sent as a deletion and an addition in either order.
        _delete(amendment, deleted)
        _add(amendment, added)
        _change(amendment, changed, add_strangers)
        amendment.people += people
        seat_ids |= {person.passenger.id for person in people if person.is_seat}
    originals = (*flight.originals, *(message.original for message in messages))
    amendment.flight = replace(amendment.flight, originals=originals)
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


def _action(person: Named) -> str:
    """A lap infant comes and goes with its adult."""
    return (person.holder or person).entry.action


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


def _time_connections(amendment: Amendment) -> None:
    concerned = {p.id for p in (*amendment.added, *(p for p, _ in amendment.changed))}
    before, flight = amendment.flight.by_id, amendment.flight
    passengers, notes = timed_connections(flight.passengers, flight.arrival, concerned)
    amendment.flight = replace(flight, passengers=passengers)
    amendment.warnings += notes
    after = amendment.flight.by_id
    amendment.added = [replace(p, connection=after.get(p.id, p).connection) for p in amendment.added]
    for at, (passenger, detail) in enumerate(amendment.changed):
        old, new = (each.get(passenger.id, passenger).connection for each in (before, after))
        if old != new:
            others = "" if detail == _NO_DIFFERENCE else f"{detail}; "
            amendment.changed[at] = passenger, f"{others}connection {old or 'none'} → {new or 'none'}"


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
    # Of namesakes, one whose extra seat is not deleted too is the less likely to be meant.
    owners = amendment.flight.seat_owners
    passengers = sorted(amendment.flight.passengers, key=lambda p: p.id in owners)
    for person in people:
        if not person.holder:
            if found := match(passengers, person, ids):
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
        elif person.is_seat and (found := match(_unlisted_seats(before), person, repeated, in_order=True)):
            repeated.add(found.id)
            person.change(id=found.id)
            _replace(
                amendment,
                [
                    replace(
                        _restated(found, person, len(before.earlier_layouts)), entry=person.passenger.entry
                    )
                ],
            )
            amendment.changed.append((amendment.flight.by_id[found.id], "is now booked"))
        elif (
            "," in person.passenger.name
            and not person.is_seat
            and (found := match(before.passengers, person, repeated))
        ):
            repeated.add(found.id)
            person.change(id=found.id)
            amendment.warnings.append(
                f"Line {person.entry.line}: {found.label} is already on this flight, and was not added again."
            )
        else:
            mates = (p for p in amendment.flight.passengers if locators_of(p).intersection(person.locators))
            mate = next((p for p in mates if p.party), None)
            person.change(party=mate.party if mate else person.passenger.party)
            _append(amendment, person)


def _unlisted_seats(flight: Flight) -> list[Passenger]:
    """Extra seats that the agent added, or that were made for a stretcher which the messages gave none."""
    seats = [p for p in flight.passengers if p.is_extra_seat]
    made = {p.id for p in seats if STRETCHER in p.ssr and not p.entry and flight.by_id[p.owner].entry}
    return [p for p in seats if p.entry == BY_HAND or p.id in made]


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


def _change(amendment: Amendment, people: list[Named], add_strangers: bool) -> None:
    before = amendment.flight
    matches = match_all(before.passengers, [person for person in people if not person.holder])
    restated: dict[str, Passenger] = {}
    given = [person.passenger.seat for person in matches if person.passenger.seat]
    for person, old in matches.items():
        if old:
            person.cancelled_seats += given  # nobody keeps a seat that the message gives to another
            restated[old.id] = _restated(old, person, len(before.earlier_layouts))
            person.change(id=old.id)
            amendment.changed.append((restated[old.id], _differences(old, restated[old.id])))
        elif add_strangers:
            _append(amendment, person)
        else:
            _unknown(amendment, person, "changed")
    _replace(amendment, restated.values())
    infants = [person for person in people if person.holder and person.holder.passenger.id]
    _restate_infants(amendment, before, set(restated), infants)


def _replace(amendment: Amendment, passengers: Iterable[Passenger]) -> None:
    updated, flight = {p.id: p for p in passengers}, amendment.flight
    amendment.flight = replace(flight, passengers=tuple(updated.get(p.id, p) for p in flight.passengers))


def _restated(old: Passenger, person: Named, aircraft: int) -> Passenger:
    """They keep their seat, unless the message gives another or cancels theirs, or the cabin changes."""
    given = person.passenger
    new = replace(old, **{name: getattr(given, name) for name in _RESTATED})
    kept_seat = old.seat if new.cabin == old.cabin and old.seat not in person.cancelled_seats else ""
    issued = given.seat or ("" if old.issued in person.cancelled_seats else old.issued)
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
        owner=old.owner if old.needs_seat == given.needs_seat else "",
        entry=old.entry or given.entry,
        onward=given.onward,
        connection=0 if old.onward and not given.onward else old.connection,
        seat=old.seat if old.locked else given.seat or kept_seat,
    )


def _differences(old: Passenger, new: Passenger) -> str:
    differences = [
        f"{label} {_shown(getattr(old, name))} → {_shown(getattr(new, name))}"
        for name, label in (
            _RESTATED
            | {"seat": "seat", "paid": "paid seat", "child_seat": "child seat", "connection": "connection"}
        ).items()
        if getattr(old, name) != getattr(new, name)
    ]
    return "; ".join(differences) or _NO_DIFFERENCE


def _restate_infants(amendment: Amendment, before: Flight, restated: set[str], infants: list[Named]) -> None:
    """Those listed go on their adults' laps, and any other that a restated adult held is gone."""
    laps = {p.id: _lap_of(before, p) for p in before.passengers if not p.needs_seat and p.id not in restated}
    # The airline still lists an infant whom the agent has put in a child seat.
    seated = {key: p.id for p in before.passengers if p.child_seat for key in keys_of(p)}
    for by_name in (True, False):
        for infant in (each for each in infants if not each.passenger.id and each.holder):
            holder = amendment.flight.by_id[infant.holder.passenger.id if infant.holder else ""]
            key = name_key(infant.passenger.name)
            known = [p for p in map(before.by_id.__getitem__, laps) if p.party_key == holder.party_key]
            known.sort(key=lambda p: laps[p.id] != holder.id)
            same = (p for p in known if (key in keys_of(p) if by_name else laps[p.id] == holder.id))
            if key in seated:
                infant.change(id=seated[key])
            elif old := next(same, None):
                infant.change(id=old.id)
                _replace(amendment, [_on_lap(old, holder)])
                del laps[old.id]
            elif not by_name:
                _append(amendment, infant)
    gone = [before.by_id[id] for id, holder in laps.items() if holder in restated and _was_held(before, id)]
    amendment.deleted += gone
    amendment.flight = remove_passengers(amendment.flight, {p.id for p in gone})


def _lap_of(flight: Flight, infant: Passenger) -> str:
    return owner_of(flight, infant) or infant.owner


def _was_held(flight: Flight, id: str) -> bool:
    """Or else the list never said whose lap the infant is on."""
    return bool(flight.by_id[id].owner or flight.by_id[id].seat)


def _on_lap(infant: Passenger, holder: Passenger) -> Passenger:
    return replace(
        infant,
        owner=infant.owner and holder.id,
        seat=holder.seat,
        issued=holder.issued,
        issued_on=holder.issued_on,
        cabin=holder.cabin,
    )


def _shown(value: str | int | tuple[str, ...]) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, int):
        return str(value or "none")
    return (value if isinstance(value, str) else " ".join(value)) or "none"
