"""Tables of numbers and of claims, as HTML for a notebook and for the site."""

from __future__ import annotations

import json
import re
from collections.abc import Iterable, Sequence
from fnmatch import fnmatchcase
from html import escape
from importlib.resources import files

from IPython.display import display

from firerisk._review.review import counts
from firerisk.claims import Result, Verdict
from firerisk.display._dollars import for_html

SIGNS = dict(zip(Verdict, "✓≈◇✗?", strict=True))
# JupyterLab right-aligns cells unless told otherwise, and does not load the site's style sheet.
_LEFT = 'style="text-align:left"'
_TINY, _UNBROKEN = r"[\d.]+e-\d+", r'<span style="white-space:nowrap">\g<0></span>'


def asset(name: str) -> str:
    """A style sheet or script. It travels inside an output, so that JupyterLab has it too."""
    return files(__package__).joinpath(name).read_text(encoding="utf-8")


def script_json(value: object) -> str:
    """JSON that is safe inside a script element."""
    return json.dumps(value, separators=(",", ":"), ensure_ascii=False).replace("<", r"\u003c")


def badge(verdict: Verdict) -> str:
    """A verdict as a sign and a word; the site adds a colour."""
    sign = f'<span aria-hidden="true">{SIGNS[verdict]}</span>'
    return f'<span class="fr-verdict fr-{verdict}">{sign}&nbsp;{verdict}</span>'


def _scripts(text: str) -> str:
    html = re.sub(r"(?<![^\W\d])(Δ?[^\W\d_])_([^\W_]+)", r"\1<sub>\2</sub>", escape(text))
    return re.sub(r"\^(?:\(([^()]*)\)|(\w+(?:\.\d+)?))", r"<sup>\1\2</sup>", html)


def typeset(text: str) -> str:
    """Plain text as HTML, with `k_l` as a subscript, and `x^2` or `x^(n−1)` as a power."""
    return for_html(text, _scripts)


def _unbroken(text: str) -> str:
    """A narrow column would break 5e-04 at its minus sign."""
    return re.sub(_TINY, _UNBROKEN, escape(text))


def anchor(result: Result) -> str:
    return f"claim-{result.paper}-{result.id}"


def _cell(markup: str) -> str:
    return markup if markup.startswith("<td") else f"<td {_LEFT}>{markup}</td>"


def row_html(cells: Iterable[str]) -> str:
    return f"<tr>{''.join(map(_cell, cells))}</tr>"


def table_html(headings: Iterable[str], body: str, caption: str, kind: str = "") -> str:
    """A table from markup, in a frame that scrolls by touch or keyboard where it is too wide."""
    head = "".join(f'<th scope="col" {_LEFT}>{heading}</th>' for heading in headings)
    return (
        f'<div class="fr-table {kind}" tabindex="0" role="group" aria-label="{escape(caption)}">'
        f"<table><caption {_LEFT}>{for_html(caption)}</caption>\n"
        f"<thead><tr>{head}</tr></thead>\n{body}</table></div>"
    )


def claims_html(results: Iterable[Result], caption: str, evidence: str = "") -> str:
    """Claims with their notes: the targets of links, or links to them on the page `evidence`."""
    groups = []
    for result in results:
        where = for_html(result.where)
        if evidence:
            where = f'<a href="{evidence}#{anchor(result)}">{where}</a>'
        cells = [f"<b>{where}</b>: {typeset(result.what)}", typeset(result.printed)]
        verdict = badge(result.verdict) if result.counted else "not counted"
        rows = row_html([*cells, typeset(result.shown) or "–", verdict])
        if result.note:
            rows += row_html(
                [f'<td colspan="4" class="fr-note" {_LEFT}>{typeset(result.note)}</td>']
            )
        target = "" if evidence else f' id="{anchor(result)}"'
        groups.append(f"<tbody{target}>{rows}</tbody>\n")
    headings = ["Claim", "Printed", "Computed", "Verdict"]
    return table_html(headings, "".join(groups), caption, "fr-claims")


def show_html(markup: str, text: str) -> None:
    display({"text/html": markup, "text/plain": text}, raw=True)


def fold_html(summary: str, markup: str) -> str:
    return f'<details class="fr-fold"><summary>{for_html(summary)}</summary>{markup}</details>'


def require_settled(results: Iterable[Result]) -> None:
    moved = [
        " ".join([f"{r.id} is now {r.verdict} ({r.shown})", *r.drift]) for r in results if r.moved
    ]
    if moved:
        raise AssertionError(f"verdicts have moved: {'; '.join(moved)}")


def table(headings: Sequence[str], rows: Iterable[Sequence[object]], *, caption: str) -> None:
    """Show a table. Floats get four significant digits; pass text for any other format."""
    lines = []
    for number, row in enumerate(rows, 1):
        if len(row) != len(headings):
            raise ValueError(f"row {number} must have {len(headings)} cells, got {len(row)}")
        texts = (f"{cell:.4g}" if isinstance(cell, float) else str(cell) for cell in row)
        lines.append(row_html(for_html(text, _unbroken) for text in texts) + "\n")
    show_html(
        table_html(map(typeset, headings), f"<tbody>{''.join(lines)}</tbody>", caption), caption
    )


def claims_table(results: Sequence[Result], *ids: str, caption: str, folded: bool = False) -> None:
    """Show the claims with these ids, printed beside computed. An id may hold a wildcard, `*`.

    A `folded` table shows only its caption until it is opened, or a link leads into it. Raises
    AssertionError if one of the claims has moved, so the page cannot go stale.
    """
    for pattern in ids:
        if not any(fnmatchcase(result.id, pattern) for result in results):
            raise ValueError(f"ids must each name a claim, but none matches {pattern!r}")
    chosen = [r for r in results if any(fnmatchcase(r.id, pattern) for pattern in ids or "*")]
    require_settled(chosen)
    markup = claims_html(chosen, caption)
    show_html(fold_html(caption, markup) if folded else markup, caption)


_KEY = (
    "A claim is one printed number, formula or statement. It <i>matches</i> if we get the same, or "
    "nearly the same after <i>rounding</i>. <i>Assumed</i> means that it holds once we add something "
    "that the paper leaves out. <i>Differs</i> means that it does not hold, and one mistake can make "
    "several claims differ. <i>Uncheckable</i> means that we have too little information."
)


def verdict_counts(results: Sequence[Result]) -> None:
    """Show how many claims could be checked, and how many got each verdict.

    Illustrations, which assert nothing, are left out.
    """
    number = counts(results)
    total = sum(number.values())
    caption = f"{total} claims, of which {total - number[Verdict.UNCHECKABLE]} can be checked."
    parts = (f'<span style="white-space:nowrap">{badge(v)} {n}</span>' for v, n in number.items())
    markup = f'<p class="fr-counts">{caption}<br>{" &ensp;".join(parts)}</p>'
    show_html(f'{markup}<p class="fr-caption">{_KEY}</p>', caption)
