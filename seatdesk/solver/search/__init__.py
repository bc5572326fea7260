"""The steps of a solve, and their order."""
