"""THIEF: a cable as a uniform cylinder, heated evenly all round.

With radius 1, and time in units of radius² / diffusivity, the temperature at radius r is

    mean + flux × (r²/2 - 1/4) + Σ weight_n(r) × lag_n.

The middle term is the profile that a steady flux would reach. Each lag is the amount by which one
Bessel mode is behind it. For a flux that is linear over a step all three advance exactly, so a step
needs only one equation, for the surface. Each cable chooses its own steps and its number of modes.
The few that barely fail, or barely live, are solved again with finer steps.
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import j0, jn_zeros

from firerisk import _checks
from firerisk._checks import Array, Floats
from firerisk._range import in_range
from firerisk.dynamics._arguments import KELVIN, ambient_air, below, celsius, history

#: SP 1169's properties of every cable, in watts and joules. Radiation is emissivity × σ.
_CONDUCTIVITY, _SPECIFIC_HEAT, _CONVECTION, _RADIATION = 0.2, 1500, 10, 0.95 * 5.67e-8
_TOLERANCE, _BATCH = 0.008, 2**16


@dataclass
class _Cables:
    """Cables along the last axis. Temperatures are in kelvin, and a flux is × radius/conductivity."""

    index: Any
    time_row: Any
    gas_row: Any
    radius: Array
    inner: Array  # The radius just under the jacket, as a share.
    time_unit: Array
    ambient: Array
    failure: Array
    finest: Array  # A step this short, in seconds, is always accurate enough.

    def __getitem__(self, which: Any) -> _Cables:
        return _Cables(*(array[which] for array in vars(self).values()))


def _flux(gas: Array, surface: Array, radius: Array) -> Array:
    radiated = _RADIATION * (np.square(gas * gas) - np.square(surface * surface))
    return (radiated + _CONVECTION * (gas - surface)) * radius / _CONDUCTIVITY


def _surface(gas: Array, guess: Array, base: Array, gain: Array, radius: Array) -> Array:
    """Solves surface = base + gain × flux(surface), by two of Newton's steps."""
    radiation, convection = (gain * radius * (c / _CONDUCTIVITY) for c in (_RADIATION, _CONVECTION))
    known, linear = base + radiation * np.square(gas * gas) + convection * gas, 1 + convection
    for _ in range(2):
        cubic = radiation * guess * guess * guess
        guess = (known + 3 * cubic * guess) / (linear + 4 * cubic)
    return guess


def _pair(table: Array, row: Any, column: Any) -> tuple[Array, Array]:
    at = row * table.shape[1] + column
    return table.take(at), table.take(at + 1)


def _modes(count: int, inner: Array) -> tuple[Array, Array, Array]:
    """Each mode's rate, and its weights at the surface and under each jacket.

    The last stands for itself and all quicker ones, and lags as much as they do together.
    """
    roots = jn_zeros(1, count)[:, None]
    rates, at_surface = roots**2, 2 / roots**2
    at_jacket = at_surface * j0(roots * inner) / j0(roots)
    at_surface[-1] = 1 / 4 - at_surface[:-1].sum()
    if count <= 64:  # Beyond that the difference has no digits left, and no effect.
        rates[-1] = at_surface[-1] / (1 / 96 - (at_surface / rates)[:-1].sum())
        whole = inner**2 / 16 - inner**4 / 32 - 1 / 48
        lag_left = whole - (at_jacket / rates)[:-2].sum(axis=0)
        # The weights must also add up to the steady profile, or a sudden flux would act at once.
        weight_left = inner**2 / 2 - 1 / 4 - at_jacket[:-2].sum(axis=0)
        at_jacket[-2] = (lag_left - weight_left / rates[-1]) / (1 / rates[-2] - 1 / rates[-1])
        at_jacket[-1] = weight_left - at_jacket[-2]
    return -rates, at_surface[:, 0], at_jacket


def _solve(
    cables: _Cables, modes: int, tolerance: float, tables: tuple[Array, ...], found: Array
) -> Any:
    """Writes each cable's time into `found`. Returns the indices of those that barely fail or live."""
    times, gases, hottest_from = tables
    rates, at_surface, at_jacket = _modes(modes, cables.inner)
    found[cables.index], close = np.inf, [cables.index[:0]]
    lags, knot = np.zeros(at_jacket.shape), np.zeros(len(cables.index), int)
    now = times[cables.time_row, 0]
    step = np.maximum(cables.finest, 1e-12 * now)
    flux = _flux(gases[cables.gas_row, 0] + KELVIN, cables.ambient, cables.radius)
    lags -= flux  # No mode has yet responded to it.
    state = [*[cables.ambient] * 3, flux, 0 * flux, 0 * flux, lags]

    last_knot = times.shape[1] - 1
    while len(knot):
        mean, surface, jacket, flux, jacket_slope, flux_slope, lags = state
        start, end = _pair(times, cables.time_row, knot)
        first, last = _pair(gases, cables.gas_row, knot)
        then = np.minimum(now + step, end)
        taken = then - now
        gas = KELVIN + first + (last - first) * (then - start) / (end - start)

        h = taken / cables.time_unit
        # `expm1` is slower, and the floor on a step leaves enough digits without it.
        exponents = rates * np.maximum(h, 1e-11)
        behind = np.exp(exponents)
        new_lags = lags * behind
        behind -= 1
        behind /= exponents
        response = np.einsum("m,mc->c", at_surface, behind)
        base = mean + (h + response) * flux + np.einsum("m,mc->c", at_surface, new_lags)
        gain = h + 0.25 - response
        new_surface = _surface(gas, surface, base, gain, cables.radius)
        new_flux = (new_surface - base) / gain
        new_lags -= np.multiply(behind, new_flux - flux, out=behind)
        new_mean = mean + h * (flux + new_flux)
        steady = new_flux * (cables.inner**2 / 2 - 0.25)
        new_jacket = new_mean + steady + np.einsum("mc,mc->c", at_jacket, new_lags)

        # The flux must be nearly linear over the step, and so must a jacket that is close to failing.
        rise, margin = cables.failure - cables.ambient, cables.failure - jacket
        new_margin = cables.failure - new_jacket
        allowed = np.minimum(tolerance * rise, _TOLERANCE * (4 * margin + 0.02 * rise))
        leeway = allowed + 0.3 * np.minimum(np.maximum(new_margin, 0), margin)
        error = np.maximum(
            np.abs(new_flux - flux - flux_slope * taken) * gain / allowed,
            np.abs(new_jacket - jacket - jacket_slope * taken) / leeway,
        )
        least = np.maximum(1.1 * cables.finest, 1e-12 * now)
        good = (error <= 1) | (taken <= least)
        step = np.maximum(taken * np.maximum(0.85 / np.sqrt(error + 0.02), 0.2), least / 2)

        slopes = (new_jacket - jacket) / taken, (new_flux - flux) / taken
        old, state = state, [new_mean, new_surface, new_jacket, new_flux, *slopes, new_lags]
        if len(again := (~good).nonzero()[0]):
            for new, before in zip(state, old, strict=True):
                new[..., again] = before[..., again]
        failed = near = (good & (new_margin < 0.002 * rise)).nonzero()[0]
        if len(near):
            failed = near[new_margin[near] <= 0]
            found[cables.index[failed]] = now[failed] + margin[failed] / slopes[0][failed]
            # At its peak the jacket hardly changes, so a small error moves the time far.
            elapsed = then[near] - times[cables.time_row[near], 0]
            close.append(cables.index[near[slopes[0][near] * elapsed < 0.05 * rise[near]]])
        now, knot = np.where(good, then, now), knot + (good & (then == end))
        knot[failed] = last_knot
        # Once a thin jacket is cooling from outside, only gas above the failure point can matter.
        if len(cooling := (good & (new_surface < new_jacket) & (slopes[0] < 0)).nonzero()[0]):
            ahead = hottest_from[cables.gas_row[cooling], np.minimum(knot[cooling] + 1, last_knot)]
            safe = np.maximum(ahead + KELVIN, gas[cooling]) < cables.failure[cooling]
            knot[cooling[safe & (cables.inner[cooling] > 0.7)]] = last_knot
        if len(left := (knot < last_knot).nonzero()[0]) < len(knot):
            cables, now, step, knot = cables[left], now[left], step[left], knot[left]
            *state, at_jacket = (array.take(left, axis=-1) for array in (*state, at_jacket))
    return np.unique(np.concatenate(close))


@in_range
def cable_failure_time(
    times: ArrayLike,
    gas_temperatures: ArrayLike,
    *,
    diameter: ArrayLike,
    mass_per_length: ArrayLike,
    jacket: ArrayLike,
    failure_temperature: ArrayLike,
    ambient: ArrayLike,
) -> Floats:
    """When a cable reaches `failure_temperature` just under its `jacket`, by SP 1169's THIEF model.

    `times` and `gas_temperatures` run along the last axis, and the gas is linear between them. The
    cable is at `ambient` at the first time, and the exposure ends at the last. The other axes are
    exposures. `diameter` and the jacket's thickness are in metres, and the mass is in kg/m. The
    source takes failure at 200 °C for a thermoplastic cable, and 400 °C for a thermoset.

    It holds for one bare cable, surrounded by gas that radiates like a black body. It knows nothing
    of conduits, bundles or burning. In 28 tests the result was 0.86 times the measured time. It is
    within 1% of the converged solution, unless the cable's peak is within about 0.5 °C of failure.

    Examples
    --------
    >>> cable = {"diameter": 0.0152, "mass_per_length": 0.459, "jacket": 0.0015, "ambient": 20}
    >>> print(cable_failure_time([0, 3600], [[290, 290], [190, 190]], failure_temperature=200, **cable)
    ...       .round(-1))
    [520.  inf]
    """
    gases = celsius("gas_temperatures", gas_temperatures)
    moments = history(times, "gas_temperatures", gases)
    given = {
        "times": np.arange(moments[..., 0].size).reshape(moments.shape[:-1]),
        "gas_temperatures": np.arange(gases[..., 0].size).reshape(gases.shape[:-1]),
        "diameter": _checks.positive("diameter", diameter),
        "mass_per_length": _checks.positive("mass_per_length", mass_per_length),
        "jacket": _checks.non_negative("jacket", jacket),
        "failure_temperature": celsius("failure_temperature", failure_temperature),
        "ambient": ambient_air(ambient),
    }
    shape = _checks.common_shape(**given)
    # The steps cannot grow without limit, so far beyond these two the solver would never finish.
    exposure = moments[..., -1] - moments[..., 0]
    _checks.checked("the span of times", exposure, "at most 1e9 s", lambda s: s <= 1e9)
    _checks.checked("diameter", given["diameter"], "at least 0.0001 m", lambda d: d >= 1e-4)
    below("jacket", given["jacket"], "half the diameter", given["diameter"] / 2)
    below("ambient", given["ambient"], "the failure_temperature", given["failure_temperature"])
    _checks.checked(
        "the density from mass_per_length (kg/m) and diameter (m)",
        given["mass_per_length"] / (np.pi * given["diameter"] ** 2 / 4),
        "from 10 to 100000 kg/m³",
        lambda density: (density >= 10) & (density <= 1e5),
    )

    time_row, gas_row, width, mass, depth, failure, air = (
        np.broadcast_to(array, shape).ravel() for array in given.values()
    )
    moments, gases = (np.ascontiguousarray(a).reshape(-1, a.shape[-1]) for a in (moments, gases))
    hottest_from = np.maximum.accumulate(gases[:, ::-1], axis=1)[:, ::-1]
    tables = moments, gases, hottest_from
    radius, hottest = width / 2, hottest_from[gas_row, 0]
    # No cable fails before the heat has crossed its jacket, or before its surface is hot enough.
    strongest = np.maximum(_flux(hottest + KELVIN, air + KELVIN, radius), 1e-9)
    quickest = np.maximum((depth / radius) ** 2 / 4, ((failure - air) / strongest) ** 2 / 2)
    quickest = np.clip(quickest, 1e-7, 0.05)
    # A thick cable's surface follows the gas long before that, and the steps must follow it too.
    briefest = np.clip(((hottest - air) / strongest) ** 2 / 10, 1e-9, quickest)
    time_unit = mass * _SPECIFIC_HEAT / (np.pi * _CONDUCTIVITY)
    cables = _Cables(
        index=np.arange(radius.size),
        time_row=time_row,
        gas_row=gas_row,
        radius=radius,
        inner=1 - depth / radius,
        time_unit=time_unit,
        ambient=air + KELVIN,
        failure=failure + KELVIN,
        finest=0.01 * briefest * time_unit,
    )
    # The modes left out must be quick, and too weak to fail a cable at the first touch of the gas.
    needed = np.maximum(0.6 / np.sqrt(quickest), 0.6 * (strongest / (failure - air)) ** 0.7)
    modes = 2 ** np.ceil(np.log2(np.clip(needed, 4, 4096))).astype(int)
    modes[hottest <= failure] = 0
    found = np.full(radius.size, np.inf)
    for tolerance in (_TOLERANCE, _TOLERANCE / 40):
        again = np.zeros_like(modes)
        for count in np.unique(modes[modes > 0]):
            chosen, size = np.flatnonzero(modes == count), max(_BATCH // count, 1)
            for first in range(0, len(chosen), size):
                batch = cables[chosen[first : first + size]]
                again[_solve(batch, count, tolerance, tables, found)] = max(count, 16)
        modes = again
    return _checks.plain(found.reshape(shape))
