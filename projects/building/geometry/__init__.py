"""Plain functions that change the plans of a building document in place, keeping what rests on what."""
