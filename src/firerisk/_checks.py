"""Argument checks shared by the models. Each error names the argument, the value and the rule."""

import inspect
import warnings
from collections.abc import Callable, Sequence
from itertools import chain
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

Array = NDArray[np.float64]
#: A float for scalar arguments, an array otherwise. `Any` spares callers a check of which it is.
Floats = Any
#: Times that differ by this share are equal. It covers a sum, a difference and a change of unit.
ROUND_OFF = 4 * float(np.finfo(float).eps)
_MOST_AXES = 64
#: Sequences that cannot hold an array.
_FLAT = (str, bytes, range, memoryview)


def _has_masked(value: Any) -> bool:
    """Whether an entry is masked, at any depth. NumPy drops the masks of the arrays in a list."""
    if type(value) in (float, int) or (type(value) is np.ndarray and value.dtype.kind != "O"):
        return False
    rows = [[value]]
    for _ in range(_MOST_AXES):
        # Looking at the types alone keeps a long list of plain numbers out of Python's loops.
        kinds = set(map(type, chain.from_iterable(rows)))
        nested = {k for k in kinds if issubclass(k, Sequence) and not issubclass(k, _FLAT)}
        arrays = {k for k in kinds if issubclass(k, np.ndarray) or hasattr(k, "mask")}
        if not nested and not arrays:
            break
        items = list(chain.from_iterable(rows))
        rows = items if kinds == nested else [item for item in items if type(item) in nested]
        for item in (item for item in items if type(item) in arrays) if arrays else ():
            if hasattr(item, "mask") and np.ma.is_masked(item):
                return True
            if isinstance(item, np.ndarray) and item.dtype.kind == "O":
                rows.append(item.ravel().tolist())
    return False


def floats(name: str, value: ArrayLike) -> Array:
    """`value` as a float array, without a copy where it is one already."""
    if _has_masked(value):
        raise ValueError(f"{name} must have no masked entries; leave them out instead")
    try:
        array = np.asarray(value)
        if array.dtype.kind in "biuf" or (array.dtype.kind == "O" and None not in array):
            return array.astype(float, copy=False)
    except (TypeError, ValueError, OverflowError):
        pass
    raise ValueError(f"{name} must be a real number or a regular array of them, got {value!r:.60}")


def first(bad: ArrayLike) -> tuple[int, ...]:
    """Index of the first true entry."""
    return tuple(int(i) for i in np.argwhere(bad)[0])


def position(index: tuple[int, ...]) -> str:
    """Where in an array a fault lies, for a message; nothing for a scalar."""
    return f" at index {index[0] if len(index) == 1 else index}" if index else ""


def checked(name: str, value: ArrayLike, rule: str, holds: Callable[[Array], Any]) -> Array:
    """`value` as a float array, all of whose entries pass `holds`."""
    array = floats(name, value)
    good = holds(array)
    if not good.all():
        index = first(~good)
        raise ValueError(f"{name} must be {rule}, got {array[index]:.12g}{position(index)}")
    return array


def finite(name: str, value: ArrayLike) -> Array:
    return checked(name, value, "finite", np.isfinite)


def positive(name: str, value: ArrayLike) -> Array:
    return checked(name, value, "positive and finite", lambda x: (x > 0) & (x < np.inf))


def non_negative(name: str, value: ArrayLike, *, infinity: bool = False) -> Array:
    if infinity:
        return checked(name, value, "zero or more", lambda x: x >= 0)
    return checked(name, value, "zero or more, and finite", lambda x: (x >= 0) & (x < np.inf))


def probability(name: str, value: ArrayLike) -> Array:
    return checked(name, value, "between 0 and 1", lambda x: (x >= 0) & (x <= 1))


def count(name: str, value: ArrayLike) -> Array:
    rule = "a whole number, zero or more"
    whole = checked(name, value, rule, lambda x: (x >= 0) & (x < np.inf) & (x == np.floor(x)))
    return np.asarray(np.abs(whole))  # Dividing by -0.0 would give the wrong infinity.


def one(name: str, value: ArrayLike, check: Callable[[str, ArrayLike], Array]) -> float:
    """`value` as a float, for an argument that passes `check` and does not broadcast."""
    number = check(name, value)
    if number.ndim:
        raise ValueError(f"{name} must be one number, got shape {number.shape}")
    return float(number)


def in_order(name: str, values: Array, *, ties: bool) -> Array:
    """`values`, which must rise along their last axis. `ties` lets neighbours be equal."""
    before, after = values[..., :-1], values[..., 1:]
    if (bad := after < before if ties else after <= before).any():
        *case, step = at = first(bad)
        later = (*case, step + 1)
        got = f"{values[later]:g}{position(later)} after {values[at]:g}"
        raise ValueError(f"{name} must {'not decrease' if ties else 'increase'}, got {got}")
    return values


def warn(message: str) -> None:
    """Warn at the line that called the package, however deep inside it we are."""
    frame, level = inspect.currentframe(), 1
    while frame and frame.f_globals.get("__name__", "").split(".")[0] in ("firerisk", "numpy"):
        frame, level = frame.f_back, level + 1
    warnings.warn(message, stacklevel=level)


def warn_of_column(name: str, array: Array, entry: str) -> None:
    """Warn that entries which should lie along the last axis seem to run down a column."""
    if array.size > 1 and array.shape[-1] == 1:
        warn(
            f"{name} is a column, of shape {array.shape}, so it is read as {array.size} separate "
            f"cases with one {entry} each. For one case, pass a flat list: table['name'] in place "
            f"of table[['name']], or np.ravel({name})"
        )


def warn_of_table(name: str, value: ArrayLike, entry: str) -> None:
    """The same for a data frame only, where a column in NumPy is the way to ask for many cases."""
    if hasattr(value, "columns"):
        warn_of_column(name, floats(name, value), entry)


def common_shape(**arrays: ArrayLike) -> tuple[int, ...]:
    """The shape to which the named arguments broadcast."""
    shapes = {name: np.shape(array) for name, array in arrays.items()}
    try:
        return np.broadcast_shapes(*shapes.values())
    except ValueError:
        listed = ", ".join(f"{name} {shape}" for name, shape in shapes.items())
        raise ValueError(f"these shapes must broadcast together and do not: {listed}") from None


def plain(array: ArrayLike) -> Floats:
    """A Python float for a scalar, else the array."""
    result = np.asarray(array)
    return result.item() if result.ndim == 0 else result


def frozen(array: ArrayLike) -> Floats:
    """A Python float for a scalar, else a read-only view. Copy a caller's array first."""
    result = np.asarray(array).view()
    result.flags.writeable = False
    return plain(result)
