"""Parties as the solver sees them: units, their classes, zones, and who is left off."""
