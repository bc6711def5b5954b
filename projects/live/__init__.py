"""The pages, drawings and tables of stairs, continuous beams, cranes and the other special live loads."""
