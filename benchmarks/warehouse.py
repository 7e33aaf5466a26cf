"""`cheapest` against trying every design, and against a general solver."""

from collections.abc import Iterator
from functools import partial, reduce
from typing import Any

import numpy as np
from scipy.optimize import Bounds, LinearConstraint, milp

from benchmarks.measure import Row, best_time, compared, duration, megabytes, peak_memory
from firerisk.warehouse import Equipment, cheapest, required

PRICES, LIMIT = Equipment(30, 1.2, 0.9, 45, 60, 25), 5e-5
AS_BUILT, EMPTY = Equipment(1, 194, 0, 0, 0, 0), Equipment(0, 0, 0, 0, 0, 0)


def _menus(have: Equipment, need: Equipment) -> tuple[list[Any], list[Any]]:
    costs, factors = [], []
    for h, r, price in zip(have, need, PRICES, strict=True):
        counts = np.arange(h, max(h, r) + 1)
        costs.append((counts - h) * float(price))
        factors.append(np.where(counts < r, 1 - counts / r, 0.001))
    return costs, factors


def _grid(have: Equipment, need: Equipment) -> float:
    """Brute force as one would first write it: a row for each design."""
    counts = [np.arange(h, max(h, r) + 1) for h, r in zip(have, need, strict=True)]
    designs, needed = np.stack(np.meshgrid(*counts), axis=-1).reshape(-1, 6), list(need)
    index = np.where(designs < needed, 1 - designs / needed, 0.001).prod(axis=1)
    return ((designs - list(have)) @ list(PRICES))[index <= LIMIT * (1 + 1e-12)].min()


def _outer(have: Equipment, need: Equipment) -> float:
    """Brute force at its leanest: one addition and one multiplication for each design."""
    costs, factors = (sorted(part, key=len) for part in _menus(have, need))
    cost, index = reduce(np.add.outer, costs), reduce(np.multiply.outer, factors)
    return cost[index <= LIMIT * (1 + 1e-12)].min()


def _milp(have: Equipment, need: Equipment) -> float:
    costs, factors = _menus(have, need)
    one_each = np.repeat(np.eye(6), [len(menu) for menu in costs], axis=1)
    within = LinearConstraint(np.log(np.concatenate(factors)), ub=np.log(LIMIT))
    constraints = [LinearConstraint(one_each, 1, 1), within]
    exact = {"integrality": 1, "bounds": Bounds(0, 1), "options": {"mip_rel_gap": 0}}
    return milp(np.concatenate(costs), constraints=constraints, **exact).fun


def designs() -> Iterator[Row]:
    paper, tenfold = required(5832, 1166, 432), required(58_320, 11_660, 432 * 10**0.5)
    cases = (
        ("the paper's building", AS_BUILT, paper, "brute force, a row a design", _grid, 1 / 20),
        ("the paper's building", AS_BUILT, paper, "brute force by outer products", _outer, None),
        ("the paper's building", AS_BUILT, paper, "`milp`", _milp, None),
        ("that building, empty", EMPTY, paper, "brute force by outer products", _outer, 1 / 20),
        ("ten times the area, empty", EMPTY, tenfold, "`milp`", _milp, None),
    )
    for what, have, need, name, other, most in cases:
        ours = partial(cheapest, have, need, PRICES, LIMIT)
        np.testing.assert_allclose(ours().cost, other(have, need))
        time, memory = best_time(ours), peak_memory(ours)
        baseline = best_time(partial(other, have, need))
        yield compared(f"`cheapest`, {what}", time, name, baseline, memory, most)
    met = time < 1 and memory < 3e8
    yield Row(f"`cheapest`, {what}", duration(time), "", "", megabytes(memory), "1 s, 300 MB", met)
