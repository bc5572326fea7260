"""Several lists for one flight, as from three tour operators, made into one."""

from collections.abc import Collection, Sequence
from dataclasses import replace
from datetime import date
from pathlib import Path

from seatdesk.domain.editing.care import link_carer
from seatdesk.domain.itinerary import Itinerary
from seatdesk.domain.passengers import Passenger, fresh_ids
from seatdesk.domain.words import listed, paragraph
from seatdesk.formats.flight_numbers import same_flight
from seatdesk.formats.listing import Listing, Place, unique
from seatdesk.formats.lists.carers import with_carers
from seatdesk.formats.notes import Note, Notebook, each_once
from seatdesk.formats.values.names import name_words
from seatdesk.formats.values.text import squeezed
from seatdesk.translation import gettext

_NO_STOP = Itinerary()


def key_prefix(position: int) -> str:
    """What sets the keys of one list's notes apart from another's."""
    return f"{position + 1}:"


def merged(
    listings: Sequence[Listing], reversed_keys: Collection[str] = (), itinerary: Itinerary = _NO_STOP
) -> Listing:
    """Earlier lists keep their ids and seats. Clashes are recorded as notes."""
    if len(listings) == 1:
        return listings[0]
    merger = _Merger(Notebook(reversed_keys), itinerary)
    merger.compare_flights(listings)
    for position, listing in enumerate(listings):
        merger.add(listing, position)
    own_notes = (
        _from_file(note, listing, position)
        for position, listing in enumerate(listings)
        for note in listing.notes
    )
    here_first = sorted(listings, key=lambda each: itinerary.has_stops and each.station != itinerary.here)
    whole = Listing(
        " + ".join(listing.source for listing in listings),
        tuple(merger.passengers),
        places=merger.places,
        number=next((each.number for each in listings if each.number), ""),
        date=next((each.date for each in here_first if each.date), ""),
        route=next((each.route for each in listings if each.route), ""),
        not_kept=gettext("which list each passenger came from"),
        unexplained=each_once(replace(word, lines=()) for each in listings for word in each.unexplained),
        cares_for=merger.cares_for,
        configuration=next((each.configuration for each in here_first if each.configuration), None),
        originals=tuple(original for each in listings for original in each.originals),
        station_headers={
            header: field for each in listings for header, field in each.station_headers.items()
        },
        chains=tuple(chain for each in listings for chain in each.chains),
        transit={station: count for each in listings for station, count in each.transit.items()},
        depends_on_aircraft=any(each.depends_on_aircraft for each in listings),
    )
    whole = with_carers(whole, merger.notebook, listed_ids={})  # each list has ids of its own
    return replace(whole, notes=(*whole.notes, *own_notes))


def _from_file(note: Note, listing: Listing, position: int) -> Note:
    return replace(note, file=Path(listing.source).name, key=note.key and key_prefix(position) + note.key)


def _seat_key(passenger: Passenger) -> tuple[str, str]:
    """Equal for an adult and the infant on their lap."""
    return passenger.seat, passenger.joins_at


class _Merger:
    def __init__(self, notebook: Notebook, itinerary: Itinerary) -> None:
        self.notebook, self._itinerary = notebook, itinerary
        self.passengers: list[Passenger] = []
        self.places: dict[str, Place] = {}
        self.cares_for: dict[str, str] = {}

    def compare_flights(self, listings: Sequence[Listing]) -> None:
        numbers, dates = unique(each.number for each in listings), unique(each.date for each in listings)
        if (len(dates) > 1 and not self._flies_overnight(listings)) or not all(
            same_flight(number, numbers[0]) for number in numbers
        ):
            each = (
                f"{' '.join(unique((it.number, it.date)))} ({Path(it.source).name})"
                for it in listings
                if it.number or it.date
            )
            self.notebook.warn(
                gettext("The lists are not all for one flight: {flights}.").format(flights=listed(each))
            )

    def _flies_overnight(self, listings: Sequence[Listing]) -> bool:
        """Whether the dates differ only from one station to another, and by a day."""
        dated = {(each.station, date.fromisoformat(each.date)) for each in listings if each.date}
        days = [day for _, day in dated]
        return (
            self._itinerary.has_stops and len(dict(dated)) == len(dated) and (max(days) - min(days)).days < 2
        )

    def add(self, listing: Listing, position: int) -> None:
        parties = self._party_names(listing, position)
        newcomers = [replace(p, party=parties.get(p.party, p.party)) for p in listing.passengers]
        ids = self._repeated(newcomers, listing, position)
        newcomers = [p for p in newcomers if p.id not in ids]
        fresh = fresh_ids([*self.places, *(p.id for p in newcomers)])
        ids |= {p.id: next(fresh) if p.id in self.places else p.id for p in newcomers}
        lost = self._clashing_seats(newcomers, listing)
        for passenger in newcomers:
            self.places[ids[passenger.id]] = listing.places.get(passenger.id, (listing.source, None))
            renamed = passenger.renumbered(ids)
            self.passengers.append(
                replace(renamed, seat="", locked=False) if _seat_key(passenger) in lost else renamed
            )
        self.cares_for |= {ids[id]: text for id, text in listing.cares_for.items() if ids[id]}
        # A carer who was taken once may have the link in this list only.
        for carer in (p for p in listing.passengers if p.cares_for):
            self.passengers = list(link_carer(self.passengers, ids[carer.id], ids[carer.cares_for]))

    def _party_names(self, listing: Listing, position: int) -> dict[str, str]:
        """Operators number their bookings alike, so one reference is one party only if a name is shared too."""
        renamed, file = {}, Path(listing.source)
        earlier: dict[str, set[str]] = {}
        for passenger in self.passengers:
            earlier.setdefault(passenger.party, set()).update(name_words(passenger.name))
        for party in unique(p.party for p in listing.passengers if p.party in earlier):
            own = {word for p in listing.passengers if p.party == party for word in name_words(p.name)}
            together = bool(own & earlier[party]) and len(party) > 4
            if len(party) > 4 and not party.startswith("GRP "):
                if together:
                    text = gettext(
                        "The booking {party} in {file} is in an earlier list too, and was taken as the same party."
                    )
                else:
                    text = gettext(
                        "The booking {party} in {file} is in an earlier list too, and was taken as another party."
                    )
                instead = gettext("Keep them apart") if together else gettext("Join them")
                key = f"booking-{position + 1}-{squeezed(party)}"
                if not self.notebook.guess(key, text.format(party=party, file=file.name), instead):
                    together = not together
            if not together:
                renamed[party] = f"{party} ({position + 1})"
        return renamed

    def _repeated(self, newcomers: Sequence[Passenger], listing: Listing, position: int) -> dict[str, str]:
        """The ids of those who are in an earlier list already, each with the id that they have there."""
        known = {
            key: p
            for p in self.passengers
            for key in self._on_each_leg(p, (name_words(p.name), p.type))
            if len(name_words(p.name)) > 1 and not p.is_extra_seat
        }
        repeated = {}
        for passenger in newcomers:
            keys = self._on_each_leg(passenger, (name_words(passenger.name), passenger.type))
            twin = next(filter(None, map(known.get, keys)), None)
            if twin is None or passenger.is_extra_seat:
                continue
            both = {
                "name": passenger.label,
                "first": self._place(self.places[twin.id]),
                "second": self._place(listing.places[passenger.id]),
            }
            if not twin.party or twin.party != passenger.party:
                text = gettext(
                    "{name} is in {first} and in {second}, under different bookings. Both were kept."
                )
                self.notebook.warn(text.format(**both))
            elif self.notebook.guess(
                f"twice-{position + 1}-{passenger.id}",
                gettext("{name} is in {first} and in {second}, and was taken once.").format(**both),
                gettext("Keep both"),
                left_out=True,
            ):
                repeated[passenger.id] = twin.id
                is_on_board = self._itinerary.legs_of(twin).start < self._itinerary.leg
                self._add_needs(
                    twin,
                    passenger,
                    bool(is_on_board and passenger.seat and (listing.is_prl or not twin.seat)),
                )
        owned = {p.owner for p in self.passengers if p.is_extra_seat}
        return repeated | {p.id: "" for p in newcomers if p.is_extra_seat and repeated.get(p.owner) in owned}

    def _on_each_leg(self, passenger: Passenger, key: object) -> list[tuple[int, object]]:
        """Two who share no leg may share a seat, or be one person with two bookings."""
        return [(leg, key) for leg in self._itinerary.legs_of(passenger)]

    def _add_needs(self, kept: Passenger, twin: Passenger, takes_seat: bool) -> None:
        """What either list says that someone needs holds."""
        if kept in self.passengers:
            self.passengers[self.passengers.index(kept)] = replace(
                replace(kept, seat=twin.seat).as_issued() if takes_seat else kept,
                ssr=unique((*kept.ssr, *twin.ssr)),
                paid=kept.paid or (twin.paid and twin.seat == kept.seat),
                child_seat=kept.child_seat or twin.child_seat,
                rank=kept.rank or twin.rank,
                must_fly=kept.must_fly or twin.must_fly,
                connection=kept.connection or twin.connection,
                onward=kept.onward or twin.onward,
                entry=kept.entry or twin.entry,
                no_exit=kept.no_exit or twin.no_exit,
                doubt=paragraph(unique((kept.doubt, twin.doubt))),
                assumed_adult=kept.assumed_adult and twin.assumed_adult,
                original_row=kept.original_row + twin.original_row,
                request="; ".join(unique((kept.request, twin.request))),
            )

    def _clashing_seats(self, newcomers: Sequence[Passenger], listing: Listing) -> set[tuple[str, str]]:
        seated = (p for p in self.passengers if p.seat and p.needs_seat)
        holders, lost = {key: p for p in seated for key in self._on_each_leg(p, p.seat)}, set()
        for passenger in (p for p in newcomers if p.needs_seat):
            holder = next(filter(None, map(holders.get, self._on_each_leg(passenger, passenger.seat))), None)
            if holder is None:
                continue
            places = [self.places[holder.id], listing.places[passenger.id]]
            if self._itinerary.legs_of(passenger).start < self._itinerary.legs_of(holder).start:
                self._unseat(holder)  # the other is in the seat before they come to it
                holder, passenger, places = passenger, holder, places[::-1]
            else:
                lost.add(_seat_key(passenger))
            text = gettext(
                "Seat {seat} is given twice: to {holder} ({first}), who keeps it, "
                "and to {other} ({second}), who now has none."
            )
            first, second = map(self._place, places)
            self.notebook.warn(
                text.format(
                    seat=passenger.seat,
                    holder=holder.label,
                    other=passenger.label,
                    first=first,
                    second=second,
                )
            )
        return lost

    def _unseat(self, holder: Passenger) -> None:
        """With any infant on their lap."""
        self.passengers = [
            replace(p, seat="", locked=False) if _seat_key(p) == _seat_key(holder) else p
            for p in self.passengers
        ]

    @staticmethod
    def _place(place: Place) -> str:
        return gettext("{file}, line {line}").format(file=Path(place[0]).name, line=place[1])
