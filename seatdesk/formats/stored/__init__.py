"""The versioned files that users keep: flights, layouts and policies."""
