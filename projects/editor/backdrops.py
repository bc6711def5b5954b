"""What other features show under the plan. Each lists a template in the `BACKDROPS` of its `backdrops`.

The template goes in the editor's foot. Its script may add to `backdropSnaps` in `canvas.js`.
"""

from functools import cache

from projects.discovery import collect


@cache
def backdrops() -> list[str]:
    return collect("backdrops", "BACKDROPS")
