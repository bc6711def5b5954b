"""A takeoff's loads, written into the engineer's own model. Start at `loader.load_into`.

`members`, `slabs` and `placed` enter each load in a `ledger`, less what the model's own `weights` already give.
`clearing` finds the records that these replace, and the `document` leaves every other line as it is.
"""
