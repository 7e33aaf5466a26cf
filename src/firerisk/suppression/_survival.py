"""The logarithm of a survival function, from each kind of object that can serve as a duration."""

from __future__ import annotations

import inspect
from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

from firerisk import _checks
from firerisk._checks import ROUND_OFF
from firerisk.suppression._durations import ObservedDuration, _Duration, refuse_beyond

Function = Callable[[Any], Any]


class Survival(NamedTuple):
    """`smooth` is true only where we know that `log_sf` has no steps and no last time."""

    log_sf: Function
    smooth: bool = False


def survival_of(duration: Any) -> Survival:
    _refuse_unfrozen(duration)
    if isinstance(duration, _Duration):
        return Survival(duration.logsf, smooth=not isinstance(duration, ObservedDuration))
    if _is_scipys(duration, "rv_frozen"):
        return _frozen(duration)
    if hasattr(duration, "logsf"):
        return Survival(_for_arrays(duration.logsf))
    if _is_scipys(duration, "_ProbabilityDistribution"):
        log_sf = _from_tails(duration.cdf, duration.ccdf, duration.logccdf)
        if _is_scipys(duration, "DiscreteDistribution"):
            return Survival(lambda t: log_sf(np.floor(t)))  # `Binomial` would interpolate.
        return Survival(log_sf, smooth=True)
    sf = getattr(duration, "sf", getattr(duration, "ccdf", None))
    if _is_scipys(sf, "EmpiricalDistributionFunction"):
        return Survival(_empirical(sf))
    sf = getattr(sf, "evaluate", sf)
    if not callable(sf):
        got = f"{duration!r:.60}"
        raise ValueError(f"duration must have a method sf, or be a SciPy distribution, got {got}")
    share = _for_arrays(sf)
    return Survival(lambda t: np.log(share(t)))


def _is_scipys(thing: Any, kind: str) -> bool:
    """`isinstance` by name: `scipy.stats` is slow to import, and exports few of these classes."""
    return any(c.__name__ == kind and c.__module__.startswith("scipy") for c in type(thing).__mro__)


def _refuse_unfrozen(duration: Any) -> None:
    if isinstance(duration, type):
        if not isinstance(inspect.getattr_static(duration, "sf", None), staticmethod | classmethod):
            raise ValueError(
                f"duration must be one distribution, got the class {duration.__name__}; freeze it "
                "by calling it with its parameters, as in stats.Normal(mu=10, sigma=2) or "
                "ExponentialDuration(rate=0.1)"
            )
    elif _is_scipys(duration, "rv_generic"):
        from scipy import stats

        # A histogram, a list of values or a user's own subclass may be complete as it is.
        if duration.numargs or type(getattr(stats, duration.name, None)) is type(duration):
            scale = ["scale"] if isinstance(duration, stats.rv_continuous) else []
            wanted = ", ".join(f"{name}=..." for name in [*_shape_names(duration), *scale])
            raise ValueError(
                f"duration must be one distribution, got the unfrozen family {duration.name}; "
                f"freeze it by calling it with its parameters, as in {duration.name}({wanted})"
            )


def _shape_names(family: Any) -> list[str]:
    return (family.shapes or "").replace(",", " ").split()


def _frozen(duration: Any) -> Survival:
    family = duration.dist
    names = [*_shape_names(family), "loc", "scale"]
    given = dict(zip(names, duration.args, strict=False)) | duration.kwds
    loc = _checks.finite("the loc of duration", given.pop("loc", 0))
    if _is_scipys(family, "expon_gen"):
        # SciPy's general machinery takes several times as long as the whole tree.
        scale = _checks.positive("the scale of duration", given.get("scale", 1))
        return Survival(lambda t: np.minimum(loc - t, 0) / scale, smooth=True)
    if _is_scipys(family, "rv_discrete") and not _is_scipys(family, "rv_sample"):
        # Between whole numbers, some of these families interpolate and some give NaN.
        unshifted = family(**given)
        log_sf = _from_tails(unshifted.cdf, unshifted.sf, unshifted.logsf)
        return Survival(lambda t: log_sf(np.floor(t * (1 + ROUND_OFF * (loc != 0)) - loc)))
    built_in = type(family).__module__.startswith("scipy")
    return Survival(duration.logsf, smooth=built_in and _is_scipys(family, "rv_continuous"))


def _from_tails(cdf: Function, sf: Function, logsf: Function) -> Function:
    """Uses the smaller tail, since `logsf` may lose a tiny `cdf`, or integrate for seconds."""

    def log_sf(t: Any) -> Any:
        burning = sf(t)
        logs = np.where(burning > 0.5, np.log1p(-cdf(t)), np.log(burning))
        if np.any(far := burning < np.finfo(float).tiny):
            logs = np.where(far, np.fmax(logsf(np.where(far, t, np.inf)), -np.inf), logs)
        return logs

    return log_sf


def _empirical(sf: Any) -> Function:
    def log_sf(t: Any) -> Any:
        if sf.probabilities[-1] > 0:  # The longest fire was censored.
            refuse_beyond(sf.quantiles[-1], np.asarray(t), "the censored record")
        return np.log(sf.evaluate(t))

    if not sf.quantiles.size:
        raise ValueError("duration must hold at least one fire, got an empty ecdf")
    return log_sf


def _for_arrays(function: Function) -> Function:
    if np.ndim(function(0.0)) == 0:
        try:
            function(np.zeros(2))
        except (TypeError, ValueError):  # It was written for one time only.
            return np.vectorize(function, otypes=[float])
    return function
