"""One number for each of the six kinds of equipment."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass, fields, is_dataclass
from typing import Any

import numpy as np

from firerisk import _checks
from firerisk._checks import Array, Floats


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
#: Floats skip whole numbers not far above this.
_MOST = 10**15


def values(name: str, equipment: Equipment) -> list[Any]:
    if not isinstance(equipment, Equipment):
        raise ValueError(f"{name} must be an Equipment, got {equipment!r:.60}")
    return list(equipment)


def whole(name: str, value: Any, least: int = 0) -> Array:
    rule = f"a whole number, {least} or more"
    number = _checks.checked(name, value, rule, lambda x: (x >= least) & (x == np.floor(x)))
    return _checks.checked(name, number, f"at most {_MOST:g}", lambda x: x <= _MOST)


def counts(name: str, equipment: Equipment, least: int = 0) -> list[Any]:
    """The six entries, each checked to be a whole number of at least `least`."""
    entries = values(name, equipment)
    for kind, value in zip(KINDS, entries, strict=True):
        if type(value) is not int or not least <= value <= _MOST:
            whole(f"{name}.{kind}", value, least)
    return entries


def common_shape(**arguments: Any) -> None:
    """Check that these broadcast together, each being an array or a dataclass of arrays."""
    _checks.common_shape(
        **{
            name: np.broadcast(*vars(value).values()) if is_dataclass(value) else value
            for name, value in arguments.items()
        }  # type: ignore[arg-type]
    )


def paired_counts(
    installed: Equipment, required: Equipment, **others: Any
) -> list[tuple[Any, Any]]:
    """Installed and required, kind by kind, checked to broadcast with the `others`.

    A ratio needs at least one device to be required.
    """
    have, need = counts("installed", installed), counts("required", required, 1)
    common_shape(installed=installed, required=required, **others)
    return list(zip(have, need, strict=True))
