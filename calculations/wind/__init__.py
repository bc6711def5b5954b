"""Wind on the building."""
