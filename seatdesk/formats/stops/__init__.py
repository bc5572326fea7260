"""Flights with stops: the route that lists give, and who is on board already."""
