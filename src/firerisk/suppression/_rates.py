"""A suppression rate estimated from records, and what its uncertainty does to the end states."""

from __future__ import annotations

from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import gammaincinv

from firerisk import _checks
from firerisk._checks import Array
from firerisk._range import in_range
from firerisk.suppression._durations import ExponentialDuration
from firerisk.suppression._tree import event_tree, ordered_times

_RATES = 10_000


def _records(events: ArrayLike, minutes: ArrayLike) -> tuple[Array, Array]:
    events = _checks.positive("events", _checks.count("events", events))
    minutes = _checks.positive("minutes", minutes)
    _checks.common_shape(events=events, minutes=minutes)
    return events, minutes


@in_range
def rate_posterior(events: ArrayLike, minutes: ArrayLike) -> Any:
    """Uncertainty of a suppression rate, per minute, after `events` fires of `minutes` in all.

    The result is a frozen `scipy.stats.gamma` whose mean is the usual estimate, events / minutes.
    It needs at least one event.

    Examples
    --------
    >>> print(f"{rate_posterior(15, 576).mean():.3f}")
    0.026
    """
    from scipy import stats  # Slow to import, and needed only here.

    events, minutes = _records(events, minutes)
    return stats.gamma(events, scale=1 / minutes)


@in_range
def state_percentiles(
    damage_times: ArrayLike,
    events: ArrayLike,
    minutes: ArrayLike,
    percentiles: ArrayLike = (5, 50, 95),
    **options: ArrayLike,
) -> Array:
    """Percentiles of each end state, for exponential durations with the rate of `rate_posterior`.

    The percentiles, from 0.1 to 99.9, lie along the first axis and the states along the last;
    `options` are those of `event_tree`. A middle state first rises and then falls with the rate,
    so the tree is evaluated at 10,000 equally likely rates, not at the rate's own percentiles.

    Examples
    --------
    >>> print(state_percentiles([10, 30], events=15, minutes=576)[:, -1].round(2))
    [0.32 0.47 0.62]
    """
    times, (events, minutes) = ordered_times(damage_times), _records(events, minutes)
    rule = "between 0.1 and 99.9"
    wanted = _checks.checked("percentiles", percentiles, rule, lambda p: (p >= 0.1) & (p <= 99.9))
    axes = max(times.ndim - 1, *map(np.ndim, (events, minutes, *options.values())))
    shares = ((np.arange(_RATES) + 0.5) / _RATES).reshape(-1, *[1] * axes)
    rates = gammaincinv(events, shares) / minutes
    tree = event_tree(times, ExponentialDuration(rates), **options)
    return np.percentile(tree.end_states, wanted, axis=0, method="hazen")
