"""A folder for each load, with its pages, tables, drawings, chapters and calculators."""
