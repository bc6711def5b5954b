"""Tables of the earthquake results. One that a revision of release 1.0.0 has no figures for is none."""
