"""An explorer's sliders as ipywidgets, which call the model while a kernel runs."""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence
from html import escape
from typing import Any

from IPython.display import display

from firerisk.display._dollars import inert
from firerisk.display._figures import PIXELS
from firerisk.display._scene import Slider
from firerisk.display._tables import asset


def available() -> bool:
    """Whether ipywidgets 8 or later is installed. Without it, the static sliders serve."""
    try:
        import ipywidgets
    except ImportError:
        return False
    return int(ipywidgets.__version__.partition(".")[0]) >= 8


def _own_ids(markup: str) -> str:
    """The static chart has the same ids, and a browser paints nothing from a hidden pattern."""
    marks = re.compile(r' id="|url\(#|href="#')
    return re.sub("<[^>]*>", lambda tag: marks.sub(r"\g<0>live-", tag[0]), markup)


def widget(sliders: Sequence[Slider], view: Callable[[list[int]], str], name: str) -> Any:
    """Sliders above the HTML that `view` gives for their positions, for the explorer `name`."""
    import ipywidgets

    controls = [
        ipywidgets.SelectionSlider(
            options=slider._texts(),
            index=slider._start_index(),
            # ipywidgets takes whatever lies between two bare dollar signs for maths, tags and all.
            description=inert(escape(slider.label)).replace("$", "&#36;"),
            description_allow_html=True,
            style={"description_width": "16em"},
            layout={"width": "100%", "max_width": f"{PIXELS}px"},
        )
        for slider in sliders
    ]
    chart = ipywidgets.HTML()
    # Outside JupyterLab, where explorer.css cannot find the widget, the widget hides its stand-in.
    style = f'{asset("explorer.css")}[data-explorer="{name}"]:not(.jp-OutputArea *){{display:none}}'

    def redraw(_: object = None) -> None:
        markup = _own_ids(view([control.index for control in controls]))
        chart.value = f'<div class="fr-explorer"><style>{style}</style>{markup}</div>'

    for control in controls:
        control.observe(redraw, "index")
    redraw()
    return ipywidgets.VBox([*controls, chart]).add_class("fr-widget")


def show(box: Any) -> None:
    """Show a widget as an output of its own.

    Within one output JupyterLab always prefers the widget, even when its kernel has gone.
    """
    bundle = box._repr_mimebundle_()
    del bundle["text/plain"]  # It would show wherever the widget does not.
    display(bundle, raw=True)
