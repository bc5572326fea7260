"""For each seat term: what it needs to know of a passenger, and how much that runs up in each seat."""

from collections import Counter, defaultdict
from collections.abc import Hashable

import numpy as np

from seatdesk.domain.airline_rules import AVOID, PREFER, AirlineRule
from seatdesk.domain.costs.party_seating import may_regroup
from seatdesk.domain.costs.seat_tables import BySeat, SeatTables
from seatdesk.domain.editing.curtain import rows_needed_later
from seatdesk.domain.flight import PASSES, Flight
from seatdesk.domain.layout import CABINS, NON_SMOKING, Seat
from seatdesk.domain.passengers import Passenger
from seatdesk.domain.policy import COMPACT
from seatdesk.domain.rules.fitting import binds, is_wrong
from seatdesk.domain.seating import occupancy
from seatdesk.domain.seating.cohesion import is_escorted
from seatdesk.domain.seating.comforts import LEGROOM, WINDOW, comforts, comforts_lost, is_worse_cabin
from seatdesk.domain.seating.likeness import deck_lost
from seatdesk.domain.seating.precedence import turns
from seatdesk.domain.seating.wishes import home_cabin, home_zone, in_wrong_zone, need_met, wish_met

_A_CABIN_FURTHER = 0.2
_OTHER_SIDE = 0.05  # of a new number, for crossing the whole cabin
_PRIVILEGED_CLAIM = 0.6  # to non-smoking, against a stated wish's 1


def cabin_owed(flight: Flight, passenger: Passenger) -> Hashable:
    """The cabin of a confirmed passenger, unless there is none worse."""
    cabin = home_cabin(flight, passenger)
    return passenger.needs_seat and not passenger.standby and cabin != CABINS[-1] and cabin


def cabins_down(home: str, seat: Seat) -> float:
    """One for any worse cabin, and a little more for a distant one."""
    steps = CABINS.index(seat.cabin) - CABINS.index(home)
    return steps > 0 and 1 + _A_CABIN_FURTHER * (steps - 1)


def turn_to_go_down(flight: Flight, passenger: Passenger) -> Hashable:
    """Their cabin, and how many steps of precedence go down before them."""
    cabin = cabin_owed(flight, passenger)
    return cabin and (turn := turns(flight)[passenger.id].downgraded) and (cabin, turn)


def down_out_of_turn(claim: tuple[str, int], seat: Seat) -> float:
    """Those steps, in a worse cabin."""
    return claim[1] * is_worse_cabin(seat.cabin, claim[0])


def cabin_to_leave(flight: Flight, passenger: Passenger) -> Hashable:
    """Their cabin, and whether they are on standby, where the aircraft has another."""
    cabin = home_cabin(flight, passenger)
    return passenger.needs_seat and flight.layout.cabins != (cabin,) and (cabin, passenger.standby)


def cabins_up(home: tuple[str, bool], seat: Seat) -> float:
    """As `cabins_down`, for a better cabin. On standby, which is no claim to a cabin, a worse one counts here too."""
    cabin, standby = home
    steps = CABINS.index(cabin) - CABINS.index(seat.cabin)
    return (steps > 0 or (standby and steps < 0)) and 1 + _A_CABIN_FURTHER * (abs(steps) - 1)


def turn_to_go_up(flight: Flight, passenger: Passenger) -> Hashable:
    """Their cabin, and how many steps of precedence go up before them."""
    if not cabin_to_leave(flight, passenger):
        return None
    return (turn := turns(flight)[passenger.id].upgraded) and (home_cabin(flight, passenger), turn)


def up_out_of_turn(claim: tuple[str, int], seat: Seat) -> float:
    """Those steps, in a better cabin."""
    return claim[1] * is_worse_cabin(claim[0], seat.cabin)


def at_exits(tables: SeatTables, _: object) -> BySeat:
    """One for each exit seat."""
    return tables.kept("exit", lambda seat: "exit" in seat.flags)


def paid_for(flight: Flight, passenger: Passenger) -> Hashable:
    """The cabin and the comforts of the seat that they paid for."""
    first = flight.first_seat(passenger) if passenger.paid and passenger.needs_seat else None
    return first and (first.cabin, comforts(first))


def paid_lost(paid: tuple[str, frozenset[str]], seat: Seat) -> float:
    """One for losing any of it, and a quarter for each thing more."""
    lost = len(comforts_lost(*paid, seat))
    return lost and 1 + (lost - 1) / 4


def zone_claim(flight: Flight, passenger: Passenger) -> Hashable:
    """The zone, and how strong the claim to it is."""
    zone = passenger.needs_seat and home_zone(flight, passenger)
    return zone and (zone, 1.0 if passenger.zone or passenger.origin else _PRIVILEGED_CLAIM)


def zone_missed(claim: tuple[str, float], seat: Seat) -> float:
    """The claim's strength, in the other zone."""
    return claim[1] * in_wrong_zone(claim[0], seat.zone)


def is_infant_without_zone(flight: Flight, passenger: Passenger) -> bool:
    """One with a wish is charged by the zone term of its adult."""
    return not passenger.needs_seat and flight.layout.has_zones and not home_zone(flight, passenger)


def needs_missed(flags: tuple[str, ...], seat: Seat) -> float:
    """How many of the flags the seat lacks."""
    return sum(not need_met(flag, seat) for flag in flags)


# Wishes and places count only for those who had no seat on an earlier aircraft.


def chooses_afresh(passenger: Passenger) -> bool:
    """Whether they take a seat and have no earlier one to be compared with."""
    return passenger.needs_seat and not passenger.origin


def wish_missed(wants: str, seat: Seat) -> float:
    """How far the seat is from a wished window or aisle."""
    if not wish_met(wants, seat):
        return 1.0
    return 0.25 if wants == "window" and "no_window" in seat.flags else 0.0


def is_hurried_afresh(flight: Flight, passenger: Passenger) -> bool:
    """Whether a tight connection places them."""
    return chooses_afresh(passenger) and flight.policy.is_hurried(passenger)


def behind_front_third(tables: SeatTables, _: object) -> BySeat:
    """One for each seat that is not forward."""
    return tables.of(lambda seat: not tables.flight.layout.is_forward(seat))


def is_alone_with_no_wish(flight: Flight, passenger: Passenger) -> bool:
    """Such a passenger gains nothing by a middle seat."""
    party = flight.parties.get(passenger.party_key, ())
    return (
        chooses_afresh(passenger)
        and not passenger.wants
        and len(party) <= 2
        and sum(p.needs_seat for p in party) == 1
    )


def is_lone_child(flight: Flight, passenger: Passenger) -> bool:
    """One with no adult in the party, or in the crew's care."""
    alone = passenger.is_child and not is_escorted(flight.parties[passenger.party_key])
    return alone or (passenger.needs_seat and "UMNR" in passenger.ssr)


def joins_lone_children(flight: Flight, passenger: Passenger) -> bool:
    """A lone child whose party has a tight connection sits forward instead."""
    if not (chooses_afresh(passenger) and is_lone_child(flight, passenger)):
        return False
    return not any(map(flight.policy.is_hurried, flight.parties[passenger.party_key]))


def from_rear_crew(tables: SeatTables, _: object) -> BySeat:
    """Rows from the back of the cabin, and a little across it, so that lone children gather in one corner."""
    layout = tables.flight.layout
    last = {seat.section: seat.row for seat in layout.seats}
    return tables.of(lambda seat: last[seat.section] - seat.row + seat.side / 2)


def fills_from_tail(flight: Flight, passenger: Passenger) -> bool:
    """Whether a compact fill places them."""
    return chooses_afresh(passenger) and flight.policy.fill == COMPACT


def later_curtain(flight: Flight, passenger: Passenger) -> int:
    """For someone in Economy who stays on board, the last row that Business will need while they do."""
    stops, leg = flight.itinerary.stops_sat_out(passenger), flight.itinerary.leg
    if not (stops and flight.layout.curtain.rows and passenger.cabin == "Y"):
        return 0
    return max(rows_needed_later(flight)[leg + stop] for stop in range(1, stops + 1))


def ahead_of_curtain(tables: SeatTables, row: int) -> BySeat:
    rows = tables.flight.layout.curtain.up_to(row)
    return tables.of(lambda seat: seat.number in rows)


def stops_to_sit_out(flight: Flight, passenger: Passenger) -> int:
    """How many stations will have to seat their passengers around this one."""
    return flight.itinerary.stops_sat_out(passenger) if chooses_afresh(passenger) else 0


def fills_from_middle(flight: Flight, passenger: Passenger) -> bool:
    """Whether a spread fill places them."""
    return chooses_afresh(passenger) and flight.policy.fill != COMPACT


def from_tail(tables: SeatTables) -> BySeat:
    """0 in the last row of a seat's cabin and zone, nearing 1 in its first."""
    layout = tables.flight.layout
    last = {seat.section: layout.rows_back(seat) for seat in layout.seats}
    return tables.of(lambda seat: (last[seat.section] - layout.rows_back(seat)) / (last[seat.section] + 1))


def blocks_from_middle(tables: SeatTables, stops: int) -> BySeat:
    """0 in the middle block of a cabin and zone, and ever more steeply up to 1 a stop in the last at its ends.

    No two blocks tie, so each is filled before the next.
    """
    seats, away = tables.flight.layout.seats, abs(2 * from_tail(tables) - 1)
    blocks = defaultdict[object, dict[object, int]](dict)
    for seat in sorted(seats, key=lambda seat: away[seat.index]):
        blocks[seat.section].setdefault(seat.block_key, len(blocks[seat.section]))
    return (
        stops * tables.of(lambda seat: blocks[seat.section][seat.block_key] / len(blocks[seat.section])) ** 2
    )


def behind_privileged_line(tables: SeatTables, _: object) -> BySeat:
    """Bookings fix the line, so that it does not move with the seating."""
    lines = {
        section: occupancy.privileged_line(rows, int(_ordinary_expected(tables.flight, section, len(rows))))
        for section, rows in occupancy.section_rows(tables.flight).items()
    }
    return tables.of(lambda seat: (line := lines.get(seat.section)) is not None and seat.row > line)


def _ordinary_expected(flight: Flight, section: tuple[str, str, str], seats_there: int) -> float:
    """How many passengers without privilege a deck's part of one cabin and zone is likely to hold."""
    _, cabin, zone = section
    booked = [p for p in flight.passengers if p.needs_seat and p.cabin == cabin]
    seats = Counter(seat.zone for seat in flight.usable if seat.cabin == cabin)
    bound = Counter(home_zone(flight, p) for p in booked)
    # Those with no wish are expected to share the zones in proportion to their seats.
    expected = bound[zone] + bound[""] * seats[zone] / seats.total() if zone else len(booked)
    ahead = sum(p.privileged and not in_wrong_zone(p.zone or NON_SMOKING, zone) for p in booked)
    return max(0, min(expected, seats[zone]) - ahead) * seats_there / seats[zone]


# The rest compare a seat with the one that the passenger was first given.


def old_seat(flight: Flight, passenger: Passenger) -> Seat | None:
    """The one first given, unless on a lap."""
    origin = flight.origin_of(passenger)
    return origin[1] if origin and passenger.needs_seat else None


def old_column(flight: Flight, passenger: Passenger) -> Hashable:
    """Its column type, unless a party term has that."""
    old = old_seat(flight, passenger)
    return old and not may_regroup(flight, passenger.party_key) and old.column


def old_comfort(flight: Flight, passenger: Passenger) -> Hashable:
    """The kind of seat that they had, and whether they had wished for it."""
    old = old_seat(flight, passenger)
    return old and (old.column, bool(passenger.wants) and wish_met(passenger.wants, old))


def comfort_lost(had: tuple[str, bool], seat: Seat) -> float:
    """One for a window or an aisle lost, and two if it was wished for."""
    column, wished = had
    lost = column != "middle" and not wish_met("window" if column == "window" else "aisle", seat)
    return lost * (1 + wished)


def had_legroom(flight: Flight, passenger: Passenger) -> bool:
    """Whether it had extra legroom."""
    old = old_seat(flight, passenger)
    return old is not None and LEGROOM in comforts(old)


def had_wished_view(flight: Flight, passenger: Passenger) -> bool:
    """Whether it had a real window, which they had wished for."""
    old = old_seat(flight, passenger)
    return old is not None and passenger.wants == "window" and WINDOW in comforts(old)


def was_hurried_and_forward(flight: Flight, passenger: Passenger) -> bool:
    """Whether it was in the front third, and they have a tight connection."""
    origin = flight.origin_of(passenger)
    return origin is not None and flight.policy.is_hurried(passenger) and origin[0].is_forward(origin[1])


def old_deck(flight: Flight, passenger: Passenger) -> Hashable:
    """Its deck, where the new aircraft has two."""
    old = old_seat(flight, passenger)
    return old.deck if old and flight.layout.upper_sections else None


def decks_lost(tables: SeatTables, deck: str) -> BySeat:
    """One for each seat that is a change of deck."""
    return tables.of(lambda seat: deck_lost(tables.flight.layout, deck, seat))


def old_distance(flight: Flight, passenger: Passenger) -> Hashable:
    """Its rows from the front of its cabin, and the name of a seat that is as good wherever it now lies."""
    origin = flight.origin_of(passenger) if passenger.needs_seat else None
    issued = flight.issued_seat(passenger.id) if origin and flight.prefer == PASSES else None
    return origin and (origin[0].rows_back(origin[1]), issued[1].name if issued else "")


def rows_moved(tables: SeatTables, old: tuple[int, str]) -> BySeat:
    """More than in proportion, so that many move a little and nobody far."""
    layout, (rows_back, kept) = tables.flight.layout, old
    amounts: BySeat = np.abs(tables.kept("rows back", layout.rows_back) - rows_back) ** 1.5
    if kept in layout.by_name:
        amounts[layout.by_name[kept].index] = 0
    return amounts


def seat_on_pass(flight: Flight, passenger: Passenger) -> Hashable:
    """Its name and side. That is the first seat, unless later ones have been issued."""
    issued = flight.issued_seat(passenger.id) if old_seat(flight, passenger) else None
    return issued and (issued[1].name, issued[1].side)


def renumbered(tables: SeatTables, on_pass: tuple[str, float]) -> BySeat:
    """One for any other seat, and a little more on the other side of the aircraft."""
    name, side = on_pass
    amounts = 1 + _OTHER_SIDE * np.abs(tables.kept("side", lambda seat: seat.side) - side)
    if same := tables.flight.layout.by_name.get(name):
        amounts[same.index] = 0
    return amounts


def preferences(flight: Flight, passenger: Passenger) -> tuple[AirlineRule, ...]:
    """The airline's `prefer` and `avoid` rules for them."""
    rules = (rule for rule in flight.policy.rules_in_force if rule.kind in (PREFER, AVOID))
    return tuple(rule for rule in rules if binds(rule, flight, passenger))


def preferences_missed(tables: SeatTables, rules: tuple[AirlineRule, ...]) -> BySeat:
    """One for each. They read the same whichever cabin was booked."""
    return tables.of(
        lambda seat: sum(is_wrong(rule, tables.flight.layout, seat, seat.cabin) for rule in rules)
    )
