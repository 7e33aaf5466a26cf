"""A printed statement, its recomputation, and the verdict.

A claim is made with `number`, `formula`, `statement` or `uncheckable`. Its verdict comes from
running the recomputation; the claim records only the verdict *expected* of it, so that a change
in a model shows as a verdict that has moved.
"""

import csv
import io
import json
import math
from collections import Counter
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from decimal import Decimal, InvalidOperation
from enum import StrEnum

import numpy as np
from numpy.typing import ArrayLike

__all__ = [
    "Claim",
    "Paper",
    "Result",
    "Verdict",
    "formula",
    "number",
    "statement",
    "tally",
    "to_csv",
    "to_json",
    "uncheckable",
]


class Verdict(StrEnum):
    """How a claim fared: matches, rounding, assumed, differs or uncheckable."""

    MATCHES = "matches"
    ROUNDING = "rounding"
    ASSUMED = "assumed"
    DIFFERS = "differs"
    UNCHECKABLE = "uncheckable"


_Finding = tuple[Verdict, float | str | None]


@dataclass(frozen=True)
class Claim:
    """One thing that a paper prints: `what` it is, `where` it stands, and how to recompute it."""

    id: str
    where: str
    what: str
    printed: str
    expected: Verdict
    note: str
    _recompute: Callable[[], _Finding] = field(repr=False)

    def __post_init__(self) -> None:
        if self.expected is not Verdict.MATCHES and not self.note:
            raise ValueError(f"claim {self.id!r} expects '{self.expected}', so it needs a note")


@dataclass(frozen=True)
class Result:
    """A claim after recomputation.

    `computed` is a float for a printed number, a short text for a formula or statement, and None
    where nothing can be computed. `failed` is true if the recomputation raised an error.
    """

    paper: str
    id: str
    where: str
    what: str
    printed: str
    computed: float | str | None
    verdict: Verdict
    expected: Verdict
    note: str
    failed: bool = False

    @property
    def moved(self) -> bool:
        """Whether the verdict is not the one on record."""
        return self.failed or self.verdict is not self.expected

    @property
    def shown(self) -> str:
        """`computed` as text. A number gets two more digits than the paper printed."""
        if not isinstance(self.computed, float):
            return self.computed or ""
        digits = len(Decimal(self.printed).as_tuple().digits)
        return f"{self.computed:.{max(digits + 2, 4)}g}"


@dataclass(frozen=True)
class Paper:
    """A paper's claims, with its key, a short citation, and its chapter's folder in the book."""

    key: str
    citation: str
    folder: str
    claims: tuple[Claim, ...] = field(repr=False)

    def __post_init__(self) -> None:
        twice = [id for id, n in Counter(claim.id for claim in self.claims).items() if n > 1]
        if twice:
            raise ValueError(f"claim ids must be unique in {self.key}, got {twice[0]!r} twice")

    def verify(self) -> tuple[Result, ...]:
        """Recompute every claim, in the paper's order."""
        return tuple(self._result(claim) for claim in self.claims)

    def _result(self, claim: Claim) -> Result:
        failed = False
        try:
            verdict, computed = claim._recompute()
        except Exception as error:  # One broken model must not hide the other verdicts.
            verdict, failed = Verdict.DIFFERS, True
            computed = f"the recomputation failed: {type(error).__name__}: {error}"
        head = (self.key, claim.id, claim.where, claim.what, claim.printed)
        return Result(*head, computed, verdict, claim.expected, claim.note, failed)


def _agreement(assuming: str) -> Verdict:
    return Verdict.ASSUMED if assuming else Verdict.MATCHES


def _claim(
    head: tuple[str, str, str, str],
    recompute: Callable[[], _Finding],
    expected: str,
    note: str,
    assuming: str,
) -> Claim:
    full_note = f"Assuming {assuming}. {note}".strip() if assuming else note
    return Claim(*head, Verdict(expected), full_note, recompute)


def number(
    id: str,
    where: str,
    what: str,
    printed: str,
    compute: Callable[[], float],
    *,
    expected: str = "matches",
    note: str = "",
    assuming: str = "",
    spread: Callable[[], ArrayLike] | None = None,
) -> Claim:
    """A printed number, given as printed but with a decimal point, such as "4.3e9".

    It matches within half a unit of its last digit, and is rounding within one unit. It is also
    rounding if it lies among the values of `spread()`: those that the result can take when the
    paper's rounded inputs, or its solver's tolerance, are allowed for. With `assuming`, which
    states what had to be supplied, either kind of agreement is `assumed`.

    Examples
    --------
    >>> claim = number("third", "eq. (1)", "one third", "0.334", lambda: 1 / 3)
    >>> result = Paper("demo", "Demo", "demo", (claim,)).verify()[0]
    >>> print(result.verdict, result.shown, result.moved)
    rounding 0.33333 True
    """
    try:
        value, unit = float(Decimal(printed)), 10.0 ** int(Decimal(printed).as_tuple().exponent)
    except (InvalidOperation, ValueError):
        raise ValueError(f"printed must be a number such as '0.25', got {printed!r}") from None
    # A value exactly half a unit away must not be tipped over by binary round-off.
    unit *= 1 + 1e-9

    def within_spread() -> bool:
        if spread is None:
            return False
        values = np.asarray(spread(), dtype=float)
        return bool(values.min() - unit / 2 <= value <= values.max() + unit / 2)

    def recompute() -> _Finding:
        computed = float(compute())
        if not math.isfinite(computed):
            raise ArithmeticError(f"the result is {computed}")
        if abs(computed - value) <= unit / 2:
            return _agreement(assuming), computed
        if abs(computed - value) <= unit or within_spread():
            return Verdict.ASSUMED if assuming else Verdict.ROUNDING, computed
        return Verdict.DIFFERS, computed

    return _claim((id, where, what, printed), recompute, expected, note, assuming)


def formula(
    id: str,
    where: str,
    what: str,
    printed: str,
    compare: Callable[[], tuple[ArrayLike, ArrayLike]],
    *,
    expected: str = "matches",
    note: str = "",
    assuming: str = "",
    rtol: float = 1e-9,
    atol: float = 0.0,
) -> Claim:
    """A printed formula. `compare()` gives its values over a range, then an independent solution's.

    It matches if every pair agrees within `atol + rtol * |solution|`; if not, the worst pair is
    reported. A NaN from the printed formula is a disagreement.
    """

    def recompute() -> _Finding:
        pair = np.broadcast_arrays(*(np.asarray(side, dtype=float) for side in compare()))
        as_printed, solution = (side.ravel() for side in pair)
        if solution.size == 0 or not np.isfinite(solution).all():
            raise ArithmeticError("the independent solution is empty or not finite")
        excess = np.abs(as_printed - solution) - atol - rtol * np.abs(solution)
        if (excess <= 0).all():
            cases = f"{solution.size} case{'s' * (solution.size > 1)}"
            return _agreement(assuming), f"agrees to {atol or rtol:g} in {cases}"
        worst = np.argmax(np.nan_to_num(excess, nan=np.inf))
        return Verdict.DIFFERS, f"gives {as_printed[worst]:.4g} in place of {solution[worst]:.4g}"

    return _claim((id, where, what, printed), recompute, expected, note, assuming)


def statement(
    id: str,
    where: str,
    what: str,
    printed: str,
    test: Callable[[], tuple[bool | np.bool_, str]],
    *,
    expected: str = "matches",
    note: str = "",
    assuming: str = "",
) -> Claim:
    """A printed statement or a figure. `test()` says whether it holds, and in brief what it found.

    A figure redrawn from equations and caption takes `assuming`, and tests what it must show.
    """

    def recompute() -> _Finding:
        holds, found = test()
        return _agreement(assuming) if holds else Verdict.DIFFERS, found

    return _claim((id, where, what, printed), recompute, expected, note, assuming)


def uncheckable(id: str, where: str, what: str, printed: str, *, note: str) -> Claim:
    """A claim for which the paper does not give what a check needs; `note` says what is missing."""
    verdict = Verdict.UNCHECKABLE
    return Claim(id, where, what, printed, verdict, note, lambda: (verdict, None))


def tally(results: Iterable[Result]) -> dict[Verdict, int]:
    """How many results got each of the five verdicts."""
    counts = Counter(result.verdict for result in results)
    return {verdict: counts[verdict] for verdict in Verdict}


_COLUMNS = ("paper", "id", "where", "what", "printed", "computed", "verdict", "expected", "note")


def to_json(results: Iterable[Result]) -> str:
    """The results as a JSON list of objects."""
    rows = [{name: getattr(result, name) for name in _COLUMNS} for result in results]
    return json.dumps(rows, ensure_ascii=False, indent=1, allow_nan=False) + "\n"


def to_csv(results: Iterable[Result]) -> str:
    """The results as CSV, with a header row and the fields of `to_json`."""
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    writer.writerow(_COLUMNS)
    writer.writerows([getattr(result, name) for name in _COLUMNS] for result in results)
    return text.getvalue()
