"""The checks that need no takeoff."""
