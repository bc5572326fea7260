"""The things that a seating is charged for, in order of priority."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Term:
    priority: int  # lower comes first, and is never given up for a later one
    points: float  # for one unit, at the standard weights
    label: str  # in an agent's words


TERMS = {
    "unseated": Term(0, 2e9, "Without a seat"),
    "protected_unseated": Term(1, 2e8, "Privileged or assisted, and without a seat"),
    "child_apart": Term(2, 5e7, "Child not beside an adult of the party"),
    "cabin": Term(3, 2e6, "Not in the booked cabin"),
    "zone": Term(3, 1e6, "Not in the wished zone"),
    "deck": Term(3, 5e5, "Moved to the other deck"),
    "balance": Term(4, 2e5, "Outside the balance limit"),
    "split": Term(5, 5e4, "Party split"),
    "isolated": Term(6, 5e3, "Beside nobody of the party"),
    "need": Term(7, 1000, "No bassinet, movable armrest or legroom where needed"),
    "wish": Term(7, 200, "Window or aisle wish not met"),
    "column": Term(7, 200, "Another kind of seat than before"),
    "privileged_behind": Term(8, 15, "Privileged, but behind other passengers"),
    "infant_in_smoking": Term(8, 60, "Infant in the smoking zone"),
    "spread_out": Term(8, 3, "Spread over aisles or extra rows"),
    "from_tail": Term(8, 10, "Far from the tail, where filling starts"),
    "gap": Term(8, 25, "Empty seats left between parties"),
    "crowded": Term(8, 8, "Right beside another party"),
    "from_middle": Term(8, 1, "Far from the middle of the cabin"),
    "parted": Term(8, 25, "No longer beside the same companion"),
    "reshaped": Term(8, 20, "Party arranged differently than before"),
    "rows_moved": Term(8, 0.5, "Rows away from the old seat"),
    "comfort": Term(8, 4, "Lost a window or an aisle"),
    "new_number": Term(8, 1, "New seat number, so a new boarding pass"),
}
LAST_PRIORITY = max(term.priority for term in TERMS.values())

# A weight only matters among terms that share a priority.
WEIGHTED_TERMS = tuple(
    name
    for name, term in TERMS.items()
    if sum(other.priority == term.priority for other in TERMS.values()) > 1
)
