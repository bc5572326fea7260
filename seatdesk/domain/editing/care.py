"""The link from a carer to the passenger whom they must sit beside. Both are always of one party."""

from collections.abc import Sequence
from dataclasses import replace

from seatdesk.domain.passengers import Passenger, fresh_ids


def can_be_linked(passenger: Passenger) -> bool:
    """Only a person with a seat of their own sits beside anyone."""
    return passenger.needs_seat and not passenger.is_extra_seat


def link_carer(passengers: Sequence[Passenger], carer_id: str, cared_id: str) -> tuple[Passenger, ...]:
    """Have one passenger sit beside another. Two parties become one, and each keeps its booking reference."""
    by_id = {p.id: p for p in passengers}
    carer, cared = by_id[carer_id], by_id[cared_id]
    by_id[carer_id] = replace(carer, cares_for=cared_id)
    if carer.party_key != cared.party_key:
        party = cared.party or carer.party or next(fresh_ids((p.party for p in passengers), "G"))
        by_id |= {
            p.id: replace(p, party=party, locator=p.booking)
            for p in by_id.values()
            if p.party_key in (carer.party_key, cared.party_key)
        }
    return without_broken_links(tuple(by_id.values()))


def without_broken_links(passengers: Sequence[Passenger]) -> tuple[Passenger, ...]:
    """Drop each link to someone who has left the flight or the party, or who has no seat of their own."""
    parties = {p.id: p.party_key for p in passengers if can_be_linked(p)}

    def holds(carer: Passenger) -> bool:
        return (
            can_be_linked(carer)
            and carer.cares_for != carer.id
            and parties.get(carer.cares_for) == carer.party_key
        )

    return tuple(replace(p, cares_for="") if p.cares_for and not holds(p) else p for p in passengers)
