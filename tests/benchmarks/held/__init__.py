"""A referee for flights where most seats are held.

It reads, measures and solves with code of its own. Import nothing from seatdesk here: a mistake that both
shared would go unseen.
"""
