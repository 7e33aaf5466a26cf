"""Five families of distribution, each worked in logarithms so that its far tail is exact."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from firerisk import _checks
from firerisk._checks import Array, Floats


class Family(ABC):
    """Formulas for values `t` at or beyond `above`, given that they are so. Nothing is checked."""

    names: tuple[str, ...]

    @abstractmethod
    def log_sf(self, t: Any, above: float, *parameters: float) -> Array: ...

    @abstractmethod
    def log_hazard(self, t: Any, above: float, *parameters: float) -> Array:
        """The logarithm of the density over the survival function."""

    @abstractmethod
    def inverse(self, log_sf: Any, above: float, *parameters: float) -> Array: ...

    @abstractmethod
    def from_search(self, middle: float, above: float, search: Sequence[float]) -> Sequence[float]:
        """Parameters from variables that are of order 1 for values around `middle`."""

    @abstractmethod
    def starts(self, spread: float) -> list[list[float]]:
        """Search variables to begin from, for values whose logarithms have this spread."""


class _Exponential(Family):
    names = ("rate",)

    def log_sf(self, t: Any, above: float, *parameters: float) -> Array:
        return parameters[0] * (above - t)

    def log_hazard(self, t: Any, above: float, *parameters: float) -> Array:
        return np.full(np.shape(t), np.log(parameters[0]))

    def inverse(self, log_sf: Any, above: float, *parameters: float) -> Array:
        return above - log_sf / parameters[0]

    def from_search(self, middle: float, above: float, search: Sequence[float]) -> Sequence[float]:
        return (np.exp(search[0]) / (middle - above),)

    def starts(self, spread: float) -> list[list[float]]:
        return [[-0.5]]


@dataclass(frozen=True)
class _LogLaw(Family):
    """The values' logarithms follow one law, moved and stretched: z = slope × ln(t / scale)."""

    names: tuple[str, ...]
    law_log_sf: Callable[[Any], Any]
    law_log_hazard: Callable[[Any], Any]
    law_inverse: Callable[[Any], Any]
    #: The first parameter is the slope to this power.
    power: int = 1

    def _z(self, t: Any, parameters: Sequence[float]) -> Any:
        return parameters[0] ** self.power * (np.log(t) - np.log(parameters[1]))

    def log_sf(self, t: Any, above: float, *parameters: float) -> Array:
        return self.law_log_sf(self._z(t, parameters)) - self.law_log_sf(self._z(above, parameters))

    def log_hazard(self, t: Any, above: float, *parameters: float) -> Array:
        log_slope = self.power * np.log(parameters[0])
        return self.law_log_hazard(self._z(t, parameters)) + log_slope - np.log(t)

    def inverse(self, log_sf: Any, above: float, *parameters: float) -> Array:
        z = self.law_inverse(log_sf + self.law_log_sf(self._z(above, parameters)))
        return np.exp(np.log(parameters[1]) + z / parameters[0] ** self.power)

    def from_search(self, middle: float, above: float, search: Sequence[float]) -> Sequence[float]:
        # The second variable is z at the middle. Under a threshold the scale itself may be tiny.
        return np.exp(self.power * search[0]), middle * np.exp(-search[1] / np.exp(search[0]))

    def starts(self, spread: float) -> list[list[float]]:
        return [[-np.log(spread), 0], [-np.log(3 * spread), 1.5]]


class _Pareto(Family):
    """The generalised Pareto distribution of the excess over `above`. A shape of 0 is the exponential.

    A negative shape would put an end to the tail, which no record of fires can justify.
    """

    names = ("shape", "scale")

    def log_sf(self, t: Any, above: float, *parameters: float) -> Array:
        shape, scale = parameters
        return -np.log1p(shape * (t - above) / scale) / shape if shape else (above - t) / scale

    def log_hazard(self, t: Any, above: float, *parameters: float) -> Array:
        return -np.log(parameters[1] + parameters[0] * (t - above))

    def inverse(self, log_sf: Any, above: float, *parameters: float) -> Array:
        shape, scale = parameters
        return above + scale * (np.expm1(-shape * log_sf) / shape if shape else -log_sf)

    def from_search(self, middle: float, above: float, search: Sequence[float]) -> Sequence[float]:
        return max(abs(search[0]) - 1e-5, 0.0), (middle - above) * np.exp(search[1])

    def starts(self, spread: float) -> list[list[float]]:
        return [[0.1, 0.3], [1, 0]]


FAMILIES: dict[str, Family] = {
    "exponential": _Exponential(),
    "Weibull": _LogLaw(("shape", "scale"), lambda z: -np.exp(z), lambda z: z, lambda s: np.log(-s)),
    "lognormal": _LogLaw(
        ("sigma", "median"),
        lambda z: special.log_ndtr(-z),
        lambda z: -(z**2 + np.log(2 * np.pi)) / 2 - special.log_ndtr(-z),
        lambda s: -special.ndtri_exp(s),
        power=-1,
    ),
    "log-logistic": _LogLaw(
        ("shape", "median"),
        lambda z: special.log_expit(-z),
        special.log_expit,
        lambda s: np.log(-np.expm1(s)) - s,
    ),
    "generalised Pareto": _Pareto(),
}


@dataclass(frozen=True)
class FittedDistribution:
    """A fitted family, as `event_tree` takes it. `fit_distribution` makes it.

    It describes what the record describes: only values from `above` up, of which a share `zeros`
    is exactly 0.
    """

    family: str
    _parameters: tuple[float, ...] = field(repr=False)
    above: float
    zeros: float

    @np.errstate(all="ignore")
    def logsf(self, t: ArrayLike) -> Floats:
        """The logarithm of `sf`."""
        t = _checks.checked("t", t, "a number", lambda t: ~np.isnan(t))
        logs = FAMILIES[self.family].log_sf(
            np.maximum(t, self.above), self.above, *self._parameters
        )
        return _checks.plain(np.where(t < 0, 0, np.minimum(logs, 0) + np.log1p(-self.zeros)))

    def sf(self, t: ArrayLike) -> Floats:
        """The chance of a value greater than `t`."""
        return _checks.plain(np.exp(self.logsf(t)))

    def cdf(self, t: ArrayLike) -> Floats:
        """The chance of a value no greater than `t`."""
        return _checks.plain(0 - np.expm1(self.logsf(t)))

    @np.errstate(all="ignore")
    def ppf(self, q: ArrayLike) -> Floats:
        """The value at or below which a share `q` lies."""
        logs = np.minimum(np.log1p(-_checks.probability("q", q)) - np.log1p(-self.zeros), 0)
        values = FAMILIES[self.family].inverse(logs, self.above, *self._parameters)
        return _checks.plain(np.where(logs < 0, np.maximum(values, self.above), self.above))
