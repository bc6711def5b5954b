"""Live load (6-5): uses, concentrated loads, patterns, stairs, impact, cranes and fittings."""
