"""Seismic weight and base shear."""
