"""The calculation report, and the PDF renderer behind it. Nothing here needs a database."""
