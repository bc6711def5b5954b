"""The roofs and their loads, in plan and in section."""
