"""Dead load: build-ups, and an office's library of them."""
