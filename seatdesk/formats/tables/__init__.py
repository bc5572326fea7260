"""Files of rows and columns, as text cells with their line numbers and marks."""
