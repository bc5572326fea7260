"""What each step of a solve took and gained."""

from collections.abc import Sequence
from dataclasses import dataclass


@dataclass(frozen=True)
class StepStatistics:
    """One step of the search."""

    step: str
    seconds: float
    columns: int  # in the models that it built
    cost: float  # of the incumbent after it


def statistics_table(steps: Sequence[StepStatistics]) -> str:
    """As `--verbose` prints them."""
    lines = (f"{each.step:20}{each.seconds:8.3f}{each.columns:9,}{each.cost:20,.1f}" for each in steps)
    return "\n".join([f"{'Step':20}{'Seconds':>8}{'Columns':>9}{'Cost':>20}", *lines])
