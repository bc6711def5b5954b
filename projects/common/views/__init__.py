"""What every page may call: the progress of a job, and how a typed figure is read."""
