"""A first building, generated from one short form."""
