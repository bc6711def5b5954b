"""The command, the pages and the print of a check of an ETABS model. The checks are in `etabs.review`."""
