"""Checking the unconfirmed figures against the printed code: its tables, their rows, and what each moves."""
