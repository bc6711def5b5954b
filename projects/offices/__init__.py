"""Accounts, offices, their people and their tokens."""
