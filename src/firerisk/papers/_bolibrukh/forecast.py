"""The forecast and the decision: the seven steps, equations (17) and (18), and the conclusions.

The example has a standard normal reading x, and a truth that is x plus a standard normal error.
"""

from typing import Any

import numpy as np

from firerisk.claims import formula, uncheckable
from firerisk.papers._brute import integral

_READING, _DECISION = 1.0, 2.0


def _density(truth: Any, reading: Any) -> Any:
    return np.exp(-(reading**2 + (truth - reading) ** 2) / 2) / (2 * np.pi)


def _expected_loss() -> float:
    weighted = integral(lambda w: (_DECISION - w) ** 2 * _density(w, _READING), -8, 10)
    return float(weighted / integral(lambda w: _density(w, _READING), -8, 10))


def _over_readings(density_at: float) -> tuple[float, float]:
    """The printed integral. It leaves the truth free, so we give it its likeliest value."""
    printed = integral(lambda x: (_DECISION - _READING) ** 2 * _density(density_at, x), -8, 10)
    return float(printed), _expected_loss()


CLAIMS = (
    formula(
        "eq17", "eq. (17)", "the expected loss of a decision", "∫ F(ω, Y) f(ω, X) dX",
        lambda: _over_readings(_READING), expected="differs",
        note="The integral must run over the unknown ω, with its density given X. As printed it "
        "removes X, which is known, and leaves ω, which is not. Probably a slip in the differential; "
        "the idea stands.",
    ),
    formula(
        "eq18", "eq. (18)", "the same, for a squared error", "∫ |Y − Y_opt|² f(Y, X) dX",
        lambda: _over_readings(_DECISION), expected="differs",
        note="It must run over Y_opt, with its density given X. As printed the square is a constant "
        "of the integral, which vanishes for any wild enough decision. Corrected, it is least at "
        "the conditional mean.",
    ),
    uncheckable(
        "seven-steps", "before eq. (4)", "the algorithm", "seven steps",
        note="Each is named, with no formula or criterion. The worked plant gives one reading of them.",
    ),
    uncheckable(
        "three-aspects", "after eq. (18)", "the overall objective", "three risks, added",
        note="None of the three is given as a function of anything.",
    ),
    uncheckable(
        "protection", "abstract and conclusion 3", "protective equipment for firefighters",
        "the model determines the level needed",
        note="No rule links any indicator to any equipment, and we invent none.",
    ),
)  # fmt: skip
