"""The pages of accounts and offices."""
