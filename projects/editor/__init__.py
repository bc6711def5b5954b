"""The plan editor. Its geometry is plain functions that change a building document in place."""
