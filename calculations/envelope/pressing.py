"""The greatest and the least load on a floor's columns, walls and bearings, with what the floors above hand down."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from calculations.common.text import Text
from calculations.envelope.choices import Choice
from calculations.envelope.loadings import BITS, PHRASES, Loadings
from calculations.live.alternatives import LocalLoad
from calculations.loadpath.geometry import Floats, Indices
from calculations.loadpath.supports import supports_of
from calculations.members.channels import Channels, Factors
from calculations.members.combined import first_greatest
from calculations.members.reduced import Reduced
from calculations.schema.results.members import Cause

GREATEST, LEAST = 0, 1
_SIGNS = np.array([1.0, -1.0])[:, None, None]
_GAIN = 1e-6  # kN; a smaller one is rounding
_LIFTING_ALONE = Text("with only the live load that lifts it, on this floor and those above")


@dataclass
class Changes:
    """From the load with every floor loaded all over. They are unreduced, so that each member below reduces them."""

    loads: Floats  # way × loading × support × channel
    bits: np.ndarray  # way × loading × support


class Pressing:
    """Arrays run over way (greatest, least), loading and support, in that order."""

    def __init__(
        self, floor: Reduced, channels: Channels, loadings: Loadings, whole: float, local: Floats | None
    ) -> None:
        """The vertical earthquake is `whole` times D, and `local` on top."""
        carried, supports = floor.carried, supports_of(floor.carried.level.frame)
        self._channels, self._loadings, self._factors = channels, loadings, floor.columns.factors
        loads = carried.axial
        if spans := [*supports.walls, *supports.bearings]:
            pairs = zip(vars(floor.columns.factors).values(), vars(floor.spans.factors).values(), strict=True)
            self._factors = Factors(*(np.concatenate([columns, others[spans]]) for columns, others in pairs))
            loads = np.vstack([loads, supports.loads(carried.statics)[supports.columns :]])
        self._loads, self.cases = loads, channels.to_cases(loads, self._factors)
        self.vertical = whole * self.cases[:, 0] + (0 if local is None else local)
        self.plain: Floats = (self.cases @ loadings.matrix).T + np.outer(loadings.vertical, self.vertical)
        self._shape = (2, *self.plain.shape)
        self.changes: Changes | None = None
        self.stacked = self.gains = np.zeros(self._shape)  # what comes down the same column, and all
        self._chosen: list[tuple[Choice, Indices]] = []
        self._own_bits = np.zeros(self._shape, dtype=np.int8)
        self._unloaded = np.zeros(self.plain.shape, dtype=bool)

    def vary(self, choices: Sequence[Choice], local_loads: Sequence[LocalLoad]) -> None:
        """The floor takes its patterns or one local load, whichever is worse."""
        for choice in choices:
            if choice.bits is None:
                self._choose(choice)
        for load in local_loads:
            self._try(load)
        if self.changes:
            self._own_bits = self.changes.bits.copy()
        for choice in choices:
            if choice.bits is not None:
                self._choose(choice)

    def stack(self, above: Changes, column_above: dict[int, int]) -> None:
        lower, upper = list(column_above), list(column_above.values())
        if above.bits[:, :, upper].any():
            changes, handed = self._changes(), above.loads[:, :, upper]
            changes.loads[:, :, lower] += handed
            changes.bits[:, :, lower] |= above.bits[:, :, upper]
            self.stacked = np.zeros(self._shape)
            self.stacked[:, :, lower] = self._gain(handed, lower)
            self.gains = self.gains + self.stacked

    def unload(self, choices: Sequence[Choice], above: Floats | None, column_above: dict[int, int]) -> Floats | None:
        """Live load that holds a support down may be absent while a pattern lifts it.

        Returns the live load that lifts each support, as `above` is for the floor above: support × channel.
        """
        lifting, live = np.zeros_like(self._loads), self._channels.live
        if above is not None:
            lifting[list(column_above)] = above[list(column_above.values())]
        for choice in choices:
            if choice.live is not None:
                lifting[choice.supports] += (choice.on_supports @ (choice.options[:, 0] + choice.live)).min(
                    0, initial=0
                )
        if not (lifted := np.flatnonzero(lifting.sum(axis=1) < -_GAIN).tolist()):
            return None
        changes = self._changes()
        loads = changes.loads[LEAST][:, lifted]
        loads[..., live] = (lifting - self._loads)[lifted, live]
        gains = self._gain(loads[None], lifted)[0]
        loading, number = (worse := gains < self.gains[LEAST][:, lifted] - _GAIN).nonzero()
        support = np.array(lifted)[number]
        changes.loads[LEAST, loading, support], changes.bits[LEAST, loading, support] = loads[worse], BITS["pattern"]
        self.gains[LEAST, loading, support], self._unloaded[loading, support] = gains[worse], True
        return lifting

    def settle(self) -> None:
        """Sets `worst`, `forces` and `causes`, each way × support."""
        forces = (self.plain + self.gains).transpose(0, 2, 1)
        worst = first_greatest((forces * _SIGNS).reshape(-1, forces.shape[2])).reshape(2, -1)
        way, support = np.indices(worst.shape)
        bits = self.changes.bits[way, worst, support] if self.changes else np.zeros_like(worst)
        lowered, cause = self._loadings.lowered(self.cases), self._loadings.cause
        self.worst: list[list[int]] = worst.tolist()
        self.forces: list[list[float]] = forces[way, support, worst].tolist()
        self.causes: list[list[Cause]] = [
            list(map(cause, numbers, lowered, each)) for numbers, each in zip(self.worst, bits.tolist(), strict=True)
        ]

    def phrases(self, way: int, support: int) -> Iterator[Text]:
        """What this floor adds to that figure."""
        loading = self.worst[way][support]
        if way == LEAST and self._unloaded[loading, support]:
            yield _LIFTING_ALONE
            return
        own = int(self._own_bits[way, loading, support])
        yield from (PHRASES[kind] for kind, bit in BITS.items() if own & bit and kind != "pattern")
        for choice, options in self._chosen:
            stands = support in choice.supports and (choice.bits is not None or own == BITS["pattern"])
            if stands and (option := options[way, loading, choice.supports.index(support)]):
                yield choice.titles[option - 1]

    def _changes(self) -> Changes:
        if self.changes is None:
            self.changes = Changes(np.zeros((*self._shape, self._channels.count)), np.zeros(self._shape, dtype=np.int8))
            self.gains = np.zeros(self._shape)
        return self.changes

    def _gain(self, loads: Floats, supports: list[int] | slice = np.s_[:]) -> Floats:
        """From any × loading × support × channel, where one loading may stand for all."""
        member = supports if isinstance(supports, slice) else np.array(supports, dtype=np.intp)
        cases, matrix = self._channels.to_cases(loads, self._factors, member), self._loadings.matrix
        if loads.shape[1] == 1:
            return np.asarray((cases[:, 0] @ matrix).swapaxes(1, 2))
        return np.asarray(np.einsum("wlsc,cl->wls", cases, matrix))

    def _choose(self, choice: Choice) -> None:
        loads = choice.on_supports @ choice.options
        gains = self._gain(loads, choice.supports)
        signed = gains * _SIGNS[..., None]
        options = (signed >= signed.max(axis=1, keepdims=True) - _GAIN).argmax(axis=1)
        if options.any():
            changes, (_, loading, support) = self._changes(), np.indices(options.shape)
            changes.loads[:, :, choice.supports] += loads[options, loading % loads.shape[1], support]
            bits = (options > 0) * np.int8(BITS["pattern"]) if choice.bits is None else choice.bits[options, loading]
            changes.bits[:, :, choice.supports] |= bits
            self.gains[:, :, choice.supports] += gains[options, loading, support]
            self._chosen.append((choice, options))

    def _try(self, load: LocalLoad) -> None:
        loads = load.on_supports()
        gains = self._gain(loads[:, None]) * self._loadings.having(load.case)[:, None]
        if (worse := (gains - self.gains) * _SIGNS > _GAIN).any():
            changes, (way, _, support) = self._changes(), worse.nonzero()
            changes.loads[worse], changes.bits[worse] = loads[way, support], BITS[load.kind]
            self.gains[worse] = gains[worse]
