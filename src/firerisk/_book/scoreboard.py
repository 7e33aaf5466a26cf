"""The scoreboard's tables, generated from the ledger."""

from collections.abc import Sequence
from html import escape

from firerisk import papers
from firerisk.claims import Result, Verdict, tally
from firerisk.display._tables import badge, claims_html, row_html, table_html


def _evidence(key: str) -> str:
    return f"../notebooks/{papers.load(key).folder}/reproduce.html"


def _row(name: str, results: Sequence[Result]) -> str:
    counts = tally(results)
    checked = len(results) - counts[Verdict.UNCHECKABLE]
    agree = checked - counts[Verdict.DIFFERS]
    shares = f"{checked}&nbsp;of&nbsp;{len(results)}", f"{agree}&nbsp;of&nbsp;{checked}"
    return row_html([name, *shares, *map(str, counts.values())])


def _raw(html: str) -> str:
    return f"```{{raw}} html\n{html}\n```\n"


def summary(results: Sequence[Result]) -> str:
    """MyST for one row a paper, with coverage and agreement apart."""
    rows = [
        _row(
            f'<a href="{_evidence(key)}">{escape(papers.load(key).citation)}</a>',
            [result for result in results if result.paper == key],
        )
        for key in papers.KEYS
    ]
    body = f"<tbody>{''.join(rows)}</tbody><tfoot>{_row('All', results)}</tfoot>"
    headings = ["Paper", "Checked", "Agree", *map(badge, Verdict)]
    return _raw(table_html(headings, body, "How each paper fared", "fr-summary"))


def differences(results: Sequence[Result]) -> str:
    """MyST for a section a paper, listing each claim that differs with a link to its evidence."""
    sections = []
    for key in papers.KEYS:
        rows = [r for r in results if r.paper == key and r.verdict is Verdict.DIFFERS]
        caption = f"Differences: {len(rows)}. Each link leads to the evidence."
        table = _raw(claims_html(rows, caption, _evidence(key))) if rows else "Nothing differs.\n"
        sections.append(f"### {papers.load(key).citation}\n\n{table}")
    return "\n".join(sections)
