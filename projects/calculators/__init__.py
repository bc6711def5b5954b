"""Quick calculators. One is a form and a function, listed in the `CALCULATORS` of a module in `sheets`."""
