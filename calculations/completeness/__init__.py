"""The open items that come of what a building file leaves out. A stage may add its own with `run.open_items`."""
