"""A model that covers every seating, so that its optimum is a proof."""
