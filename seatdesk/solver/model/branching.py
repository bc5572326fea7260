"""Finishing a small packing model exactly, with CBC's branch and bound."""

import numpy as np

from seatdesk.solver.arrays import TOLERANCE
from seatdesk.solver.model.packing import PackingModel
from seatdesk.solver.solution import Solution


def branch(packing: PackingModel, cost_to_beat: float) -> tuple[Solution | None, bool]:
    """Search every candidate that could still be in a cheaper solution, if they are few enough.

    Gives any better solution, and whether the tree was exhausted. The model is of no use afterwards.
    """
    model, settings = packing.model, packing.settings
    for column in packing.cabin.fronts:
        model.set_least(column, 0)
        model.set_most(column, 1)
    slack = cost_to_beat - packing.generate(settings.pricing_rounds)
    not_offered, offered = dict(packing.reduced_costs(packing.seat_prices())), model.reduced_costs()
    if sum((costs < slack).sum() for costs in (*not_offered.values(), offered)) > settings.branch_columns:
        return None, False
    for column in packing.columns:
        if offered[column] > slack + TOLERANCE:
            model.set_most(column, 0)
    for kind, costs in not_offered.items():
        packing.offer_all(kind, np.flatnonzero(costs < slack).tolist())
    cutoff = cost_to_beat - packing.constant - TOLERANCE
    found, exhausted = model.branch([*packing.columns, *packing.cabin.fronts], cutoff, settings.branch_nodes)
    if not found:
        return None, exhausted
    return packing.solution_with(
        column for column in packing.columns if model.values[column] > 0.5
    ), exhausted
