"""Drawings of stairs, continuous beams and machines."""
