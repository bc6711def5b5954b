"""What every part of the engine uses: steps, formulas, messages, units, their display, and their archive."""
