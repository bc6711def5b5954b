"""Drawings of wind pressures and forces."""
