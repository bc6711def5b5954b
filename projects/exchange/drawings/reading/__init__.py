"""From a file to its linework."""
