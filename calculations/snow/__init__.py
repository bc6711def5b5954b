"""Snow, rain and ice on the building."""
