"""Finding an aircraft: the fleet, and seat maps from other systems."""
