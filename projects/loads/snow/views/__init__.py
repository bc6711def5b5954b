"""The pages of roofs and of snow."""
