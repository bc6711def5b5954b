"""Sets a report's parts in two processes, and keeps them for the next report."""

import hashlib
import threading
from collections import OrderedDict
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager

from loadsite.processes.pool import Pool
from loadsite.processes.sharing import has_a_second_core, side_by_side
from projects.reports.setting import SetPart, prepare, set_part

_MOST_KEPT = 60
_helpers = Pool(prepare, kept=0, most=1)
_kept: OrderedDict[bytes, SetPart] = OrderedDict()
_guard = threading.Lock()


def get_ready() -> None:
    """Starts the second process, which takes as long as writing the chapters does."""
    if has_a_second_core():
        _helpers.start_one()


def set_parts(
    documents: Sequence[str], weights: Sequence[int], progress: Callable[[float, int], None]
) -> list[SetPart]:
    """`progress` is told the share that is done or begun, and which part this process takes next."""
    keys = [hashlib.sha256(document.encode(errors="replace")).digest() for document in documents]
    with _guard:
        made = {key: _kept.pop(key) for key in keys if key in _kept}
    # The heaviest first, so that both processes end at nearly the same time.
    missing = sorted((index for index, key in enumerate(keys) if key not in made), key=lambda index: -weights[index])

    def here(index: int) -> SetPart:
        progress(1 - sum(weights[later] for later in missing[missing.index(index) :]) / sum(weights), index)
        return set_part(documents[index])

    @contextmanager
    def helper() -> Iterator[Callable[[int], SetPart]]:
        with _helpers.lend() as child:
            yield lambda index: child.call(set_part, documents[index])

    made.update(zip([keys[index] for index in missing], side_by_side(missing, here, helper), strict=True))
    with _guard:
        _kept.update(made)
        while len(_kept) > _MOST_KEPT:
            _kept.popitem(last=False)
    return [made[key] for key in keys]
