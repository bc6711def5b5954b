"""PAdES signatures, and the keys that make them."""

import warnings

ENGINEER_FIELD, REVIEWER_FIELD = "Engineer", "Reviewer"

# pyHanko imports a DSA class that we never use; the warning would greet every user of `verify`.
warnings.filterwarnings("ignore", message="DSA is deprecated")
