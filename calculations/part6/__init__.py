"""The rules of Part 6. Its figures are in `tables/`, each with its clause and basis."""
