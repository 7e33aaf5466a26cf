"""An explorer's chart. Matplotlib draws the frame once; each scene is a few SVG paths over it."""

from __future__ import annotations

import io
import re
import warnings
from collections.abc import Mapping, Sequence
from html import escape
from typing import Any

import matplotlib as mpl
import numpy as np
from matplotlib.path import Path

from firerisk._checks import Array, common_shape, floats
from firerisk.display._figures import COLORS, DASHES, LINE_WIDTH, figure, png
from firerisk.display._scene import Axis, Bars, Curve, Mark, Points, Scene

#: The plotting area, in the whole-number units of the paths.
WIDTH, HEIGHT = 1000, 540
#: Matplotlib's name for each marker, and its outline around a path's current point.
_MARKERS = (
    ("o", "m-11 0a11 11 0 1 0 22 0a11 11 0 1 0-22 0"),
    ("s", "m-10-10h20v20h-20z"),
    ("D", "m0-14l14 14-14 14-14-14z"),
    ("^", "m0-12l12 22h-24z"),
)
_HATCHES = ("", "//", "\\\\", "xx")
_HATCH_LINES = ("", "M0 16L16 0", "M0 0L16 16", "M0 16L16 0M0 0L16 16")


def _fraction(axis: Axis, values: Array) -> Array:
    """Position along an axis, from 0 to 1. A limit any nearer would bend the lines that reach it."""
    low, high = axis.low, axis.high
    if axis.log:
        low, high, values = np.log(low), np.log(high), np.log(np.maximum(values, 1e-300))
    return np.clip((values - low) / (high - low), -1e9, 1e9)


def _whole(values: Array) -> Array:
    # The odd offset keeps round inputs off a tie, which the last bit would settle differently
    # from one processor to the next.
    return np.floor(values + 0.500314)


def _literal(text: str) -> str:
    """Text that matplotlib will not take for a formula."""
    return text.replace("$", r"\$")


class Chart:
    """Axes and a legend for the marks named in `kinds`, each with its own colour."""

    def __init__(self, x: Axis, y: Axis, kinds: Mapping[str, type[Mark]]) -> None:
        if len(kinds) > len(COLORS):
            raise ValueError(f"an explorer shows at most {len(COLORS)} marks, got {list(kinds)}")
        self._x, self._y, self._kinds = x, y, kinds
        self._color = dict(zip(kinds, COLORS, strict=False))
        self._bar_width = 0.8 / max(1, list(kinds.values()).count(Bars))

    def _rank(self, label: str) -> int:
        """A mark's place among those of its kind, which picks its dashes, marker or hatching."""
        return [name for name, kind in self._kinds.items() if kind is self._kinds[label]].index(
            label
        )

    def _data(self, mark: Mark) -> Sequence[Array]:
        name = f"the data of {mark.label!r}"
        if isinstance(mark, Bars):
            heights, n = floats(name, mark.heights), len(self._x.categories)
            if heights.shape != (n,):
                raise ValueError(f"{name} must be {n} heights, one per category, got {heights}")
            offset = self._bar_width * (self._rank(mark.label) + 0.5) - 0.4
            return floats(name, np.arange(n) + offset), heights
        x, y = floats(name, mark.x), floats(name, mark.y)
        shape = common_shape(**{f"x of {mark.label!r}": x, "y": y})
        if sum(size > 1 for size in shape) > 1:
            raise ValueError(f"{name} must lie along one axis, got shapes {x.shape} and {y.shape}")
        return [side.ravel() for side in np.broadcast_arrays(x, y)]

    def _path(self, mark: Mark) -> str:
        x, y = self._data(mark)
        points = np.c_[WIDTH * _fraction(self._x, x), HEIGHT * (1 - _fraction(self._y, y))]
        if isinstance(mark, Curve):
            return _line(points)
        known = _whole(np.clip(points[np.isfinite(points).all(axis=1)], -9999, 9999))
        if isinstance(mark, Points):
            outline = _MARKERS[self._rank(mark.label) % 4][1]
            return "".join(f"M{u:.0f} {v:.0f}{outline}" for u, v in known)
        width = round(WIDTH * self._bar_width / len(x))
        base = np.clip(_whole(HEIGHT * (1 - _fraction(self._y, np.zeros(())))), 0, HEIGHT)
        bar = "M{:.0f} {:.0f}V{:.0f}h{}V{:.0f}z"
        return "".join(bar.format(u - width // 2, base, v, width, base) for u, v in known)

    def paths(self, scene: Scene) -> list[str]:
        """The outline of each mark in the legend's order, empty for one that the scene lacks."""
        marks = {mark.label: mark for mark in scene.marks}
        return [self._path(marks[label]) if label in marks else "" for label in self._kinds]

    def _draw(self, ax: Any, label: str, mark: Mark | None) -> Any:
        x, y = self._data(mark) if mark else (np.full(1, np.nan),) * 2
        kind, rank, color = self._kinds[label], self._rank(label), self._color[label]
        if kind is Bars:
            hatch = {"hatch": _HATCHES[rank % 4], "edgecolor": "white", "linewidth": 0}
            return ax.bar(x, y, self._bar_width, color=color, **hatch)
        if kind is Points:
            return ax.plot(x, y, _MARKERS[rank % 4][0], color=color, markersize=8, zorder=3)[0]
        return ax.plot(x, y, color=color, linestyle=(0, DASHES[rank]) if rank else "-")[0]

    def render(self, scene: Scene, name: str) -> tuple[str, str]:
        """A PNG of the scene, and an SVG in which each mark's path is the placeholder `d=""`.

        `name` keeps the SVG's ids apart from those of other charts on the page.
        """
        columns = 2 if max(map(len, self._kinds), default=0) <= 22 else 1
        fig, ax = figure(height=3.15 + 0.24 * -(-len(self._kinds) // columns))
        ax.set_box_aspect(HEIGHT / WIDTH)
        for letter, axis in (("x", self._x), ("y", self._y)):
            ax.set(**{f"{letter}scale": "log" if axis.log else "linear"})
            ax.set(
                **{f"{letter}lim": (axis.low, axis.high), f"{letter}label": _literal(axis.label)}
            )
        ax.minorticks_off()
        if len(self._x.categories):
            ax.set_xticks(range(len(self._x.categories)), map(_literal, self._x.categories))
            ax.grid(False, axis="x")
        marks = {mark.label: mark for mark in scene.marks}
        handles = [self._draw(ax, label, marks.get(label)) for label in self._kinds]
        labels = [_literal(label) for label in self._kinds]
        fig.legend(handles, labels, loc="outside lower center", ncols=columns)

        file = io.StringIO()
        settings: dict[Any, str] = {"svg.fonttype": "none", "svg.hashsalt": name}
        with warnings.catch_warnings(), mpl.rc_context(settings):
            # In the SVG a label is text, for which the browser finds a font.
            warnings.filterwarnings("ignore", "Glyph .* missing|Matplotlib currently does not")
            still = png(fig)
            fig.set_layout_engine("none")
            for artist in [*ax.lines, *ax.patches]:
                artist.set_visible(False)
            fig.savefig(file, format="svg")
        return still, self._svg(file.getvalue(), fig, ax, name)

    def _svg(self, drawn: str, fig: Any, ax: Any, name: str) -> str:
        width, height = fig.get_size_inches() * 72
        box = ax.get_position()
        # Matplotlib's own style sheet would restyle the whole page, and its group ids repeat.
        frame = drawn[drawn.index('<g id="figure_1"') : drawn.rindex("</svg>")]
        frame = re.sub(r">\s+<(?!tspan|/text)", "><", re.sub(r'<g id="[^"]*"', "<g", frame))
        frame = re.sub(r"(<[^>]*>)", lambda tag: re.sub(r"\s+", " ", tag[0]), frame)
        frame = frame.replace("'DejaVu Sans'", "'DejaVu Sans', Verdana, sans-serif")
        stroke = LINE_WIDTH * WIDTH / (box.width * width)
        # Markers go last, to lie on top; `data-mark` keeps each path's place in the legend.
        order = sorted(enumerate(self._kinds), key=lambda pair: self._kinds[pair[1]] is Points)
        marks = "".join(self._placeholder(label, i, stroke, name) for i, label in order)
        return (
            f'<svg viewBox="0 0 {width:.1f} {height:.1f}" aria-hidden="true">{frame}'
            f'<svg x="{box.x0 * width:.2f}" y="{(1 - box.y1) * height:.2f}" '
            f'width="{box.width * width:.2f}" height="{box.height * height:.2f}" '
            f'viewBox="0 0 {WIDTH} {HEIGHT}" stroke-linejoin="round">{marks}</svg></svg><!--/frame-->'
        )

    def _placeholder(self, label: str, index: int, stroke: float, name: str) -> str:
        kind, rank, color = self._kinds[label], self._rank(label), self._color[label]
        paint, pattern = f'fill="{color}"', ""
        if kind is Curve:
            dashes = " ".join(f"{length * stroke:.1f}" for length in DASHES[rank]) or "none"
            paint = f'fill="none" stroke="{color}" stroke-width="{stroke:.1f}"'
            paint += f' stroke-dasharray="{dashes}"'
        elif kind is Bars and rank % 4:
            pattern = (
                f'<pattern id="{name}-{index}" width="16" height="16" patternUnits="userSpaceOnUse">'
                f'<rect width="16" height="16" {paint}/>'
                f'<path d="{_HATCH_LINES[rank % 4]}" stroke="white" stroke-width="2"/></pattern>'
            )
            paint = f'fill="url(#{name}-{index})"'
        return f'{pattern}<path data-label="{escape(label)}" {paint} data-mark="{index}" d=""/>'


def _line(points: Array) -> str:
    """A polyline in relative steps, without the points that make no visible difference."""
    path = Path(_whole(256 * points) / 256)  # Thinning must not depend on the last bits either.
    path.simplify_threshold = 1.0
    clip = (-10, -10, WIDTH + 10, HEIGHT + 10)
    thinned = path.cleaned(remove_nans=True, clip=clip, simplify=True)
    parts, u0, v0 = [], 0, 0
    vertices, codes = _whole(np.asarray(thinned.vertices)).astype(int), np.asarray(thinned.codes)
    for (u, v), code in zip(vertices.tolist(), codes.tolist(), strict=True):
        if code == 1:  # After a relative move, further pairs are relative lines.
            parts.append(f"m{u - u0} {v - v0}")
        elif code == 2 and (u, v) != (u0, v0):
            parts.append(f" {u - u0} {v - v0}")
        else:
            continue
        u0, v0 = u, v
    return "".join(parts).replace(" -", "-")
