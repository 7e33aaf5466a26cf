"""A finding: one cause, told in words that stand alone."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field

from firerisk.claims._record import Value, quote, records

#: Each from the gravest.
KINDS = ("error", "misprint", "limitation")
EFFECTS = ("conclusion", "result", "none")
SOURCES = ("paper", "copy")
_WORDS = ("title", "says", "found", "correction", "matters")


@dataclass(frozen=True, kw_only=True)
class Finding:
    """One cause, which may lie behind several claims or none.

    Parameters
    ----------
    id, title, where
        A name that is unique in the paper, a headline, and the place in the paper.
    kind
        "misprint" for a slip of the pen, "error" for a fault in the mathematics or the logic, or
        "limitation" for the reviewer's own view of something that is true as printed.
    effect
        What changes: a "conclusion", a "result", or "none".
    source
        "paper", or "copy" if the reviewer's copy could be the cause.
    says, found, correction, matters
        What the paper says, what the reviewer gets, what it should read (for a limitation, what the
        reviewer suggests), and why that matters.
    values
        The numbers that these texts quote, as `{name}` or `{name:.2f}`.
    """

    id: str
    title: str
    where: str
    kind: str
    effect: str
    source: str = "paper"
    says: str
    found: str
    correction: str
    matters: str
    values: Mapping[str, Value] = field(default_factory=dict, repr=False, compare=False)

    def __post_init__(self) -> None:
        for name, allowed in (("kind", KINDS), ("effect", EFFECTS), ("source", SOURCES)):
            if (given := getattr(self, name)) not in allowed:
                raise ValueError(f"{name} must be one of {', '.join(allowed)}, got {given!r}")
        for name in ("id", "where", *_WORDS):
            if not isinstance(text := getattr(self, name), str) or not text.strip():
                raise ValueError(f"{name} of a finding must be some text, got {text!r:.60}")
        named = records(self.values)
        for name in _WORDS:
            object.__setattr__(self, name, quote(getattr(self, name), named))


def gravity(finding: Finding) -> tuple[bool, int, int]:
    """Sorts the gravest first, and a reviewer's views after all of the paper's faults."""
    return finding.kind == "limitation", EFFECTS.index(finding.effect), KINDS.index(finding.kind)
