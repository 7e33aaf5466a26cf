"""Fits five families to a record of durations or losses, and says how well each does."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from firerisk.fitting._families import FAMILIES, FittedDistribution
from firerisk.fitting._likelihood import Likelihood
from firerisk.fitting._misses import Miss, misses, p_value
from firerisk.fitting._record import Record, record_of
from firerisk.fitting._shares import KaplanMeier

_PERCENTILES = (50, 90, 95, 99)


def _fitted(name: str, record: Record, *, quick: bool = False) -> FittedDistribution:
    parameters = Likelihood(FAMILIES[name], record).best(quick=quick)
    return FittedDistribution(name, parameters, record.above, record.zeros / record.size)


@dataclass(frozen=True)
class FamilyFit:
    """One family, fitted by maximum likelihood.

    Parameters
    ----------
    name, distribution
        The family, and the fitted distribution, which `event_tree` takes.
    parameters
        Named as in `firerisk.suppression`'s durations; the generalised Pareto has a `shape` of 0 or
        more and a `scale`. With a threshold, the other families' parameters describe the whole
        distribution, of which the record shows only the top.
    aic
        Akaike's criterion. Lower is better, and a gap below about 2 means little.
    percentiles
        The fit's 50th, 90th, 95th and 99th.
    miss, tail_miss
        Where the fit's share and the data's differ most. `miss` is by their difference, and
        `tail_miss` by their ratio, from the median up to the tenth greatest value.
    p_value
        Roughly the chance that a record drawn from this fit would differ from it as much. A long
        record rejects every family, and then the misses say more.
    """

    name: str
    distribution: FittedDistribution
    parameters: Mapping[str, float]
    aic: float
    percentiles: Mapping[int, float]
    miss: Miss
    tail_miss: Miss
    p_value: float
    _record: Record = field(repr=False, compare=False)

    @cached_property
    def intervals(self) -> Mapping[str, tuple[float, float]]:
        """Each parameter's 90% interval, by profile likelihood; 0 or infinity where it has no end."""
        likelihood, best = (
            Likelihood(FAMILIES[self.name], self._record),
            [*self.parameters.values()],
        )
        return {name: likelihood.interval(best, i) for i, name in enumerate(self.parameters)}

    def resampled(
        self, count: int = 200, rng: int | np.random.Generator = 0
    ) -> list[FittedDistribution]:
        """The family fitted to `count` records drawn from this one with replacement: a bootstrap."""
        return [
            _fitted(self.name, record, quick=True) for record in self._record.resampled(count, rng)
        ]


@dataclass(frozen=True)
class DistributionFit:
    """All the fits to one record.

    Parameters
    ----------
    families, best
        Each family's fit by its name, and the one with the lowest AIC.
    own, percentiles
        The data's own shares, which `event_tree` also takes, and their own percentiles. One that a
        censored record does not reach is left out.
    step
        What the values were taken to be rounded to, or 0.
    notes
        Sentences on what was assumed, and on what the record suggests.
    """

    families: Mapping[str, FamilyFit]
    best: FamilyFit
    own: KaplanMeier
    percentiles: Mapping[int, float]
    step: float
    notes: tuple[str, ...]


def _family_fit(name: str, record: Record, own: KaplanMeier) -> FamilyFit:
    family, fitted = FAMILIES[name], _fitted(name, record)
    values, count = fitted._parameters, len(family.names)
    return FamilyFit(
        name,
        fitted,
        dict(zip(family.names, values, strict=True)),
        2 * count + 2 * Likelihood(family, record).cost(values),
        {level: fitted.ppf(level / 100) for level in _PERCENTILES},
        *misses(record, own, fitted),
        p_value(record, fitted, count),
        record,
    )


def _percentiles(record: Record, own: KaplanMeier) -> dict[int, float]:
    if not record.censored.any():
        values = np.repeat(record.values, record.ended.astype(int))
        return {level: float(np.percentile(values, level)) for level in _PERCENTILES}
    reached = (level for level in _PERCENTILES if level / 100 <= 1 - own.shares[-1] + 1e-12)
    return {level: own.ppf(level / 100) for level in reached}


def _notes(record: Record, own: KaplanMeier, best: FamilyFit) -> tuple[str, ...]:
    notes = []
    if record.step:
        notes.append(f"The values were taken as rounded to the nearest {record.step:g}.")
    if record.zeros:
        notes.append(
            f"{record.zeros:,.0f} of {record.size:,} values are exactly 0. They keep their share, and "
            "the families are fitted to the rest."
        )
    least = record.edges[0][0]
    if least > record.above and (lacking := record.size * best.distribution.cdf(least)) > 7:
        notes.append(
            f"No value is below {record.values[0]:g}, where the best fit expects about {lacking:,.0f}. "
            "If smaller values were not recorded, give the threshold as `above`."
        )
    if own.shares[-1] > 0.01:
        notes.append(
            f"The record ends at {record.values[-1]:g}, and about {own.shares[-1]:.0%} of the values lie "
            "beyond that. What a family says of them is a guess, and may be far wrong."
        )
    return tuple(notes)


def fit_distribution(
    values: ArrayLike,
    *,
    censored: ArrayLike | None = None,
    above: float | None = None,
    step: float | None = None,
) -> DistributionFit:
    """Fit the exponential, Weibull, lognormal, log-logistic and generalised Pareto distributions.

    Parameters
    ----------
    values
        Durations or losses, in any one unit, with five or more distinct values.
    censored
        True where a value is only a lower bound, as for a fire that was still burning.
    above
        The threshold below which nothing was recorded. Every share and percentile is then among
        the values that reach it. For rounded values, it applies to them as they were recorded.
    step
        What the values are rounded to, or 0 if they are exact. By default they count as rounded if
        many repeat, on a grid coarser than a thirtieth of their median.

    Examples
    --------
    >>> fit = fit_distribution([3, 6, 14, 27, 9, 41], censored=[0, 0, 0, 0, 0, 1])
    >>> print(fit.best.name, f"{fit.best.parameters['rate']:.3f} {fit.best.distribution.sf(30):.2f}")
    exponential 0.050 0.22
    """
    record = record_of(values, censored, above, step)
    own = KaplanMeier(record)
    families = {name: _family_fit(name, record, own) for name in FAMILIES}
    best = min(families.values(), key=lambda fit: fit.aic)
    return DistributionFit(
        families, best, own, _percentiles(record, own), record.step, _notes(record, own, best)
    )
