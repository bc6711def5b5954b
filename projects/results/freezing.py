"""Freezes results as `Results.freeze` does, with a second process working out half of a large building's steps."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from itertools import chain

from calculations.building import Building
from calculations.common import archive
from calculations.common.garbage_collection import garbage_collection_paused
from calculations.common.trace import Key
from calculations.results import Results
from calculations.takeoff import takeoff
from loadsite.processes.child import Child
from loadsite.processes.sharing import side_by_side

_DETAILS_IN_A_TASK = 100
_FEWEST_WORTH_A_PROCESS = 1500

_taken_off: list[Results] = []  # in the second process


def freeze(results: Results, progress: Callable[[float], None] | None = None) -> bytes:
    if len(results.details) < _FEWEST_WORTH_A_PROCESS:
        return results.freeze(progress)
    keys, document = list(results.details), results.building.to_document()

    @contextmanager
    def helper() -> Iterator[Callable[[Sequence[Key]], list[bytes]]]:
        with Child() as child:
            child.call(_take_off, document)
            yield lambda some: child.call(_encode_there, some)

    tasks = [keys[start : start + _DETAILS_IN_A_TASK] for start in range(0, len(keys), _DETAILS_IN_A_TASK)]
    encoded = side_by_side(tasks, lambda some: _encode(results, some), helper)
    return archive.pack_encoded(document, results.data, keys, chain.from_iterable(encoded), progress)


@garbage_collection_paused()
def _encode(results: Results, keys: Sequence[Key]) -> list[bytes]:
    return [archive.encode(results.detail(*key)) for key in keys]


def _take_off(document: object) -> None:
    _taken_off[:] = [takeoff(Building.model_validate(document), partial=True)]


def _encode_there(keys: Sequence[Key]) -> list[bytes]:
    return _encode(_taken_off[0], keys)
