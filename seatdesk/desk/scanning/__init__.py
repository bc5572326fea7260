"""Boarding passes scanned at the gate."""
