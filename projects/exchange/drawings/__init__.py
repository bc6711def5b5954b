"""The architect's drawings: read, laid under a plan, and searched for the structure. And plans out as DXF."""
