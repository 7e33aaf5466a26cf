"""The paper's Monte Carlo search: bounds (11) to (15), and the stopping rule (16)."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from firerisk import _checks
from firerisk.warehouse._equipment import Equipment, paired_counts
from firerisk.warehouse._index import failure_index, within_limit


@dataclass(frozen=True)
class Search:
    """The best admissible design drawn, and how the search ended.

    `admissible_share` is p of (16) after `draws` draws. `rule_met` is false if the draws ran out first.
    """

    equipment: Equipment
    criterion: float
    failure_index: float
    draws: int
    admissible_share: float
    rule_met: bool


def random_search(
    installed: Equipment,
    required: Equipment,
    criterion: Callable[[Equipment], ArrayLike],
    limit: float,
    rng: np.random.Generator,
    *,
    share: float = 0.95,
    min_draws: int = 100,
    max_draws: int = 10_000,
    complete: float = 0.001,
) -> Search:
    """Draw designs for one building, and keep that within `limit` with the least `criterion`.

    Each count is a + μ (b - a), rounded to the nearest whole number, where μ is uniform, a is the
    installed count and b the required one. Panels, and kinds already complete, stay as installed.
    `criterion` gets all draws at once, as an `Equipment` of arrays.

    We read (16) to the letter: stop once the share of draws within the limit reaches `share`. As one
    lucky draw would satisfy that, and an unlucky run might never, `min_draws` and `max_draws` are added.

    Examples
    --------
    >>> have, need = Equipment(1, 9, 0, 0, 0, 0), Equipment(2, 9, 3, 2, 2, 2)
    >>> found = random_search(have, need, sum, 5e-5, np.random.default_rng(0))
    >>> found.criterion, found.rule_met
    (12.0, False)
    """
    pairs = paired_counts(installed, required)
    numbers = [*installed, *required, limit, share, min_draws, max_draws, complete]
    if any(map(np.ndim, numbers)):
        raise ValueError("random_search takes one building and one setting, got an array")
    if not isinstance(rng, np.random.Generator):
        raise ValueError(f"rng must be a numpy.random.Generator, got {rng!r:.60}")
    _checks.probability("share", share)
    least, most = (
        int(_checks.count("min_draws", min_draws)),
        int(_checks.count("max_draws", max_draws)),
    )
    if not 1 <= least <= most:
        raise ValueError(f"min_draws must be from 1 to max_draws, got {least} and {most}")

    low, needed = np.transpose(pairs)
    span = np.maximum(needed - low, 0)
    drawn = np.rint(low + np.c_[np.zeros(most), rng.random((most, 5))] * span).astype(int)
    indices = failure_index(Equipment(*drawn.T), required, complete=complete)
    admissible = within_limit(indices, limit)
    shares = np.cumsum(admissible) / np.arange(1, most + 1)
    met = np.flatnonzero(shares[least - 1 :] >= share)
    draws = least + int(met[0]) if met.size else most

    candidates = np.flatnonzero(admissible[:draws])
    if not candidates.size:
        lowest = indices[:draws].min()
        raise ValueError(
            f"limit {limit:g} was met by none of {draws} draws; the best was {lowest:.3g}"
        )
    scores = _checks.finite("criterion", criterion(Equipment(*drawn[candidates].T)))
    if scores.shape != candidates.shape:
        raise ValueError(
            f"criterion must give one number for each design, got shape {scores.shape}"
        )
    best = candidates[scores.argmin()]
    found = float(scores.min()), float(indices[best]), draws, float(shares[draws - 1])
    return Search(Equipment(*drawn[best]), *found, bool(met.size))
