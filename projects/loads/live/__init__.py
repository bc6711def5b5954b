"""Live load: uses, stairs, continuous beams, machines, cranes and fittings."""
