"""An office's checked tables, wind speeds and snow zones, as one file."""
