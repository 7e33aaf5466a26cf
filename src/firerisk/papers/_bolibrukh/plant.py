"""The plant, its reliability and its risk: equations (1) to (4)."""

from typing import Any

import numpy as np

from firerisk.claims import Claim, formula, statement, uncheckable
from firerisk.indicators import risk
from firerisk.papers._brute import every_case
from firerisk.reliability import ELEMENTS, maintained_survival, survival

_MTBF = np.array([400, 2.5, 6, 4, 6, 5, 2, 4, 3.5, 25, 15, 60])
_YEARS = np.array([0.1, 0.5, 1, 3])[:, None]


def _survival(n: int, what: str, printed: str, elements: Any) -> Claim:
    def compare() -> tuple[Any, Any]:
        # Cut the time into a billion moments, in each of which each element may fail.
        mtbf = _MTBF[elements]
        by_moments = np.exp(1e9 * np.log1p(-_YEARS[..., None] / 1e9 / mtbf).sum(axis=-1))
        return [
            np.exp(-(_YEARS[..., None] / mtbf).sum(axis=-1)),
            survival(_YEARS, mtbf),
        ], by_moments

    return formula(f"eq{n}", f"eq. ({n})", what, printed, compare, rtol=1e-6)


def _maintenance() -> tuple[bool, str]:
    renewed, left = maintained_survival(3, 4, interval=1), survival(3, 4)
    return renewed > left * (1 + 1e-9), f"{renewed:.3f} with yearly renewal, {left:.3f} without"


def _equation_4() -> tuple[Any, Any]:
    p, z = np.array([0.1, 0.5, 0.3]), np.array([100, 40, 7])
    totals, chances = every_case(z, p)
    return [(p * z).sum(), risk(z, p)], chances @ totals


def _meaning_of_p() -> tuple[bool, str]:
    new, old = (risk([100], [survival(years, 4)]) for years in (0, 10))
    return old > new, f"with p from (3), risk falls from {new:.0f} to {old:.0f} in ten years"


_NO_DATA = "No mean time between failures is given."
CLAIMS = (
    uncheckable(
        "process", "opening", "process conditions", "1 to 1.5 MPa; 651 °C",
        note="No source is given, and no formula uses them.",
    ),
    uncheckable(
        "compressor", "opening", "the compressor's hazard", "gas 0.5; 6 jams a year; 10 s each",
        note="An expert's estimate and a survey, from which the paper computes nothing. They give a "
        "mixture for 9.5e-7 of the time. The text also says that ammonia is always present, which "
        "would make the first figure 1.",
    ),
    _survival(1, "survival of the plant", "exp(−Σ τ/λ_i)", np.arange(12)[None, :]),
    _survival(2, "survival of the pipelines", "exp(−τ/λ₁)", np.array([[0]])),
    _survival(3, "survival of each other element", "exp(−τ/λ_i)", np.arange(1, 12)[:, None]),
    uncheckable("pipelines", "after eq. (3)", "pipelines", "barely change in 10 years", note=_NO_DATA),
    uncheckable("machinery", "after eq. (3)", "machinery", "falls sharply in 3 years", note=_NO_DATA),
    statement(
        "maintenance", "after eq. (3)", "periodic maintenance, under (1) to (3)",
        "raises reliability, by countering wear", _maintenance, expected="differs",
        note="An exponential element does not wear, so renewing it changes nothing. The advice is "
        "sound for real machinery, but needs a failure rate that rises with age.",
    ),
    formula("eq4", "eq. (4)", "expected loss, with p the chance of harm", "Σ p_i Z_i", _equation_4),
    statement(
        "eq4-p", "eqs. (3) and (4)", "one symbol for two chances", "p_i in both", _meaning_of_p,
        expected="differs",
        note="In (1) to (3), p is the chance of survival; (4) needs 1 − p. Carried straight over, it "
        "makes a new plant the riskiest. A clash of notation; the method stands once it is resolved.",
    ),
    statement(
        "eq4-count", "eqs. (4) and (5)", "the number of terms", "9 in (4), 12 in (5)",
        lambda: (len(ELEMENTS) == 9, f"the plant has {len(ELEMENTS)} elements"), expected="differs",
        note="The paper's two groups hold only elements 1 to 9, which may explain the 9. Stopping "
        "there leaves out joints, valves and external influences, and so understates the risk.",
    ),
)  # fmt: skip
