"""The tables and panels around the cabin."""
