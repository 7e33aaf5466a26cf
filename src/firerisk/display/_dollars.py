"""Tells money from maths, and writes both so that matplotlib and MathJax agree with it."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from html import escape
from itertools import accumulate

from matplotlib.mathtext import MathTextParser

#: Marks a formula in HTML, for the site's MathJax and for JupyterLab's.
FORMULA_CLASS = "math mathjax_process"
_PAIR = re.compile(r"(?<!\\)\$((?:\\\$|[^$\n])+)(?<!\\)\$")
#: What a formula does not begin or end with, as in "$/h or k$" and "$5-$", or hold: "$5 in US$".
_PROSE = re.compile(
    r"^[\s/,.;:?]|(?<![\^_\\])[\s/,;:+*~=<>–—-]$|^[^\\^_=]*(\w\s+[^\W\d]{2}|[^\W\d]{2}\s+\w)[^\\^_=]*$"
)
_PARSER = MathTextParser("path")


def _balanced(body: str) -> bool:
    depths = [0, *accumulate((c in "([") - (c in ")]") for c in body)]
    return min(depths) == depths[-1] == 0


def _is_formula(pair: re.Match[str]) -> bool:
    body, before, after = pair[1], pair.string[: pair.start()][-1:], pair.string[pair.end() :][:1]
    # No price begins as these do, so they may touch a word or a number: m$^2$, 3$\times$4.
    if not re.match(r"[\^_]|\s*\\[A-Za-z]", body):
        touches = re.match("[A-Za-z0-9$]", before) or after.isdigit()
        if touches or _PROSE.search(body) or not _balanced(body):
            return False
    try:
        _PARSER.parse(pair[0])
    except (ValueError, RecursionError):
        return False
    return True


def _parts(text: str) -> Iterator[tuple[str, str]]:
    """Each run of plain text, and the formula after it, which is empty at the end."""
    done = start = 0
    while pair := _PAIR.search(text, start):
        start = pair.end() - 1  # If this pair is no formula, its second sign may open one.
        if _is_formula(pair):
            yield text[done : pair.start()].replace(r"\$", "$"), pair[1]
            done = start = pair.end()
    yield text[done:].replace(r"\$", "$"), ""


def has_formula(text: str) -> bool:
    return any(formula for _, formula in _parts(text))


def for_figure(text: str) -> str:
    """Text in which matplotlib finds our formulas, and no others."""
    return "".join(
        plain.replace("$", r"\$") + (formula and f"${formula}$") for plain, formula in _parts(text)
    )


def inert(markup: str) -> str:
    """MathJax does not look for a formula across elements, so each sign gets one of its own."""
    return re.sub(r"[$\\]", r"<span>\g<0></span>", markup)


def for_html(text: str, mark_up: Callable[[str], str] = escape) -> str:
    """HTML in which MathJax finds our formulas, and no others. `mark_up` writes the plain parts."""
    return "".join(
        inert(mark_up(plain))
        + (formula and rf'<span class="{FORMULA_CLASS}">\({escape(formula)}\)</span>')
        for plain, formula in _parts(text)
    )
