"""Workbooks and CSV files. `files` and `tables` read them, `writing` makes them, and the rest say what they hold."""
