"""Risk indicators of a loss distribution, after Bolibrukh and Krasutska's (4) to (16).

These are the coherent definitions: probabilities sum to 1, and the mean is weighted by them.
Chapter 5 shows where the printed formulas differ. Outcomes lie along the last axis.
"""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from firerisk import _checks
from firerisk._checks import Array, Floats
from firerisk._range import in_range

__all__ = ["ZONES", "Assessment", "assess", "rank", "risk", "zone"]

#: The paper's five zones of variation, and a name for what lies above them.
ZONES = ("minimum", "low", "acceptable", "critical", "catastrophic", "beyond the scale")
_TOPS = np.array([0.1, 0.25, 0.5, 0.75, 1.0])


@dataclass(frozen=True)
class Assessment:
    """The indicators of a loss distribution.

    Parameters
    ----------
    mean
        The expected loss, which is the risk (4).
    mean_deviation, std
        The mean absolute deviation (5), and the standard deviation (6).
    semi_deviation
        (7): the root mean square deviation among the losses above the mean; 0 if there are none.
    variation, semi_variation, zone
        (8) and (9): `std` and `semi_deviation` over the mean; and the zone of `variation`.
    overrun, underrun
        (11) and (12): the mean distance from the planned loss, among the outcomes above it and
        among those below it; 0 if there are none.
    possible_losses
        K_Z of (10): overrun / (overrun + underrun); 0 if no outcome is above the plan. It compares
        the sizes of the two, and takes no account of how likely either is.
    elasticity
        (13): the percentage change in K_Z for 1% more planned loss, while no outcome changes sides.
    skewness, excess_kurtosis
        (14) and (16). For a constant loss, which has no shape, both are taken as 0.
    skewness_variation, kurtosis_variation
        (15) and (16). Their unit is one over that of the losses.
    """

    mean: Floats
    mean_deviation: Floats
    std: Floats
    semi_deviation: Floats
    variation: Floats
    semi_variation: Floats
    zone: Any
    overrun: Floats
    underrun: Floats
    possible_losses: Floats
    elasticity: Floats
    skewness: Floats
    excess_kurtosis: Floats
    skewness_variation: Floats
    kurtosis_variation: Floats


def _outcomes(losses: ArrayLike, probabilities: ArrayLike | None) -> tuple[Array, Array]:
    z = np.atleast_1d(_checks.finite("losses", losses))
    _checks.warn_of_column("losses", z, "outcome")
    count = z.shape[-1]
    if not count:
        raise ValueError("losses must hold at least one outcome, got none")
    given = np.full(count, 1 / count) if probabilities is None else probabilities
    p = np.atleast_1d(_checks.probability("probabilities", given))
    if p.shape[-1] != count:
        raise ValueError(f"probabilities must be one for each of {count} losses, got {p.shape[-1]}")
    shape = _checks.common_shape(losses=z, probabilities=p)
    return np.broadcast_to(z, shape), np.broadcast_to(p, shape)


@in_range
def risk(losses: ArrayLike, probabilities: ArrayLike) -> Floats:
    """Equation (4): the sum of each loss times its chance.

    These may be separate hazards, so their probabilities need not sum to 1.

    Examples
    --------
    >>> risk([100, 40], [0.1, 0.5])
    30.0
    """
    z, p = _outcomes(losses, _checks.floats("probabilities", probabilities))
    return _checks.plain((p * z).sum(axis=-1))


def zone(variation: ArrayLike) -> Any:
    """The name of the zone. A boundary belongs to the zone below it, so 1 is still on the scale.

    Examples
    --------
    >>> zone(0.25), zone(1), zone(1.01)
    ('low', 'catastrophic', 'beyond the scale')
    """
    # A variation that is on a boundary must not cross it through a rounding error.
    place = np.searchsorted(_TOPS * (1 + 1e-12), _checks.non_negative("variation", variation))
    return _checks.frozen(np.array(ZONES)[place])


def _ratio(top: Any, bottom: Any) -> Array:
    """top / bottom, and 0 where the bottom is."""
    return np.where(bottom == 0, 0.0, top / np.where(bottom == 0, 1, bottom))


def _starred(shape: Array) -> Array:
    return np.where(shape >= 0, 1 / (1 + np.abs(shape)), 1 - shape)


@in_range
def assess(
    losses: ArrayLike, probabilities: ArrayLike | None = None, *, planned: ArrayLike | None = None
) -> Assessment:
    """The indicators of `losses`, which are equally likely unless `probabilities` are given.

    The probabilities must sum to 1 within 1e-6. A negative loss is a gain, but the mean must be
    above 0, since several indicators divide by it. The `planned` loss is the mean by default.
    A table of one column gives a warning, because each row is then a distribution of its own.

    Examples
    --------
    >>> result = assess([10, 20, 60], [0.5, 0.3, 0.2])
    >>> print(f"{result.mean:.0f} {result.std:.0f} {result.variation:.2f} {result.zone}")
    23 19 0.83 catastrophic
    """
    z, p = _outcomes(losses, probabilities)
    name = "the sum of probabilities"
    p = p / _checks.checked(name, p.sum(axis=-1), "1", lambda s: np.abs(s - 1) <= 1e-6)[..., None]

    def average(values: Any, among: Any = True) -> Array:
        return _ratio((p * among * values).sum(axis=-1), (p * among).sum(axis=-1))

    # Measuring from the likeliest outcome keeps the digits of a small spread on a large loss.
    origin = np.take_along_axis(z, p.argmax(axis=-1)[..., None], axis=-1)
    shifted = np.where(p > 0, z - origin, 0)
    offset = average(shifted)
    mean = origin[..., 0] + offset
    mean = np.where(np.abs(mean) <= 1e-14 * average(np.abs(z)), 0, mean)
    _checks.checked("the mean of losses", mean, "above 0, to divide by", lambda m: m > 0)

    deviations = np.where(p > 0, shifted - offset[..., None], 0)
    scale = np.abs(deviations).max(axis=-1)
    scaled = _ratio(deviations, scale[..., None])
    variance, mean_deviation = average(scaled**2), average(np.abs(deviations))
    # An outcome on the mean, or on the plan, is on neither side, whatever rounding makes of it.
    hair = np.clip(np.spacing(mean), 1e-9 * mean_deviation, 1e-3 * mean_deviation)[..., None]
    std = scale * np.sqrt(variance)
    semi = scale * np.sqrt(average(scaled**2, deviations > hair))
    skewness = _ratio(_ratio(average(scaled**3), variance), np.sqrt(variance))
    kurtosis = _ratio(_ratio(average(scaled**4), variance), variance) - 3 * (variance > 0)

    plan, gaps = mean, deviations
    if planned is not None:
        plan = _checks.finite("planned", planned)
        _checks.common_shape(planned=plan, **{"losses less their last axis": mean})
        gaps, hair = z - plan[..., None], np.maximum(hair, np.spacing(np.abs(plan))[..., None])
    overrun, underrun = average(gaps, gaps > hair), average(-gaps, gaps < -hair)

    indicators = {
        "mean": mean,
        "mean_deviation": mean_deviation,
        "std": std,
        "semi_deviation": semi,
        "variation": std / mean,
        "semi_variation": semi / mean,
        "overrun": overrun,
        "underrun": underrun,
        "possible_losses": _ratio(overrun, overrun + underrun),
        "elasticity": np.where(underrun > 0, _ratio(-plan, overrun), 0.0),
        "skewness": skewness,
        "excess_kurtosis": kurtosis,
        "skewness_variation": _starred(skewness) / mean,
        "kurtosis_variation": _starred(kurtosis) / mean,
    }
    results = {name: _checks.frozen(value) for name, value in indicators.items()}
    return Assessment(zone=zone(std / mean), **results)


def rank(variants: Mapping[str, Assessment], tolerance: float = 0.01) -> tuple[str, ...]:
    """The names of the variants, from the least risky.

    The lower mean wins; then the lower standard deviation, semi-deviation and skewness; and last
    the *higher* kurtosis. This strict order is ours. The paper says only that kurtosis decides when
    the other four are about equal, and that it should then be high.

    Variants tie if they are within `tolerance` of the best among them, as a share of it (for
    skewness and kurtosis, of at least 1). Full ties keep the order given.

    Examples
    --------
    >>> rank({"wide": assess([10, 30]), "narrow": assess([19, 21]), "dear": assess([25, 25])})
    ('narrow', 'wide', 'dear')
    """
    if not isinstance(variants, Mapping):
        raise ValueError(f"variants must map names to assessments, got {variants!r:.60}")
    if np.ndim(tolerance):
        raise ValueError(f"tolerance must be one number, got {tolerance!r:.60}")
    margin = float(_checks.non_negative("tolerance", tolerance)) + 1e-12
    scores = {}
    for name, v in variants.items():
        if not isinstance(v, Assessment) or np.ndim(v.mean):
            raise ValueError(f"variants[{name!r}] must be the Assessment of one distribution")
        scores[name] = (v.mean, v.std, v.semi_deviation, v.skewness, -v.excess_kurtosis)

    def ordered(names: list[str], level: int) -> list[str]:
        if level == 5 or len(names) < 2:
            return names
        result: list[str] = []
        while names:
            best = min(scores[name][level] for name in names)
            reach = best + margin * max(abs(best), level >= 3)
            result += ordered([name for name in names if scores[name][level] <= reach], level + 1)
            names = [name for name in names if scores[name][level] > reach]
        return result

    return tuple(ordered(list(variants), 0))
