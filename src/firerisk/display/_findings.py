"""Findings as HTML, for a chapter and for the scoreboard."""

from __future__ import annotations

from collections.abc import Sequence

from firerisk._review.review import label, words
from firerisk.claims import Finding, Paper, Result
from firerisk.display._dollars import for_html
from firerisk.display._tables import asset, require_settled, show_html, typeset


def anchor(paper: Paper, finding: Finding) -> str:
    return f"finding-{paper.key}-{finding.id}"


def card(paper: Paper, finding: Finding, body: str) -> str:
    return f'<div class="fr-finding fr-{finding.kind}" id="{anchor(paper, finding)}">{body}</div>\n'


def label_html(finding: Finding, place: str) -> str:
    kind, _, rest = label(finding).partition(";")
    return f'<p class="fr-label"><b>{kind.capitalize()}</b>;{rest}. <span>{place}.</span></p>'


def words_html(finding: Finding) -> list[str]:
    return [f"<p><i>{name}:</i> {typeset(text)}</p>" for name, text in words(finding).items()]


def show_findings(paper: Paper, results: Sequence[Result], *ids: str, brief: bool = False) -> None:
    """Show the paper's findings with these ids, in the ledger's own words.

    `brief` shows only a finding's kind and its correction, for a page that has just explained it.
    Raises AssertionError if one of its claims in `results` has moved.
    """
    findings = {finding.id: finding for finding in paper.findings}
    if not ids or not set(ids) <= set(findings):
        raise ValueError(f"ids must be one or more of {list(findings)}, got {ids}")
    require_settled(result for result in results if result.finding in ids)
    cards = []
    for finding in map(findings.__getitem__, ids):
        head = label_html(finding, f"Where in the paper: {for_html(finding.where)}")
        says, found, correction, matters = words_html(finding)
        title = f'<p class="fr-title"><b>{typeset(finding.title)}</b></p>'
        body = [head, correction] if brief else [title, head, says, found, correction, matters]
        cards.append(card(paper, finding, "".join(body)))
    markup = f"<style>{asset('findings.css')}</style>{''.join(cards)}"
    show_html(markup, "\n".join(findings[id].title for id in ids))
