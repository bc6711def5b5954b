"""Carrying the loads down the building, and what each member ends up with."""
