"""What each cost is called where an agent reads it. A term that is not here goes by its label."""

from collections.abc import Callable
from typing import NamedTuple

from seatdesk.domain.costs.records import CabinTerm, SeatTerm, Term
from seatdesk.translation import gettext, ngettext

NEW_PASS = "new_number"

Wording = Callable[[int], str]  # for a count, a text that may have the fields {count} and {label}


class CostWords(NamedTuple):
    """For a seating that has the cost, a move that adds to it, and one that takes it away.

    The count is how many passengers or parties are concerned, or, with `amount_counts`, the term's own amount.
    """

    standing: Wording
    loss: Wording
    gain: Wording
    amount_counts: bool = False
    label: str = ""

    def filled(self, wording: Wording, count: int) -> str:
        return wording(count).format(count=count, label=gettext(self.label))


_BALANCE = CostWords(
    lambda n: gettext("balance outside the limit"),
    lambda n: gettext("takes the balance outside the limit"),
    lambda n: gettext("brings the balance within the limit"),
)
_COLUMN = CostWords(
    lambda n: ngettext(
        "{count:,} passenger in another kind of seat", "{count:,} passengers in another kind of seat", n
    ),
    lambda n: ngettext(
        "gives {count:,} passenger another kind of seat",
        "gives {count:,} passengers another kind of seat",
        n,
    ),
    lambda n: ngettext(
        "gives {count:,} passenger their old kind of seat",
        "gives {count:,} passengers their old kind of seat",
        n,
    ),
)

PHRASES = {
    "rule_not_met": CostWords(
        lambda n: ngettext(
            "{count:,} passenger not where a rule prefers", "{count:,} passengers not where a rule prefers", n
        ),
        lambda n: ngettext(
            "goes against a rule for {count:,} passenger", "goes against a rule for {count:,} passengers", n
        ),
        lambda n: ngettext(
            "meets a rule for {count:,} passenger", "meets a rule for {count:,} passengers", n
        ),
    ),
    "must_fly_unseated": CostWords(
        lambda n: ngettext(
            "{count:,} passenger who must fly with no seat",
            "{count:,} passengers who must fly with no seat",
            n,
        ),
        lambda n: ngettext(
            "leaves off {count:,} passenger who must fly", "leaves off {count:,} passengers who must fly", n
        ),
        lambda n: ngettext(
            "takes back {count:,} passenger who must fly", "takes back {count:,} passengers who must fly", n
        ),
        amount_counts=True,
    ),
    "unseated": CostWords(
        lambda n: ngettext("{count:,} person with no seat", "{count:,} people with no seat", n),
        lambda n: ngettext("leaves {count:,} person with no seat", "leaves {count:,} people with no seat", n),
        lambda n: ngettext("seats {count:,} person", "seats {count:,} people", n),
    ),
    "part_party": CostWords(
        lambda n: ngettext("{count:,} party flying in part", "{count:,} parties flying in part", n),
        lambda n: ngettext(
            "leaves {count:,} party flying in part", "leaves {count:,} parties flying in part", n
        ),
        lambda n: ngettext("lets {count:,} party fly complete", "lets {count:,} parties fly complete", n),
    ),
    "protected_unseated": CostWords(
        lambda n: ngettext(
            "{count:,} party left off without being first in line",
            "{count:,} parties left off without being first in line",
            n,
        ),
        lambda n: ngettext(
            "leaves off {count:,} party not first in line",
            "leaves off {count:,} parties not first in line",
            n,
        ),
        lambda n: ngettext(
            "takes back {count:,} party not first in line",
            "takes back {count:,} parties not first in line",
            n,
        ),
    ),
    "unescorted": CostWords(
        lambda n: ngettext(
            "{count:,} passenger with no adult or carer in their cabin",
            "{count:,} passengers with no adult or carer in their cabin",
            n,
        ),
        lambda n: ngettext(
            "leaves {count:,} passenger with no adult or carer in their cabin",
            "leaves {count:,} passengers with no adult or carer in their cabin",
            n,
        ),
        lambda n: ngettext(
            "gives {count:,} passenger an adult or carer in their cabin",
            "gives {count:,} passengers an adult or carer in their cabin",
            n,
        ),
        amount_counts=True,
    ),
    "child_apart": CostWords(
        lambda n: ngettext(
            "{count:,} child not beside a parent", "{count:,} children not beside a parent", n
        ),
        lambda n: ngettext(
            "parts {count:,} child from their parents", "parts {count:,} children from their parents", n
        ),
        lambda n: ngettext(
            "puts {count:,} child beside a parent", "puts {count:,} children beside a parent", n
        ),
        amount_counts=True,
    ),
    "child_far": CostWords(
        lambda n: ngettext(
            "{count:,} child with no parent near", "{count:,} children with no parent near", n
        ),
        lambda n: ngettext(
            "leaves {count:,} child with no parent near", "leaves {count:,} children with no parent near", n
        ),
        lambda n: ngettext(
            "brings {count:,} child near a parent", "brings {count:,} children near a parent", n
        ),
        amount_counts=True,
    ),
    "carer_apart": CostWords(
        lambda n: ngettext(
            "{count:,} carer away from their charge", "{count:,} carers away from their charge", n
        ),
        lambda n: ngettext(
            "parts {count:,} carer from their charge", "parts {count:,} carers from their charge", n
        ),
        lambda n: ngettext(
            "puts {count:,} carer beside their charge", "puts {count:,} carers beside their charge", n
        ),
        amount_counts=True,
    ),
    "cabin": CostWords(
        lambda n: ngettext("{count:,} passenger downgraded", "{count:,} passengers downgraded", n),
        lambda n: ngettext("downgrades {count:,} passenger", "downgrades {count:,} passengers", n),
        lambda n: ngettext(
            "undoes the downgrade of {count:,} passenger", "undoes the downgrade of {count:,} passengers", n
        ),
    ),
    "protected_downgraded": CostWords(
        lambda n: ngettext(
            "{count:,} passenger downgraded without being first in line",
            "{count:,} passengers downgraded without being first in line",
            n,
        ),
        lambda n: ngettext(
            "downgrades {count:,} passenger not first in line",
            "downgrades {count:,} passengers not first in line",
            n,
        ),
        lambda n: ngettext(
            "returns {count:,} passenger not first in line to their cabin",
            "returns {count:,} passengers not first in line to their cabin",
            n,
        ),
    ),
    "upgraded": CostWords(
        lambda n: ngettext(
            "{count:,} passenger in another cabin", "{count:,} passengers in another cabin", n
        ),
        lambda n: ngettext(
            "puts {count:,} passenger in another cabin", "puts {count:,} passengers in another cabin", n
        ),
        lambda n: ngettext(
            "returns {count:,} passenger to their cabin", "returns {count:,} passengers to their cabin", n
        ),
    ),
    "upgraded_out_of_turn": CostWords(
        lambda n: ngettext(
            "{count:,} passenger upgraded without being first in line",
            "{count:,} passengers upgraded without being first in line",
            n,
        ),
        lambda n: ngettext(
            "upgrades {count:,} passenger not first in line",
            "upgrades {count:,} passengers not first in line",
            n,
        ),
        lambda n: ngettext(
            "undoes the upgrade of {count:,} passenger not first in line",
            "undoes the upgrade of {count:,} passengers not first in line",
            n,
        ),
    ),
    "doubt_at_exit": CostWords(
        lambda n: ngettext(
            "{count:,} passenger in doubt at an exit", "{count:,} passengers in doubt at an exit", n
        ),
        lambda n: ngettext(
            "puts {count:,} passenger in doubt at an exit", "puts {count:,} passengers in doubt at an exit", n
        ),
        lambda n: ngettext(
            "takes {count:,} passenger in doubt away from an exit",
            "takes {count:,} passengers in doubt away from an exit",
            n,
        ),
    ),
    "unknown_at_exit": CostWords(
        lambda n: ngettext(
            "{count:,} passenger of unknown age at an exit",
            "{count:,} passengers of unknown age at an exit",
            n,
        ),
        lambda n: ngettext(
            "puts {count:,} passenger of unknown age at an exit",
            "puts {count:,} passengers of unknown age at an exit",
            n,
        ),
        lambda n: ngettext(
            "takes {count:,} passenger of unknown age away from an exit",
            "takes {count:,} passengers of unknown age away from an exit",
            n,
        ),
    ),
    "zone": CostWords(
        lambda n: ngettext(
            "{count:,} passenger in the wrong zone", "{count:,} passengers in the wrong zone", n
        ),
        lambda n: ngettext(
            "puts {count:,} passenger in the wrong zone", "puts {count:,} passengers in the wrong zone", n
        ),
        lambda n: ngettext(
            "returns {count:,} passenger to their zone", "returns {count:,} passengers to their zone", n
        ),
    ),
    "deck": CostWords(
        lambda n: ngettext(
            "{count:,} passenger on the other deck", "{count:,} passengers on the other deck", n
        ),
        lambda n: ngettext(
            "puts {count:,} passenger on the other deck", "puts {count:,} passengers on the other deck", n
        ),
        lambda n: ngettext(
            "returns {count:,} passenger to their deck", "returns {count:,} passengers to their deck", n
        ),
    ),
    "balance": _BALANCE,
    "light_balance": _BALANCE,
    "onward_balance": CostWords(
        lambda n: gettext("a later leg's balance outside the limit"),
        lambda n: gettext("takes a later leg's balance outside the limit"),
        lambda n: gettext("brings a later leg's balance within the limit"),
    ),
    "split": CostWords(
        lambda n: ngettext("{count:,} party split", "{count:,} parties split", n),
        lambda n: ngettext("splits {count:,} party", "splits {count:,} parties", n),
        lambda n: ngettext("reunites {count:,} party", "reunites {count:,} parties", n),
    ),
    "isolated": CostWords(
        lambda n: ngettext("{count:,} passenger isolated", "{count:,} passengers isolated", n),
        lambda n: ngettext("isolates {count:,} passenger", "isolates {count:,} passengers", n),
        lambda n: ngettext("gives {count:,} passenger company", "gives {count:,} passengers company", n),
        amount_counts=True,
    ),
    "out_of_reach": CostWords(
        lambda n: ngettext(
            "{count:,} passenger out of reach of their party",
            "{count:,} passengers out of reach of their party",
            n,
        ),
        lambda n: ngettext(
            "puts {count:,} passenger out of reach of their party",
            "puts {count:,} passengers out of reach of their party",
            n,
        ),
        lambda n: ngettext(
            "brings {count:,} passenger within reach of their party",
            "brings {count:,} passengers within reach of their party",
            n,
        ),
        amount_counts=True,
    ),
    "exit_empty": CostWords(
        lambda n: ngettext("{count:,} exit with nobody there", "{count:,} exits with nobody there", n),
        lambda n: ngettext("leaves nobody at {count:,} exit", "leaves nobody at {count:,} exits", n),
        lambda n: ngettext("puts someone at {count:,} exit", "puts someone at {count:,} exits", n),
        amount_counts=True,
    ),
    "need": CostWords(
        lambda n: ngettext(
            "{count:,} passenger with a need not met", "{count:,} passengers with a need not met", n
        ),
        lambda n: ngettext(
            "misses a need of {count:,} passenger", "misses a need of {count:,} passengers", n
        ),
        lambda n: ngettext(
            "meets the needs of {count:,} passenger", "meets the needs of {count:,} passengers", n
        ),
    ),
    "paid": CostWords(
        lambda n: ngettext(
            "{count:,} passenger without what they paid for",
            "{count:,} passengers without what they paid for",
            n,
        ),
        lambda n: ngettext(
            "takes from {count:,} passenger what they paid for",
            "takes from {count:,} passengers what they paid for",
            n,
        ),
        lambda n: ngettext(
            "gives {count:,} passenger back what they paid for",
            "gives {count:,} passengers back what they paid for",
            n,
        ),
    ),
    "wish": CostWords(
        lambda n: ngettext(
            "{count:,} window or aisle wish not met", "{count:,} window or aisle wishes not met", n
        ),
        lambda n: ngettext(
            "misses {count:,} window or aisle wish", "misses {count:,} window or aisle wishes", n
        ),
        lambda n: ngettext(
            "meets {count:,} window or aisle wish", "meets {count:,} window or aisle wishes", n
        ),
    ),
    "connection": CostWords(
        lambda n: ngettext(
            "{count:,} tight connection behind the front third",
            "{count:,} tight connections behind the front third",
            n,
        ),
        lambda n: ngettext(
            "puts {count:,} tight connection behind the front third",
            "puts {count:,} tight connections behind the front third",
            n,
        ),
        lambda n: ngettext(
            "brings {count:,} tight connection forward", "brings {count:,} tight connections forward", n
        ),
    ),
    "column": _COLUMN,
    "column_apart": _COLUMN._replace(amount_counts=True),
    "row_parted": CostWords(
        lambda n: ngettext(
            "{count:,} passenger no longer in a companion's row",
            "{count:,} passengers no longer in a companion's row",
            n,
        ),
        lambda n: ngettext(
            "takes {count:,} passenger out of a companion's row",
            "takes {count:,} passengers out of a companion's row",
            n,
        ),
        lambda n: ngettext(
            "puts {count:,} passenger back in a companion's row",
            "puts {count:,} passengers back in a companion's row",
            n,
        ),
        amount_counts=True,
    ),
    "view_lost": CostWords(
        lambda n: ngettext(
            "{count:,} passenger with a wall for a window", "{count:,} passengers with a wall for a window", n
        ),
        lambda n: ngettext(
            "gives {count:,} passenger a wall for a window",
            "gives {count:,} passengers a wall for a window",
            n,
        ),
        lambda n: ngettext(
            "takes {count:,} passenger away from a blank wall",
            "takes {count:,} passengers away from a blank wall",
            n,
        ),
    ),
    "legroom_lost": CostWords(
        lambda n: ngettext(
            "{count:,} passenger with legroom lost", "{count:,} passengers with legroom lost", n
        ),
        lambda n: ngettext(
            "takes legroom from {count:,} passenger", "takes legroom from {count:,} passengers", n
        ),
        lambda n: ngettext(
            "gives {count:,} passenger their legroom back", "gives {count:,} passengers their legroom back", n
        ),
    ),
    "infant_in_smoking": CostWords(
        lambda n: ngettext(
            "{count:,} infant in the smoking zone", "{count:,} infants in the smoking zone", n
        ),
        lambda n: ngettext(
            "puts {count:,} infant in the smoking zone", "puts {count:,} infants in the smoking zone", n
        ),
        lambda n: ngettext(
            "takes {count:,} infant out of the smoking zone",
            "takes {count:,} infants out of the smoking zone",
            n,
        ),
    ),
    NEW_PASS: CostWords(
        lambda n: ngettext("{count:,} new boarding pass", "{count:,} new boarding passes", n),
        lambda n: ngettext("needs {count:,} new boarding pass", "needs {count:,} new boarding passes", n),
        lambda n: ngettext("saves {count:,} new boarding pass", "saves {count:,} new boarding passes", n),
    ),
}

_OF_THE_CABIN = CostWords(
    lambda n: "{label}", lambda n: gettext("adds to “{label}”"), lambda n: gettext("eases “{label}”")
)
_OF_PASSENGERS = CostWords(
    lambda n: ngettext("{label}: {count:,} passenger", "{label}: {count:,} passengers", n),
    lambda n: ngettext(
        "adds to “{label}” for {count:,} passenger", "adds to “{label}” for {count:,} passengers", n
    ),
    lambda n: ngettext(
        "eases “{label}” for {count:,} passenger", "eases “{label}” for {count:,} passengers", n
    ),
)
_OF_PARTIES = CostWords(
    lambda n: ngettext("{label}: {count:,} party", "{label}: {count:,} parties", n),
    lambda n: ngettext("adds to “{label}” for {count:,} party", "adds to “{label}” for {count:,} parties", n),
    lambda n: ngettext("eases “{label}” for {count:,} party", "eases “{label}” for {count:,} parties", n),
)


def by_label(term: Term) -> CostWords:
    """Words that suit any term, since they quote its label."""
    if isinstance(term, CabinTerm):
        return _OF_THE_CABIN._replace(label=term.label)
    return (_OF_PASSENGERS if isinstance(term, SeatTerm) else _OF_PARTIES)._replace(label=term.label)
