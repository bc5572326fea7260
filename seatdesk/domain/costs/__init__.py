"""What a seating is charged for: one record a term."""
