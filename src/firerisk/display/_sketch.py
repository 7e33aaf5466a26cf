"""Simple drawings of a situation: rooms, fires, people and labelled boxes."""

from __future__ import annotations

from typing import Literal

import numpy as np
from matplotlib.colors import to_rgba
from matplotlib.patches import Circle, Rectangle
from numpy.typing import ArrayLike

from firerisk.display._dollars import for_figure
from firerisk.display._figures import COLORS, SMALLEST, WIDTH, figure

_Point = tuple[float, float]
_INK = "0.2"


class Sketch:
    """A drawing 100 units wide and `height` units high. Pass its `figure` to `show`.

    A letter is about 1.6 units wide, and a line of text 3.5 units high.
    """

    def __init__(self, height: float) -> None:
        self.figure, self._ax = figure(height=WIDTH * height / 100)
        self.figure.set_layout_engine("none")
        self._ax.set(position=(0, 0, 1, 1), xlim=(0, 100), ylim=(0, height))
        self._ax.axis("off")

    def box(
        self,
        corner: _Point,
        size: _Point,
        text: str = "",
        *,
        color: str = COLORS[0],
        edge: bool = True,
    ) -> None:
        """A lightly filled rectangle, from its lower left `corner`, with `text` in its middle."""
        fill, outline = to_rgba(color, 0.2), color if edge else "none"
        self._ax.add_patch(Rectangle(corner, *size, facecolor=fill, edgecolor=outline, lw=1.4))
        if text:
            self.label((corner[0] + size[0] / 2, corner[1] + size[1] / 2), text)

    def label(
        self,
        at: _Point,
        text: str,
        *,
        to: _Point | None = None,
        align: Literal["left", "center", "right"] = "center",
    ) -> None:
        """Text, with a thin line `to` the thing that it names."""
        pointer = {"arrowstyle": "-", "color": _INK, "lw": 0.8, "shrinkB": 0} if to else None
        text = for_figure(str(text))
        self._ax.annotate(
            text, to or at, at, ha=align, va="center", fontsize=SMALLEST, arrowprops=pointer
        )

    def line(self, *points: _Point, color: str = _INK, width: float = 1.4) -> None:
        """A line through the points."""
        self._ax.plot(*np.transpose(points), "-", color=color, lw=width, solid_capstyle="butt")

    def arrow(self, start: _Point, end: _Point, *, color: str = _INK) -> None:
        """An arrow from `start` to `end`."""
        style = {"arrowstyle": "-|>", "color": color, "lw": 1.4, "shrinkA": 0, "shrinkB": 0}
        self._ax.annotate("", end, start, arrowprops=style)

    def shape(self, x: ArrayLike, y: ArrayLike, *, color: str) -> None:
        """A filled polygon."""
        self._ax.fill(x, y, color=color, lw=0)

    def flame(self, base: _Point, height: float, width: float) -> None:
        """A fire that stands on `base`."""
        x = np.array([-0.36, -0.5, -0.4, -0.26, -0.16, 0.04, 0.2, 0.34, 0.5, 0.36])
        y = np.array([0, 0.22, 0.62, 0.45, 0.75, 1, 0.55, 0.7, 0.22, 0])
        for share, color in ((1, "#e8801a"), (0.55, "#ffd35c")):
            self.shape(base[0] + share * width * x, base[1] + share * height * y, color=color)

    def person(self, feet: _Point, height: float = 10) -> None:
        """A standing person."""
        self._ax.add_patch(Circle((feet[0], feet[1] + 0.88 * height), 0.12 * height, color=_INK))
        body, legs = [(0, 0.8), (0, 0.4)], [(-0.16, 0), (0, 0.4), (0.16, 0)]
        for stroke in (body, legs, [(-0.2, 0.45), (0, 0.72), (0.2, 0.45)]):
            self.line(*(np.array(stroke) * height + feet), width=1.8)
