"""Sections 1 to 4.3: the background, and the method."""

import math
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from firerisk.claims import Claim, formula, number, statement, uncheckable
from firerisk.papers._hulida.building import FULLEST, HALL, INSTALLED, NEEDED, RECOMMENDED
from firerisk.warehouse import (
    Equipment,
    Search,
    failure_index,
    fire_loss,
    random_search,
    required,
    shortfalls,
)

_AREAS = np.array([100, 1600, 5832, 9000])
_NOT_SEEN = "Quoted from a source that we have not seen."
_NO_IMAGE = "Our copy has no images."


def _count(n: int, kind: str, printed: str, each: float, offices: bool) -> Claim:
    def compare() -> tuple[Any, Any]:
        # Add devices one at a time until the area is covered.
        areas = _AREAS + 250 * offices
        by_adding = (each * np.arange(200)[:, None] < areas).sum(axis=0)
        return [np.ceil(areas / each), getattr(required(_AREAS, 250, 400), kind)], by_adding

    what = f"required {kind.replace('_', ' ')}"
    assuming = "that the quotient is rounded up"
    return formula(
        f"eq{n}", f"eq. ({n})", what, printed, compare, expected="assumed", assuming=assuming
    )


def _exits() -> tuple[Any, Any]:
    perimeters = np.array([50, 144, 432, 1000])
    spacing = 1.5 * np.sqrt(perimeters)
    by_pacing = (spacing * np.arange(50)[:, None] < perimeters).sum(axis=0)
    return required(100, 0, perimeters).exits, by_pacing


def _five_factors() -> tuple[float, float]:
    five = replace(shortfalls(RECOMMENDED, NEEDED), curtains=1)
    return math.prod(five), failure_index(RECOMMENDED, NEEDED)


def _is_probability() -> tuple[bool, str]:
    index = failure_index(replace(INSTALLED, panels=2), NEEDED)
    # With no sounders, the warning that the paper's section 1 requires is certain to fail.
    return index >= shortfalls(INSTALLED, NEEDED).sounders, f"{index:.0e} with no sounders at all"


def _loss(design: Equipment) -> Any:
    return fire_loss(design, NEEDED, HALL).loss


def _search(run: int = 0) -> Search:
    rng = np.random.default_rng(run)
    return random_search(INSTALLED, NEEDED, _loss, 5e-5, rng, min_draws=1, max_draws=200)


def _criterion() -> tuple[bool, str]:
    fire = fire_loss(INSTALLED, NEEDED, HALL)
    by_parts = HALL.cost_per_area * fire.area + HALL.cost_per_minute * fire.brigade_time
    return math.isclose(by_parts, fire.loss), "computable with a fire model"


def _bounds() -> tuple[bool, str]:
    found = _search().equipment
    inside = all(a <= n <= b for a, n, b in zip(INSTALLED, found, FULLEST, strict=True))
    return inside, "the search stays within them"


def _stopping_rule() -> tuple[bool, str]:
    runs = [_search(run) for run in range(5)]
    at_once, best = sum(r.draws == 1 for r in runs), sum(r.equipment == FULLEST for r in runs)
    found = f"of 5 runs with no least number of draws, {at_once} stop at the first; {best} find it"
    return best == len(runs), found


def _algorithm() -> tuple[bool, str]:
    before, after = failure_index(INSTALLED, NEEDED), _search().failure_index
    return after <= 5e-5 < before, "its steps bring the index within the limit"


CLAIMS = (
    *(
        uncheckable(f"background-{id}", "section 1", what, printed, note=_NOT_SEEN)
        for id, what, printed in (
            ("effect", "effect of too few devices", "40 to 65% less function; 2 to 3 times the loss"),
            ("ukraine", "warehouse fires in Ukraine", "over 130 a year"),
            ("failed", "warehouse fires in which protection failed", "38%"),
            ("smoke", "smoke after 10 minutes", "over 1.2 Np/m; visibility under 1.5 m"),
        )
    ),
    *(
        number(
            f"background-usa-{id}", "section 1", f"{what} in US warehouses in five years", str(yearly),
            partial(math.prod, (5, yearly)), expected="differs",
            note=f"NFPA's summary of the cited report, Campbell (2016), gives {yearly} as the average "
            "for one year of the five. No result depends on it.",
        )
        for id, what, yearly in (("fires", "fires", 1210), ("losses", "million USD lost", 155))
    ),
    uncheckable("fig1", "Fig. 1", "a fire alarm system", "a diagram", note=_NO_IMAGE),
    uncheckable("fig2", "Fig. 2", "two-stage protection", "a diagram", note=_NO_IMAGE),
    uncheckable(
        "norms", "section 4.1", "the norms", "49, 72, 900 and 1600 m² a device; a panel lasts 10 years",
        note="Quoted from building codes that we have not seen.",
    ),
    uncheckable(
        "norms-evacuation", "section 4", "the required chance of evacuation", "0.95 to 1",
        note="No source is given. The example's value meets it.",
    ),
    _count(1, "detectors", "(S_w + S_a) / 49", 49, True),
    _count(2, "sounders", "(S_w + S_a) / 72", 72, True),
    _count(3, "smoke_vents", "S_w / 900", 900, False),
    _count(4, "curtains", "S_w / 1600", 1600, False),
    formula(
        "eq5", "eq. (5)", "required exits", "P / l", _exits, expected="assumed",
        assuming="that the quotient is rounded up",
    ),
    uncheckable(
        "eq6", "eq. (6)", "distance between exits", "l = 1.5 √P",
        note=f"{_NOT_SEEN} The formula depends on P and l being in metres.",
    ),
    formula(
        "eq7", "eq. (7)", "the index of the recommended design", "five factors", _five_factors,
        expected="differs",
        note="The factor for curtains is missing, though both worked products and the bounds (14) "
        "include it. Without it the final index is 1000 times larger. Probably dropped in "
        "typesetting; the design passes the limit either way.",
    ),
    statement(
        "eq7-rule", "after eq. (7)", "the ratio for a complete kind", "0.995 to 0.999",
        lambda: (math.isclose(shortfalls(INSTALLED, NEEDED).detectors, 1 - 0.999), "the example takes 0.999"),
    ),
    statement(
        "eq7-meaning", "section 4.2", "what the product means",
        "the probability that the system fails", _is_probability, expected="differs",
        note="A product is the chance that all kinds fail together, as if any one could do the work "
        "of the rest; and a share of missing devices is no probability. The paper's section 1 needs "
        "every function. This does change the conclusion: passing (8) does not show that a "
        "building is protected.",
    ),
    uncheckable("eq8", "eq. (8)", "the limit", "5e-5 to 5e-4", note=_NOT_SEEN),
    statement(
        "eq10", "eq. (10)", "the loss criterion", "B = C_o S_F + C_f τ", _criterion, expected="assumed",
        assuming="an illustrative fire model, since the paper gives none, nor C_o or C_f",
    ),
    statement(
        "eq11-15", "eqs. (11) to (15)", "the bounds and the draws", "N = a + μ(b − a)", _bounds,
        expected="assumed",
        assuming="that draws are rounded to whole numbers, and that N_es in (14) means the curtains",
    ),
    statement(
        "eq16", "eq. (16)", "the stopping rule", "the search ends at the optimum once k/N ≥ [p]",
        _stopping_rule, expected="differs",
        note="k/N measures the size of the admissible region, not nearness to the optimum. If "
        "admissible means within the bounds, it is 1 from the first draw. If it means within the "
        "limit, it tends to 0.80 here, so 0.95 is met by early luck or hardly ever. The authors' "
        "program may do something else that the text leaves out.",
    ),
    statement(
        "fig3", "Fig. 3", "the algorithm", "a flow chart", _algorithm, expected="assumed",
        assuming="the steps listed in section 4.3, our copy having no images",
    ),
    uncheckable(
        "fig4", "Fig. 4", "the program's window", "a screenshot",
        note=f"{_NO_IMAGE} Nor do we have the program. An explorer stands in for it.",
    ),
)  # fmt: skip
