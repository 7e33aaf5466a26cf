"""Turns readings of damage, of a heat release rate or of a mass into damage since ignition."""

from __future__ import annotations

import numpy as np
from numpy.typing import ArrayLike

from firerisk import _checks
from firerisk._checks import Array

KINDS = ("damage", "rate", "mass")
#: A reading may stray from what is possible by this share of the whole, and count as noise.
_NOISE = 0.1
_FEWEST = 6


def since_ignition(
    times: ArrayLike, amounts: ArrayLike, ignition: float | None, kind: str, notes: list[str]
) -> tuple[Array, Array]:
    """The readings from ignition on, in order of time."""
    t, y = _checks.finite("times", times), _checks.finite("amounts", amounts)
    if t.ndim != 1 or t.shape != y.shape:
        raise ValueError(
            f"times and amounts must be two lists of one length, got shapes {t.shape} and {y.shape}"
        )
    if kind != "damage" and (back := np.flatnonzero(np.diff(t) < 0)).size:
        raise ValueError(
            f"times must not decrease for a {kind}, got {t[back[0] + 1]:g} after {t[back[0]]:g} at "
            f"index {back[0] + 1}; if there are several tests, choose one"
        )
    if ignition is None and t.size > 1 and t.min() > 5 * np.ptp(t) > 0:
        raise ValueError(
            f"times must count from ignition, but these run from {t.min():.12g} to {t.max():.12g}, like "
            "years or a clock. Give the time of ignition as `ignition`, or ignition=0 if they do"
        )
    start = 0.0 if ignition is None else _checks.one("ignition", ignition, _checks.finite)
    order = np.argsort(t, kind="stable")
    order = order[t[order] >= start]
    if order.size < t.size:
        notes.append(f"Readings before ignition, which are left out: {t.size - order.size:,}.")
    if (distinct := np.unique(t[order]).size) < _FEWEST:
        raise ValueError(
            f"times must hold {_FEWEST} or more distinct values from ignition on, got {distinct}"
        )
    return t[order] - start, y[order]


def _without_noise(name: str, values: Array, notes: list[str]) -> Array:
    whole = values.max()
    if values.min() < -_NOISE * whole:
        raise ValueError(
            f"{name} must not be negative beyond a little noise, got {values.min():g} beside a "
            f"greatest value of {whole:g}"
        )
    if negative := np.count_nonzero(values < 0):
        notes.append(
            f"Readings in which {name} is slightly negative, and counts as 0: {negative:,}."
        )
    return np.maximum(values, 0)


def _check_rising(amounts: Array) -> None:
    """The averages of a few stretches must not fall far. Single readings may be noisy."""
    means = np.array([part.mean() for part in np.array_split(amounts, min(10, amounts.size // 2))])
    if means.max() - means[-1] > 0.5 * np.ptp(means) > 0:
        how, kind = ("fall", "mass") if means.argmax() == 0 else ("rise and then fall", "rate")
        raise ValueError(
            f"amounts must grow with time, but these {how}. Pass kind={kind!r} if they are a "
            f"{'mass that burns away' if kind == 'mass' else 'heat release rate'}"
        )


def damage_from(times: Array, amounts: Array, kind: str, notes: list[str]) -> Array:
    if kind == "rate":
        # Noise on both sides of 0 cancels in the sum. Cutting off one side would add heat.
        heat = np.r_[0, np.cumsum(np.diff(times) * (amounts[1:] + amounts[:-1]) / 2)]
        damage = _without_noise("the accumulated rate", heat, notes)
    elif kind == "mass":
        damage = _without_noise("the mass lost", amounts[0] - amounts, notes)
    else:
        _check_rising(amounts)
        damage = _without_noise("the damage", amounts, notes)
    if not np.ptp(damage) > 0:
        raise ValueError(f"amounts must show some damage that grows, got {amounts[0]:g} throughout")
    return damage


def levels_of(damage: Array, greatest: float | None, notes: list[str]) -> tuple[Array, float]:
    """The damage as shares of the greatest possible, and that greatest."""
    if greatest is None:
        notes.append("The greatest damage was taken to be the most that the readings reach.")
        return damage / damage.max(), float(damage.max())
    whole = _checks.one("greatest", greatest, _checks.positive)
    if damage.max() > (1 + _NOISE) * whole:
        raise ValueError(
            f"greatest must be at least the damage reached, {damage.max():g}, got {whole:g}"
        )
    if over := np.count_nonzero(damage > whole * (1 + 1e-9)):
        notes.append(
            f"Readings slightly above the greatest damage, which count as all of it: {over:,}."
        )
    return np.minimum(damage / whole, 1), whole
