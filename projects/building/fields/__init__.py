"""Fields that only a building asks for."""
