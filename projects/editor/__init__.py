"""The plan editor's geometry: functions that change a building document in place, and touch no database."""
