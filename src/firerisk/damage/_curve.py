"""What the five forms share: the checks on their arguments, and the two ways to fit them."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from dataclasses import dataclass, fields
from typing import Any, ClassVar, Self

import numpy as np
from numpy.typing import ArrayLike

from firerisk import _checks
from firerisk._checks import Array, Floats
from firerisk.damage._least_squares import least_squares
from firerisk.damage._searches import Search


@dataclass(frozen=True)
class DamageCurve(ABC):
    """The methods of all five forms. Calling a curve with a time gives the damage, from 0 to 1."""

    #: The paper's number for the form, and how many points `through` takes.
    _number: ClassVar[int]
    _points: ClassVar[tuple[int, ...]]

    # Each form supplies these. They take plain arrays, the coefficients last, and check nothing.
    _value: ClassVar[Callable[..., Array]]
    _inverse: ClassVar[Callable[..., Array]]
    #: The logarithm of the slope, and that logarithm's own slope.
    _log_slope: ClassVar[Callable[..., tuple[Array, Array]]]
    _search: ClassVar[type[Search]]

    @staticmethod
    def _turns(*coefficients: Array) -> Sequence[ArrayLike]:
        """An odd number of times: the slope rises until the first, falls until the next, ..."""
        return (0.0,)

    @staticmethod
    @abstractmethod
    def _solve(times: Array, levels: Array) -> Sequence[Array]:
        """Coefficients through the points if any exist; else anything, for `through` checks."""

    @staticmethod
    def _obstacle(times: Array, levels: Array) -> str:
        """Why no curve passes through this one set of points."""
        return "its coefficients would lie beyond the range of floating-point numbers"

    @staticmethod
    def _simpler_fit(times: Array, levels: Array) -> Sequence[float]:
        """The best curve of the form that this one contains, in this form's coefficients."""
        return ()

    @staticmethod
    def _in_order(*coefficients: float) -> Sequence[float]:
        """The same curve, written in the way that fits return it."""
        return coefficients

    def __post_init__(self) -> None:
        for field in fields(self):
            check = field.metadata.get("check", _checks.positive)
            value = check(field.name, getattr(self, field.name))
            object.__setattr__(self, field.name, _checks.frozen(value.copy()))
        _checks.common_shape(**self._named())

    def _named(self) -> dict[str, Array]:
        return {field.name: np.asarray(getattr(self, field.name)) for field in fields(self)}

    @np.errstate(all="ignore")
    def _apply(self, function: Callable[..., Array], **argument: Array) -> Floats:
        named = argument | self._named()
        _checks.common_shape(**named)
        # Adding zero turns -0.0, whose reciprocal has the wrong sign, into 0.0.
        first, *coefficients = named.values()
        return _checks.plain(function(first + 0.0, *coefficients) + 0.0)

    def __call__(self, t: ArrayLike) -> Floats:
        """The damage at time `t`, as a share of the greatest possible."""
        return self._apply(type(self)._value, t=_checks.non_negative("t", t, infinity=True))

    def slope(self, t: ArrayLike) -> Floats:
        """The damage done per unit time at `t`. It is infinite at 0 for an exponent below 1."""
        t = _checks.non_negative("t", t, infinity=True)
        return self._apply(lambda *args: np.exp(type(self)._log_slope(*args)[0]), t=t)

    def time_to(self, level: ArrayLike) -> Floats:
        """The time at which damage reaches `level`; infinite for a level of 1."""
        return self._apply(type(self)._inverse, level=_checks.probability("level", level))

    @classmethod
    def through(cls, times: ArrayLike, levels: ArrayLike) -> Self:
        """The curve that passes exactly through the points, which lie along the last axis.

        Forms (1) and (2) take two points, forms (4) and (5) three, and form (3) one or two. Times
        and levels must rise, the levels strictly between 0 and 1. Where no such curve exists, the
        ValueError says why and names a form that does pass through the points.
        """
        _checks.warn_of_table("times", times, "point")
        rule = "strictly between 0 and 1"
        levels = _checks.checked("levels", levels, rule, lambda u: (u > 0) & (u < 1))
        times, levels = _paired(_checks.positive("times", times), levels)
        if times.shape[-1] not in cls._points:
            wanted = " or ".join(map(str, cls._points))
            advice = f"{cls.__name__}.fit takes any larger number"
            if times.shape[-1] < min(cls._points):
                advice = "Exponential takes one, and ExponentialPower two"
            raise ValueError(
                f"times and levels must hold {wanted} points for {cls._title()}, got "
                f"{times.shape[-1]}; {advice}"
            )
        for name, values in (("times", times), ("levels", levels)):
            if (falls := (np.diff(values) <= 0).any(axis=-1)).any():
                at = _checks.first(falls)
                got = f"{values[at].tolist()}{_checks.position(at)}"
                raise ValueError(f"{name} must rise from each point to the next, got {got}")

        coefficients, passes = cls._attempt(times, levels)
        if not passes.all():
            at = _checks.first(~passes)
            raise ValueError(cls._refusal(times[at], levels[at], _checks.position(at)))
        return cls(*coefficients)

    @classmethod
    @np.errstate(all="ignore")
    def _attempt(cls, times: Array, levels: Array) -> tuple[Sequence[Array], Any]:
        coefficients = cls._solve(times, levels)
        return coefficients, cls._passes(times, levels, coefficients)

    @classmethod
    def _passes(cls, times: Array, levels: Array, coefficients: Sequence[ArrayLike]) -> Any:
        columns = [np.asarray(coefficient)[..., None] for coefficient in coefficients]
        miss = np.abs(cls._value(times, *columns) - levels)
        close = miss <= 1e-9 * np.minimum(levels, 1 - levels) + 1e-15 * levels
        return close.all(axis=-1)

    @classmethod
    def _title(cls) -> str:
        return f"form ({cls._number}), {cls.__name__}"

    @classmethod
    @np.errstate(all="ignore")
    def _refusal(cls, times: Array, levels: Array, position: str) -> str:
        forms = [form for form in DamageCurve.__subclasses__() if len(times) in form._points]
        able = [form for form in forms if form is not cls and form._attempt(times, levels)[1]]
        advice = "No form passes through them; use fit for the nearest curve."
        if able:
            advice = f"Use {min(able, key=lambda form: form._number)._title()}, which does."
        points = ", ".join(f"({t:.10g}, {u:.12g})" for t, u in zip(times, levels, strict=True))
        return (
            f"No curve of {cls._title()}, passes through {points}{position}: "
            f"{cls._obstacle(times, levels)}. {advice}"
        )

    @classmethod
    def fit(cls, times: ArrayLike, levels: ArrayLike) -> Self:
        """The curve with the least sum of squared errors in level; points lie along the last axis.

        The points may come in any order, with levels from 0 to 1. No starting guess is needed.
        Where the best curve is a limit of the form, as the exponential is of form (2), the result
        is a curve very near that limit. A form never fits worse than one that it contains: form (4)
        contains (1), and every form contains (3).

        The only limit on a coefficient is the range of floating-point numbers, about 1e-308 to
        1e308. Points that rise very suddenly, or not at all, can call for more. The result is then
        the best curve within that range, with a warning.
        """
        times, levels = _paired(
            _checks.non_negative("times", times), _checks.probability("levels", levels)
        )
        _checks.warn_of_column("times", times, "point")
        unknowns = len(fields(cls))
        coefficients = np.empty((unknowns, *times.shape[:-1]))
        for at in np.ndindex(times.shape[:-1]):
            later = times[at] > 0
            t, u = times[at][later], levels[at][later]
            if (distinct := np.unique(t).size) < unknowns:
                raise ValueError(
                    f"times must hold at least {unknowns} distinct values above 0 to fit "
                    f"{cls._title()}, got {distinct}{_checks.position(at)}"
                )
            if not ((u > 0) & (u < 1)).any():
                raise ValueError(
                    "levels must include one strictly between 0 and 1 after time 0, got only "
                    f"{np.unique(u).tolist()}{_checks.position(at)}"
                )
            coefficients[:, *at], cramped = cls._best(t, u)
            if cramped:
                _checks.warn(
                    f"The best curve of {cls._title()}, needs coefficients beyond the range of "
                    f"floating-point numbers. The points{_checks.position(at)} may rise very "
                    "suddenly, or not at all. The result is the best curve within that range"
                )
        return cls(*coefficients)

    @classmethod
    @np.errstate(all="ignore")
    def _best(cls, times: Array, levels: Array) -> tuple[Sequence[float], bool]:
        """Coefficients for one set of points, and whether the range of floats held them back."""

        def error(coefficients: Sequence[float]) -> float:
            return float(np.hypot.reduce(cls._value(times, *coefficients) - levels))

        simpler = cls._simpler_fit(times, levels)
        found, cramped = least_squares(cls._search, times, levels, simpler)
        if simpler and error(simpler) <= error(found) * (1 + 1e-13):
            return simpler, cramped
        return cls._in_order(*found), cramped


def _paired(times: Array, levels: Array) -> Sequence[Array]:
    times, levels = np.atleast_1d(times, levels)
    if times.shape[-1] != levels.shape[-1]:
        counts = f"{times.shape[-1]} and {levels.shape[-1]}"
        raise ValueError(f"times and levels must hold the same number of points, got {counts}")
    _checks.common_shape(times=times, levels=levels)
    return np.broadcast_arrays(times, levels)
