"""Set packing on CBC, and the search around it. No Qt."""
