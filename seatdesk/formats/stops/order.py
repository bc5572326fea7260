"""The order of a flight's stations, from what its lists say of some of them."""

from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import NamedTuple

Chain = Sequence[str]  # some stations, in the order that they are flown
MOST_STATIONS = 20


class StationOrder(NamedTuple):
    """All the stations of some chains."""

    stations: tuple[str, ...]
    is_sure: bool  # the chains agree, and allow no other order

    @property
    def route(self) -> str:
        return "-".join(self.stations)


def order_of(sure: Iterable[Chain], likely: Iterable[Chain] = ()) -> StationOrder:
    """`likely` chains settle only what the others leave open. Of two that disagree, the earlier holds."""
    steps, hints = _steps(sure), _steps(likely)
    later: dict[str, set[str]] = {station: set() for step in (*steps, *hints) for station in step}
    if len(later) > MOST_STATIONS:
        return StationOrder(tuple(later), is_sure=False)
    refused = [step for step in steps if not _take(later, *step)]
    is_sure = not refused and len({len(ahead) for ahead in later.values()}) == len(later)
    for step in hints:
        _take(later, *step)
    stations = sorted(later, key=lambda station: -len(later[station]))
    comes_home = any(last == stations[0] for _, last in refused)
    return StationOrder((*stations, *stations[:comes_home]), is_sure)


def _steps(chains: Iterable[Chain]) -> list[tuple[str, str]]:
    return list(dict.fromkeys(step for chain in chains for step in pairwise(chain) if all(step)))


def _take(later: dict[str, set[str]], first: str, last: str) -> bool:
    """Note that `last` comes after `first`, unless it is known not to."""
    if first == last or first in later[last]:
        return False
    for station, ahead in later.items():
        if station == first or first in ahead:
            ahead |= {last, *later[last]}
    return True
