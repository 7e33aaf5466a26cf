"""One model and its sliders, shown three ways: live widgets, a static page, and a picture."""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping, Sequence
from hashlib import sha256
from html import escape
from itertools import product
from typing import Any

from IPython.display import display

from firerisk.display import _live
from firerisk.display._chart import Chart
from firerisk.display._figures import PIXELS, png_metadata, show_caption
from firerisk.display._scene import Axis, Scene, Slider
from firerisk.display._tables import asset, script_json

_MOST_SETTINGS = 5_000
#: With two explorers of this size, their pictures and the prose, a page stays under 500 KB.
_MOST_BYTES = 150_000


class Explorer:
    """A model evaluated at every setting of its sliders. `explore` makes one."""

    def __init__(
        self,
        model: Callable[..., Scene],
        sliders: Mapping[str, Slider],
        x: Axis,
        y: Axis,
        caption: str,
        alt: str,
    ) -> None:
        if not isinstance(sliders, Mapping) or not all(
            isinstance(s, Slider) for s in sliders.values()
        ):
            raise ValueError(
                f"sliders must map each argument's name to a Slider, got {sliders!r:.60}"
            )
        for name, axis in (("x", x), ("y", y)):
            if not isinstance(axis, Axis):
                raise ValueError(f"{name} must be an Axis, got {axis!r:.60}")
        self._model, self._sliders, self._x, self._y = model, dict(sliders), x, y
        self._caption, self._alt = caption, alt
        sizes = [len(slider.values) for slider in sliders.values()]
        grid = f"the sliders have {' × '.join(map(str, sizes))} = {math.prod(sizes):,} settings"
        if not sizes:
            raise ValueError("sliders must hold at least one Slider, got none")
        if math.prod(sizes) > _MOST_SETTINGS:
            raise ValueError(f"{grid}; a page holds at most {_MOST_SETTINGS:,}. Use fewer values.")

        scenes = {setting: self._scene(setting) for setting in product(*map(range, sizes))}
        self._start = tuple(slider._start_index() for slider in sliders.values())
        opening = scenes[self._start]
        if isinstance(opening, str):
            raise ValueError(f"the model has no answer where the sliders start: {opening}")
        answers = [opening, *(scene for scene in scenes.values() if isinstance(scene, Scene))]
        self._chart = Chart(x, y, {m.label: type(m) for scene in answers for m in scene.marks})
        self._names = list(dict.fromkeys(name for scene in answers for name in scene.readout))

        self._data = self._pack([self._state(scene) for scene in scenes.values()])
        if (size := len(self._data.encode())) > _MOST_BYTES:
            raise ValueError(
                f"{grid}, whose drawings take {size // 1000} KB; a page holds at most "
                f"{_MOST_BYTES // 1000} KB for one explorer. Use fewer values or fewer curves."
            )
        self._name = "fr" + sha256((caption + self._data).encode()).hexdigest()[:8]
        self._still, self._svg = self._chart.render(opening, self._name)
        self._opening = opening

    def _scene(self, setting: Sequence[int]) -> Scene | str:
        """The model's scene at these slider positions, or its reason for having none."""
        pairs = zip(self._sliders.items(), setting, strict=True)
        try:
            scene = self._model(**{name: slider.values[i] for (name, slider), i in pairs})
        except (ValueError, ArithmeticError) as error:
            return str(error) or "The model has no answer here."
        if not isinstance(scene, Scene):
            raise ValueError(f"model must return a Scene, got {scene!r:.60}")
        return scene

    def _state(self, scene: Scene | str) -> list[str]:
        """All that changes on the page: the reason for no answer, the readout, and the paths."""
        reason, scene = (scene, Scene([])) if isinstance(scene, str) else ("", scene)
        readout = [str(scene.readout.get(name, "–")) for name in self._names]
        return [reason, *readout, *self._chart.paths(scene)]

    @staticmethod
    def _pack(states: list[list[str]]) -> str:
        """Store each distinct text once, since a slider seldom moves every curve."""
        pool: dict[str, int] = {}
        rows = [[pool.setdefault(text, len(pool)) for text in state] for state in states]
        return script_json({"texts": list(pool), "states": rows})

    def _readout(self, values: Sequence[str]) -> str:
        pairs = zip(self._names, values, strict=False)
        items = "".join(f"<div><dt>{escape(k)}</dt><dd>{escape(v)}</dd></div>" for k, v in pairs)
        return f'<dl class="fr-readout" aria-live="polite">{items}</dl>'

    def _view(self, state: list[str]) -> str:
        svg = self._svg
        for i, path in enumerate(state[1 + len(self._names) :]):
            svg = svg.replace(f' data-mark="{i}" d=""/>', f' data-mark="{i}" d="{path}"/>')
        return (
            f'<div class="fr-plot"><div role="img" aria-label="{escape(self._alt)}">{svg}</div>'
            f'<p class="fr-reason" role="status">{escape(state[0])}</p></div>'
            + self._readout(state[1:])
        )

    def _html(self) -> str:
        """The picture, which a script swaps for sliders. Where scripts are off it stays."""
        sliders = list(zip(self._sliders.values(), self._start, strict=True))
        controls = "".join(
            f'<label class="fr-slider"><span>{escape(slider.label)}</span>'
            f'<input type="range" min="0" max="{len(slider.values) - 1}" value="{start}" '
            f'aria-label="{escape(slider.label)}" autocomplete="off" '
            # Or JupyterLab would take the arrow keys for its own commands.
            'data-lm-suppress-shortcuts="true" '
            f'data-values="{escape(script_json(slider._texts()))}"><b aria-hidden="true"></b></label>'
            for slider, start in sliders
        )
        state = self._state(self._opening)
        setting = "; ".join(f"{slider.label}: {slider._texts()[i]}" for slider, i in sliders)
        return (
            f'<div class="fr-explorer tex2jax_ignore mathjax_ignore" data-explorer="{self._name}">'
            f"<style>{asset('explorer.css')}</style>"
            f'<div class="fr-still"><img src="data:image/png;base64,{self._still}" '
            f'alt="{escape(self._alt)}" width="{PIXELS}">'
            f"<p>{escape(setting)}.</p>{self._readout(state[1:])}</div>\n"
            f'<script type="application/json">{script_json(controls + self._view(state))}</script>\n'
            f'<script type="application/json">{self._data}</script>\n'
            f"<script>{asset('explorer.js')}</script></div>"
        )

    def _widget(self) -> Any:
        def view(setting: Sequence[int]) -> str:
            return self._view(self._state(self._scene(setting)))

        return _live.widget(list(self._sliders.values()), view, self._name)

    def _ipython_display_(self) -> None:
        bundle = {"text/html": self._html(), "image/png": self._still, "text/plain": self._alt}
        display(bundle, metadata=png_metadata(self._alt), raw=True)
        if _live.available():
            _live.show(self._widget())
        show_caption(self._caption)


def explore(
    model: Callable[..., Scene],
    sliders: Mapping[str, Slider],
    *,
    x: Axis,
    y: Axis,
    caption: str,
    alt: str,
) -> Explorer:
    """Sliders for `model`, to be the last expression of a cell.

    `model` takes one keyword argument for each entry of `sliders` and returns a `Scene`. Where it
    raises ValueError or ArithmeticError, the reader sees the message. With a kernel, the sliders
    call `model`; a static page or a saved notebook holds its result for every setting, so a grid
    has at most 5,000 settings and 150 KB of drawings. Print, and a notebook not yet trusted, show
    the first picture.

    Examples
    --------
    >>> from firerisk.display import Curve
    >>> def line(slope):
    ...     return Scene([Curve("damage", [0, 10], [0, 10 * slope])], {"At 10 min": f"{10 * slope}"})
    >>> explorer = explore(
    ...     line,
    ...     {"slope": Slider("Growth", [0.02, 0.05, 0.1], unit="per min")},
    ...     x=Axis("Time (min)", 0, 10),
    ...     y=Axis("Damage (share)", 0, 1),
    ...     caption="Faster growth gives a steeper line.",
    ...     alt="A rising straight line.",
    ... )
    """
    return Explorer(model, sliders, x, y, caption, alt)
