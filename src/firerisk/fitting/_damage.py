"""Fits the five damage forms to readings, and says how well the best one does."""

from __future__ import annotations

import warnings
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, fields

import numpy as np
from numpy.typing import ArrayLike

from firerisk import _checks, damage
from firerisk._checks import Array
from firerisk.fitting._amounts import KINDS, damage_from, levels_of, since_ignition

_FORMS: tuple[type[damage.DamageCurve], ...] = (
    damage.ExponentialPower,
    damage.Hyperbolic,
    damage.Exponential,
    damage.PowerMixture,
    damage.ExponentialMixture,
)


@dataclass(frozen=True)
class FormFit:
    """One form, fitted by least squares.

    Parameters
    ----------
    name, curve, parameters
        The form's class name, the fitted curve, which `respond` takes, and its coefficients.
    error
        The root mean square of the misses, as a share of the greatest damage.
    aic
        Akaike's criterion, corrected for a small sample. Lower is better. It treats the misses as
        independent, which those of closely spaced readings are not. For those, look at `error` too.
    """

    name: str
    curve: damage.DamageCurve
    parameters: Mapping[str, float]
    error: float
    aic: float


@dataclass(frozen=True)
class DamageFit:
    """All the fits to one set of readings.

    Parameters
    ----------
    forms, best
        Forms (1) to (5) by name, and the one with the lowest AIC.
    times, levels, greatest
        The points that were fitted: time since ignition, and damage as a share of `greatest`.
    notes
        Sentences on what was assumed, and on what to distrust in the best curve.
    """

    forms: Mapping[str, FormFit]
    best: FormFit
    times: Array
    levels: Array
    greatest: float
    notes: tuple[str, ...]


def _form_fit(form: type[damage.DamageCurve], times: Array, levels: Array) -> FormFit:
    with warnings.catch_warnings():
        # Only the best form's coefficients matter, and a note says when they are extreme.
        warnings.filterwarnings("ignore", "The best curve of form", UserWarning)
        curve, n = form.fit(times, levels), times.size
    parameters = {each.name: float(getattr(curve, each.name)) for each in fields(curve)}
    error = float(np.sqrt(np.mean((curve(times) - levels) ** 2)))
    # The scatter is one more unknown. Below a millionth, errors differ only through round-off.
    unknowns, scatter = len(parameters) + 1, max(error, 1e-6 * levels.max())
    aic = 2 * n * np.log(scatter) + 2 * unknowns * n / (n - unknowns - 1)
    return FormFit(form.__name__, curve, parameters, error, float(aic))


def _doubts_of_time(times: Array, levels: Array) -> Iterator[str]:
    shares = levels / levels.max()
    begins, half = times[np.argmax(shares > 0.002)], times[np.argmax(shares >= 0.5)]
    if times[0] == 0 and shares[0] > 0.1:
        yield "There is damage at time 0 already. If the fire began earlier, give that time as `ignition`."
    elif begins > 0.6 * half:
        yield (
            f"No damage shows until time {begins:g}. If the fire began only about then, give that "
            "time as `ignition`."
        )


def _doubts_of_curve(best: FormFit, times: Array, levels: Array) -> Iterator[str]:
    misses = levels - best.curve(times)
    unexplained, worst = np.mean(misses**2) / levels.var(), np.abs(misses).argmax()
    if unexplained > 0.2:
        yield "The fit is poor: none of the five forms describes these data."
    elif unexplained > 1e-8 and misses[1:] @ misses[:-1] > 2 / np.sqrt(times.size) * (
        misses @ misses
    ):
        yield (
            "The misses come in runs, so the curve lacks part of the shape. The largest is "
            f"{abs(misses[worst]):.1%} of the greatest damage, at time {times[worst]:g}."
        )
    elif unexplained > 1e-8 and times.size < 12:
        yield "There are too few points to tell whether the misses have a pattern."
    if max(best.parameters.values()) > 1e6:
        yield "A coefficient is extreme. The data do not fix it, so read nothing into its value."
    if levels.max() < 0.5:
        yield "The data end before half is lost, so the curve's later course is a guess."


def fit_damage(
    times: ArrayLike,
    amounts: ArrayLike,
    greatest: float | None = None,
    *,
    kind: str = "damage",
    ignition: float | None = None,
) -> DamageFit:
    """Fit the five forms of `firerisk.damage` to six or more readings, in any units.

    Parameters
    ----------
    greatest
        The greatest damage possible: for a rate, the whole heat, and for a mass, all that can burn.
        By default it is the most that the readings reach, which is right if the fire burnt out.
    kind
        What `amounts` are: the "damage" so far; a "rate", such as a heat release rate, to be
        accumulated; or a falling "mass". A negative damage of up to a tenth of the largest is
        noise, and counts as 0.
    ignition
        The time of ignition, if `times` do not count from it. Earlier readings are left out.

    Examples
    --------
    >>> fit = fit_damage([0, 5, 10, 15, 20, 25, 30], [80, 40, 20, 10, 5, 2.5, 1.25], 80, kind="mass")
    >>> print(fit.best.name, f"{fit.best.curve(10):.2f}")
    Exponential 0.75
    """
    if kind not in KINDS:
        raise ValueError(f"kind must be 'damage', 'rate' or 'mass', got {kind!r:.60}")
    notes: list[str] = []
    t, readings = since_ignition(times, amounts, ignition, kind, notes)
    levels, whole = levels_of(damage_from(t, readings, kind, notes), greatest, notes)
    # In the last tenth of the time, a fire that has burnt out adds next to nothing.
    if greatest is None and levels[-1] - np.interp(0.9 * t[-1], t, levels) > 0.03:
        notes.append("The damage is still growing at the end, so that is too low. Give `greatest`.")
    forms = {form.__name__: _form_fit(form, t, levels) for form in _FORMS}
    best = min(forms.values(), key=lambda fit: fit.aic)
    if ignition is None:
        notes += _doubts_of_time(t, levels)
    notes += _doubts_of_curve(best, t, levels)
    return DamageFit(forms, best, _checks.frozen(t), _checks.frozen(levels), whole, tuple(notes))
