"""Putting dead, partition and live load on the floors."""
