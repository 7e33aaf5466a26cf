"""Temperatures of the plume, the ceiling jet and the hot layer, for a steady fire."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from firerisk import _checks
from firerisk._checks import Array, Floats
from firerisk._range import in_range
from firerisk.dynamics._arguments import AIR, GRAVITY, KELVIN, ambient_air, below

_Outside = Literal["error", "hold"]
#: In °C. SP 1169 has the first for a continuous flame; a room is past flashover at the second.
_FLAME, _HOTTEST_LAYER = 873.0, 600.0


def _refuses(outside: str) -> bool:
    if not isinstance(outside, str) or outside not in ("error", "hold"):
        raise ValueError(f"outside must be 'error' or 'hold', got {outside!r}")
    return outside == "error"


def _above_base(factor: float, hrr: Array, area: Array) -> Array:
    """Heskestad's flame height and his virtual origin differ only in this factor."""
    return np.asarray(factor * hrr**0.4 - 1.02 * np.sqrt(4 * area / np.pi))


@in_range
def flame_height(hrr: ArrayLike, *, area: ArrayLike) -> Floats:
    """Heskestad's mean flame height, 0.235 hrr^0.4 - 1.02 D, for a fire whose base has this `area`.

    D is the diameter of a circle of that area. A wide, weak fire gets the height 0.

    Examples
    --------
    >>> print(f"{flame_height(1000, area=1):.2f}")
    2.57
    """
    hrr, area = _checks.non_negative("hrr", hrr), _checks.positive("area", area)
    _checks.common_shape(hrr=hrr, area=area)
    return _checks.plain(np.maximum(_above_base(0.235, hrr, area), 0))


@in_range
def plume_temperature(
    hrr: ArrayLike,
    *,
    height: ArrayLike,
    area: ArrayLike,
    radiative_fraction: ArrayLike,
    ambient: ArrayLike,
    outside: _Outside = "error",
) -> Floats:
    """Heskestad's temperature on the axis of a plume, at `height` above a fire of this base `area`.

    It holds above the flame, away from walls, and below any hot layer. A target inside the flame
    is an error. With `outside="hold"` it gets the temperature at the flame's tip, which is too low.

    Examples
    --------
    >>> fire = {"area": 1.075, "radiative_fraction": 0.4, "ambient": 22}
    >>> print(f"{plume_temperature(1245, height=6, **fire):.1f}")
    133.8
    """
    hrr, area = _checks.non_negative("hrr", hrr), _checks.positive("area", area)
    height, air = _checks.positive("height", height), ambient_air(ambient)
    radiated = _checks.probability("radiative_fraction", radiative_fraction)
    _checks.common_shape(
        hrr=hrr, height=height, area=area, radiative_fraction=radiated, ambient=air
    )
    height, tip = np.broadcast_arrays(height, _above_base(0.235, hrr, area))
    if _refuses(outside) and (inside := height < tip).any():
        at = _checks.first(inside)
        raise ValueError(
            f"height must be above the flame, which is {tip[at]:.3g} m high, got {height[at]:g}"
            f"{_checks.position(at)}; outside='hold' gives the temperature at its tip"
        )
    distance = np.maximum(height, tip) - _above_base(0.083, hrr, area)
    constant = 9.1 * (air + KELVIN) / np.cbrt(GRAVITY * AIR**2)
    return _checks.plain(air + constant * (hrr * (1 - radiated)) ** (2 / 3) / distance ** (5 / 3))


@dataclass(frozen=True)
class CeilingJet:
    """The `temperature` in °C, and the `speed` in m/s, of the gas just under a ceiling."""

    temperature: Floats
    speed: Floats


@in_range
def ceiling_jet(
    hrr: ArrayLike, *, height: ArrayLike, radius: ArrayLike, ambient: ArrayLike
) -> CeilingJet:
    """Alpert's jet under a ceiling `height` above the fuel, at `radius` from the plume's axis.

    It holds under a smooth, flat, open ceiling. In a closed room a hot layer forms, and the real gas
    is hotter. Double `hrr` for a fire at a wall, and double it again in a corner. Where the formula
    gives more than the temperature of a flame, 873 °C, the result is that temperature.

    Examples
    --------
    >>> print(f"{ceiling_jet(410, height=3.72, radius=5.9, ambient=22).temperature:.2f}")
    46.45
    """
    hrr, air = _checks.non_negative("hrr", hrr), ambient_air(ambient)
    height, radius = _checks.positive("height", height), _checks.non_negative("radius", radius)
    _checks.common_shape(hrr=hrr, height=height, radius=radius, ambient=air)
    away = np.maximum(radius, 0.15 * height)
    heating = np.where(radius <= 0.18 * height, 16.9 / height ** (2 / 3), 5.38 / away ** (2 / 3))
    moving = np.where(
        radius <= 0.15 * height, 0.947 / np.cbrt(height), 0.197 * np.sqrt(height) / away ** (5 / 6)
    )
    root = np.cbrt(hrr)
    temperature = np.minimum(air + heating / height * root**2, _FLAME)
    return CeilingJet(*map(_checks.frozen, np.broadcast_arrays(temperature, moving * root)))


@dataclass(frozen=True, kw_only=True)
class Lining:
    """The material of a room's walls, ceiling and floor.

    `conductivity` is in kW/(m K), `density` in kg/m³, `specific_heat` in kJ/(kg K) and `thickness`
    in metres. Tables usually give the first and third in watts and joules, so divide those by 1000.
    """

    conductivity: Floats
    density: Floats
    specific_heat: Floats
    thickness: Floats

    def __post_init__(self) -> None:
        for name, value in vars(self).items():
            object.__setattr__(self, name, _checks.frozen(_checks.positive(name, value).copy()))
        _checks.common_shape(**vars(self))
        _checks.checked("specific_heat", self.specific_heat, "in kJ/(kg K)", lambda c: c < 20)
        _checks.checked("thickness", self.thickness, "in metres, below 3", lambda x: x < 3)
        fastest = 1.5e-4 * self.density * self.specific_heat  # No metal spreads heat as fast.
        below("conductivity", self.conductivity, "a metal's, in kW/(m K)", fastest)


@in_range
def hot_layer_temperature(
    hrr: ArrayLike,
    *,
    time: ArrayLike,
    length: ArrayLike,
    width: ArrayLike,
    height: ArrayLike,
    door_width: ArrayLike,
    door_height: ArrayLike,
    lining: Lining,
    ambient: ArrayLike,
    outside: _Outside = "error",
) -> Floats:
    """The hot layer of a room with one open door, by McCaffrey, Quintiere and Harkleroad (MQH).

    `time` is how long the lining has been heated. The formula holds before flashover, and for a fire
    that has enough air. A result above 600 °C is an error; with `outside="hold"` it is 600 °C. The
    result jumps when the heat has passed through the lining, as it does in the source.

    Examples
    --------
    >>> wall = Lining(conductivity=0.000463, density=1607, specific_heat=1, thickness=0.1)
    >>> room = {"length": 6, "width": 4, "height": 3, "door_width": 0.76, "door_height": 2.06}
    >>> print(f"{hot_layer_temperature(200, time=600, lining=wall, ambient=33, **room):.2f}")
    148.14
    """
    if not isinstance(lining, Lining):
        raise ValueError(f"lining must be a Lining, got {lining!r:.60}")
    hrr, time = _checks.non_negative("hrr", hrr), _checks.non_negative("time", time)
    air = ambient_air(ambient)
    given = {"length": length, "width": width, "height": height}
    given |= {"door_width": door_width, "door_height": door_height}
    sizes = {name: _checks.positive(name, size) for name, size in given.items()}
    _checks.common_shape(hrr=hrr, time=time, ambient=air, **sizes, **vars(lining))
    length, width, height, door_width, door_height = sizes.values()
    below("door_height", door_height, "the room's height", np.nextafter(height, np.inf))
    below("door_width", door_width, "the room's perimeter", 2 * (length + width))

    door = door_width * door_height
    surface = 2 * (length * width + length * height + width * height) - door
    capacity = lining.density * lining.specific_heat
    resistance = np.where(
        time <= capacity / lining.conductivity * (lining.thickness / 2) ** 2,
        np.sqrt(time / (lining.conductivity * capacity)),
        lining.thickness / lining.conductivity,
    )
    layer = air + 6.85 * np.cbrt(hrr**2 * resistance / (door * np.sqrt(door_height) * surface))
    if _refuses(outside) and (past := layer > _HOTTEST_LAYER).any():
        at = _checks.first(past)
        raise ValueError(
            f"hrr must leave the layer below 600 °C, since the formula fails after flashover; got "
            f"{np.broadcast_to(hrr, layer.shape)[at]:g}{_checks.position(at)}, which gives "
            f"{layer[at]:.0f} °C; outside='hold' gives 600"
        )
    return _checks.plain(np.minimum(layer, _HOTTEST_LAYER))
