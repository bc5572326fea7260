"""The set packing model on CBC, and getting whole numbers out of it."""
