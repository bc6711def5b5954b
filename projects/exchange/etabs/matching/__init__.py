"""Which of a model's storeys, frames, walls and slabs stand for each part of a takeoff. Start at `match.match_model`.

Only positions count, so labels, units, the origin and the way in which members are cut may all differ.
"""
