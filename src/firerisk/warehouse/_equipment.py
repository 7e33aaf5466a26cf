"""One number for each of the six kinds of equipment."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, fields
from typing import Any

import numpy as np

from firerisk import _checks
from firerisk._checks import Floats


@dataclass(frozen=True)
class Equipment:
    """Counts, or unit prices, of the six kinds. Each may be an array; iterating gives the six.

    Examples
    --------
    >>> sum(Equipment(panels=1, detectors=194, sounders=0, smoke_vents=0, curtains=0, exits=0))
    195
    """

    panels: Floats
    detectors: Floats
    sounders: Floats
    smoke_vents: Floats
    curtains: Floats
    exits: Floats

    def __post_init__(self) -> None:
        # NumPy's checks would cost more than the whole of `cheapest` on a small building.
        if all(type(value) in (int, float) and 0 <= value < math.inf for value in self):
            return
        for kind, value in zip(KINDS, self, strict=True):
            checked = _checks.non_negative(kind, value)
            given = np.array(value)
            kept = given if given.dtype.kind == "i" else checked.copy()
            object.__setattr__(self, kind, _checks.frozen(kept))
        _checks.common_shape(**vars(self))

    def __iter__(self) -> Iterator[Floats]:
        return iter(vars(self).values())


KINDS = tuple(field.name for field in fields(Equipment))


def values(name: str, equipment: Equipment) -> list[Any]:
    if not isinstance(equipment, Equipment):
        raise ValueError(f"{name} must be an Equipment, got {equipment!r:.60}")
    return list(equipment)


def counts(name: str, equipment: Equipment, least: int = 0) -> list[Any]:
    """The six entries, each checked to be a whole number of at least `least`."""
    entries = values(name, equipment)
    for kind, value in zip(KINDS, entries, strict=True):
        if type(value) is not int or value < least:
            rule = f"a whole number, {least} or more"
            _checks.checked(f"{name}.{kind}", value, rule, lambda x: (x >= least) & (x % 1 == 0))
    return entries


def paired_counts(installed: Equipment, required: Equipment) -> list[tuple[Any, Any]]:
    """Installed and required, kind by kind. A ratio needs at least one device to be required."""
    have, need = counts("installed", installed), counts("required", required, 1)
    _checks.common_shape(installed=np.broadcast(*have), required=np.broadcast(*need))  # type: ignore[arg-type]
    return list(zip(have, need, strict=True))
