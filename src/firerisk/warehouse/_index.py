"""What the norms require, (1) to (6), and the failure index with its limit, (7) and (8)."""

from __future__ import annotations

import math

import numpy as np
from numpy.typing import ArrayLike

from firerisk import _checks
from firerisk._checks import Array, Floats
from firerisk.warehouse._equipment import Equipment, paired_counts

#: An index that equals its limit on paper must not fail on a rounding error.
SLACK = 1 + 1e-12


@np.errstate(over="ignore")
def required(
    storage_area: ArrayLike,
    office_area: ArrayLike,
    perimeter: ArrayLike,
    *,
    panels: ArrayLike = 2,
    area_per_detector: ArrayLike = 49,
    area_per_sounder: ArrayLike = 72,
    area_per_smoke_vent: ArrayLike = 900,
    area_per_curtain: ArrayLike = 1600,
) -> Equipment:
    """The counts of (1) to (6), rounded up. Areas are in m², and `office_area` may be 0.

    The defaults are the norms as the paper quotes them. We have not seen the codes that it cites.

    Examples
    --------
    >>> required(5832, 1166, 432)
    Equipment(panels=2, detectors=143, sounders=98, smoke_vents=7, curtains=4, exits=14)
    """
    given = {
        "storage_area": storage_area,
        "perimeter": perimeter,
        "panels": _checks.count("panels", panels),
        "area_per_detector": area_per_detector,
        "area_per_sounder": area_per_sounder,
        "area_per_smoke_vent": area_per_smoke_vent,
        "area_per_curtain": area_per_curtain,
    }
    checked = {name: _checks.positive(name, value) for name, value in given.items()}
    office = _checks.non_negative("office_area", office_area)
    shape = _checks.common_shape(office_area=office, **checked)
    storage, length, panel_count, detector, sounder, vent, curtain = checked.values()
    whole = storage + office
    exact = [panel_count, whole / detector, whole / sounder, storage / vent, storage / curtain]
    exact.append(np.sqrt(length) / 1.5)
    for count in exact:
        _checks.checked("each required count", count, "below 1e11", lambda n: n < 1e11)
    return Equipment(
        *(np.broadcast_to(np.maximum(np.ceil(n / SLACK), 1), shape).astype(int) for n in exact)
    )


def complete_factor(complete: ArrayLike) -> Array:
    rule = "from 0.001 to 0.005, that is, a ratio taken as 0.999 to 0.995"
    return _checks.checked("complete", complete, rule, lambda f: np.abs(f - 0.003) <= 0.002 * SLACK)


def shortfalls(
    installed: Equipment, required: Equipment, *, complete: ArrayLike = 0.001
) -> Equipment:
    """The six factors of (7): 1 - installed / required, or `complete` where nothing is missing.

    The paper allows `complete` to lie from 0.001 to 0.005.
    """
    floor = complete_factor(complete)
    pairs = paired_counts(installed, required, complete=floor)
    return Equipment(*(np.where(have < need, (need - have) / need, floor) for have, need in pairs))


def failure_index(
    installed: Equipment, required: Equipment, *, complete: ArrayLike = 0.001
) -> Floats:
    """The product of the six `shortfalls`: (7), with the curtains that the paper's example includes.

    Where over 1 / `complete` devices are required, one short of complete scores better than complete.

    Examples
    --------
    >>> failure_index(Equipment(1, 194, 0, 0, 0, 0), required(5832, 1166, 432))
    0.0005
    """
    return math.prod(shortfalls(installed, required, complete=complete))


def checked_limit(limit: ArrayLike) -> Array:
    return _checks.checked("limit", limit, "above 0 and at most 1", lambda x: (x > 0) & (x <= 1))


def within_limit(index: ArrayLike, limit: ArrayLike = 5e-5) -> Floats:
    """Whether the index meets (8), which allows limits from 5e-5 to 5e-4. Equality passes.

    Examples
    --------
    >>> within_limit(5e-4), within_limit(5e-4, limit=5e-4)
    (False, True)
    """
    index, limit = _checks.probability("index", index), checked_limit(limit)
    _checks.common_shape(index=index, limit=limit)
    return _checks.plain(index <= limit * SLACK)
