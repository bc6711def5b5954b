"""A building's rows: `records` cuts the file into them, `layout` ties them to columns, `database` reads and writes."""
