"""The chapters on live load."""
