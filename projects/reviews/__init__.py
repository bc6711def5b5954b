"""Revisions: the checklist, freezing, stamping, review and verification."""
