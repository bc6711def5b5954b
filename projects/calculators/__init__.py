"""What every quick calculator shares. One is a form and a function, listed in the `CALCULATORS` of a load's folder."""
