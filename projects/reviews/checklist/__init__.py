"""Checking the unconfirmed figures of the code against print, table by table."""
