"""Work runs in processes that can be measured and killed one by one.

No count of elements can tell what will be costly: a small file of crossing beams costs more than a tower.
"""
