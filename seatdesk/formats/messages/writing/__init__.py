"""The seats as a PNL or an ADL."""
