"""Distributions of a fire's duration, each worked in logarithms so that its far tail is exact."""

from __future__ import annotations

from abc import ABC, abstractmethod
from dataclasses import dataclass, fields
from typing import Any, Protocol

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import log_ndtr

from firerisk import _checks
from firerisk._checks import Array, Floats


class Duration(Protocol):
    """Anything with `sf`, such as a frozen `scipy.stats` distribution. A `logsf` is used if present.

    `event_tree` also takes the result of `stats.ecdf`, and SciPy's newer distributions, such as
    `stats.Normal(mu=10, sigma=2)`, which call this method `ccdf`.
    """

    def sf(self, t: Any, /) -> Any:
        """The chance that a fire lasts longer than `t`. At a step, it is the lower value."""


class SciPyDistribution(Protocol):
    def ccdf(self, t: Any, /) -> Any: ...


def refuse_beyond(end: float, t: Array, source: str) -> None:
    """Records that stop while some fires still burn say nothing of later times."""
    if (beyond := (t > end) & (t < np.inf)).any():
        wanted = t[beyond].min()
        digits = 6 if wanted > end * (1 + 1e-5) else 17
        raise ValueError(
            f"{source} ends at time {end:.{digits}g}, and cannot give the chance of burning for "
            f"{wanted:.{digits}g}; extend it, or fit a distribution"
        )


@dataclass(frozen=True)
class _Duration(ABC):
    def __post_init__(self) -> None:
        for name, value in self._parameters().items():
            object.__setattr__(self, name, _checks.frozen(_checks.positive(name, value).copy()))
        _checks.common_shape(**self._parameters())

    def _parameters(self) -> dict[str, Any]:
        return {field.name: getattr(self, field.name) for field in fields(self)}

    @abstractmethod
    def _log_share(self, t: Array) -> Array: ...

    @np.errstate(divide="ignore", over="ignore")
    def logsf(self, t: ArrayLike) -> Floats:
        """The logarithm of `sf`."""
        t = _checks.non_negative("t", t, infinity=True)
        _checks.common_shape(t=t, **self._parameters())
        return _checks.plain(self._log_share(t))

    def sf(self, t: ArrayLike) -> Floats:
        """The chance that a fire is still burning at time `t`: the slides' P_NS."""
        return _checks.plain(np.exp(self.logsf(t)))


@dataclass(frozen=True)
class ExponentialDuration(_Duration):
    """P_NS = exp(-rate t), with `rate` per minute.

    Examples
    --------
    >>> print(f"{ExponentialDuration(0.1).sf(10):.3f}")
    0.368
    """

    rate: Floats

    def _log_share(self, t: Array) -> Array:
        return self.rate * -t


@dataclass(frozen=True)
class WeibullDuration(_Duration):
    """P_NS = exp(-(t / scale)^shape). With a shape below 1, old fires are harder to put out."""

    shape: Floats
    scale: Floats

    def _log_share(self, t: Array) -> Array:
        return -((t / self.scale) ** self.shape)


@dataclass(frozen=True)
class LognormalDuration(_Duration):
    """The logarithm of the duration is normal, with standard deviation `sigma`."""

    sigma: Floats
    median: Floats

    def _log_share(self, t: Array) -> Array:
        return log_ndtr(-np.log(t / self.median) / self.sigma)


@dataclass(frozen=True)
class LogLogisticDuration(_Duration):
    """P_NS = 1 / (1 + (t / median)^shape), whose tail falls as a power of time."""

    shape: Floats
    median: Floats

    def _log_share(self, t: Array) -> Array:
        return -np.logaddexp(0, self.shape * np.log(t / self.median))


@dataclass(frozen=True)
class ObservedDuration(_Duration):
    """A table: the `shares` of fires still burning at rising `times`. At time 0 the share is 1.

    Between entries fires go out at a constant rate, or evenly if the next share is 0. A time
    beyond the table is an error, unless no fire lasted that long.

    Examples
    --------
    >>> print(f"{ObservedDuration([10, 30], [0.4, 0.1]).sf(20):.2f}")
    0.20
    """

    times: Floats
    shares: Floats

    def __post_init__(self) -> None:
        times = _checks.non_negative("times", self.times)
        shares = _checks.probability("shares", self.shares)
        if times.ndim != 1 or times.shape != shares.shape or not times.size:
            got = f"{times.shape} and {shares.shape}"
            raise ValueError(f"times and shares must be two lists of one length, got shapes {got}")
        if (np.diff(times) <= 0).any() or (np.diff(shares) > 0).any():
            got = f"{times.tolist()} and {shares.tolist()}"
            raise ValueError(f"times must rise and shares must not, got {got}")
        if times[0] == 0 and shares[0] != 1:
            raise ValueError(f"shares must be 1 at time 0, got {shares[0]:g}")
        object.__setattr__(self, "times", _checks.frozen(times.copy()))
        object.__setattr__(self, "shares", _checks.frozen(shares.copy()))

    def _parameters(self) -> dict[str, Any]:
        return {}

    def _log_share(self, t: Array) -> Array:
        times, shares = np.r_[0, self.times], np.r_[1, self.shares]
        if shares[-1] > 0:
            refuse_beyond(times[-1], t, "the table of shares")
        last = np.flatnonzero(shares)[-1]
        steady = np.interp(t, times[: last + 1], np.log(shares[: last + 1]))
        return np.where(t <= times[last], steady, np.log(np.interp(t, times, shares, right=0)))
