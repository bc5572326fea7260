"""Immutable values, rules, measures and costs. No Qt and no solver."""
