"""Checks the loads of a submitted model. Start at `checking.review_model`.

`definitions`, `subject` and `floors` read the model; the checks in `alone` and `against` add to `findings`, which
gives the `file`. No check needs the model to be a sound building.
"""
