"""What pages and reports show of a takeoff. Nothing here does engineering of its own."""
