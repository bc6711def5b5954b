"""Earthquake."""
