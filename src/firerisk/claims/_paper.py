"""A paper's ledger, and the results of recomputing it."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from decimal import Decimal

from firerisk.claims._claims import Claim, Verdict
from firerisk.claims._findings import Finding
from firerisk.claims._record import change, changes, explain


@dataclass(frozen=True)
class Result:
    """A claim after recomputation.

    `computed` is a float for a printed number, a short text for a formula or statement, and None
    where nothing can be computed. `failed` is true if the recomputation raised an error. That is no
    evidence against the paper, so the verdict is then uncheckable. `drift` has a sentence for each
    value that has left its record: the claim's own, its note's, or its finding's.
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
    finding: str | None = None
    counted: bool = True
    drift: tuple[str, ...] = ()

    @property
    def moved(self) -> bool:
        """Whether the verdict, or any value, is not the one on record."""
        return self.failed or self.verdict is not self.expected or bool(self.drift)

    @property
    def shown(self) -> str:
        """`computed` as text. A number gets two more digits than the paper printed."""
        if not isinstance(self.computed, float):
            return self.computed or ""
        digits = len(Decimal(self.printed).as_tuple().digits)
        return f"{self.computed:.{max(digits + 2, 4)}g}"


@dataclass(frozen=True)
class Paper:
    """A paper's claims and findings, with its key and a short citation.

    `folder` is its chapter's folder, if it is in the book. `conclusion` says in a sentence whether
    the paper's conclusion stands, and `copy` says what the reviewer read it from.
    """

    key: str
    citation: str
    folder: str = ""
    claims: Sequence[Claim] = field(default=(), repr=False)
    findings: Sequence[Finding] = field(default=(), repr=False)
    conclusion: str = ""
    copy: str = ""

    def __post_init__(self) -> None:
        for name, kind in (("claims", Claim), ("findings", Finding)):
            given = getattr(self, name)
            parts = tuple(given) if isinstance(given, Iterable) else None
            if parts is None or not all(isinstance(part, kind) for part in parts):
                raise ValueError(f"{name} must be a list of {kind.__name__}s, got {given!r:.60}")
            object.__setattr__(self, name, parts)
            twice = [id for id, n in Counter(part.id for part in parts).items() if n > 1]
            if twice:
                raise ValueError(
                    f"{name[:-1]} ids must be unique in {self.key}, got {twice[0]!r} twice"
                )
        kinds = {finding.id: finding.kind for finding in self.findings}
        for claim in self.claims:
            if claim.finding is None:
                continue
            if claim.finding not in kinds:
                raise ValueError(
                    f"claim {claim.id!r} names the finding {claim.finding!r}, but the paper's "
                    f"findings are {list(kinds)}"
                )
            if claim.expected is Verdict.DIFFERS and kinds[claim.finding] == "limitation":
                raise ValueError(
                    f"claim {claim.id!r} expects 'differs', so its finding cannot be a limitation"
                )

    def verify(self) -> tuple[Result, ...]:
        """Recompute every claim, in the paper's order."""
        drift: dict[str | None, list[str]] = {f.id: finding_drift(f) for f in self.findings}
        return tuple(self._result(claim, drift.get(claim.finding, [])) for claim in self.claims)

    def _result(self, claim: Claim, of_finding: list[str]) -> Result:
        failed = False
        try:
            verdict, computed = claim._recompute()
            drift = change("the computed value", computed, claim.record)
        except Exception as error:  # One broken model must not hide the other verdicts.
            verdict, failed, drift = Verdict.UNCHECKABLE, True, []
            computed = f"the recomputation failed: {explain(error)}"
        return Result(
            paper=self.key,
            id=claim.id,
            where=claim.where,
            what=claim.what,
            printed=claim.printed,
            computed=computed,
            verdict=verdict,
            expected=claim.expected,
            note=claim.note,
            failed=failed,
            finding=claim.finding,
            counted=claim.counted,
            drift=(*drift, *changes(claim.values, "its note"), *of_finding),
        )


def finding_drift(finding: Finding) -> list[str]:
    return changes(finding.values, f"the finding {finding.id}")


def tally(results: Iterable[Result]) -> dict[Verdict, int]:
    """How many results got each of the five verdicts."""
    counts = Counter(result.verdict for result in results)
    return {verdict: counts[verdict] for verdict in Verdict}
