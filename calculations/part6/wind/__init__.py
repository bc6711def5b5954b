"""Wind by the static method: chapter 6-10, or 6-6 in the 1388 edition."""
