"""Through passengers, made to agree with the seats that the last station says are taken."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from seatdesk.domain.editing.edits import owner_of, with_dependants
from seatdesk.domain.flight import Flight
from seatdesk.domain.layout import Layout
from seatdesk.domain.originals import SOM
from seatdesk.domain.passengers import Origin, Passenger, by_party, fresh_ids
from seatdesk.domain.words import listed
from seatdesk.translation import N_, gettext, ngettext

_DISAGREEMENTS = {
    "destination": N_(
        "The SOM and the list disagree on where these leave, and the list was followed: {names}."
    ),
    "moved": N_(
        "The SOM does not have the listed seat of these, so each was put in one that it has. Check: {names}."
    ),
    "placed": N_("The SOM does not say who has which seat, so check those that these were put in: {names}."),
    "absent": N_("The SOM has no seat for these, who were kept on board. Check that they are: {names}."),
    "stays": N_("These leave here, but the SOM has their seats taken further, and was followed: {names}."),
}


def arrived_on(flight: Flight) -> int:
    """The aircraft that the through passengers came in, as an index in `Flight.aircraft`."""
    origins = (p.origin.layout for p in flight.passengers if p.through and p.origin)
    return min(origins, default=len(flight.earlier_layouts))


def with_seats_taken(flight: Flight, taken: Mapping[str, str], origin: str) -> tuple[Flight, list[str]]:
    """`taken` has each seat's destination. A seat that no named passenger accounts for gets a nameless one."""
    cabin = _ArrivingCabin(flight, taken)
    cabin.place_the_named()
    cabin.add_the_nameless(origin)
    after, clashes = without_seats_in_use(replace(flight, passengers=cabin.passengers()))
    return after, [*cabin.warnings(), *clashes]


def without_seats_in_use(flight: Flight) -> tuple[Flight, list[str]]:
    """Whoever is to join in a seat that a through passenger is still in loses it."""
    legs_of, leg = flight.itinerary.legs_of, flight.itinerary.leg
    free_from = {p.seat: legs_of(p).stop for p in flight.passengers if p.through and p.seat}
    joiners = [*(p for p in flight.passengers if not p.through), *flight.later_joiners]
    losers = {p.id: p for p in joiners if leg <= legs_of(p).start < free_from.get(p.seat, 0)}
    ids = {*losers, *with_dependants(flight, [id for id in losers if id in flight.by_id])}

    def unseated(people: Sequence[Passenger]) -> tuple[Passenger, ...]:
        return tuple(replace(p, seat="", locked=False) if p.id in ids else p for p in people)

    names = [f"{p.label} ({p.seat})" for p in losers.values() if p.needs_seat]
    text = gettext("A through passenger is in the seat that these held, so they now have none: {names}.")
    after = replace(flight, passengers=unseated(flight.passengers), elsewhere=unseated(flight.elsewhere))
    return after, [text.format(names=listed(names, len(names)))] if names else []


def of_transit(flight: Flight) -> list[str]:
    """That the seats known to be taken are not as many as the PNL counts."""
    counted = flight.transit.get(flight.itinerary.here, 0)
    known = sum(p.through and p.needs_seat and not flight.has_unknown_seat(p) for p in flight.passengers)
    if counted > known:
        return [of_unknown_seats(counted - known)]
    text = gettext("Through passengers: the PNL counts {counted:,}, and seats are taken for {known:,}.")
    return [text.format(counted=counted, known=known)] if 0 < counted < known else []


def of_unknown_seats(count: int) -> str:
    """The warning for so many whom a PNL counts under TRANSIT."""
    return ngettext(
        "{count:,} through passenger stays on board, in a seat that is not known. "
        "Without it from the last station's SOM or PRL, that seat may be given twice.",
        "{count:,} through passengers stay on board, in seats that are not known. "
        "Without them from the last station's SOM or PRL, those seats may be given twice.",
        count,
    ).format(count=count)


class _ArrivingCabin:
    """Each taken seat is claimed once: by who came in it, by a named passenger with no other, or by nobody known."""

    def __init__(self, flight: Flight, taken: Mapping[str, str]) -> None:
        self._flight, self._aircraft = flight, arrived_on(flight)
        self._layout = flight.aircraft[self._aircraft]
        self._unclaimed, self._by_id = dict(taken), dict(flight.by_id)
        self._disagreeing: dict[str, list[str]] = {kind: [] for kind in _DISAGREEMENTS}

    def place_the_named(self) -> None:
        through = (p for p in self._flight.passengers if p.through and p.needs_seat)
        for party in by_party([p for p in through if not self._claims_own_seat(p)]):
            for passenger in party:
                if passenger.entry == SOM:  # an older SOM's
                    del self._by_id[passenger.id]
            for station in dict.fromkeys(p.leaves_at for p in party):
                self._place([p for p in party if p.leaves_at == station and p.entry != SOM], station)

    def _claims_own_seat(self, passenger: Passenger) -> bool:
        came_in = passenger.origin.seat if passenger.origin else passenger.issued
        seat = next((each for each in (came_in, passenger.seat) if each in self._unclaimed), "")
        station = self._unclaimed.pop(seat, passenger.leaves_at)
        if passenger.entry == SOM:
            self._by_id[passenger.id] = replace(passenger, leaves_at=station)
        elif station != passenger.leaves_at:
            self._disagreeing["destination"].append(f"{passenger.label} ({seat})")
        return bool(seat)

    def _place(self, members: Sequence[Passenger], station: str) -> None:
        """Side by side, and away from the exits unless all may sit there, as they most likely are."""
        are_fit = (
            all(p.is_adult and not p.assisted for p in self._flight.parties[members[0].party_key])
            if members
            else True
        )

        def unlikeliness(run: Sequence[str]) -> tuple[bool, bool, int]:
            at_exit = any(
                "exit" in self._layout.by_name[seat].flags for seat in run if seat in self._layout.by_name
            )
            return at_exit and not are_fit, len(run) < len(members), abs(len(run) - len(members))

        free = [seat for seat, own in self._unclaimed.items() if own == station]
        seats = (seat for run in sorted(_runs(free, self._layout), key=unlikeliness) for seat in run)
        for passenger in members:
            seat = next(seats, "")
            kind = ("moved" if passenger.seat else "placed") if seat else "absent"
            self._disagreeing[kind].append(f"{passenger.label} ({seat})" if seat else passenger.label)
            if seat:
                del self._unclaimed[seat]
                self._by_id[passenger.id] = self._come_in(passenger, seat)

    def _come_in(self, passenger: Passenger, seat: str) -> Passenger:
        """If the aircraft has changed since, they have yet to be given a seat on the new one."""
        came = replace(passenger, issued=seat, issued_on=self._aircraft)
        if self._aircraft == len(self._flight.earlier_layouts):
            return replace(came, seat=seat)
        return replace(came, origin=Origin(self._aircraft, seat), previous_seat=seat)

    def add_the_nameless(self, origin: str) -> None:
        """Those side by side with one destination are a party, since one may be the other's child."""
        flight, here = self._flight, self._flight.itinerary.here
        leaving = (p for p in flight.elsewhere if p.leaves_at == here and p.needs_seat and p.entry != SOM)
        self._disagreeing["stays"] += [f"{p.label} ({p.seat})" for p in leaving if p.seat in self._unclaimed]
        ids = fresh_ids(flight.ids_used, "T")
        for name, station in self._unclaimed.items():
            seat = self._layout.by_name.get(name)
            head = Passenger(
                next(ids),
                gettext("Through passenger {seat}").format(seat=name),
                cabin=seat.cabin if seat else "Y",
                entry=SOM,
                assumed_adult=True,
                joins_at=origin,
                leaves_at=station,
                through=True,
                boarded=True,
            )
            self._by_id[head.id] = self._come_in(head, name)
        self._join_neighbours()

    def _join_neighbours(self) -> None:
        names = fresh_ids((p.party for p in self._flight.everyone), "THRU")
        for station in self._flight.itinerary.ahead:
            heads = {p.issued: p for p in self._by_id.values() if p.entry == SOM and p.leaves_at == station}
            for run in (run for run in _runs(list(heads), self._layout) if run[1:]):
                party = next((heads[seat].party for seat in run if heads[seat].party), "") or next(names)
                self._by_id |= {heads[seat].id: replace(heads[seat], party=party) for seat in run}

    def passengers(self) -> tuple[Passenger, ...]:
        """With each lap infant where its adult now is."""
        flight = self._flight
        for infant in (p for p in flight.passengers if p.through and not p.needs_seat):
            holder = self._by_id.get(owner_of(flight, infant))
            if holder and holder.issued != flight.by_id[holder.id].issued:
                self._by_id[infant.id] = self._come_in(infant, holder.issued)
        return tuple(self._by_id.values())

    def warnings(self) -> Iterator[str]:
        for kind, names in self._disagreeing.items():
            if names:
                yield gettext(_DISAGREEMENTS[kind]).format(names=listed(names))


def _runs(names: Sequence[str], layout: Layout) -> list[list[str]]:
    """The seats in groups that touch. With no aircraft to go by, each stands alone."""
    runs = [[name] for name in names if name not in layout.by_name]
    last = None
    for seat in sorted(
        (layout.by_name[name] for name in names if name in layout.by_name), key=lambda s: s.index
    ):
        if not (last and last.touches(seat)):
            runs.append([])
        runs[-1].append(seat.name)
        last = seat
    return runs
