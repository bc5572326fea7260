"""Describing a seating: its measures, its exceptions, and what has changed."""
