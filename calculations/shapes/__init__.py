"""The shapes that snow and wind meet. No rule of a code is here."""
