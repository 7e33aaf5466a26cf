"""The ways to state a claim, and how each is judged."""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from decimal import Decimal, InvalidOperation
from enum import StrEnum

import numpy as np
from numpy.typing import ArrayLike

from firerisk.claims._record import Value, quote, records, require_function, require_number


class Verdict(StrEnum):
    """How a claim fared: matches, rounding, assumed, differs or uncheckable."""

    MATCHES = "matches"
    ROUNDING = "rounding"
    ASSUMED = "assumed"
    DIFFERS = "differs"
    UNCHECKABLE = "uncheckable"


_Outcome = tuple[Verdict, float | str | None]


@dataclass(frozen=True)
class Claim:
    """One thing that a paper prints: `what` it is, `where` it stands, and how to recompute it.

    `finding` is the id of its cause, and `record` is what the recomputation must give. `counted` is
    false for a picture that asserts nothing.
    """

    id: str
    where: str
    what: str
    printed: str
    expected: Verdict
    note: str
    _recompute: Callable[[], _Outcome] = field(repr=False)
    finding: str | None = None
    record: float | str | None = None
    values: Mapping[str, Value] = field(default_factory=dict, repr=False, compare=False)
    counted: bool = True

    def __post_init__(self) -> None:
        if self.expected is not Verdict.MATCHES and not (self.note or self.finding):
            raise ValueError(
                f"claim {self.id!r} expects '{self.expected}', so it needs a note or a finding"
            )


def _agreement(assuming: str) -> Verdict:
    return Verdict.ASSUMED if assuming else Verdict.MATCHES


def _claim(
    head: tuple[str, str, str, str],
    recompute: Callable[[], _Outcome],
    *,
    expected: str,
    note: str,
    finding: str | None,
    values: Mapping[str, Value] | None,
    assuming: str = "",
    record: float | str | None = None,
) -> Claim:
    if expected not in list(Verdict):
        raise ValueError(f"expected must be one of {', '.join(Verdict)}, got {expected!r}")
    values = values or {}
    note = quote(note, records(values) | ({} if record is None else {"record": record}))
    full_note = f"Assuming {assuming}. {note}".strip() if assuming else note
    return Claim(*head, Verdict(expected), full_note, recompute, finding, record, values)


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
    exact: bool = False,
    record: float | None = None,
    finding: str | None = None,
    values: Mapping[str, Value] | None = None,
) -> Claim:
    """A printed number, given as printed but with a decimal point, such as "4.3e9".

    It matches within half a unit of its last digit, and is rounding within one unit. An `exact`
    number, such as a count or a target, was never rounded and gets no such room. Any number is
    rounding if it lies among the values of `spread()`: those that the result can take when the
    paper's rounded inputs, or its solver's tolerance, are allowed for. With `assuming`, which
    states what had to be supplied, either kind of agreement is `assumed`.

    `record` is the right value, to six significant digits. The claim has moved if `compute()` leaves
    it. The `note` may quote it as `{record:.2f}`, and any of its `values` by name. `finding` is the
    id of the claim's cause.

    Examples
    --------
    >>> from firerisk.claims import Paper
    >>> claim = number("third", "eq. (1)", "one third", "0.334", lambda: 1 / 3)
    >>> result = Paper("demo", "Demo", claims=[claim]).verify()[0]
    >>> print(result.verdict, result.shown, result.moved)
    rounding 0.33333 True
    """
    printed = str(printed)  # A float's binary digits are not the printed ones.
    try:
        value, unit = float(Decimal(printed)), 10.0 ** int(Decimal(printed).as_tuple().exponent)
    except (InvalidOperation, ValueError):
        raise ValueError(f"printed must be a number such as '0.25', got {printed!r}") from None
    require_function("compute", compute)
    if record is not None:
        require_number("record", record)
    # Binary round-off must tip over neither an exact value nor one just half a unit away.
    unit = 1e-9 * abs(value) if exact else unit * (1 + 1e-9)

    def within_spread() -> bool:
        if spread is None:
            return False
        reach = np.asarray(spread(), dtype=float)
        return bool(reach.min() - unit / 2 <= value <= reach.max() + unit / 2)

    def recompute() -> _Outcome:
        computed = float(compute())
        if not math.isfinite(computed):
            raise ArithmeticError(f"the result is {computed}")
        if abs(computed - value) <= unit / 2:
            return _agreement(assuming), computed
        if abs(computed - value) <= unit or within_spread():
            return Verdict.ASSUMED if assuming else Verdict.ROUNDING, computed
        return Verdict.DIFFERS, computed

    return _claim(
        (id, where, what, printed),
        recompute,
        expected=expected,
        note=note,
        assuming=assuming,
        record=record,
        finding=finding,
        values=values,
    )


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
    record: str | None = None,
    finding: str | None = None,
    values: Mapping[str, Value] | None = None,
) -> Claim:
    """A printed formula. `compare()` gives its values over a range, then an independent solution's.

    It matches if every pair agrees within `atol + rtol * |solution|`; if not, the worst pair is
    reported, and `record` is that report. A NaN from the printed formula is a disagreement. The
    other options are those of `number`.
    """
    require_function("compare", compare)

    def recompute() -> _Outcome:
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

    return _claim(
        (id, where, what, printed),
        recompute,
        expected=expected,
        note=note,
        assuming=assuming,
        record=record,
        finding=finding,
        values=values,
    )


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
    record: str | None = None,
    finding: str | None = None,
    values: Mapping[str, Value] | None = None,
) -> Claim:
    """A printed statement or a figure. `test()` says whether it holds, and in brief what it found.

    `record` is that brief text. A figure redrawn from equations and caption takes `assuming`, and
    tests what it must show. The other options are those of `number`.
    """
    require_function("test", test)

    def recompute() -> _Outcome:
        holds, found = test()
        return _agreement(assuming) if holds else Verdict.DIFFERS, found

    return _claim(
        (id, where, what, printed),
        recompute,
        expected=expected,
        note=note,
        assuming=assuming,
        record=record,
        finding=finding,
        values=values,
    )


def uncheckable(
    id: str,
    where: str,
    what: str,
    printed: str,
    *,
    note: str,
    finding: str | None = None,
    values: Mapping[str, Value] | None = None,
) -> Claim:
    """A claim for which the paper does not give what a check needs; `note` says what is missing."""
    return _claim(
        (id, where, what, printed),
        lambda: (Verdict.UNCHECKABLE, None),
        expected=Verdict.UNCHECKABLE,
        note=note,
        finding=finding,
        values=values,
    )


def illustration(id: str, where: str, what: str, printed: str, *, note: str) -> Claim:
    """A photograph or drawing that asserts nothing. It is listed as uncheckable, and not counted."""
    return replace(uncheckable(id, where, what, printed, note=note), counted=False)
