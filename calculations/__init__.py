"""The load takeoff engine: `Building` in, `Results` out."""
