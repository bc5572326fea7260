"""Every cost, as one record. The solver, drags, exceptions, the settings dialog and policy files read these."""

from collections.abc import Sequence
from functools import partial

from seatdesk.domain.costs import party_amounts, seat_amounts
from seatdesk.domain.costs.priorities import BOARDING, Priority
from seatdesk.domain.costs.records import (
    AbsenceTerm,
    CabinAims,
    CabinTerm,
    PartyTerm,
    SeatTerm,
    Term,
    each_seat,
)
from seatdesk.domain.flight import Flight, Sitters
from seatdesk.domain.layout import SMOKING
from seatdesk.domain.passengers import Passenger
from seatdesk.domain.policy import Policy
from seatdesk.domain.seating import exits, occupancy
from seatdesk.domain.seating.comforts import LEGROOM, comforts
from seatdesk.domain.seating.precedence import must_fly, turns
from seatdesk.domain.seating.wishes import needs
from seatdesk.translation import N_

_INFANT_SHARE = 0.05  # of a seat, for an infant whose party flies without it


def _confirmed(absent: Sequence[Passenger]) -> list[Passenger]:
    return [p for p in absent if p.needs_seat and p.is_confirmed]


def _on_standby(absent: Sequence[Passenger]) -> list[Passenger]:
    return [p for p in absent if p.needs_seat and p.standby]


def _must_fly_unseated(flight: Flight, absent: Sequence[Passenger]) -> float:
    return sum(must_fly(flight, p) for p in _confirmed(absent))


def _party_flies(flight: Flight, absent: Sequence[Passenger]) -> bool:
    return len(_confirmed(absent)) < len(_confirmed(flight.parties[absent[0].party_key]))


def _unseated(flight: Flight, absent: Sequence[Passenger]) -> float:
    seats = len(_confirmed(absent))
    infants = sum(p.is_confirmed and not p.needs_seat for p in absent)
    return seats + (_INFANT_SHARE * infants if not seats or _party_flies(flight, absent) else 0)


def _left_by_their_party(flight: Flight, absent: Sequence[Passenger]) -> float:
    return len(_confirmed(absent)) if _party_flies(flight, absent) else 0


def _out_of_turn(flight: Flight, left_off: Sequence[Passenger]) -> float:
    return sum(turns(flight)[p.id].left_off for p in left_off)


def _exits_empty(flight: Flight, aims: CabinAims, sitters: Sitters) -> float:
    return len(exits.unmanned(aims.exits, sitters))


def _rows_empty(flight: Flight, aims: CabinAims, sitters: Sitters) -> float:
    return aims.no_crowding and len(occupancy.left_empty(occupancy.rows_to_use(flight), sitters))


def _excess_imbalance(term: str, flight: Flight, aims: CabinAims, sitters: Sitters) -> float:
    return sum([balance.excess(flight, sitters) for balance in aims.balances if balance.term == term])


ABSENCE_TERMS = (
    AbsenceTerm("must_fly_unseated", Priority.MUST_FLY, 2e10, N_("Must fly, and has no seat"), _must_fly_unseated),
    AbsenceTerm("unseated", Priority.SEATED, 2e9, N_("Without a seat"), _unseated),
    AbsenceTerm(
        "part_party", Priority.SEATED, 1e10, N_("Without a seat, while the party flies"), _left_by_their_party
    ),
    AbsenceTerm(
        "protected_unseated", Priority.WHO_FLIES, 1e6, N_("Left off, and not first in line"),
        amount=lambda flight, absent: _out_of_turn(flight, _confirmed(absent)),
    ),
    AbsenceTerm(
        "standby_unseated", Priority.STANDBY, 1e6, N_("On standby, and without a seat"),
        amount=lambda flight, absent: len(_on_standby(absent)),
    ),
    AbsenceTerm(
        "standby_passed_over", Priority.WHICH_STANDBY, 1e4, N_("On standby without a seat, and not last in line"),
        amount=lambda flight, absent: _out_of_turn(flight, _on_standby(absent)),
    ),
)  # fmt: skip
SEAT_TERMS = (
    SeatTerm(
        "need", Priority.NEEDS, 1000, N_("No bassinet, movable armrest or legroom where needed"),
        concern=needs,
        amounts=each_seat(seat_amounts.needs_missed),
    ),
    SeatTerm(
        "before_curtain", Priority.NEEDS, 1000, N_("Stays on board in a row that Business needs later"),
        concern=seat_amounts.later_curtain,
        amounts=seat_amounts.ahead_of_curtain,
        fixed=True,
    ),
    SeatTerm(
        "infant_in_smoking", Priority.FINER_POINTS, 60, N_("Infant in the smoking zone"),
        concern=seat_amounts.is_infant_without_zone,
        amounts=each_seat(lambda _, seat: seat.zone == SMOKING),
    ),
    SeatTerm(
        "cabin", Priority.CABIN, 2e6, N_("Downgraded"),
        concern=seat_amounts.cabin_owed,
        amounts=each_seat(seat_amounts.cabins_down),
    ),
    SeatTerm(
        "protected_downgraded", Priority.WHO_IS_DOWNGRADED, 1e4, N_("Downgraded, and not first in line"),
        concern=seat_amounts.turn_to_go_down,
        amounts=each_seat(seat_amounts.down_out_of_turn),
    ),
    SeatTerm(
        "upgraded", Priority.UPGRADES, 8e5, N_("Upgraded, or on standby in another cabin"),
        concern=seat_amounts.cabin_to_leave,
        amounts=each_seat(seat_amounts.cabins_up),
    ),
    SeatTerm(
        "upgraded_out_of_turn", Priority.WHO_IS_UPGRADED, 1e4, N_("Upgraded, and not first in line"),
        concern=seat_amounts.turn_to_go_up,
        amounts=each_seat(seat_amounts.up_out_of_turn),
    ),
    SeatTerm(
        "doubt_at_exit", Priority.DOUBT, 6e5, N_("In doubt, and at an exit"),
        concern=exits.is_in_doubt,
        amounts=seat_amounts.at_exits,
        fixed=True,
    ),
    # Cheaper than an exit with nobody, and than a move in making room.
    SeatTerm(
        "unknown_at_exit", Priority.NEEDS, 300, N_("Not known to be an adult, and at an exit"),
        concern=lambda flight, p: exits.yields_to_known_adults(flight, p) and not p.origin,
        amounts=seat_amounts.at_exits,
        fixed=True,
    ),
    # After a swap it is worth no new pass, and only decides among those who get one anyway.
    SeatTerm(
        "unknown_reseated_at_exit", Priority.FINER_POINTS, 0.4,
        N_("Not known to be an adult, and re-seated at an exit"),
        concern=lambda flight, p: exits.yields_to_known_adults(flight, p) and bool(p.origin),
        amounts=seat_amounts.at_exits,
        fixed=True,
    ),
    SeatTerm(
        "paid", Priority.PAID, 800, N_("Lost the cabin, window, aisle or legroom that was paid for"),
        concern=seat_amounts.paid_for,
        amounts=each_seat(seat_amounts.paid_lost),
    ),
    SeatTerm(
        "rule_not_met", Priority.PREFERRED, 400, N_("Not where the airline's rules prefer"),
        concern=seat_amounts.preferences,
        amounts=seat_amounts.preferences_missed,
    ),
    SeatTerm(
        "connection", Priority.WISHES, 200, N_("A tight connection, behind the front third"),
        concern=seat_amounts.is_hurried_afresh,
        amounts=seat_amounts.behind_front_third,
    ),
    SeatTerm(
        "connection_rows", Priority.FINER_POINTS, 30, N_("A tight connection, far from the front"),
        concern=seat_amounts.is_hurried_afresh,
        amounts=each_seat(lambda _, seat: seat.place),
    ),
    SeatTerm(
        "zone", Priority.ZONE, 4e5, N_("Not in the wished zone"),
        concern=seat_amounts.zone_claim,
        amounts=each_seat(seat_amounts.zone_missed),
    ),
    SeatTerm(
        "wish", Priority.WISHES, 200, N_("Window or aisle wish not met"),
        concern=lambda flight, p: seat_amounts.chooses_afresh(p) and p.wants,
        amounts=each_seat(seat_amounts.wish_missed),
    ),
    SeatTerm(
        "privileged_behind", Priority.FINER_POINTS, 15, N_("Privileged, but behind other passengers"),
        concern=lambda flight, p: seat_amounts.chooses_afresh(p) and p.privileged,
        amounts=seat_amounts.behind_privileged_line,
    ),
    SeatTerm(
        "lone_middle", Priority.FINER_POINTS, 60, N_("Travelling alone, in a middle seat"),
        concern=seat_amounts.is_alone_with_no_wish,
        amounts=each_seat(lambda _, seat: seat.column == "middle"),
    ),
    SeatTerm(
        "lone_child", Priority.FINER_POINTS, 60, N_("A child alone, away from the crew and the other children"),
        concern=seat_amounts.joins_lone_children,
        amounts=seat_amounts.from_rear_crew,
    ),
    SeatTerm(
        "from_tail", Priority.FINER_POINTS, 10, N_("Far from the tail, where filling starts"),
        concern=seat_amounts.fills_from_tail,
        amounts=lambda tables, _: seat_amounts.from_tail(tables) ** 2,
        positional=True,
    ),
    SeatTerm(
        "from_middle", Priority.FINER_POINTS, 1, N_("Far from the middle of the cabin"),
        concern=seat_amounts.fills_from_middle,
        amounts=lambda tables, _: (2 * seat_amounts.from_tail(tables) - 1) ** 2,
        positional=True,
    ),
    # It leaves the next station whole rows at both ends, and those who stay are in balance there.
    SeatTerm(
        "staying_on", Priority.FINER_POINTS, 60, N_("Stays on board at a stop, far from the middle of the cabin"),
        concern=seat_amounts.stops_to_sit_out,
        amounts=seat_amounts.blocks_from_middle,
    ),
    SeatTerm(
        "column", Priority.WISHES, 200, N_("Another kind of seat than before"),
        concern=seat_amounts.old_column,
        amounts=each_seat(lambda column, seat: seat.column != column),
    ),
    SeatTerm(
        "comfort", Priority.FINER_POINTS, 4, N_("Lost a window or an aisle"),
        concern=seat_amounts.old_comfort,
        amounts=each_seat(seat_amounts.comfort_lost),
    ),
    SeatTerm(
        "legroom_lost", Priority.FINER_POINTS, 4, N_("Lost extra legroom"),
        concern=seat_amounts.had_legroom,
        amounts=each_seat(lambda _, seat: LEGROOM not in comforts(seat)),
    ),
    SeatTerm(
        "connection_lost", Priority.FINER_POINTS, 1.5, N_("A tight connection, no longer forward"),
        concern=seat_amounts.was_hurried_and_forward,
        amounts=seat_amounts.behind_front_third,
    ),
    SeatTerm(
        "view_lost", Priority.FINER_POINTS, 8, N_("Wished for a window, and now faces a wall"),
        concern=seat_amounts.had_wished_view,
        amounts=each_seat(lambda _, seat: "no_window" in seat.flags),
    ),
    SeatTerm(
        "rows_moved", Priority.FINER_POINTS, 0.5, N_("Rows away from the old seat"),
        concern=seat_amounts.old_distance,
        amounts=seat_amounts.rows_moved,
    ),
    SeatTerm(
        "new_number", Priority.FINER_POINTS, 1, N_("New seat number, so a new boarding pass"),
        concern=seat_amounts.seat_on_pass,
        amounts=seat_amounts.renumbered,
    ),
    SeatTerm(
        "deck", Priority.ZONE, 2e5, N_("Moved to the other deck"),
        concern=seat_amounts.old_deck,
        amounts=seat_amounts.decks_lost,
    ),
)  # fmt: skip
PARTY_TERMS = (
    PartyTerm(
        "unescorted", Priority.ESCORTED, 1e8, N_("No adult or carer on board and in the same cabin"),
        amount=party_amounts.unescorted,
        concern=party_amounts.escort_link,
        least=party_amounts.none_for_certain,
    ),
    PartyTerm(
        "child_apart", Priority.CHILDREN_BESIDE, 2e6, N_("Child not beside an adult of the party"),
        amount=party_amounts.children_apart,
        concern=party_amounts.age_group,
        least=party_amounts.least_children_apart,
    ),
    PartyTerm(
        "child_far", Priority.CHILDREN_NEAR, 1e7, N_("Child not even near an adult of the party"),
        amount=party_amounts.children_far,
        concern=party_amounts.age_group,
        least=party_amounts.none_for_certain,
    ),
    PartyTerm(
        "carer_apart", Priority.CHILDREN_NEAR, 1e7, N_("Carer not beside the passenger cared for"),
        amount=party_amounts.carers_apart,
        concern=party_amounts.care_link,
        least=party_amounts.none_for_certain,
    ),
    PartyTerm(
        "child_out_of_reach", Priority.FINER_POINTS, 60, N_("Child apart, and not just across the aisle"),
        amount=party_amounts.children_out_of_reach,
        concern=party_amounts.age_group,
        least=party_amounts.none_for_certain,
    ),
    PartyTerm(
        "split", Priority.WHOLE, 5e4, N_("Party split"),
        amount=party_amounts.splits,
        concern=lambda flight, p: (p.cabin, p.origin),
        least=party_amounts.least_splits,
    ),
    PartyTerm(
        "isolated", Priority.COMPANY, 5e3, N_("Beside nobody of the party"),
        amount=party_amounts.isolated,
        concern=lambda flight, p: (p.cabin, p.zone, p.origin),
        least=party_amounts.least_isolated,
    ),
    PartyTerm(
        "out_of_reach", Priority.REACH, 2e3, N_("Beside nobody of the party, nor across the aisle"),
        amount=party_amounts.out_of_reach,
        concern=lambda flight, p: (p.cabin, p.zone, p.origin),
        least=party_amounts.least_out_of_reach,
    ),
    PartyTerm(
        "column_apart", Priority.WISHES, 200, N_("Another kind of seat, in a party that is still apart"),
        amount=party_amounts.other_column_apart,
        concern=lambda flight, p: p.origin,
        least=party_amounts.none_for_certain,
        fixed=True,
    ),
    PartyTerm(
        "still_apart", Priority.FINER_POINTS, 5, N_("Sat apart before, and still does"),
        amount=party_amounts.still_apart,
        concern=lambda flight, p: p.origin,
        least=party_amounts.none_for_certain,
        fixed=True,
    ),
    PartyTerm(
        "row_parted", Priority.FINER_POINTS, 60, N_("No longer in one row with a companion"),
        amount=party_amounts.row_parted,
        concern=lambda flight, p: p.origin,
        least=party_amounts.least_row_parted,
    ),
    PartyTerm(
        "spread_out", Priority.FINER_POINTS, 3, N_("Spread over aisles or extra rows"),
        amount=party_amounts.spread,
        concern=lambda flight, p: (p.cabin, p.origin),
        least=party_amounts.least_spread,
    ),
    PartyTerm(
        "parted", Priority.FINER_POINTS, 25, N_("No longer beside the same companion"),
        amount=party_amounts.parted,
        concern=lambda flight, p: p.origin,
        least=party_amounts.least_parted,
    ),
    PartyTerm(
        "reshaped", Priority.FINER_POINTS, 20, N_("Party arranged differently than before"),
        amount=party_amounts.reshaped,
        concern=lambda flight, p: p.origin,
        least=party_amounts.least_reshaped,
    ),
)  # fmt: skip
CABIN_TERMS = (
    CabinTerm("balance", Priority.BALANCE, 2e5, N_("Outside the balance limit"), partial(_excess_imbalance, "balance")),
    CabinTerm(
        "onward_balance", Priority.ONWARD_BALANCE, 1e5, N_("Outside the balance limit on a later leg"),
        amount=partial(_excess_imbalance, "onward_balance"),
    ),
    CabinTerm(
        "light_balance", Priority.NEEDS, 1000, N_("Outside the balance limit, on an almost empty aircraft"),
        amount=partial(_excess_imbalance, "light_balance"),
    ),
    CabinTerm("exit_empty", Priority.NEEDS, 1000, N_("Nobody at an exit that has no crew"), _exits_empty),
    CabinTerm("row_empty", Priority.FINER_POINTS, 8, N_("A row unused, in a spread fill"), _rows_empty),
    CabinTerm(
        "gap", Priority.FINER_POINTS, 25, N_("Empty seats left between parties"),
        amount=lambda flight, aims, sitters: aims.no_gaps and len(occupancy.gaps(flight, sitters)),
    ),
    CabinTerm(
        "crowded", Priority.FINER_POINTS, 8, N_("Right beside another party"),
        amount=lambda flight, aims, sitters: aims.no_crowding and occupancy.crowding(flight.layout, sitters),
    ),
)  # fmt: skip

_EVERY: tuple[Term, ...] = (*ABSENCE_TERMS, *PARTY_TERMS, *SEAT_TERMS, *CABIN_TERMS)
TERMS = {term.name: term for term in sorted(_EVERY, key=lambda term: term.priority)}
# A weight only matters among terms that share a priority, and who flies is not a matter of taste.
_OF_TASTE = [term for term in _EVERY if term.priority >= BOARDING and not term.fixed]
WEIGHTED_TERMS = tuple(
    term.name
    for term in TERMS.values()
    if term in _OF_TASTE and sum(other.priority == term.priority for other in _OF_TASTE) > 1
)


# The records' points keep people's distance from the front. These take their place where passes are kept.
# Only who sits beside whom is worth a new pass.
_KEEPING_PASSES = {
    "parted": 48,
    "new_number": 6,
    "row_parted": 1.5,
    "view_lost": 1.5,
    "reshaped": 0.6,
    "comfort": 0.5,
    "legroom_lost": 0.5,
    "rows_moved": 0.01,
}


def weighted_points(policy: Policy, keeps_passes: bool = False) -> dict[str, float]:
    """The points for one unit of each term under a policy.

    A raised weight lowers the others of its priority where it would otherwise outgrow the largest
    of them, so that no setting lets a term buy one of a higher priority.
    """
    instead = _KEEPING_PASSES if keeps_passes else {}
    points = {name: instead.get(name, term.points) for name, term in TERMS.items()}
    weights = {name: policy.weights.get(name, 1) for name in WEIGHTED_TERMS}
    for priority in {TERMS[name].priority for name in weights}:
        peers = [t.name for t in TERMS.values() if t.priority == priority]
        weighted = {name: points[name] * weights.get(name, 1) for name in peers}
        excess = max(1, max(weighted.values()) / max(points[name] for name in peers))
        points |= {name: value / excess for name, value in weighted.items()}
    return points
