"""Mechanics, with no rule of the code in it: how load travels from panels to beams to columns."""
