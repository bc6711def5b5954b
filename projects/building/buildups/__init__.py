"""Build-ups: the usual details, an office's library, the layer editor and the drawn section."""
