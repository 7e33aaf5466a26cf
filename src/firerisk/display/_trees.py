"""Draws a suppression event tree."""

from __future__ import annotations

import textwrap
from collections.abc import Sequence

from matplotlib.figure import Figure

from firerisk.display._dollars import has_formula
from firerisk.display._figures import COLORS, SMALLEST, figure, keep_dollars


def tree_figure(
    headings: Sequence[str], branches: Sequence[tuple[str, str]], ends: Sequence[tuple[str, str]]
) -> Figure:
    """An event tree in which each stage either ends the fire (up) or passes it on (down).

    Each stage has a heading and a pair of labels in `branches`, the upper first. Each of the
    `ends`, one more than the stages, is a name and a probability, as text.
    """
    stages = len(headings)
    if len(branches) != stages or len(ends) != stages + 1:
        got = f"{len(branches)} and {len(ends)}"
        raise ValueError(
            f"{stages} headings need {stages} branches and {stages + 1} ends, got {got}"
        )
    fig, ax = figure(height=1.2 + 0.58 * stages)
    line = {"color": COLORS[0], "linestyle": "-"}
    margin = 0.13 * stages
    ax.plot([-margin, 0], [0.5, 0.5], **line)
    ax.text(-margin, 0.42, "Fire", va="bottom")
    for i, (heading, (upper, lower)) in enumerate(zip(headings, branches, strict=True)):
        below = i + (1.5 if i < stages - 1 else 1)
        ax.plot([stages, i, i, i + 1], [i, i, below, below], **line)
        lines = heading if has_formula(heading) else textwrap.fill(heading, max(32 // stages, 8))
        ax.text(i + 0.5, -0.75, lines, ha="center", fontweight="bold", fontsize=SMALLEST)
        ax.text(i + 0.04, i - 0.06, upper, va="bottom", fontsize=SMALLEST)
        ax.text(i + 0.04, below - 0.06, lower, va="bottom", fontsize=SMALLEST)
    ax.text(stages + 0.06, -0.75, "End state", fontweight="bold", fontsize=SMALLEST)
    for i, (name, probability) in enumerate(ends):
        ax.text(stages + 0.06, i, f"{name}\n{probability}", va="center", fontsize=SMALLEST)
    ax.set(xlim=(-margin, stages * 1.42), ylim=(stages + 0.45, -1.4))
    ax.axis("off")
    keep_dollars(fig)
    return fig
