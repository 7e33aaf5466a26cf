"""The exact trade between cost and failure index.

Costs add and factors multiply, so a partial design that is both dearer and worse than another can
never be part of a best one. The kinds are combined one at a time, and such designs dropped.
"""

from __future__ import annotations

import math
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from firerisk import _checks
from firerisk._checks import Array, Floats
from firerisk._range import in_range
from firerisk.warehouse._equipment import KINDS, Equipment, common_shape, counts, values, whole
from firerisk.warehouse._index import SLACK, checked_limit, complete_factor

#: Fewer designs than this are quicker to keep than to sift; more than a block are sifted in parts.
_FEW, _BLOCK = 5_000, 1_000_000
_MOST_MISSING = 100_000


@dataclass(frozen=True)
class Design:
    """The `equipment` after the additions, the `cost` of the additions, and the index reached."""

    equipment: Equipment
    cost: Floats
    failure_index: Floats


class _Menu(NamedTuple):
    """One kind's sensible counts, `first` and up, with rising costs and falling factors."""

    kind: int
    first: int
    costs: Array
    factors: Array


def _constraints(fixed: Any, minimum: Any) -> tuple[list[str], dict[str, int]]:
    held = list(fixed) if isinstance(fixed, Iterable) and not isinstance(fixed, str) else None
    if held is None or not all(kind in KINDS for kind in held):
        raise ValueError(f"fixed must hold names among {KINDS}, got {fixed!r}")
    if minimum is None:
        return held, {}
    if not isinstance(minimum, Mapping) or not all(
        kind in KINDS and np.ndim(least) == 0 for kind, least in minimum.items()
    ):
        raise ValueError(f"minimum must map names among {KINDS} to one count each, got {minimum!r}")
    return held, {k: int(whole(f"minimum[{k!r}]", least)) for k, least in minimum.items()}


def _menus(
    entries: Sequence[Any], fixed: Collection[str], minimum: Mapping[str, int], complete: float
) -> list[_Menu]:
    """The menus, shortest first, from six installed counts, six required ones and six prices."""
    menus = []
    for i, kind in enumerate(KINDS):
        have, need, price = int(entries[i]), int(entries[i + 6]), float(entries[i + 12])
        first = max(have, minimum.get(kind, 0))
        if kind in fixed and first > have:
            raise ValueError(f"{kind} cannot be fixed at {have} and have a minimum of {first}")
        # In a very large building the last device makes the index no better.
        last = first if kind in fixed else max(first, need - (1 / need <= complete))
        if last - first > _MOST_MISSING:
            raise ValueError(
                f"at most {_MOST_MISSING:,} {kind} may be missing, got {need - first:,}"
            )
        added = np.arange(first - have, last - have + 1.0)
        factors = (need - have - added) / need
        if last >= need:
            factors[-1] = complete
        menus.append(_Menu(i, first, added * price, factors))
    return sorted(menus, key=lambda menu: menu.costs.size)


def _unbeaten(costs: Array, indices: Array) -> Any:
    """The places of the designs that no other beats, from cheap to dear."""
    order = np.argsort(costs, kind="stable")
    sorted_indices = indices[order]
    best_so_far = np.minimum.accumulate(sorted_indices)
    order = order[np.r_[True, sorted_indices[1:] * SLACK < best_so_far[:-1]]]
    return order[np.r_[costs[order[:-1]] * SLACK < costs[order[1:]], True]]


def _combine(menus: Sequence[_Menu], unsifted: int) -> tuple[Array, Array, list[Any]]:
    """Costs and indices of the combinations worth keeping, and a trail back to their counts.

    The final combinations are left unsifted if there are at most `unsifted` of them.
    """
    costs, indices = menus[0].costs, menus[0].factors
    trail: list[Any] = [None]
    few = math.prod(menu.costs.size for menu in menus) <= _FEW
    for menu in menus[1:]:
        size = costs.size * menu.costs.size
        if (size <= unsifted) if menu is menus[-1] else few:
            costs = (menu.costs[:, None] + costs).ravel()
            indices = (menu.factors[:, None] * indices).ravel()
            trail.append((None, size // menu.costs.size))
            continue
        parts, rows = [], max(1, _BLOCK // costs.size)
        for row in range(0, menu.costs.size, rows):
            cost = (menu.costs[row : row + rows, None] + costs).ravel()
            index = (menu.factors[row : row + rows, None] * indices).ravel()
            keep = _unbeaten(cost, index)
            parts.append((cost[keep], index[keep], keep + row * costs.size))
        cost, index, places = map(np.concatenate, zip(*parts, strict=True))
        keep = _unbeaten(cost, index)
        trail.append((places[keep], costs.size))
        costs, indices = cost[keep], index[keep]
    return costs, indices, trail


def _choices(place: Any, trail: Sequence[Any]) -> list[Any]:
    """For each menu that was combined, the entry chosen in the design at `place`."""
    chosen = []
    for kept, width in reversed(trail[1:]):
        entry, place = divmod(place if kept is None else kept[place], width)
        chosen.append(entry)
    return [place, *reversed(chosen)]


def _totals(menus: Sequence[_Menu], chosen: Sequence[Any]) -> tuple[list[Any], Any, Any]:
    """Counts, cost and index, worked in the kinds' own order as `failure_index` does."""
    picks = sorted(zip(menus, chosen, strict=True), key=lambda pick: pick[0].kind)
    return (
        [menu.first + entry for menu, entry in picks],
        sum(menu.costs[entry] for menu, entry in picks),
        math.prod(menu.factors[entry] for menu, entry in picks),
    )


def _solve(menus: Sequence[_Menu], limit: float) -> tuple[list[int], float, float]:
    *others, longest = menus
    costs, indices, trail = _combine(others, unsifted=_BLOCK)
    # The longest menu needs no combining: each design takes the fewest of that kind that will do.
    entries = np.searchsorted(-longest.factors, -limit * SLACK / indices)
    if longest.costs[-1] == 0:  # Free, so more is better.
        entries = np.maximum(entries, longest.costs.size - 1)
    totals = costs + np.append(longest.costs, np.inf)[entries]
    place = int(totals.argmin())
    if totals[place] == np.inf:
        best = indices.min() * longest.factors[-1]
        raise ValueError(f"limit {limit:g} is out of reach: the best reachable index is {best:.6g}")
    ties = np.flatnonzero(totals <= totals[place] * SLACK)
    if ties.size > 1:
        place = int(ties[np.argmin(indices[ties] * longest.factors[entries[ties]])])
    amounts, cost, index = _totals(menus, [*_choices(place, trail), entries[place]])
    return [int(amount) for amount in amounts], float(cost), float(index)


def _entries(installed: Equipment, required: Equipment, prices: Equipment) -> list[Any]:
    return [
        *counts("installed", installed),
        *counts("required", required, 1),
        *values("prices", prices),
    ]


@in_range
def cheapest(
    installed: Equipment,
    required: Equipment,
    prices: Equipment,
    limit: ArrayLike,
    *,
    fixed: Collection[str] = (),
    minimum: Mapping[str, int] | None = None,
    complete: ArrayLike = 0.001,
) -> Design:
    """The least-cost additions that bring the failure index within `limit`, found exactly.

    Nothing installed is removed. Kinds named in `fixed` stay as they are, and `minimum` gives some
    kinds a least count. Of equally cheap additions, that with the lowest index is taken. Where more
    than 1 / `complete` devices are required, the answer may stop one short, which scores better.
    The cheapest design is not a safe one: it usually lacks whole kinds of equipment.

    Examples
    --------
    >>> from firerisk.warehouse import required
    >>> installed, prices = Equipment(1, 194, 0, 0, 0, 0), Equipment(30, 1.2, 0.9, 45, 60, 25)
    >>> design = cheapest(installed, required(5832, 1166, 432), prices, 5e-5, fixed=["panels"])
    >>> print(design.equipment.sounders, f"{design.cost:.1f} {design.failure_index:.2g}")
    89 80.1 4.6e-05
    """
    numbers = [
        *_entries(installed, required, prices),
        checked_limit(limit),
        complete_factor(complete),
    ]

    constraints = _constraints(fixed, minimum)

    def solve(*case: Any) -> tuple[list[int], float, float]:
        return _solve(_menus(case, *constraints, float(case[-1])), float(case[-2]))

    if not any(getattr(number, "ndim", 0) for number in numbers):
        amounts, cost, index = solve(*numbers)
        return Design(Equipment(*amounts), cost, index)
    common_shape(
        installed=installed, required=required, prices=prices, limit=limit, complete=complete
    )
    cases = np.broadcast(*numbers)
    solved = [[*amounts, cost, index] for amounts, cost, index in (solve(*case) for case in cases)]
    columns = np.reshape(solved, (-1, 8)).T.reshape(8, *cases.shape)
    return Design(Equipment(*columns[:6].astype(int)), *map(_checks.frozen, columns[6:]))


@in_range
def front(
    installed: Equipment,
    required: Equipment,
    prices: Equipment,
    *,
    fixed: Collection[str] = (),
    minimum: Mapping[str, int] | None = None,
    complete: float = 0.001,
) -> Design:
    """Every design that no other beats on both cost and index, for one building.

    The fields of the result are arrays, from the cheapest design to the lowest index. The options
    are those of `cheapest`.

    Examples
    --------
    >>> designs = front(Equipment(1, 1, 1, 1, 1, 1), Equipment(3, 1, 1, 1, 1, 1), Equipment(*[5] * 6))
    >>> print(designs.equipment.panels, designs.cost)
    [1 2 3] [ 0.  5. 10.]
    """
    numbers = [*_entries(installed, required, prices), complete_factor(complete)]
    if any(map(np.ndim, numbers)):
        raise ValueError("front takes one building and one set of prices, got an array")
    menus = _menus(numbers, *_constraints(fixed, minimum), complete)
    costs, _, trail = _combine(menus, unsifted=0)
    amounts, cost, index = _totals(menus, _choices(np.arange(costs.size), trail))
    return Design(Equipment(*amounts), _checks.frozen(cost), _checks.frozen(index))
