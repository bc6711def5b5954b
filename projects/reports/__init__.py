"""The calculation report, and the PDF renderer behind it."""
