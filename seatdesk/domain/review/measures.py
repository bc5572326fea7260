"""The counts that describe a seating, computed without the solver."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from statistics import fmean

from seatdesk.domain.flight import Flight, Placed
from seatdesk.domain.layout import Seat
from seatdesk.domain.passengers import Passenger
from seatdesk.domain.review.refunds import paid_for_and_lost
from seatdesk.domain.rules.breaches import breaches
from seatdesk.domain.seating import occupancy
from seatdesk.domain.seating.cohesion import Cohesion, cohesion, escorts_elsewhere
from seatdesk.domain.seating.likeness import Move, MovedPart, deck_lost, likeness, moves_by_part
from seatdesk.domain.seating.onward import onward_trims
from seatdesk.domain.seating.wishes import in_wrong_zone, wish_met, wished_zone


@dataclass(frozen=True)
class Findings:
    """Who and what is behind each count."""

    unseated: list[Passenger]  # lap infants aside
    isolated: list[Passenger]
    out_of_reach: list[Passenger]
    unescorted: list[Passenger]
    children_apart: list[Passenger]
    children_far: list[Passenger]
    carers_apart: list[Passenger]
    splits: list[list[Passenger]]
    cabin_changes: list[Passenger]
    zone_violations: list[Passenger]
    wishes_missed: list[Passenger]
    privileged_behind: list[Passenger]
    gaps: list[Seat]
    imbalance: float
    onward_imbalance: float
    exits_empty: list[list[int]]  # the seats of each
    holders_moved: list[Passenger]
    paid_lost: list[Passenger]
    tight_connections: list[Passenger]
    connections_behind: list[Passenger]


def placed_members(flight: Flight, members: Iterable[Passenger]) -> Placed:
    """Those of them who have a seat of their own, with it."""
    seats = flight.layout.by_name
    return [(p, seats[p.seat]) for p in members if p.needs_seat and p.seat in seats]


def survey(flight: Flight) -> Findings:
    """Find who is behind each measure."""
    parties = [
        cohesion(flight, members, placed_members(flight, members)) for members in flight.parties.values()
    ]
    taken = {seat.index for _, seat in flight.placed}
    together = _joined(parties)

    def seated(test: Callable[[Passenger, Seat], bool]) -> list[Passenger]:
        return [passenger for passenger, seat in flight.placed if test(passenger, seat)]

    return Findings(
        unseated=_unseated(flight),
        isolated=together.isolated,
        out_of_reach=together.out_of_reach,
        unescorted=[*together.unescorted, *(p for p, _ in escorts_elsewhere(flight))],
        children_apart=together.children_apart,
        children_far=together.children_far,
        carers_apart=together.carers_apart,
        splits=together.split,
        cabin_changes=seated(lambda p, seat: seat.cabin != p.cabin),
        zone_violations=seated(lambda p, seat: in_wrong_zone(wished_zone(p), seat.zone)),
        wishes_missed=seated(lambda p, seat: not wish_met(p.wants, seat)),
        privileged_behind=list(_privileged_behind(flight)),
        gaps=occupancy.gaps(flight, taken),
        imbalance=occupancy.imbalance(flight.layout, taken),
        onward_imbalance=round(max(map(abs, onward_trims(flight).values()), default=0.0), 1),
        exits_empty=occupancy.left_empty(occupancy.exits_to_man(flight), taken),
        holders_moved=seated(lambda p, seat: p.issued not in ("", seat.name)),
        paid_lost=[p for p in flight.passengers if paid_for_and_lost(flight, p)],
        tight_connections=seated(lambda p, _: flight.policy.is_hurried(p)),
        connections_behind=seated(
            lambda p, seat: flight.policy.is_hurried(p) and not flight.layout.is_forward(seat)
        ),
    )


def _unseated(flight: Flight) -> list[Passenger]:
    owed = (p for p in flight.passengers if p.needs_seat and not p.standby and not flight.seat_of(p))
    return [p for p in owed if not flight.has_unknown_seat(p)]


def _joined(parties: Sequence[Cohesion]) -> Cohesion:
    return Cohesion._make(
        [each for party in parties for each in getattr(party, name)] for name in Cohesion._fields
    )


def measure(flight: Flight) -> dict[str, float]:
    """Every measure by name; after a change of aircraft, the swap's measures too."""
    found = survey(flight)
    needing = [p for p in flight.passengers if p.needs_seat and not p.on_standby]
    with_seats = {p.party_key for p, _ in flight.placed}
    figures: dict[str, float] = {
        "passengers": len(needing),
        "parties": len({p.party_key for p in needing}),
        "parties_part_seated": len(
            with_seats & {p.party_key for p in flight.passengers if not p.seat and not p.standby}
        ),
        "breaches": len(breaches(flight)),
    }
    figures |= {name: len(value) if isinstance(value, list) else value for name, value in vars(found).items()}
    return figures | _swap_measures(flight) if flight.swapped else figures


def _privileged_behind(flight: Flight) -> Iterator[Passenger]:
    sitting = {seat.index: (p, seat) for p, seat in flight.placed if seat.name not in flight.blocked}.values()
    ordinary = Counter(seat.section for p, seat in sitting if not p.privileged)
    lines = {
        section: occupancy.privileged_line(rows, ordinary[section])
        for section, rows in occupancy.section_rows(flight).items()
    }
    for passenger, seat in sitting:
        line = lines[seat.section]
        if passenger.privileged and line is not None and seat.row > line:
            yield passenger


def parts_moved(flight: Flight) -> list[MovedPart]:
    """The old and new seats of each party, for each cabin and zone that it sat in."""
    parties = flight.parties.values()
    return [part for members in parties for part in moves_by_part(flight, placed_members(flight, members))]


def _swap_measures(flight: Flight) -> dict[str, float]:
    parts = parts_moved(flight)
    moves = [move for part in parts for move in part.moves]
    shapes = [likeness(part) for part in parts]
    return {
        "zone_changes": sum(in_wrong_zone(old.zone, new.zone) for _, old, new in moves),
        "deck_changes": sum(deck_lost(flight.layout, old.deck, new) for _, old, new in moves),
        "neighbours_parted": sum(len(shape.parted) for shape in shapes),
        "shapes_changed": sum(shape.changed for shape in shapes),
        **_column_measures(flight, moves),
        "mean_rows_moved": round(fmean([abs(rows_moved(flight, move)) for move in moves] or [0]), 2),
        "new_seat_numbers": sum(old.name != new.name for _, old, new in moves),
    }


def _column_measures(flight: Flight, moves: Sequence[Move]) -> dict[str, float]:
    """How many have another kind of seat, and how many must, for lack of seats of their kind."""
    wanted = Counter((new.cabin, new.zone, old.column) for _, old, new in moves)
    floor = (wanted - Counter((seat.cabin, seat.zone, seat.column) for seat in flight.usable)).total()
    changes = sum(old.column != new.column for _, old, new in moves)
    return {"column_changes": changes, "column_floor": floor, "column_excess": changes - floor}


def rows_moved(flight: Flight, move: Move) -> int:
    """How many rows further from the front of the cabin the passenger now sits."""
    origin = flight.origin_of(move.passenger)
    return flight.layout.rows_back(move.new) - origin[0].rows_back(move.old) if origin else 0
