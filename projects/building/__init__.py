"""A project's building: storage, kinds and their forms, changes and undo, build-ups, and the current results."""
