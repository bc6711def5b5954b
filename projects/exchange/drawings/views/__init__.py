"""The drawing page, and the files behind it."""
