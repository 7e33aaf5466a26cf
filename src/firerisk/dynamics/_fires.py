"""Heat release rates against time."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from firerisk import _checks
from firerisk._checks import Floats
from firerisk.dynamics._arguments import history


@dataclass(frozen=True)
class TSquared:
    """A fire of `alpha` × t² kW, with `alpha` in kW/s². It then stays at `peak`, and never decays.

    Before ignition it is zero, so `lambda t: fire(t - 60)` starts a minute later.

    Examples
    --------
    >>> print(TSquared(alpha=0.01, peak=500)([100, 1000]))
    [100. 500.]
    """

    alpha: Floats
    peak: Floats = np.inf

    def __post_init__(self) -> None:
        alpha = _checks.positive("alpha", self.alpha)
        peak = _checks.checked("peak", self.peak, "positive", lambda peak: peak > 0)
        _checks.common_shape(alpha=alpha, peak=peak)
        object.__setattr__(self, "alpha", _checks.frozen(alpha.copy()))
        object.__setattr__(self, "peak", _checks.frozen(peak.copy()))

    @np.errstate(over="ignore")
    def __call__(self, time: ArrayLike) -> Floats:
        time = _checks.finite("time", time)
        _checks.common_shape(time=time, alpha=self.alpha, peak=self.peak)
        burnt = np.maximum(time, 0)
        return _checks.plain(np.minimum(self.alpha * burnt * burnt, self.peak))


@dataclass(frozen=True, eq=False)
class MeasuredFire:
    """One fire, from readings of `hrr` in kW at `times` in seconds.

    It is linear between the readings, and zero before the first and after the last. A calorimeter
    can give small negative readings: set those to zero first.

    Examples
    --------
    >>> print(MeasuredFire(times=[0, 100, 300], hrr=[0, 400, 100])([50, 200, 301]))
    [200. 250.   0.]
    """

    times: Floats
    hrr: Floats

    def __post_init__(self) -> None:
        hrr = _checks.non_negative("hrr", self.hrr)
        times = history(self.times, "hrr", hrr)
        if times.ndim + hrr.ndim != 2:
            raise ValueError(f"times and hrr must be one row each, got {times.shape}, {hrr.shape}")
        object.__setattr__(self, "times", _checks.frozen(times.copy()))
        object.__setattr__(self, "hrr", _checks.frozen(hrr.copy()))

    def __call__(self, time: ArrayLike) -> Floats:
        time = _checks.finite("time", time)
        return _checks.plain(np.interp(time, self.times, self.hrr, left=0, right=0))
