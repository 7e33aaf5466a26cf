"""Table 1 with its note, and Table 2 with equations (13) and (14)."""

from functools import partial
from typing import Any

import numpy as np

from firerisk.claims import Claim, formula, number
from firerisk.damage import DamageCurve, Exponential, ExponentialPower, Hyperbolic

_N = "0.1 0.2 0.3 0.4 0.5 0.6 0.8 1 1.5 2 3 5 10 20 50 100"
_ROWS = {
    "0.1": "4.3e9 89279 2621 469.1 165.24 59.84 36.152 21.85 "
    "13.163 7.812 5.396 3.863 2.882 2.366 1.988 1.812",
    "0.5": "438.8 28.12 11.646 7.520 5.773 4.827 3.836 3.322 "
    "2.707 2.419 2.133 1.893 1.686 1.553 1.438 1.378",
}
_NOTE = {"1.5": "29", "2": "3.88", "3": "1.204", "5": "0.577", "10": "0.3286"}
_M = {
    "1": "9", "2": "5.20", "3": "4.441", "5": "3.934",
    "10": "3.607", "100": "3.348", "1000": "3.324", "inf": "3.322",
}  # fmt: skip

_UNUSED = "The paper's examples do not use this cell."
_CUT = ("rounding", "The last digit is cut off, not rounded.")
_HIGH = ("rounding", "The last digit is one too high.")
_FINDINGS = {
    "table1-u0.1-n0.4": ("differs", f"Should be 461.9: the last two digits are swapped. {_UNUSED}"),
    "table1-u0.1-n0.6": ("differs", f"Should be 83.84: 59.84 is the value for n = 2/3. {_UNUSED}"),
    "table1-u0.1-n1.5": (
        "differs",
        f"Should be 11.090: 13.163 is the value for n = 4/3. {_UNUSED}",
    ),
    "table1-u0.1-n5": (
        "differs",
        f"Should be 3.883: a 6 stands for an 8, in the paper or in our copy's reading of it. {_UNUSED}",
    ),
    "table1-u0.1-n100": _CUT,
    "table1-u0.5-n2": _HIGH,
    "note-ratio3": _CUT,
    "table2-m2": (
        "differs",
        f"Should be 5.220: a 2 has dropped out, in the paper or in our copy. {_UNUSED}",
    ),
    "table2-m5": _HIGH,
    "table2-m10": _CUT,
    "table2-m100": _CUT,
    "table2-m1000": _CUT,
}


def _ratio(curve: DamageCurve, first_level: float = 0.5) -> float:
    return curve.time_to(0.9) / curve.time_to(first_level)


def _cell(id: str, where: str, what: str, printed: str, compute: partial[float]) -> Claim:
    expected, note = _FINDINGS.get(id, ("matches", ""))
    return number(id, where, what, printed, compute, expected=expected, note=note)


def _f1(n: str, level: str) -> float:
    return _ratio(ExponentialPower(1, float(n)), float(level))


def _f2(m: str) -> float:
    return _ratio(Exponential(1) if m == "inf" else Hyperbolic(1, float(m)))


def _exponent(ratio: str) -> float:
    return ExponentialPower.through([1, float(ratio)], [0.5, 0.9]).n


def _equation_13() -> tuple[Any, Any]:
    m = np.geomspace(0.1, 1000, 30)
    return (0.1 ** (-1 / m) - 1) / (0.5 ** (-1 / m) - 1), _ratio(Hyperbolic(0.3, m))


def _equation_14() -> tuple[Any, Any]:
    first = np.linspace(0.05, 0.85, 17)
    curves = Hyperbolic(1, np.geomspace(0.1, 1e12, 40)[:, None])
    least = (curves.time_to(0.9) / curves.time_to(first)).min(axis=0)
    return np.log10(1 - 0.9) / np.log10(1 - first), least


TABLE_1 = (
    *(
        _cell(
            f"table1-u{u}-n{n}", "Table 1", f"t₂/t₁ for U₁ = {u}, n = {n}", cell, partial(_f1, n, u)
        )
        for u, row in _ROWS.items()
        for n, cell in zip(_N.split(), row.split(), strict=True)
    ),
    # The note's ratios are round by choice, so the digits to check are those of n.
    *(
        _cell(f"note-ratio{r}", "Table 1, note", f"n for t₂/t₁ = {r}", n, partial(_exponent, r))
        for r, n in _NOTE.items()
    ),
)
TABLE_2 = (
    formula(
        "eq13", "eq. (13)", "t₂/t₁ for form (2)", "((1 − U₂)^(−1/m) − 1) / ((1 − U₁)^(−1/m) − 1)",
        _equation_13,
    ),
    *(
        _cell(f"table2-m{m}", "Table 2", f"t₂/t₁ for m = {m.replace('inf', '∞')}", cell, partial(_f2, m))
        for m, cell in _M.items()
    ),
    formula(
        "eq14", "eq. (14)", "the least t₂/t₁ for form (2)", "lg(1 − U₂) / lg(1 − U₁)",
        _equation_14,
    ),
)  # fmt: skip
