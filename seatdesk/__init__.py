"""Seatdesk seats every party together, and re-seats them when the aircraft changes."""

__version__ = "1.0.0"
