"""Wind on the building and on other structures."""
