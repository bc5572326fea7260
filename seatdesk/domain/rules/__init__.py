"""What may never happen: one record a rule."""
