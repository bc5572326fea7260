"""What is known of every seating, and so how much of a plan may be called the best."""

from collections import Counter, defaultdict
from collections.abc import Sequence

from seatdesk.domain.costs.pricer import STANDBY_DISCOUNT, Cost
from seatdesk.domain.costs.priorities import BOARDING, Priority
from seatdesk.domain.costs.terms import TERMS
from seatdesk.domain.flight import Seating
from seatdesk.domain.review.shortages import Shortages
from seatdesk.domain.seating.cohesion import has_company
from seatdesk.domain.seating.comforts import is_worse_cabin
from seatdesk.domain.seating.exits import may_take_exit
from seatdesk.domain.seating.precedence import precedences
from seatdesk.domain.seating.wishes import home_cabin
from seatdesk.solver.arrays import TOLERANCE
from seatdesk.solver.instance import Instance
from seatdesk.solver.job import Job
from seatdesk.solver.parties.units import waiting_for_seats


def counting_floors(instance: Instance, seating: Seating, cost: Cost) -> list[float]:
    """For each priority, points that no seating has less than if it is as good in those before."""
    pricer = instance.pricer
    untouched = (
        amounts for key, amounts in instance.amounts_unplaced.items() if key not in instance.units_of
    )
    floors = list(pricer.cost(untouched).rank)
    if not instance.is_boarded_in(seating):
        return floors
    if instance.boarding.is_best:
        floors[:BOARDING] = cost.rank[:BOARDING]
    seated = instance.flight.with_seats(seating if any(cost.rank[BOARDING:-1]) else {})
    shortages = Shortages(seated)
    if "child_apart" in cost.amounts:
        least = sum(shortages.least_children_apart(seated.parties[key]).least for key in instance.units_of)
        floors[Priority.CHILDREN_BESIDE] += pricer.points["child_apart"] * least
    if "doubt_at_exit" in cost.amounts:
        floors[Priority.DOUBT] += pricer.points["doubt_at_exit"] * _least_in_doubt_at_exits(instance)
    for term, least in _least_for_parted_cabins(instance).items():
        floors[TERMS[term].priority] += pricer.points[term] * least
    if "isolated" in cost.amounts and not instance.flight.swapped:
        least = sum(shortages.least_isolated(cabin).least for cabin in instance.layout.cabins)
        floors[Priority.COMPANY] = max(floors[Priority.COMPANY], pricer.points["isolated"] * least)
    return floors


def _least_in_doubt_at_exits(instance: Instance) -> int:
    """Those for whom their cabin has no other seat, once everyone who is barred from the exits has one."""
    flight = instance.flight
    others = (flight.layout.seats[seat] for seat in instance.free_seats.free)
    room = Counter(seat.cabin for seat in others if "exit" not in seat.flags)
    wanted = Counter(
        unit.cabin for unit in instance.units for p in unit.sitters if p.doubt or not may_take_exit(flight, p)
    )
    return (wanted - room).total()


def _least_for_parted_cabins(instance: Instance) -> Counter[str]:
    """A party that was booked in one cabin and flies in two is split, and one who is alone in theirs is isolated."""
    least = Counter[str]()
    for key, units in instance.units_of.items():
        party, excused = instance.flight.parties[key], instance.pricer.excuses(key)
        heads = Counter(unit.cabin for unit in units for _ in unit.members)
        if len(heads) > 1 and not any(excused) and not any(p.seat for p in party):
            lone = (unit.sitters[0] for unit in units if heads[unit.cabin] == 1)
            least.update(
                dict.fromkeys(("isolated", "out_of_reach"), sum(has_company(p, party) for p in lone))
            )
            is_one_part = len({p.cabin for p in party}) == 1 and not instance.layout.has_zones
            least["split"] += is_one_part and heads.total() <= min(
                instance.flight.largest_compartment.values()
            )
    return least


def had_choice_of_boarding(job: Job, seating: Seating) -> bool:
    """Whether someone is left off or in another cabin, while another with the same precedence is not.

    Any choice of upgrades counts, since whom a better cabin suits is judged, and not proved.
    """
    flight, outcomes = job.flight, defaultdict[object, set[object]](set)
    for passenger in waiting_for_seats(job)[1]:
        if passenger.needs_seat:
            seat, own = flight.layout.by_name.get(seating[passenger.id]), precedences(flight)[passenger.id]
            outcomes[own].add(bool(seat))
            if seat:
                home = home_cabin(flight, passenger)
                outcomes[own, home].add(seat.cabin)
                outcomes[home].add(is_worse_cabin(home, seat.cabin))
    return any(len(found) > 1 for found in outcomes.values())


def priorities_proved(
    cost: Cost, floors: Sequence[float] = (0,) * len(Priority), optima: Sequence[float] = ()
) -> int:
    """In how many of the first priorities a cost is the least possible. `optima` are the exact model's."""
    for priority, points in enumerate(cost.rank):
        is_optimum = priority < len(optima) and abs(points - optima[priority]) <= _margin(priority, points)
        if not is_optimum:
            optima = ()
        if not is_optimum and points > floors[priority] + TOLERANCE:
            return priority
    return len(Priority)


def _margin(priority: int, points: float) -> float:
    """The model settles the balance only to a hundredth of a passenger, and charges standby passengers in full."""
    share = 1e-3 if priority in (Priority.BALANCE, Priority.ONWARD_BALANCE) else 2 * STANDBY_DISCOUNT
    return TOLERANCE + (share * points if priority >= BOARDING else 0)
