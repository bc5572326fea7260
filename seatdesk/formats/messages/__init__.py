"""The airline messages PNL, PRL and ADL."""
