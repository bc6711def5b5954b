"""Snow, rain and ice as the page and the report show them."""
