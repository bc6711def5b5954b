"""A takeoff in progress: its floors, their geometry, and the loads that the stages put on them."""
