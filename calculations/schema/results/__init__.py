"""The types of the results file and of each detail's data. `docs/results.schema.json` is written from them.

They are `TypedDict`s, so the results stay plain JSON. A key that an earlier release did not write is `NotRequired`,
since frozen revisions are read through the same types.
"""
