"""What belongs to no one load: combinations, units, and one panel onto its beams."""
