"""The comparison of a model's gravity loads with a takeoff's."""
