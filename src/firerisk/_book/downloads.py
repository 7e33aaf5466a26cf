"""The notebooks that a reader can download from the site, and run on their own."""

import copy
from collections.abc import Mapping
from pathlib import Path

import nbformat
from nbformat import NotebookNode
from sphinx.application import Sphinx

from firerisk._book import exercises


def write(app: Sphinx, notebooks: Mapping[str, NotebookNode]) -> None:
    site = Path(app.outdir)
    exercises.write(notebooks, site / "exercises")
    for docname, notebook in notebooks.items():
        download = site / "_sources" / f"{docname}.ipynb"
        download.parent.mkdir(parents=True, exist_ok=True)
        alone = copy.deepcopy(notebook)
        alone.metadata.pop("jupytext", None)
        nbformat.write(alone, download)
