"""The last stage: what the results say of the run as a whole."""
