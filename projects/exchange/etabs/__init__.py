"""The ETABS text model (.e2k, .$et).

In: `records` -> `reader` -> `Model` -> `storeys` -> `lines` -> `joints`, `floors` -> `plans` -> `importer`.
Out: `Results` -> `geometry`, `loads`, `analysis` -> `exporter`.
Into the engineer's own model: `matching`, then `into`.
"""
