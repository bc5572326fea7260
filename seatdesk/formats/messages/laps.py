"""Which of a flight's infants an ADL lists, and which its CHG lines drop."""

from collections.abc import Collection
from dataclasses import replace

from seatdesk.domain.editing.edits import owner_of
from seatdesk.domain.flight import Flight
from seatdesk.domain.passengers import Passenger, by_party
from seatdesk.formats.messages.matching import keys_of
from seatdesk.formats.messages.names import name_key


class Laps:
    """The lap infants from before the change. Each can be claimed by one infant of the message."""

    def __init__(self, flight: Flight, restated: Collection[str] = ()) -> None:
        """`restated` are the ids of those whom the message has restated."""
        self._restated = restated
        infants = [p for p in flight.passengers if not p.needs_seat and p.id not in restated]
        self._laps = {p.id: owner_of(flight, p) or p.owner for p in infants}
        self._unclaimed = {party[0].party_key: party for party in by_party(infants)}
        self._in_child_seats = {key: p for p in flight.passengers if p.child_seat for key in keys_of(p)}

    def in_child_seat(self, name: str) -> Passenger | None:
        """The airline still lists an infant whom the agent has put in one."""
        return self._in_child_seats.get(name_key(name))

    def claim_by_name(self, name: str, holder: Passenger) -> Passenger | None:
        """From any lap in the party, and the holder's own first."""
        namesakes = [p for p in self._in_party_of(holder) if name_key(name) in keys_of(p)]
        return self._claim(sorted(namesakes, key=lambda p: self._laps[p.id] != holder.id))

    def claim_by_lap(self, holder: Passenger) -> Passenger | None:
        return self._claim([p for p in self._in_party_of(holder) if self._laps[p.id] == holder.id])

    @property
    def dropped(self) -> list[Passenger]:
        """Those whose adult was restated without them, unless the list never said whose lap they are on."""
        unclaimed = (p for party in self._unclaimed.values() for p in party)
        return [p for p in unclaimed if self._laps[p.id] in self._restated and (p.owner or p.seat)]

    def _in_party_of(self, holder: Passenger) -> list[Passenger]:
        return self._unclaimed.get(holder.party_key, [])

    def _claim(self, infants: list[Passenger]) -> Passenger | None:
        if not infants:
            return None
        self._in_party_of(infants[0]).remove(infants[0])
        return infants[0]


def on_lap(infant: Passenger, holder: Passenger) -> Passenger:
    """With the holder's seat and cabin."""
    return replace(
        infant,
        owner=infant.owner and holder.id,
        seat=holder.seat,
        issued=holder.issued,
        issued_on=holder.issued_on,
        cabin=holder.cabin,
        leaves_at=holder.leaves_at,
    )
