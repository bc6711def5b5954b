"""Snow, rain and ice, and the roofs that take them."""
