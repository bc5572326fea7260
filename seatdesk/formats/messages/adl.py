"""An ADL applied to an open flight."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from datetime import date, timedelta

from seatdesk.domain.editing.edits import remove_passengers, set_cared_for, without_new_breaches
from seatdesk.domain.editing.issuing import with_passes_kept
from seatdesk.domain.errors import InputError
from seatdesk.domain.extra_seats import link_extra_seats
from seatdesk.domain.flight import Flight
from seatdesk.domain.layout import Layout
from seatdesk.domain.originals import ADL
from seatdesk.domain.passengers import BY_HAND, STRETCHER, Passenger, fresh_ids
from seatdesk.domain.words import cabin_name, passenger_notes, with_commas
from seatdesk.formats.flight_numbers import ChoiceNeeded, same_flight
from seatdesk.formats.listing import NO_AIRCRAFT
from seatdesk.formats.messages.connections import timed_connections
from seatdesk.formats.messages.laps import Laps, on_lap
from seatdesk.formats.messages.matching import Bearers, locators_of, match_all
from seatdesk.formats.messages.names import Named, name_key
from seatdesk.formats.messages.people import read_people
from seatdesk.formats.messages.restated import differences, restated, with_doubt_kept
from seatdesk.formats.messages.stations import give_stations
from seatdesk.formats.messages.telex import ACTIONS, Message, read_messages
from seatdesk.formats.notes import Note, Notebook, each_once
from seatdesk.formats.source import Source
from seatdesk.formats.stops.amending import joining_at, whole_again, with_destinations_of
from seatdesk.formats.stops.routing import parties_apart
from seatdesk.formats.stops.through import without_seats_in_use
from seatdesk.formats.values.own_words import remembered_answers
from seatdesk.translation import N_, gettext

ADDED, DELETED, CHANGED = N_("Added"), N_("Deleted"), N_("Changed")  # the JSON has them as they stand


@dataclass
class Amendment:
    """What an ADL does to a flight."""

    flight: Flight  # amended; the newcomers have a seat only where the message gives one
    added: list[Passenger] = field(default_factory=list)
    deleted: list[Passenger] = field(default_factory=list)
    # Each as they are and as they were. An extra seat that only Seatdesk knew of was nothing.
    changed: list[tuple[Passenger, Passenger | None]] = field(default_factory=list)
    to_seat: set[str] = field(default_factory=set)  # ids that this amendment leaves in need of a seat
    warnings: list[str] = field(default_factory=list)
    people: list[Named] = field(default_factory=list)  # as the messages name them, with the ids found

    @property
    def touched(self) -> list[Passenger]:
        """Those added or changed."""
        return [*self.added, *(p for p, _ in self.changed)]

    def lines(self) -> list[tuple[str, Passenger, str]]:
        """What was done to whom, with any detail."""
        frees, booked = gettext("frees {seat}"), gettext("is now booked")
        return [
            *((ADDED, p, with_commas((cabin_name(p.cabin), passenger_notes(p)))) for p in self.added),
            *(
                (DELETED, p, frees.format(seat=p.seat) if p.seat and p.needs_seat else "")
                for p in self.deleted
            ),
            *((CHANGED, p, differences(old, p) if old else booked) for p, old in self.changed),
        ]


def amend(flight: Flight, source: Source, today: date | None = None, on_aircraft: bool = True) -> Amendment:
    """Without `on_aircraft`, seats are taken as they are given, safe or not."""
    try:
        messages = read_messages(source, (ADL,), "", today or date.today())
    except ChoiceNeeded:
        messages = read_messages(source, (ADL,), flight.number, today or date.today())
    amendment = apply_messages(
        flight, messages, source.name, None if flight.layout is NO_AIRCRAFT else flight.layout
    )
    touched = {p.id for p in amendment.touched}
    if on_aircraft:
        amendment.flight, in_use = without_seats_in_use(amendment.flight)
        amendment.warnings += in_use
        amendment.flight, reasons = without_new_breaches(flight, amendment.flight, touched)
        amendment.warnings += [
            gettext("{reason}, so another seat will be found.").format(reason=each) for each in reasons
        ]
    _keep_passes(amendment, flight)
    unseated = (p.id for p in amendment.flight.passengers if not p.seat)
    amendment.to_seat = {id for id in unseated if id in touched or flight.seating.get(id)}
    if any(p.onward for p in amendment.touched):
        _time_connections(amendment, touched)
    return amendment


def apply_messages(
    flight: Flight,
    messages: Sequence[Message],
    source: str,
    layout: Layout | None,
    add_strangers: bool = False,
) -> Amendment:
    """With `add_strangers`, a CHG of someone unknown adds them: the flight holds only part of the list."""
    amendment = Amendment(flight)
    for message in messages:
        whole, of_route = with_destinations_of(amendment.flight, message, source)
        amendment.warnings += of_route
        amendment.flight = joining_at(whole, message.origin)
        _apply(amendment, message, source, layout, add_strangers)
        amendment.flight = whole_again(amendment.flight, whole)
    _restore_carers(amendment, flight)
    return amendment


def _apply(
    amendment: Amendment, message: Message, source: str, layout: Layout | None, add_strangers: bool
) -> None:
    people = _people_in(amendment, message, source, layout)
    deleted, added, changed = ([p for p in people if _action(p) == action] for action in ACTIONS)
    # Deletions go first, because a change of class is sent as a deletion and an addition in either order.
    _delete(amendment, deleted)
    _Draft(amendment).add(added)
    _Draft(amendment).change(changed, add_strangers)
    amendment.people += people
    seat_ids = {person.passenger.id for person in amendment.people if person.is_seat}
    amendment.flight = replace(
        amendment.flight,
        passengers=link_extra_seats(amendment.flight.passengers, seat_ids),
        originals=(*amendment.flight.originals, message.original),
    )


def _people_in(amendment: Amendment, message: Message, source: str, layout: Layout | None) -> list[Named]:
    notebook, flight = Notebook(answers=remembered_answers()), amendment.flight
    people = read_people(source, message, flight.policy, layout, notebook, flight)
    if flight.itinerary.has_stops:
        give_stations(people, message)
        for person, passenger in zip(
            people, parties_apart([p.passenger for p in people], flight.elsewhere), strict=True
        ):
            person.passenger = passenger
    amendment.warnings += message.warnings + _other_flight(flight, message)
    amendment.warnings += [note.sentence for note in notebook.notes]
    amendment.warnings += [word.sentence for word in each_once(notebook.unexplained) if not word.answer]
    for person in people:
        if not person.entry.action:
            raise InputError(
                gettext("a name comes before any ADD, DEL or CHG line"), source, person.entry.line
            )
    return people


def _action(person: Named) -> str:
    """A lap infant comes and goes with its adult."""
    return (person.holder or person).entry.action


def _other_flight(flight: Flight, message: Message) -> list[str]:
    other_number = flight.number and not same_flight(flight.number, message.number)
    # The message has no year, and the flight's date may be free text.
    nights = (
        (-1, 0, 1) if flight.itinerary.has_stops and flight.itinerary.stations[0] != message.origin else (0,)
    )
    days = {f"{message.day + timedelta(night):%m-%d}" for night in nights}
    other_day = re.fullmatch(r"\d{4}-\d\d-\d\d", flight.date) and flight.date[5:] not in days
    if not (other_number or other_day):
        return []
    text = gettext("This ADL is for {number} on {day}, but the open flight is {flight}.")
    return [
        text.format(number=message.number, day=message.day, flight=f"{flight.number} {flight.date}".strip())
    ]


def _keep_passes(amendment: Amendment, before: Flight) -> None:
    """A seat that the airline gives is not yet on the passenger's pass."""
    issued = {p.id: p.issued for p in before.passengers}
    reissued = (p.id for p in amendment.flight.passengers if p.issued != issued.get(p.id, ""))
    amendment.flight = with_passes_kept(before, amendment.flight, reissued)


def _time_connections(amendment: Amendment, touched: set[str]) -> None:
    flight, here = amendment.flight, len(amendment.flight.passengers)
    everyone, notes = timed_connections(flight.everyone, flight.arrival, flight.itinerary, touched)
    amendment.flight, by_id = (
        replace(flight, passengers=everyone[:here], elsewhere=everyone[here:]),
        {p.id: p for p in everyone},
    )
    amendment.warnings += notes

    def timed(passenger: Passenger) -> Passenger:
        return replace(passenger, connection=by_id.get(passenger.id, passenger).connection)

    amendment.added = list(map(timed, amendment.added))
    amendment.changed = [(timed(new), old) for new, old in amendment.changed]


def _restore_carers(amendment: Amendment, before: Flight) -> None:
    """Someone deleted and added again, as for a change of class, keeps their link. Any other loss is reported."""
    returned = {name_key(p.name): p.id for p in amendment.added}
    new_ids = {p.id: returned.get(name_key(p.name), "") for p in amendment.deleted}
    for carer in (p for p in before.passengers if p.cares_for):
        ids = new_ids.get(carer.id, carer.id), new_ids.get(carer.cares_for, carer.cares_for)
        if ids == (carer.id, carer.cares_for):
            continue
        if all(id in amendment.flight.by_id for id in ids):
            amendment.flight = set_cared_for(amendment.flight, *ids)
        elif any(ids):
            text = gettext("{carer} was to sit beside {name}, and only one of them still travels.")
            amendment.warnings.append(
                text.format(carer=carer.label, name=before.by_id[carer.cares_for].label)
            )


def _warn(amendment: Amendment, person: Named, text: str) -> None:
    """`text` has a field for the name, which is given with its locator."""
    name = f"{person.passenger.label} ({person.locators[0]})" if person.locators else person.passenger.label
    amendment.warnings.append(Note(text.format(name=name), person.entry.line).sentence)


def _delete(amendment: Amendment, people: list[Named]) -> None:
    if not people:
        return
    before, matches, ids = amendment.flight, dict[Named, Passenger](), set[str]()
    # Of namesakes, one whose extra seat is not deleted too is the less likely to be meant.
    bearers = Bearers(sorted(before.passengers, key=lambda p: p.id in before.seat_owners))
    for person in (each for each in people if not each.holder):
        if found := bearers.match(person, ids):
            matches[person] = found
            ids.add(found.id)
        else:
            _warn(amendment, person, gettext("{name} is not on this flight, and was not deleted."))
    amendment.flight = remove_passengers(before, ids | _infants_deleted(before, people, matches))
    amendment.deleted += [p for p in before.passengers if p.id not in amendment.flight.by_id]


def _infants_deleted(flight: Flight, people: list[Named], matches: dict[Named, Passenger]) -> set[str]:
    """One listed with a deleted adult goes too, even if the party has another lap for it."""
    laps = Laps(flight)
    listed = [(each.passenger.name, matches[each.holder]) for each in people if each.holder in matches]
    found = (laps.claim_by_name(name, holder) or laps.claim_by_lap(holder) for name, holder in listed)
    return {infant.id for infant in found if infant}


class _Draft:
    """The passengers while one message adds or changes them. The flight is made anew only once, at the end."""

    def __init__(self, amendment: Amendment) -> None:
        self._amendment, self._before = amendment, amendment.flight
        self._by_id, self._aircraft = dict(self._before.by_id), len(self._before.earlier_layouts)
        self._ids = fresh_ids([*self._before.ids_used, *(p.id for p in amendment.deleted)])
        self._deleted = {name_key(p.name): p for p in amendment.deleted if p.doubt or p.no_exit}

    def add(self, people: list[Named]) -> None:
        if not people:
            return
        repeated = self._add_seated([person for person in people if not person.holder])
        for infant in people:
            if infant.holder and infant.holder.passenger.id and infant.holder.passenger.id not in repeated:
                self._append(infant)
        self._finish()

    def change(self, people: list[Named], add_strangers: bool) -> None:
        if not people:
            return
        matches = match_all(self._before.passengers, [person for person in people if not person.holder])
        given_away = {person.passenger.seat for person in matches} - {""}
        for person, old in matches.items():
            if old:
                person.change(id=old.id)
                self._by_id[old.id] = restated(old, person, self._aircraft, given_away)
                self._amendment.changed.append((self._by_id[old.id], old))
            elif add_strangers:
                self._append(person)
            else:
                _warn(self._amendment, person, gettext("{name} is not on this flight, and was not changed."))
        laps = Laps(self._before, {old.id for old in matches.values() if old})
        self._restate_infants([p for p in people if p.holder and p.holder.passenger.id], laps)
        self._finish()
        self._amendment.deleted += laps.dropped
        self._amendment.flight = remove_passengers(self._amendment.flight, {p.id for p in laps.dropped})

    def _finish(self) -> None:
        self._amendment.flight = replace(self._before, passengers=tuple(self._by_id.values()))

    def _add_seated(self, people: list[Named]) -> set[str]:
        """Each joins the party of anyone in the same booking. Gives the ids of those who were there already."""
        bearers, seats = Bearers(self._before.passengers), Bearers(_unlisted_seats(self._before))
        with_party = (p for p in reversed(self._before.passengers) if p.party)
        parties, repeated = {locator: p.party for p in with_party for locator in locators_of(p)}, set[str]()
        for person in people:
            if person.is_seat:
                found = seats.match(person, repeated, in_order=True)
            else:
                found = bearers.match(person, repeated) if person.name.given else None
            if found:
                repeated.add(found.id)
                self._add_again(person, found)
                continue
            person.change(party=next(filter(None, map(parties.get, person.locators)), person.passenger.party))
            self._append(person)
            for locator in locators_of(person.passenger):
                parties.setdefault(locator, person.passenger.party)
        return repeated

    def _add_again(self, person: Named, found: Passenger) -> None:
        """An extra seat becomes the airline's own, and a person gains at most the seat that they lacked."""
        person.change(id=found.id)
        if person.is_seat:
            self._by_id[found.id] = replace(
                restated(found, person, self._aircraft), entry=person.passenger.entry
            )
            self._amendment.changed.append((self._by_id[found.id], None))
        elif person.passenger.seat and not (found.seat or found.issued):
            self._by_id[found.id] = restated(found, person, self._aircraft)
            self._amendment.changed.append((self._by_id[found.id], found))
        else:
            text = gettext("{name} is already on this flight, and was not added again.")
            self._amendment.warnings.append(Note(text.format(name=found.label), person.entry.line).sentence)

    def _append(self, person: Named) -> None:
        person.change(id=next(self._ids))
        if person.holder:
            holder = self._holder_of(person)
            party = holder.party or holder.locator or holder.id
            self._by_id[holder.id] = replace(holder, party=party)
            person.change(owner=holder.id, party=party, seat=holder.seat)
        elif earlier := self._deleted.get(name_key(person.passenger.name)):
            person.passenger = with_doubt_kept(earlier, person.passenger)
        person.passenger = self._by_id[person.passenger.id] = person.passenger.as_issued(self._aircraft)
        self._amendment.added.append(person.passenger)

    def _restate_infants(self, infants: list[Named], laps: Laps) -> None:
        """Those listed go on their adults' laps. Names are matched first, and then laps."""
        for infant in infants:
            if seated := laps.in_child_seat(infant.passenger.name):
                infant.change(id=seated.id)
            elif old := laps.claim_by_name(infant.passenger.name, self._holder_of(infant)):
                self._put_on_lap(infant, old)
        for infant in [each for each in infants if not each.passenger.id]:
            if old := laps.claim_by_lap(self._holder_of(infant)):
                self._put_on_lap(infant, old)
            else:
                self._append(infant)

    def _put_on_lap(self, infant: Named, old: Passenger) -> None:
        infant.change(id=old.id)
        self._by_id[old.id] = on_lap(old, self._holder_of(infant))

    def _holder_of(self, infant: Named) -> Passenger:
        assert infant.holder
        return self._by_id[infant.holder.passenger.id]


def _unlisted_seats(flight: Flight) -> list[Passenger]:
    """Extra seats that the agent added, or that were made for a stretcher which the messages gave none."""
    seats = [p for p in flight.passengers if p.is_extra_seat]
    made = {p.id for p in seats if STRETCHER in p.ssr and not p.entry and flight.by_id[p.owner].entry}
    return [p for p in seats if p.entry == BY_HAND or p.id in made]
