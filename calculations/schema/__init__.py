"""The parts of the building file. `calculations.building` puts them together."""
