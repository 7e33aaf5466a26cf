"""Section 4.4: the logistics warehouse."""

import math
from dataclasses import replace
from functools import partial
from typing import Any

from firerisk.claims import Claim, number, statement, uncheckable
from firerisk.papers._hulida.building import (
    FULLEST,
    HALL,
    INSTALLED,
    NEEDED,
    OFFICE,
    PERIMETER,
    RECOMMENDED,
    STORAGE,
)
from firerisk.warehouse import (
    Equipment,
    evacuation_probability,
    failure_index,
    fire_loss,
    required,
    shortfalls,
    within_limit,
)

_WHERE = "section 4.4"
_FIRST = ("0.5", "0.001", "1", "1", "1", "1")
_FINAL = ("0.5", "0.001", "0.222", "0.5714", "0.001", "0.857")
_KINDS = tuple(vars(NEEDED))
_FINDINGS = {
    "count-sounders": (
        "rounding",
        "The quotient is 97.2. This one count is rounded down, and the other four up; 97 sounders "
        "leave 14 m² uncovered. The checks below use the paper's 97.",
    ),
    "final-sounders": (
        "differs",
        "Should be 0.278. 0.222 is 1 − 70/90, so 90 may have been used for 97. The slip carries "
        "into the final index, but not across the limit.",
    ),
    "final-exits": (
        "differs",
        "Should be 0.2857: the 2 has dropped out, in the paper or in our copy. The printed result "
        "was computed with the right value.",
    ),
}


def _number(id: str, what: str, printed: str, compute: Any) -> Claim:
    expected, note = _FINDINGS.get(id, ("matches", ""))
    return number(
        id, _WHERE, what.replace("_", " "), printed, compute, expected=expected, note=note
    )


def _count(kind: str) -> float:
    return getattr(required(STORAGE, OFFICE, PERIMETER), kind)


def _factor(design: Equipment, kind: str) -> float:
    return getattr(shortfalls(design, NEEDED), kind)


def _factors(name: str, design: Equipment, printed: tuple[str, ...]) -> list[Claim]:
    return [
        _number(
            f"{name}-{kind}", f"{name} factor for {kind}", factor, partial(_factor, design, kind)
        )
        for kind, factor in zip(_KINDS, printed, strict=True)
    ]


def _index(design: Equipment) -> float:
    return failure_index(design, NEEDED)


def _seventy_detectors() -> tuple[bool, str]:
    index = _index(replace(RECOMMENDED, detectors=70, sounders=0))
    return index < 1e-7, f"70 detectors and no sounders give {index:.2g}"


def _optimal_index() -> tuple[bool, str]:
    ours, best = _index(RECOMMENDED), _index(FULLEST)
    return ours <= best, f"{ours:.2g}, where the bounds allow {best:.2g}"


def _optimal_loss() -> tuple[bool, str]:
    ours, best = (fire_loss(design, NEEDED, HALL).loss for design in (RECOMMENDED, FULLEST))
    return ours <= best, f"{ours / best:.2f} times the least, in our illustrative fire"


def _meets_the_norms() -> tuple[bool, str]:
    short = sum(have < need for have, need in zip(RECOMMENDED, NEEDED, strict=True))
    return not short, f"it is below them in {short} of 6 kinds"


def _bounds(low: int, high: int, kind: str) -> tuple[bool, str]:
    a, b = getattr(INSTALLED, kind), getattr(NEEDED, kind)
    return (low, high) == (a, b), f"a = {a}, b = {b}"


_NO_MODEL = "The paper gives no speed of spread, travel distance or rate of extinguishing."
CLAIMS = (
    *(
        uncheckable(f"fig{n}", f"Fig. {n}", what, "a photograph", note="Our copy has no images.")
        for n, what in ((5, "the warehouse"), (7, "the main conveyor"), (8, "a side conveyor"))
    ),
    statement(
        "fig6", "Fig. 6", "the plan", "a hall of 36 × 162 m and offices of 36 × 18 m",
        lambda: (PERIMETER == 2 * (36 + 162 + 18), "fits the printed perimeter"), expected="assumed",
        assuming="that the offices adjoin one end, our copy having no images; the conveyors are left out",
    ),
    uncheckable(
        "site", _WHERE, "facts about the site",
        "the dimensions; 1 panel, 194 detectors, 2 ordinary doors; 142 staff",
        note="These are observations, which we take as given. Section 5 says that the required "
        "counts depend on the number of staff, but none of (1) to (6) uses it.",
    ),
    _number("storage", "storage area, m²", "5832", lambda: 36 * 162),
    number(
        "office", _WHERE, "office area on two floors, m²", "1166", lambda: 2 * 36 * 18, expected="differs",
        note="Two floors of 36 × 18 m are 1296 m². 1166 is 90% of that, so it may be a net area, "
        "which the paper does not say. The gross area would need 146 detectors and 99 sounders; "
        "no conclusion changes.",
    ),
    _number("perimeter", "perimeter with the offices, m", "432", lambda: 2 * (36 + 162 + 18)),
    *(
        _number(f"count-{kind}", f"required {kind}", str(getattr(NEEDED, kind)), partial(_count, kind))
        for kind in _KINDS[1:]
    ),
    *_factors("first", INSTALLED, _FIRST),
    _number("first-index", "the index as built", "5e-4", partial(_index, INSTALLED)),
    statement(
        "first-limit", "sections 4.4 and 6", "the index as built, against (8)",
        "at the largest permitted value; not permissible",
        lambda: (
            within_limit(_index(INSTALLED), 5e-4) and not within_limit(_index(INSTALLED), 5e-5),
            "passes 5e-4, fails 5e-5",
        ),
        expected="assumed", assuming="that section 6 means the strict end of (8), as (17) does",
    ),
    number(
        "evacuation", _WHERE, "probability of evacuation", "1",
        lambda: evacuation_probability(4.3, 1.44, 2),
    ),
    uncheckable(
        "evacuation-times", _WHERE, "its inputs", "4.3, 1.44 and 2 min",
        note="Taken from a method in another paper, whose inputs are not given.",
    ),
    statement(
        "bounds-detectors", "eq. (19)", "bounds on detectors", "143 ≤ N ≤ 194",
        partial(_bounds, 143, 194, "detectors"), expected="differs",
        note="By (11) the bounds are 194 ≤ N ≤ 143, which no N meets: more are installed than "
        "required. Swapping them lets the search remove detectors. The index is the same for every "
        "count from 143 up, so no result changes.",
    ),
    *(
        statement(
            f"bounds-{kind}", f"eq. ({n})", f"bounds on {kind.replace('_', ' ')}", f"0 ≤ N ≤ {high}",
            partial(_bounds, 0, high, kind),
        )
        for n, kind, high in zip(range(20, 24), _KINDS[2:], (97, 7, 4, 14), strict=True)
    ),
    uncheckable(
        "bounds-share", "eq. (24)", "the share at which the search stopped", "p ≥ 0.95",
        note="The number of draws, and how many were admissible, are not reported.",
    ),
    statement(
        "seventy", "section 4.4, item 2", "what to install", "70 fire detectors", _seventy_detectors,
        expected="differs",
        note="70 sounders are meant: the product has 70/97, and keeps all 194 detectors. The paper "
        "elsewhere calls sounders sound fire detectors, so a word was probably lost. The abstract "
        "and conclusions repeat it; a reader who followed them would install no sounders.",
    ),
    uncheckable(
        "lanterns", "section 4.4, item 5", "roof lights for smoke", "4",
        note="No formula includes them. There may be one for each curtain.",
    ),
    *_factors("final", RECOMMENDED, _FINAL),
    number(
        "final-product", _WHERE, "the product of the six printed factors", "1.8e-8",
        lambda: math.prod(map(float, _FINAL)), expected="differs",
        note="They multiply to 5.4e-8. The printed result follows if 0.857 is read as 0.2857 and "
        "0.222 is kept.",
    ),
    number(
        "final-index", "section 4.4, item 7", "the index of the recommended design", "1.8e-8",
        partial(_index, RECOMMENDED), expected="differs",
        note="Should be 2.3e-8; the difference is the factor 0.222. Both are far below the limit.",
    ),
    statement(
        "optimum-limit", "eq. (17)", "the recommended design meets the limit",
        "70 sounders, 3 vents, 4 curtains, 10 exits",
        lambda: (within_limit(_index(RECOMMENDED)), f"{_index(RECOMMENDED):.2g} is below 5e-5"),
    ),
    statement(
        "optimum-index", "eqs. (9) and (17)", "it has the least index", "optimal", _optimal_index,
        expected="differs",
        note="Every device lowers the index, so its minimum is at the upper bounds. The recommended "
        "design is admissible, as a random draw might be, but it is not the optimum.",
    ),
    statement(
        "optimum-loss", "eqs. (10) and (18)", "it has the least loss", "optimal", _optimal_loss,
        expected="differs",
        note="(10) has no price for equipment, so in any fire model where more equipment helps, it "
        "too favours the upper bounds. The authors' program reports prices, and may have used them.",
    ),
    statement(
        "optimum-norms", "section 5", "the design against the paper's own rules",
        "2 panels are necessary; (1) to (6) are minimums", _meets_the_norms, expected="differs",
        note="The search uses these minimums as its upper bounds, and never adds the second panel. "
        "So the design is short of panels, sounders, vents and exits. This changes the conclusion: "
        "by the norms that the paper quotes, the building is still not fully equipped.",
    ),
    uncheckable("fire-area", "section 4.4, item 8", "the fire's area, m²", "90", note=_NO_MODEL),
    uncheckable("fire-contain", "section 4.4, item 8", "minutes to contain it", "27", note=_NO_MODEL),
    uncheckable("fire-extinguish", "section 4.4, item 8", "minutes to put it out", "14", note=_NO_MODEL),
    uncheckable(
        "fire-finish", "section 4.4, item 8", "minutes of final work", "10.25",
        note="No formula is given. It is exactly a quarter of 27 + 14, which suggests a rule of thumb.",
    ),
    uncheckable(
        "fire-total", "section 4.4, item 9", "the brigade's minutes in all", "67.65",
        note="The three stages sum to 51.25. The other 16.4 minutes are not itemised.",
    ),
)  # fmt: skip
