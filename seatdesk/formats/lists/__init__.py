"""Passenger lists that are tables: what the columns and rows mean, and writing them out."""
