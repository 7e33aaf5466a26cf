"""A refusal, in place of a NaN or a wrong number, where a calculation leaves the range of floats."""

from __future__ import annotations

import inspect
from collections.abc import Callable, Iterator
from dataclasses import is_dataclass
from functools import wraps
from typing import Any, ParamSpec, TypeVar

import numpy as np

from firerisk import _checks

_Arguments = ParamSpec("_Arguments")
_Result = TypeVar("_Result")


def in_range(model: Callable[_Arguments, _Result]) -> Callable[_Arguments, _Result]:
    """Turn an overflow anywhere in `model` into a ValueError that names the most extreme argument.

    This is for a model in which only an absurd value overflows. Where infinity is the right limit,
    the model should ignore the overflow instead.
    """

    @wraps(model)
    def guarded(*arguments: _Arguments.args, **options: _Arguments.kwargs) -> _Result:
        try:
            with np.errstate(all="raise", under="ignore"):
                return model(*arguments, **options)
        except (FloatingPointError, OverflowError) as error:
            given = inspect.signature(model).bind(*arguments, **options).arguments
            found = [entry for name, value in given.items() for entry in _extremes(name, value)]
            _, name, value = max(found, default=(0, "", 0))
            raise ValueError(
                f"{model.__name__} cannot compute this within the range of floating-point numbers; "
                f"its most extreme argument is {name}, {value:.6g}"
            ) from error

    return guarded


def _extremes(name: str, value: Any) -> Iterator[tuple[float, str, float]]:
    """For each array in `value`: how far from 1 its furthest entry is, its name, and that entry."""
    if is_dataclass(value):
        for field, inner in vars(value).items():
            yield from _extremes(f"{name}.{field}", inner)
        return
    try:
        numbers = _checks.floats(name, value)
    except ValueError:  # A callable, or an option in words.
        return
    if (numbers := numbers[np.isfinite(numbers) & (numbers != 0)]).size:
        sizes = np.abs(np.log(np.abs(numbers)))
        yield sizes.max(), name, numbers[sizes.argmax()]
