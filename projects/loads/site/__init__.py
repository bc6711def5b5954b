"""The site, which every load of the climate depends on."""
