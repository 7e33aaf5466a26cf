"""Constants and argument checks that the fire models share."""

from __future__ import annotations

import numpy as np
from numpy.typing import ArrayLike

from firerisk import _checks
from firerisk._checks import Array

KELVIN, GRAVITY = 273.15, 9.81
#: Density × absolute temperature of air, in kg K/m³. Its specific heat is taken as 1 kJ/(kg K).
AIR = 353.0


def celsius(name: str, value: ArrayLike, highest: float = 2000) -> Array:
    rule = f"in °C, from -100 to {highest:g}"
    return _checks.checked(name, value, rule, lambda t: (t >= -100) & (t <= highest))


def ambient_air(value: ArrayLike) -> Array:
    """The upper limit catches a temperature in kelvin."""
    return celsius("ambient", value, 200)


def below(name: str, value: ArrayLike, limit_name: str, limit: ArrayLike) -> None:
    values, limits = np.broadcast_arrays(value, limit)
    if (bad := values >= limits).any():
        at = _checks.first(bad)
        raise ValueError(
            f"{name} must be below {limit_name}, {limits[at]:.6g}, "
            f"got {values[at]:.6g}{_checks.position(at)}"
        )


def history(times: ArrayLike, name: str, values: Array) -> Array:
    """The times of a history of `values`, both of which run along their last axis."""
    moments = _checks.non_negative("times", times)
    if moments.ndim == 0 or moments.shape[-1] < 2:
        raise ValueError(f"times must hold two or more moments, got shape {moments.shape}")
    if values.shape[-1:] != moments.shape[-1:]:
        raise ValueError(
            f"{name} must have one value for each of the {moments.shape[-1]} times along its last "
            f"axis, got shape {values.shape}"
        )
    return _checks.in_order("times", moments, ties=False)
