"""Picking one flight from a file that holds several."""

import re
from collections.abc import Sequence

from seatdesk.domain.errors import InputError


class ChoiceNeeded(InputError):
    """The file holds several flights or sheets. `option` names the setting that picks one."""

    def __init__(self, cause: str, option: str, choices: Sequence[str]) -> None:
        super().__init__(cause)
        self.option = option
        self.choices = tuple(choices)


def same_flight(one: str, other: str) -> bool:
    """XX 0298 and xx298 are one flight."""
    first, second = (
        re.sub(r"^(..[A-Z]?)0+", r"\1", re.sub(r"\W", "", text.upper())) for text in (one, other)
    )
    return first == second


def choose_flight(flights: Sequence[str], wanted: str) -> str:
    if not wanted and len(flights) == 1:
        return flights[0]
    matches = [name for name in flights if same_flight(name, wanted)] or [
        name for name in flights if same_flight(name.partition("/")[0], wanted) or name[2:] == wanted
    ]
    if wanted and len(matches) == 1:
        return matches[0]
    problem = f"has no one flight {wanted}; it holds" if wanted else "holds several flights:"
    raise ChoiceNeeded(
        f"the file {problem} {', '.join(flights)}. Choose one with --flight", "flight", flights
    )
