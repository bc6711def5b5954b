"""Drawings that serve the page and the PDF alike."""
