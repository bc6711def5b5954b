"""What a building says of its snow and its roofs."""
