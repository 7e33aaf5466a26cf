"""A survival function at times that carry round-off.

In floating point 8.2 - 3.2 is just below 5, and 32.2 - 2.2 is just above 30. A smooth curve does not
care, but the first misses a step at 5, and the second overruns a table that ends at 30. A duration
does not tell us where its steps or its end are, so we find them by calling it.
"""

from __future__ import annotations

from typing import Any

import numpy as np

from firerisk._checks import ROUND_OFF, Array
from firerisk.suppression._survival import Function

#: A fall is a step if it exceeds the fall over the next stretch, which is this many times as long.
_FURTHER = 1000


def slack_of(times: Array, delay: Array) -> Array:
    """How far `times - delay` may lie from the difference that was meant."""
    # Whole minutes, halves, quarters and so on are stored exactly.
    exact = (delay == 0) | ((times * 1024 % 1 == 0) & (delay * 1024 % 1 == 0))
    return np.where(exact, 0, ROUND_OFF * times)


def at_steps(log_sf: Function, times: Array, slack: Array) -> Array:
    """`log_sf(times)`, where a time within `slack` of a step, or of the end, counts as on it."""
    if not slack.any():
        return log_sf(times)
    further = np.minimum(times + _FURTHER * slack, np.finfo(float).max)
    end = _last_time(log_sf, float((times - slack).max()), float(further.max()))
    times = np.where(times - slack <= end, np.minimum(times, end), times)
    logs, reach = log_sf(times), np.maximum(end, times)

    # A survival function has already fallen at the moment of a step, so we only look ahead.
    ahead = _tried(log_sf, np.minimum(times + slack, reach))
    if not np.any(falls := ahead < logs * (1 + 1e-12)):
        return logs
    later = _tried(log_sf, np.minimum(further, reach))
    return np.where(falls & ~(ahead - later > logs - ahead), ahead, logs)


def _tried(log_sf: Function, times: Any) -> Any:
    try:
        return log_sf(times)
    except Exception:  # The user did not ask for these times. A fault at theirs is still raised.
        return np.nan


def _last_time(log_sf: Function, likely: float, most: float) -> float:
    """The last time, up to `most`, that `log_sf` answers for. It is `likely` to reach that far."""

    def answers(time: float) -> bool:
        return not np.isnan(_tried(log_sf, np.array(time))).any()

    if answers(most):
        return most
    low, high = (likely, most) if answers(likely) else (0.0, likely)
    while low < (middle := low + (high - low) / 2) < high:
        low, high = (middle, high) if answers(middle) else (low, middle)
    return low
