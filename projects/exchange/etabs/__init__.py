"""The ETABS text model (.e2k, .$et).

In: `records` -> `reader` -> `Model` -> `storeys` -> `snapping` -> `lines` -> `framing`, `floors` -> `importer`.
Out: `Results` -> `geometry`, `loads`, `analysis` -> `exporter`.
"""
