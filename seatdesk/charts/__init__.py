"""One drawing of the cabin for the screen, the printer and files."""
