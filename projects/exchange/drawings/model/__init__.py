"""From what was found in a drawing to the elements of a building."""
