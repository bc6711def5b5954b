"""Earthquake: chapter 6-11 sends it to Standard 2800, whose 4th edition is here."""
